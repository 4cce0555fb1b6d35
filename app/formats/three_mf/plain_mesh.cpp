#include "formats/three_mf/plain_mesh.h"

#include <fast_float/fast_float.h>

#include <charconv>

namespace frusta::three_mf {
namespace {

struct Cursor {
    const char *at, *end;

    bool take(std::string_view word) {
        if (!std::string_view(at, end).starts_with(word)) return false;
        at += word.size();
        return true;
    }

    /// It stops at a lone carriage return, which XML counts as a line.
    bool take_space() {
        while (at != end &&
               (*at == ' ' || *at == '\n' || *at == '\t' || (*at == '\r' && at + 1 != end && at[1] == '\n')))
            ++at;
        return true;
    }

    bool take_coordinate(double& value) {
        const auto [after, error] = fast_float::from_chars(at, end, value);
        at = after;
        return error == std::errc() && std::isfinite(value);
    }

    bool take_index(Index& value, std::size_t count) {
        const auto [after, error] = std::from_chars(at, end, value);
        at = after;
        return error == std::errc() && value < count;
    }

    bool take_end() { return take("\"") && take_space() && take("/>"); }
};

} // namespace

[[gnu::flatten]] std::size_t read_plain_mesh(std::string_view inside, std::string_view text, Object& object) {
    Cursor next{text.data(), text.data() + text.size()};
    const char* done = next.at;
    if (inside == "vertices")
        for (dvec3 p{};
             next.take_space() && next.take("<vertex x=\"") && next.take_coordinate(p.x) && next.take("\" y=\"") &&
             next.take_coordinate(p.y) && next.take("\" z=\"") && next.take_coordinate(p.z) && next.take_end();
             done = next.at)
            object.vertices.push_back(p);
    const std::size_t count = object.vertices.size();
    if (inside == "triangles")
        for (Index a = 0, b = 0, c = 0;
             next.take_space() && next.take("<triangle v1=\"") && next.take_index(a, count) && next.take("\" v2=\"") &&
             next.take_index(b, count) && next.take("\" v3=\"") && next.take_index(c, count) && next.take_end();
             done = next.at)
            for (const Index corner : {a, b, c})
                object.corners.push_back(corner);
    return done - text.data();
}

} // namespace frusta::three_mf
