#include "base/strings.h"
#include "formats/common/counts.h"
#include "formats/readers.h"

#include <fmt/format.h>

#include <utility>

/// Geomview's OFF. Letters before the keyword say what each vertex carries: ST, C, N and 4.
namespace frusta {
namespace {

struct Layout {
    bool texcoords = false, colours = false, normals = false, weights = false;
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

std::string out_of_range(std::int64_t index, std::int64_t count) {
    return fmt::format("vertex index {} is out of range: there are {}, numbered from 0", index, count);
}

Array<Index>& corners_for(PolygonModel& polygons, std::int64_t size) {
    return size == 1 ? polygons.mesh.points.indices : size == 2 ? polygons.mesh.lines.indices : polygons.corners;
}

void end_face(PolygonModel& polygons, std::int64_t size, std::span<const double> colour, ColourList& colours) {
    if (size < 3) return;
    polygons.end_face(size);
    if (colour.size() < 3) return;
    for (std::size_t corner = polygons.corners.size() - size; corner < polygons.corners.size(); ++corner)
        polygons.colours.choose(corner, static_cast<Index>(colours.size()));
    add_colour(colours, colour);
}

void read_vertices(TextReader& text, std::int64_t count, Layout layout, Mesh& mesh) {
    ColourList colours;
    std::size_t first_extras = 0;
    for (std::int64_t i = 0; i < count; ++i) {
        if (!text.next_line()) throw text.expected("a vertex", "");
        dvec3 position = text.position();
        if (layout.weights) position /= text.finite_number("a weight");
        if (!finite(position)) throw text.error("a vertex with weight 0 is at infinity");
        mesh.positions.push_back(position);

        const std::vector<double> numbers = numbers_left(text, "a vertex's normal or colour");
        std::span<const double> extras = numbers;
        if (i == 0) first_extras = extras.size();
        // With too high a count of vertices, this is where the first face would be taken for one.
        if (extras.size() < (layout.normals ? 3 : 0) + (layout.texcoords ? 2U : 0U) ||
            (extras.size() != first_extras && extras.size() < 3 && !extras.empty()))
            throw text.error("this line is not shaped like the vertices before it");
        if (layout.normals) mesh.normals.push_back(finite_or_zero(dvec3(extras[0], extras[1], extras[2])));
        if (layout.texcoords) mesh.texcoords.push_back(finite_or_zero(dvec2(extras[extras.size() - 2], extras.back())));
        extras = extras.first(extras.size() - (layout.texcoords ? 2 : 0)).subspan(layout.normals ? 3 : 0);
        if (extras.size() < 3) continue;
        colours.pad_to(mesh.positions.size() - 1);
        add_colour(colours, extras);
    }
    if (!colours.empty()) colours.pad_to(mesh.positions.size());
    mesh.colours = colours.resolved();
}

PolygonModel read_body(TextReader& text, Counts counts, Layout layout) {
    if (counts.vertices < 0 || counts.faces < 0) throw text.error("a count is negative");
    PolygonModel polygons;
    Mesh& mesh = polygons.mesh;
    read_vertices(text, counts.vertices, layout, mesh);
    ColourList colours;
    for (std::int64_t face = 0; face < counts.faces; ++face) {
        if (!text.next_line()) throw text.expected("a face", "");
        const std::int64_t size = text.integer("a face's number of corners");
        if (size < 0) throw text.error("a face's number of corners is negative");
        for (std::int64_t k = 0; k < size; ++k) {
            const std::int64_t index = text.integer("a vertex index");
            if (index < 0 || index >= counts.vertices) throw text.error(out_of_range(index, counts.vertices));
            corners_for(polygons, size).push_back(static_cast<Index>(index));
        }
        end_face(polygons, size, numbers_left(text, "a face's colour"), colours);
    }
    polygons.colours.values = colours.resolved();
    if (counts.faces == 0) use_vertices_as_points(mesh);
    return polygons;
}

/// After the keyword's line, everything is a big-endian 32-bit integer or float.
class BinaryReader {
public:
    BinaryReader(const Source& source, std::size_t start) : source_(source), at_(start) {}

    PolygonModel read(Layout layout) {
        const std::int32_t vertices = take<std::int32_t>(), faces = take<std::int32_t>();
        std::ignore = take<std::int32_t>(); // the edges, which nothing needs
        check_count(source_, vertices, "vertices", 12, source_.bytes.size() - at_);
        check_count(source_, faces, "faces", 8, source_.bytes.size() - at_);
        PolygonModel polygons;
        Mesh& mesh = polygons.mesh;
        ColourList vertex_colours, face_colours;
        for (std::int32_t i = 0; i < vertices; ++i) {
            const dvec3 position = triple();
            mesh.positions.push_back(position / (layout.weights ? double{take<float>()} : 1));
            if (!finite(mesh.positions.back())) throw error("a coordinate is not a finite number");
            if (layout.normals) mesh.normals.push_back(finite_or_zero(triple()));
            if (layout.colours) add_colour(vertex_colours, floats(4));
            if (layout.texcoords) {
                const std::vector<double> uv = floats(2);
                mesh.texcoords.push_back(finite_or_zero(dvec2(uv[0], uv[1])));
            }
        }
        for (std::int32_t face = 0; face < faces; ++face) {
            const std::int32_t size = take<std::int32_t>();
            if (size < 0) throw error("a face's number of corners is negative");
            for (std::int32_t k = 0; k < size; ++k) {
                const std::int32_t index = take<std::int32_t>();
                if (index < 0 || index >= vertices) throw error(out_of_range(index, vertices));
                corners_for(polygons, size).push_back(index);
            }
            const std::int32_t components = take<std::int32_t>();
            if (components < 0 || components > 4)
                throw error(fmt::format("a face's colour cannot have {} numbers", components));
            end_face(polygons, size, floats(components), face_colours);
        }
        mesh.colours = vertex_colours.resolved();
        polygons.colours.values = face_colours.resolved();
        if (faces == 0) use_vertices_as_points(mesh);
        return polygons;
    }

private:
    [[nodiscard]] Error error(const std::string& cause) const { return byte_error(source_.path, at_, cause); }

    template <class T>
    T take() {
        if (source_.bytes.size() - at_ < sizeof(T))
            throw error("the file is truncated: it ends in the middle of its records");
        return big_endian_at<T>(source_.bytes.data() + std::exchange(at_, at_ + sizeof(T)));
    }

    dvec3 triple() {
        const float x = take<float>(), y = take<float>(), z = take<float>();
        return {x, y, z};
    }

    std::vector<double> floats(std::size_t count) {
        std::vector<double> values(count);
        std::ranges::generate(values, [&] { return take<float>(); });
        return values;
    }

    const Source& source_;
    std::size_t at_;
};

} // namespace

PolygonModel read_off(const Source& source) {
    TextReader text(source.path, source.text, &source.progress);
    std::string word = lower_case(text.word_on_any_line());
    Layout layout;
    // The keyword may be missing, or run into the first count.
    if (const std::size_t keyword = word.find("off"); keyword != std::string::npos) {
        const std::string letters = word.substr(0, keyword);
        layout = {letters.starts_with("st"), letters.find('c') != std::string::npos,
                  letters.find('n') != std::string::npos, letters.find('4') != std::string::npos};
        word.erase(0, keyword + 3);
        if (word.empty()) word = lower_case(text.word_on_any_line());
    }
    if (word == "binary") {
        const std::size_t line_end =
            source.bytes.find('\n', lower_case(source.bytes.substr(0, 1 << 16)).find("binary"));
        return BinaryReader(source, std::min(line_end, source.bytes.size() - 1) + 1).read(layout);
    }
    const std::int64_t vertices = text.to_integer(word, "the number of vertices");
    const Counts declared{vertices, text.to_integer(text.word_on_any_line(), "the number of faces")};
    text.rest();
    return read_counted(text, declared,
                        [&](TextReader& body, Counts counts) { return read_body(body, counts, layout); });
}

} // namespace frusta
