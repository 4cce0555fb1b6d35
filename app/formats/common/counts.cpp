#include "formats/common/counts.h"

#include "base/strings.h"
#include "mesh/building/weld.h"

#include <fmt/format.h>

#include <map>

namespace frusta {
namespace {

/// The vertices are the lines shaped like the first.
Counts count_lines(TextReader text) {
    Counts found{0, 0};
    for (int vertex_words = 0; text.next_line();) {
        if (equal_ignoring_case(text.peek(), "comment")) continue;
        int words = 0;
        while (!text.word().empty())
            ++words;
        if (found.vertices == 0) vertex_words = words;
        ++(found.faces == 0 && words == vertex_words ? found.vertices : found.faces);
    }
    return found;
}

} // namespace

void check_count(const Source& source, std::int64_t count, const std::string& what, std::size_t bytes_each,
                 std::size_t bytes_left) {
    if (count < 0)
        throw file_error(source.path, fmt::format("the header gives a negative count of {}: {}", what, count));
    const auto wanted = static_cast<std::size_t>(count);
    if (bytes_each > 0 && wanted > bytes_left / bytes_each)
        throw byte_error(
            source.path, source.bytes.size(),
            fmt::format("the file is truncated: the header promises {} {}, but there is room for at most {}",
                        grouped(wanted), what, grouped(bytes_left / bytes_each)));
    source.budget.check_mesh(0, static_cast<double>(wanted));
}

bool is_closed(const PolygonModel& polygons) {
    if (polygons.corners.empty()) return false;
    const Mesh mesh = finish_mesh(polygons);
    const Array<Index> joined = weld(mesh.positions);
    std::map<std::pair<Index, Index>, int> uses; // of each edge
    for (std::size_t i = 0; i < mesh.triangles.indices.size(); i += 3) {
        const Index *corner = &mesh.triangles.indices[i], a = joined[corner[0]], b = joined[corner[1]],
                    c = joined[corner[2]];
        if (a == b || b == c || c == a) continue;
        for (const auto& [from, to] : {std::pair(a, b), {b, c}, {c, a}})
            ++uses[std::minmax(from, to)];
    }
    return !uses.empty() && std::ranges::all_of(uses, [](const auto& edge) { return edge.second == 2; });
}

PolygonModel read_counted(const TextReader& body, Counts declared,
                          const std::function<PolygonModel(TextReader&, Counts)>& read) {
    std::optional<PolygonModel> as_declared;
    std::optional<Error> failure;
    std::size_t first_line_over = 0;
    try {
        TextReader text = body;
        as_declared = read(text, declared);
        while (text.next_line() && equal_ignoring_case(text.peek(), "comment")) {
        }
        if (text.line_ended()) return std::move(*as_declared);
        first_line_over = text.line_number();
    } catch (const Error& error) {
        failure = error;
    }

    const Counts found = count_lines(body);
    try {
        TextReader text = body;
        PolygonModel polygons = read(text, found);
        const bool nothing_missing =
            found.faces >= declared.faces && (found.faces > 0 || found.vertices >= declared.vertices);
        if (found != declared && (nothing_missing || is_closed(polygons))) {
            polygons.model.warn(
                fmt::format("the header counts {} vertices and {} faces, but the file holds {} and {}; all are read",
                            declared.vertices, declared.faces, found.vertices, found.faces));
            return polygons;
        }
    } catch (const Error&) {
        // The lines tell no better counts, so the first reading stands.
    }
    if (failure) throw Error(*failure);
    as_declared->model.warn(fmt::format("line {}: what follows the counted data is left out", first_line_over));
    return std::move(*as_declared);
}

} // namespace frusta
