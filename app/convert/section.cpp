#include "analysis/section/section.h"

#include "base/error.h"
#include "base/strings.h"
#include "convert/writers.h"
#include "mesh/triangle.h"
#include "vector/page.h"

#include <map>
#include <set>

namespace frusta {
namespace {

using Outlines = std::map<Index, std::vector<Polyline>>; ///< by part. One that is closed ends where it starts

/// A plane across an axis keeps the other two coordinates, in their order.
glm::dmat2x3 axes_in(dvec3 normal) {
    for (int axis = 0; axis < 3; ++axis)
        if (std::abs(normal[axis]) > 1 - 1e-12) return {unit_axis(axis == 0 ? 1 : 0), unit_axis(axis == 2 ? 1 : 2)};
    const dvec3 across = normalize(cross(unit_axis(2), normal));
    return {across, cross(normal, across)};
}

/// The cut through a flat face has a corner at each of the face's diagonals.
Polyline without_straight_corners(Polyline path, double slack) {
    const auto off = [](dvec2 before, dvec2 corner, dvec2 after) {
        return distance(dvec3(corner, 0), nearest_on(Segment3{dvec3(before, 0), dvec3(after, 0)}, dvec3(corner, 0)));
    };
    Polyline kept{path[0]};
    for (std::size_t i = 1; i + 1 < path.size(); ++i)
        if (off(kept.back(), path[i], path[i + 1]) > slack) kept.push_back(path[i]);
    kept.push_back(path.back());
    if (kept.size() > 4 && kept[0] == kept.back() && off(kept[kept.size() - 2], kept[0], kept[1]) <= slack) {
        kept.erase(kept.begin());
        kept.back() = kept[0];
    }
    return kept;
}

Outlines outlines_of(const Section& section, const glm::dmat2x3& axes, double slack) {
    using Step = std::array<double, 4>;
    std::map<Index, std::set<Step>> steps; // a side that lies in the plane comes twice
    for (std::size_t i = 0; i < section.outline.size(); ++i) {
        const dvec2 from = section.outline[i][0] * axes, to = section.outline[i][1] * axes;
        steps[section.outline_parts[i]].insert({from.x, from.y, to.x, to.y});
    }
    Outlines outlines;
    for (auto& [part, left] : steps)
        while (!left.empty()) {
            Polyline path{{(*left.begin())[0], (*left.begin())[1]}};
            do {
                const auto next = left.lower_bound({path.back().x, path.back().y, -infinity, -infinity});
                if (next == left.end() || dvec2((*next)[0], (*next)[1]) != path.back()) break;
                path.emplace_back((*next)[2], (*next)[3]);
                left.erase(next);
            } while (path.back() != path[0]);
            outlines[part].push_back(without_straight_corners(std::move(path), slack));
        }
    return outlines;
}

/// DXF has no place in a layer's name for some signs, nor for anything but ASCII.
std::string layer_name(std::string_view name) {
    std::string layer;
    while (!name.empty() && layer.size() < 200) {
        const char32_t c = take_code_point(name);
        const bool refused =
            c < ' ' || c > 0xFFFF ||
            (c < 128 && std::string_view("<>/\\\":;?*|=,`%^\x7F").find(static_cast<char>(c)) != std::string_view::npos);
        layer += refused   ? "_"
                 : c < 128 ? std::string(1, static_cast<char>(c))
                           : fmt::format("\\U+{:04X}", static_cast<unsigned>(c));
    }
    return trimmed(layer).empty() ? "0" : std::string(trimmed(layer));
}

/// Release 12, which every cutter and CAD program reads.
void write_dxf(const Target& target, const Outlines& outlines) {
    static const std::map<std::string, int> units{{"in", 1}, {"ft", 2}, {"mm", 4},  {"cm", 5},
                                                  {"m", 6},  {"km", 7}, {"µm", 13}, {"dm", 14}};
    Spool out(target.file, target.progress);
    out.print(
        "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n{}\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n",
        units.contains(target.model.unit) ? units.at(target.model.unit) : 0);
    for (const auto& [part, paths] : outlines) {
        const std::string layer = layer_name(target.model.parts[part].name);
        for (const Polyline& path : paths) {
            const std::size_t closed = path[0] == path.back() ? 1 : 0;
            out.print("0\nPOLYLINE\n8\n{}\n66\n1\n10\n0\n20\n0\n30\n0\n70\n{}\n", layer, closed);
            for (const dvec2 corner : std::span(path).first(path.size() - closed))
                out.print("0\nVERTEX\n8\n{}\n10\n{}\n20\n{}\n30\n0\n", layer, corner.x, corner.y);
            out.print("0\nSEQEND\n8\n{}\n", layer);
        }
    }
    out.print("0\nENDSEC\n0\nEOF\n");
    out.flush();
}

void write_section_svg(const Target& target, const Outlines& outlines) {
    constexpr double margin = 5, pen = 0.1; // millimetres
    if (target.model.unit != "mm") target.say("the model states no known unit, so it is drawn as if in mm");
    Ink ink{.colour = {0, 0, 0, 1}, .width = pen};
    Box box;
    for (const auto& [part, paths] : outlines)
        for (const Polyline& path : paths)
            for (const dvec2 corner : ink.paths.emplace_back(path))
                box.add(dvec3(corner, 0));
    if (length(box.size()) > 1e9) throw usage_error("at true scale, that section is too large for SVG; write DXF");
    for (Polyline& path : ink.paths)
        for (dvec2& corner : path)
            corner += margin - dvec2(box.min);
    const ivec2 size = ceil(dvec2(box.size()) + 2 * margin - 1e-6);
    write_svg({.size = size, .panels = {{.area = whole(size), .items = {ink}}}, .paper = size}, target.file);
}

} // namespace

void write_section(const Target& target, dvec4 plane) {
    const auto model = std::make_shared<const Model>(target.model);
    const Section section = section_of(*model, *analysis_of({model}).get(target.progress), plane);
    if (section.outline.empty())
        throw usage_error("that plane does not cut the model, so there is no section to write");
    if (!section.area) target.say("some of the outline does not close");
    const Outlines outlines = outlines_of(section, axes_in(normalize(dvec3(plane))), 1e-7 * model->extent.radius);
    extension_of(target.file.path()) == ".dxf" ? write_dxf(target, outlines) : write_section_svg(target, outlines);
}

} // namespace frusta
