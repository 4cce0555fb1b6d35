#include "base/strings.h"
#include "formats/counts.h"
#include "formats/readers.h"

#include <fmt/format.h>

/// Geomview's OFF. Letters before the keyword say what each vertex carries: ST, C, N and 4.
namespace frusta {
namespace {

struct Layout {
    bool texcoords = false, normals = false, weights = false;
};

std::vector<double> numbers_left(TextReader& text, const char* what) {
    std::vector<double> numbers;
    while (!text.line_ended())
        numbers.push_back(text.number(what));
    return numbers;
}

void add_colour(ColourList& colours, std::span<const double> numbers) {
    colours.add({numbers[0], numbers[1], numbers[2]}, numbers.size() > 3 ? numbers[3] : -1);
}

void read_vertices(TextReader& text, std::int64_t count, Layout layout, Model& model) {
    ColourList colours;
    std::size_t first_extras = 0;
    for (std::int64_t i = 0; i < count; ++i) {
        if (!text.next_line()) throw text.expected("a vertex", "");
        dvec3 position = text.position();
        if (layout.weights) position /= text.finite_number("a weight");
        if (!finite(position)) throw text.error("a vertex with weight 0 is at infinity");
        model.positions.push_back(position);

        const std::vector<double> numbers = numbers_left(text, "a vertex's normal or colour");
        std::span<const double> extras = numbers;
        if (i == 0) first_extras = extras.size();
        // With too high a count of vertices, this is where the first face would be taken for one.
        if (extras.size() < (layout.normals ? 3 : 0) + (layout.texcoords ? 2U : 0U) ||
            (extras.size() != first_extras && extras.size() < 3 && !extras.empty()))
            throw text.error("this line is not shaped like the vertices before it");
        if (layout.normals) model.normals.push_back(finite_or_zero(dvec3(extras[0], extras[1], extras[2])));
        if (layout.texcoords)
            model.texcoords.push_back(finite_or_zero(dvec2(extras[extras.size() - 2], extras.back())));
        extras = extras.first(extras.size() - (layout.texcoords ? 2 : 0)).subspan(layout.normals ? 3 : 0);
        if (extras.size() < 3) continue;
        colours.pad_to(model.positions.size() - 1);
        add_colour(colours, extras);
    }
    if (!colours.empty()) colours.pad_to(model.positions.size());
    model.colours = colours.resolved();
}

Draft read_body(TextReader& text, Counts counts, Layout layout) {
    if (counts.vertices < 0 || counts.faces < 0) throw text.error("a count is negative");
    Draft draft;
    Model& model = draft.model;
    read_vertices(text, counts.vertices, layout, model);
    ColourList colours;
    for (std::int64_t face = 0; face < counts.faces; ++face) {
        if (!text.next_line()) throw text.expected("a face", "");
        const std::int64_t size = text.integer("a face's number of corners");
        if (size < 0) throw text.error("a face's number of corners is negative");
        Array<Index>& corners = size == 1 ? model.points.indices : size == 2 ? model.lines.indices : draft.corners;
        for (std::int64_t k = 0; k < size; ++k) {
            const std::int64_t index = text.integer("a vertex index");
            if (index < 0 || index >= counts.vertices)
                throw text.error(fmt::format("vertex index {} is out of range: there are {}, numbered from 0", index,
                                             counts.vertices));
            corners.push_back(static_cast<Index>(index));
        }
        const std::vector<double> colour = numbers_left(text, "a face's colour");
        if (size < 3) continue;
        draft.end_face(size);
        if (colour.size() < 3) continue;
        for (std::size_t corner = draft.corners.size() - size; corner < draft.corners.size(); ++corner)
            draft.colours.choose(corner, static_cast<Index>(colours.size()));
        add_colour(colours, colour);
    }
    draft.colours.values = colours.resolved();
    if (counts.faces == 0) use_vertices_as_points(model);
    return draft;
}

} // namespace

Draft read_off(const Source& source) {
    TextReader text(source.path, source.text, &source.progress);
    std::string word = lower_case(text.word_on_any_line());
    Layout layout;
    // The keyword may be missing, or run into the first count.
    if (const std::size_t keyword = word.find("off"); keyword != std::string::npos) {
        const std::string letters = word.substr(0, keyword);
        layout = {letters.starts_with("st"), letters.find('n') != std::string::npos,
                  letters.find('4') != std::string::npos};
        word.erase(0, keyword + 3);
        if (word.empty()) word = lower_case(text.word_on_any_line());
    }
    if (word == "binary") throw text.error("binary OFF is not read; save the model as text OFF, PLY or STL");
    const std::int64_t vertices = text.to_integer(word, "the number of vertices");
    const Counts declared{vertices, text.to_integer(text.word_on_any_line(), "the number of faces")};
    text.rest();
    return read_counted(text, declared,
                        [&](TextReader& body, Counts counts) { return read_body(body, counts, layout); });
}

} // namespace frusta
