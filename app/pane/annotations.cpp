#include "pane/annotations.h"

#include "scene/quantity.h"
#include "scene/subject.h"

#include <algorithm>

namespace frusta {

void draw_bounding_box(Sketch& guides, Sketch& overlay, const Scene& scene, const Pipeline& pipeline) {
    const Box box = shown_box(scene);
    if (box.empty()) return;
    auto corners = box.corners();
    for (dvec3& corner : corners)
        corner = transformed(pipeline.model, corner);
    guides.box(corners, {guides.palette.faint, 1.2});

    // The three edges that leave the nearest of the low corners are the ones least likely to be hidden.
    const int up_bit = scene.up_axis == UpAxis::y ? 2 : 4;
    int hub = 0;
    for (int corner = 0; corner < 8; ++corner)
        if ((corner & up_bit) == 0 && depth_of(pipeline, corners[corner]) < depth_of(pipeline, corners[hub]))
            hub = corner;
    for (int axis = 0; axis < 3; ++axis) {
        const int from = 1 << axis == up_bit ? hub ^ 1 : hub;
        const dvec3 a = corners[from], b = corners[from ^ 1 << axis];
        guides.line(a, b, {guides.palette.axis[axis], 2});
        overlay.label((a + b) / 2.0, quantity(box.size()[axis], unit_of(scene)), guides.palette.axis[axis]);
    }
}

std::vector<VertexNormal> sample_normals(const SceneModel& entry, std::size_t most) {
    const auto shape = model_of(entry.shown().whole()).get();
    const Model& model = *shape;
    const std::size_t stride =
        model.totals.vertices <= most ? 1 : ((3 * model.totals.triangles + model.totals.points) / most) | 1;
    std::vector<VertexNormal> sample;
    std::vector<Index> vertices;
    std::size_t corner = 0;
    for (const Placement& placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        if (mesh.normals.empty()) continue;
        vertices.clear();
        const auto take_from = [&]<int Corners>(const Elements<Corners>& elements) {
            for (; corner < elements.indices.size(); corner += stride)
                if (entry.shows(placement.part + run_of(elements.runs, corner / Corners).part))
                    vertices.push_back(elements.indices[corner]);
            corner -= elements.indices.size();
        };
        take_from(mesh.triangles);
        take_from(mesh.points);
        std::ranges::sort(vertices);
        vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
        for (const Index vertex : vertices)
            if (const dvec3 normal = normal_matrix(placement.matrix) * dvec3(mesh.normals[vertex]); length(normal) > 0)
                sample.push_back({placement.placed(mesh.positions[vertex]), normalize(normal)});
    }
    return sample;
}

void draw_normals(Sketch& guides, const Scene& scene, const Pipeline& pipeline) {
    constexpr std::size_t most_lines = 6000;
    const double reach = world_extent(scene).radius / 22;
    const dmat3 for_normals = normal_matrix(pipeline.model);
    for (const SceneModel& entry : scene.models)
        for (const auto& [position, normal] : sample_normals(entry, most_lines)) {
            const dvec3 foot = transformed(pipeline.model, position);
            if (std::ranges::all_of(scene.clip_planes, [&](dvec4 plane) { return dot(plane, dvec4(foot, 1)) >= 0; }))
                guides.line(foot, foot + normalize(for_normals * normal) * reach, {guides.palette.accent, 1});
        }
}

} // namespace frusta
