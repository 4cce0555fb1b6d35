#include "mesh/parts.h"

#include "mesh/bounds.h"
#include "mesh/placing.h"

namespace frusta {
namespace {

using OffsetOf = std::function<std::optional<dvec3>(Index)>;

/// A vertex that two pieces share is given to each if they part.
Mesh with_pieces_moved(const Mesh& mesh, const Placement& placement, const OffsetOf& offset_of) {
    const dmat3 linear(placement.matrix), to_mesh = determinant(linear) != 0 ? inverse(linear) : dmat3(0);
    Mesh result{.pieces = mesh.pieces};
    Array<Index> copies(mesh.positions.size(), no_index);
    const auto copy = [&](const auto& from, auto& to) {
        for (std::size_t run = 0; run < from.runs.size(); ++run) {
            const auto [first, part, material] = from.runs[run];
            const auto offset = offset_of(placement.part + part);
            if (!offset) continue;
            continue_run(to.runs, to.size(), part, material);
            for (std::size_t i = std::size_t{first} * from.corners; i < from.end_of_run(run) * from.corners; ++i) {
                const Index vertex = from.indices[i];
                const dvec3 position = mesh.positions[vertex] + to_mesh * *offset;
                if (copies[vertex] == no_index || result.positions[copies[vertex]] != position) {
                    copies[vertex] = static_cast<Index>(result.positions.size());
                    result.positions.push_back(position);
                    if (!mesh.normals.empty()) result.normals.push_back(mesh.normals[vertex]);
                    if (!mesh.colours.empty()) result.colours.push_back(mesh.colours[vertex]);
                }
                to.indices.push_back(copies[vertex]);
            }
        }
    };
    copy(mesh.triangles, result.triangles);
    copy(mesh.lines, result.lines);
    copy(mesh.points, result.points);
    if (!result.empty()) result.extent = measure_extent(result);
    return result;
}

} // namespace

std::vector<Box> piece_boxes_of(const Mesh& mesh, const dmat4& matrix) {
    std::vector<Box> boxes;
    for_each_kind(mesh, [&](const auto& elements) {
        for (std::size_t run = 0; run < elements.runs.size(); ++run) {
            const std::size_t piece = elements.runs[run].part, end = elements.end_of_run(run) * elements.corners;
            boxes.resize(std::max(boxes.size(), piece + 1));
            for (std::size_t i = std::size_t{elements.runs[run].first} * elements.corners; i < end; ++i)
                boxes[piece].add(dvec3(matrix * dvec4(mesh.positions[elements.indices[i]], 1)));
        }
    });
    return boxes;
}

std::vector<Box> measure_parts(const Model& model) {
    std::vector<Box> boxes(model.parts.size());
    for (const Placement& placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        Index part = placement.part;
        for (const Box& box : mesh.pieces.empty() ? std::vector{placement.box} : piece_boxes_of(mesh, placement.matrix))
            boxes[part++].add(box);
    }
    return boxes;
}

Model rearranged(const Model& model, const OffsetOf& offset_of, const dmat4& then) {
    Model result{.format = model.format, .materials = model.materials, .unit = model.unit, .parts = model.parts};
    std::vector<Index> copies(model.meshes.size(), no_index);
    for (Placement placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        const std::optional<dvec3> offset = offset_of(placement.part);
        bool as_one = true;
        for (Index piece = 1; piece < mesh.pieces.size() && as_one; ++piece)
            as_one = offset_of(placement.part + piece) == offset;
        if (as_one && !offset) continue;
        if (as_one) {
            if (copies[placement.mesh] == no_index) {
                copies[placement.mesh] = static_cast<Index>(result.meshes.size());
                result.meshes.push_back(mesh);
            }
            placement.mesh = copies[placement.mesh];
            placement.matrix = translation(*offset) * placement.matrix;
        } else {
            result.meshes.push_back(with_pieces_moved(mesh, placement, offset_of));
            placement.mesh = static_cast<Index>(result.meshes.size() - 1);
        }
        placement.matrix = then * placement.matrix;
        if (!result.mesh_of(placement).empty()) add_placement(result, placement);
    }
    if (result.placements.empty()) return result;
    result.extent = exact_extent(result);
    result.bounds = result.extent.box;
    return result;
}

} // namespace frusta
