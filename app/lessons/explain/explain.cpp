#include "lessons/explain/explain.h"

#include "base/error.h"
#include "base/strings.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// Comments and the preprocessor's lines become spaces, and a typeset minus a plain one.
std::string bare_source(std::string text) {
    text = with_replaced(with_replaced(text, "−", "-"), "\u00A0", " ");
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool block = text.compare(at, 2, "/*") == 0;
        if (!block && text.compare(at, 2, "//") != 0 && text[at] != '#') continue;
        const std::size_t close = text.find(block ? "*/" : "\n", at + 1);
        for (const std::size_t end = close == std::string::npos ? text.size() : close + (block ? 2 : 0); at < end; ++at)
            if (text[at] != '\n') text[at] = ' ';
        --at;
    }
    return text;
}

} // namespace

std::string slip::degrees_for_radians(double degrees) {
    return fmt::format(
        "Degrees were given where radians are wanted: the field of view is {0} radians. For {0}°, give {1}.",
        short_number(degrees), short_number(glm::radians(degrees)));
}

std::string slip::radians_for_degrees(double radians) {
    return fmt::format("Radians were given where degrees are wanted: the field of view is only {}°. Give {}.",
                       short_number(radians), short_number(glm::degrees(radians), 3));
}

std::vector<Reading> explain(const Path& name, std::string_view text) {
    if (text.size() > longest_explained_text) throw file_error(name, "is too long for one matrix or a few calls");
    std::string storage;
    const std::string source = bare_source(std::string(decode_text(text, storage)));
    const std::vector<Reading> calls = readings_of_calls(name, source);
    return calls.empty() ? readings_of(printed_matrix(name, source)) : calls;
}

} // namespace frusta
