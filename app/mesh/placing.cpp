#include "mesh/placing.h"

#include "mesh/bounds.h"
#include "mesh/triangle.h"
#include "viewing/transform.h"

#include <algorithm>

namespace frusta {
namespace {

void give_default_materials(Model& model) {
    std::array defaults{no_index, no_index}; // a grey one, and a white one for under vertex colours
    for (Mesh& mesh : model.meshes)
        for_each_kind(mesh, [&](auto& elements) {
            for (Run& run : elements.runs) {
                if (run.material != no_index) continue;
                Index& chosen = defaults[mesh.colours.empty() ? 0 : 1];
                if (chosen == no_index) {
                    chosen = static_cast<Index>(model.materials.size());
                    model.materials.push_back({.name = "default", .from_file = false});
                    if (!mesh.colours.empty()) model.materials.back().colour = vec4(1);
                }
                run.material = chosen;
            }
        });
}

std::vector<bool> listed_nodes(const Model& model) {
    std::vector<bool> wanted(model.nodes.size()), listed(model.nodes.size());
    for (std::size_t i = model.nodes.size(); i-- > 0;) {
        const Node& node = model.nodes[i];
        wanted[i] = wanted[i] || node.mesh != no_index || node.listing == Listing::always;
        if (wanted[i] && node.parent != no_index) wanted[node.parent] = true;
        listed[i] = wanted[i] && node.listing != Listing::never;
    }
    return listed;
}

void walk_nodes(Model& model) {
    struct Inherited {
        dmat4 matrix{1};
        Index part = no_index, group = 0;
    };
    std::vector<Inherited> states(model.nodes.size());
    const std::vector<bool> listed = listed_nodes(model);
    for (Index i = 0; i < model.nodes.size(); ++i) {
        const Node& node = model.nodes[i];
        Inherited& state = states[i];
        if (node.parent != no_index) state = states[node.parent];
        state.matrix = state.matrix * node.transform;
        if (node.apart) state.group = i + 1;
        const Mesh* mesh = node.mesh == no_index ? nullptr : &model.meshes[node.mesh];
        if (listed[i] || (mesh != nullptr && mesh->pieces.empty() && state.part == no_index)) {
            const auto part = static_cast<Index>(model.parts.size());
            model.parts.push_back(
                {node.name.empty() ? "node " + std::to_string(part + 1) : node.name, node.other_name, state.part});
            state.part = part;
        }
        if (mesh == nullptr) continue;

        const Index first_part = mesh->pieces.empty() ? state.part : static_cast<Index>(model.parts.size());
        for (const std::string& piece : mesh->pieces)
            model.parts.push_back({piece, {}, state.part, listed[i]});
        if (mesh->empty()) continue;
        const dmat4 matrix = node.skinned ? dmat4(1) : state.matrix;
        add_placement(model,
                      {.mesh = node.mesh, .part = first_part, .group = state.group, .matrix = matrix, .node = i});
    }
}

void aim(Camera& camera, const Box& bounds) {
    const Extent extent = extent_of(bounds);
    const dvec3 forward = normalize(camera.center - camera.eye);
    camera.center = camera.eye + forward * std::max(dot(extent.box.center() - camera.eye, forward), extent.radius / 10);
}

template <int Corners>
void append_elements(Elements<Corners>& to, const Elements<Corners>& from, const Placement& placement, Index base) {
    for (const Run& run : from.runs)
        continue_run(to.runs, to.size() + run.first, placement.part + run.part, run.material);
    for (std::size_t first = 0; first < from.indices.size(); first += Corners)
        for (int k = 0; k < Corners; ++k)
            to.indices.push_back(base + from.indices[first + (placement.mirrored ? Corners - 1 - k : k)]);
}

void append_looks(Mesh& to, const Mesh& from, const Placement& placement) {
    const dmat3 for_normals = normal_matrix(placement.matrix);
    for (const vec3 normal : from.normals) {
        const dvec3 turned = for_normals * dvec3(normal);
        to.normals.emplace_back(length(turned) > 0 ? normalize(turned) : turned);
    }
    for (const vec4 tangent : from.tangents)
        to.tangents.emplace_back(dmat3(placement.matrix) * dvec3(tangent), placement.mirrored ? -tangent.w : tangent.w);
    const auto append = [](auto& whole, const auto& more) { whole.insert(whole.end(), more.begin(), more.end()); };
    append(to.texcoords, from.texcoords);
    append(to.second_texcoords, from.second_texcoords);
    append(to.colours, from.colours);
    to.curved_faces = from.curved_faces;
    if (!from.diagonals.empty()) to.diagonals.resize(to.triangles.size() - from.triangles.size(), 0);
    // Taking the corners backward exchanges the first two sides.
    for (const std::uint8_t sides : from.diagonals)
        to.diagonals.push_back(placement.mirrored ? (sides & 4) | (sides & 1) << 1 | (sides & 2) >> 1 : sides);
}

} // namespace

double rough_layers_of(const Model& model, const Placement& placement, std::size_t run) {
    const Mesh& mesh = model.mesh_of(placement);
    const std::size_t first = mesh.triangles.runs[run].first, end = mesh.triangles.end_of_run(run),
                      step = (end - first) / 13 | 1;
    double area = 0;
    for (std::size_t i = first; i < end; i += step)
        area += area_of(placement.triangle(mesh, i)) * static_cast<double>(std::min(step, end - i));
    // On average over all directions, a surface covers half its area (Cauchy).
    return area > 0 ? area / (2 * pi * std::pow(model.extent.radius, 2)) : 0;
}

Box box_around(const Box& box, const dmat4& matrix) {
    Box result;
    for (const dvec3 corner : box.corners())
        result.add(dvec3(matrix * dvec4(corner, 1)));
    return result;
}

double greatest_stretch(const dmat4& matrix) {
    const dmat3 square = transpose(dmat3(matrix)) * dmat3(matrix);
    const dvec3 sums = abs(square[0]) + abs(square[1]) + abs(square[2]);
    return std::sqrt(std::max({sums.x, sums.y, sums.z}));
}

void add_placement(Model& model, Placement placement) {
    const Mesh& mesh = model.mesh_of(placement);
    Totals& totals = model.totals;
    placement.mirrored = determinant(dmat3(placement.matrix)) < 0;
    placement.box = box_around(mesh.extent.box, placement.matrix);
    placement.first_triangle = totals.triangles;
    model.placements.push_back(placement);
    totals.triangles += mesh.triangles.size();
    totals.lines += mesh.lines.size();
    totals.points += mesh.points.size();
    totals.vertices += mesh.positions.size();
    if (!mesh.splats.empty()) totals.splats += mesh.points.size();
}

void place_meshes(Model& model) {
    model.parts.clear();
    model.placements.clear();
    model.totals = {};
    give_default_materials(model);
    walk_nodes(model);
    model.extent = exact_extent(model);
    model.bounds = model.extent.box;
    if (const auto core = extent_without_strays(model)) model.extent = *core;
    for (FileCamera& camera : model.cameras)
        aim(camera.view.camera, model.extent.box);
}

Mesh merged(const Model& model, std::span<const Index> placements, bool shape_only) {
    Mesh result;
    for (const Index index : placements) {
        const Placement& placement = model.placements[index];
        const Mesh& mesh = model.mesh_of(placement);
        const auto base = static_cast<Index>(result.positions.size());
        for (const dvec3 position : mesh.positions)
            result.positions.push_back(placement.placed(position));
        append_elements(result.triangles, mesh.triangles, placement, base);
        append_elements(result.lines, mesh.lines, placement, base);
        append_elements(result.points, mesh.points, placement, base);
        if (!shape_only) append_looks(result, mesh, placement);
    }
    if (!result.diagonals.empty()) result.diagonals.resize(result.triangles.size(), 0);
    result.extent = measure_extent(result);
    return result;
}

} // namespace frusta
