#include "formats/common/counts.h"

#include "base/strings.h"
#include "mesh/topology.h"

#include <fmt/format.h>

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

bool is_closed(const Draft& draft) {
    Progress progress;
    return !draft.corners.empty() && analyse(finish_mesh(draft), progress).watertight;
}

Draft read_counted(const TextReader& body, Counts declared, const std::function<Draft(TextReader&, Counts)>& read) {
    std::optional<Draft> as_declared;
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
        Draft draft = read(text, found);
        const bool nothing_missing =
            found.faces >= declared.faces && (found.faces > 0 || found.vertices >= declared.vertices);
        if (found != declared && (nothing_missing || is_closed(draft))) {
            draft.model.warn(
                fmt::format("the header counts {} vertices and {} faces, but the file holds {} and {}; all are read",
                            declared.vertices, declared.faces, found.vertices, found.faces));
            return draft;
        }
    } catch (const Error&) {
        // The lines tell no better counts, so the first reading stands.
    }
    if (failure) throw Error(*failure);
    as_declared->model.warn(fmt::format("line {}: what follows the counted data is left out", first_line_over));
    return std::move(*as_declared);
}

} // namespace frusta
