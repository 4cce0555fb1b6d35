#include "pane/annotations.h"

#include "scene/facts.h"

#include <algorithm>

namespace frusta {

void draw_measurement(Sketch& overlay, const Measurement& measurement, const dmat4& model_matrix,
                      const std::string& unit) {
    const Palette& palette = overlay.palette;
    const std::vector<dvec3>& p = measurement.points;
    const auto stroke = [&](std::vector<dvec3> points, const Pen& pen) {
        for (dvec3& point : points)
            point = transformed(model_matrix, point);
        if (!pen.dashed) overlay.path(points, {faded(palette.background, 0.7), pen.width + 2.5});
        overlay.path(points, pen);
    };
    const Pen pen{palette.gold, 2};
    dvec3 anchor = p[0];
    if (p.size() < points_needed(measurement.kind)) {
        stroke(p, pen);
    } else if (measurement.kind == MeasureKind::distance) {
        dvec3 corner = p[0];
        for (int axis = 0; axis < 3; ++axis) {
            const dvec3 from = corner;
            corner[axis] = p[1][axis];
            stroke({from, corner}, {palette.axis[axis], 1.2, true});
        }
        stroke(p, pen);
        anchor = (p[0] + p[1]) / 2.0;
    } else if (measurement.kind == MeasureKind::angle) {
        stroke(p, pen);
        anchor = p[1];
        if (const double reach = 0.35 * std::min(distance(p[0], p[1]), distance(p[2], p[1])); reach > 0) {
            const std::vector<dvec3> curve = arc(p[1], normalize(p[0] - p[1]) * reach, normalize(p[2] - p[1]) * reach);
            stroke(curve, {palette.gold});
            anchor = curve[curve.size() / 2];
        }
    } else if (const auto circle = circle_through(p[0], p[1], p[2])) {
        std::vector<dvec3> ring(97);
        for (std::size_t i = 0; i < ring.size(); ++i)
            ring[i] =
                circle->center + angleAxis(pi * static_cast<double>(i) / 48, circle->normal) * (p[0] - circle->center);
        stroke(ring, pen);
        stroke({circle->center, p[0]}, {palette.gold, 1.2, true});
        anchor = (circle->center + p[0]) / 2.0;
    }
    for (const dvec3 point : p)
        overlay.marker(transformed(model_matrix, point), palette.gold);
    if (p.size() == points_needed(measurement.kind))
        overlay.label(transformed(model_matrix, anchor), label_of(measurement, unit), palette.gold, {0, 15});
}

void draw_bounding_box(Sketch& guides, Sketch& overlay, const Scene& scene, const Pipeline& pipeline) {
    Box box;
    for (const SceneModel& entry : scene.models)
        box.add(entry.posed()->model.bounds);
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
    const auto shape = entry.posed();
    const Model& model = shape->model;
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
