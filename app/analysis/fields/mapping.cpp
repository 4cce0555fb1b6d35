#include "analysis/fields/mapping.h"

#include "analysis/fields/values.h"
#include "analysis/section/cut.h"
#include "base/error.h"
#include "base/strings.h"
#include "mesh/placing.h"
#include "viewing/transform.h"

#include <set>
#include <utility>

namespace frusta {
namespace {

/// Stands for an infinite value, such as the thickness along a ray that never leaves. It can still be interpolated.
constexpr float endless = 1e30F;

/// Gathers the one mesh of a MappedField.
class FieldSurface {
public:
    FieldSurface(const Model& model, const ValueRange& known)
        : result_{.meshes = {{}}, .materials = {{.roughness = 0.8F}}, .parts = model.parts, .extent = model.extent},
          lit_(std::ranges::any_of(model.meshes,
                                   [](const Mesh& mesh) { return !mesh.normals.empty() || !mesh.triangles.empty(); })) {
        field_.range = known;
        if (!known.empty() && std::abs(known.min) > known.max - known.min) field_.base = std::floor(known.min);
    }

    Mesh& mesh() { return result_.meshes[0]; }

    Index add_vertex(dvec3 position, dvec3 normal, double value) {
        constexpr std::size_t most_classes = 100;
        Mesh& to = mesh();
        to.positions.push_back(position);
        if (lit_) to.normals.emplace_back(length(normal) > 0 ? normalize(normal) : normal);
        to.texcoords.push_back(std::isnan(value) ? vec2(0, 1)
                                                 : vec2(std::clamp<double>(value - field_.base, -endless, endless), 0));
        field_.range.add(std::abs(value) < endless ? value : missing_value);
        field_.any_missing = field_.any_missing || std::isnan(value);
        if (classes_.size() < most_classes && std::isfinite(value)) classes_.insert(std::round(value));
        return static_cast<Index>(to.positions.size() - 1);
    }

    /// Goes on to another placement's vertices.
    void take_from(const Model& model, const Placement& placement) {
        if (std::exchange(placement_, &placement) == &placement) return;
        from_ = &model.mesh_of(placement);
        copies_.assign(from_->positions.size(), no_index);
        for_normals_ = normal_matrix(placement.matrix);
    }

    /// One that is shared keeps the value that it was first given.
    template <class Value>
    Index copy_vertex(Index vertex, bool shared, const Value& value_at) {
        if (shared && copies_[vertex] != no_index) return copies_[vertex];
        const dvec3 position = placement_->placed(from_->positions[vertex]);
        return copies_[vertex] = add_vertex(
                   position, from_->normals.empty() ? dvec3(0) : for_normals_ * dvec3(from_->normals[vertex]),
                   value_at(position));
    }

    /// value_at(element, vertex, position) gives the values.
    template <int Corners, class Value>
    void copy_elements(Elements<Corners>& to, const Elements<Corners>& from, bool shared, const Value& value_at) {
        for (const Run& run : from.runs)
            continue_run(to.runs, to.size() + run.first, placement_->part + run.part, 0);
        for (std::size_t i = 0; i < from.size(); ++i)
            for (std::size_t k = 0; k < Corners; ++k) {
                const Index vertex = from.indices[Corners * i + (placement_->mirrored ? Corners - 1 - k : k)];
                to.indices.push_back(
                    copy_vertex(vertex, shared, [&](dvec3 position) { return value_at(i, vertex, position); }));
            }
    }

    MappedField finish() {
        Mesh& own = mesh();
        if (own.triangles.empty() && std::ranges::all_of(own.normals, [](vec3 each) { return each == vec3(0); }))
            own.normals = Array<vec3>();
        if (!own.empty()) {
            own.extent = measure_extent(own);
            add_placement(result_, {});
        }
        !own.triangles.empty() ? take_samples(own.triangles)
        : !own.points.empty()  ? take_samples(own.points)
                               : take_samples(own.lines);
        field_.classes.assign(classes_.begin(), classes_.end());
        field_.surface = std::make_shared<const Model>(std::move(result_));
        return std::move(field_);
    }

private:
    /// They lie evenly over the area, and within a triangle as a sequence of low discrepancy puts them.
    template <int Corners>
    void take_samples(const Elements<Corners>& elements) {
        constexpr double count = 4000;
        const Mesh& own = mesh();
        const auto weight_of = [&](std::size_t i) {
            for (std::size_t k = 0; k < Corners; ++k)
                if (own.texcoords[elements.indices[Corners * i + k]].y > 0) return 0.0;
            return Corners == 3 ? area_of(own.triangle(i)) : 1;
        };
        for (std::size_t i = 0; i < elements.size(); ++i)
            field_.weight += weight_of(i);
        double passed = 0, taken = 0;
        for (std::size_t i = 0; i < elements.size(); ++i)
            for (passed += weight_of(i); passed * count > (taken + 0.5) * field_.weight; ++taken) {
                dvec2 within = fract(0.5 + taken * dvec2(0.7548776662466927, 0.5698402909980532));
                if (within.x + within.y > 1) within = 1.0 - within;
                const auto at = [&](std::size_t k) -> double {
                    return own.texcoords[elements.indices[Corners * i + k % Corners]].x;
                };
                field_.samples.push_back(field_.base + at(0) + within.x * (at(1) - at(0)) + within.y * (at(2) - at(0)));
            }
        std::ranges::sort(field_.samples);
    }

    Model result_;
    MappedField field_;
    bool lit_;
    std::set<double> classes_;
    const Placement* placement_ = nullptr;
    const Mesh* from_ = nullptr;
    Array<Index> copies_;
    dmat3 for_normals_{1};
};

struct Measured {
    Facet facet;
    Index first_cell, cells; ///< none if the facet is small enough to be its own
    float value;
};

struct MeasuredStretch {
    std::vector<Measured> facets;
    std::vector<std::pair<Triangle, float>> cells;
    Facet hint;
};

std::vector<MeasuredStretch> measure_all_over(const Surface& surface, const FieldQuery& query, Progress& progress) {
    constexpr double wanted_cells = 200'000;
    const Meter meter = meter_for(surface, query, progress);
    const double size = cell_size_for(surface, wanted_cells);
    return surface.survey<MeasuredStretch>(progress, [&](Facet facet, const Triangle& own, MeasuredStretch& here) {
        const auto value_of = [&](const Triangle& cell) {
            return static_cast<float>(std::min<double>(meter(cell, here.hint), endless));
        };
        const auto first = static_cast<Index>(here.cells.size());
        if (longest_side(own) <= 1.5 * size) return here.facets.push_back({facet, first, 0, value_of(own)});
        // A triangle overhangs alike all over.
        for_each_cell(own, query.kind == FieldKind::overhang ? infinity : size,
                      [&](const Triangle& cell) { here.cells.emplace_back(cell, value_of(cell)); });
        if (here.cells.size() > first)
            here.facets.push_back({facet, first, static_cast<Index>(here.cells.size() - first)});
    });
}

/// Small triangles keep sharing their vertices, each of which takes the value of one of them.
void add_measured(FieldSurface& result, const Surface& surface, const std::vector<MeasuredStretch>& stretches) {
    Mesh& mesh = result.mesh();
    for (const MeasuredStretch& stretch : stretches)
        for (const Measured& each : stretch.facets) {
            const Placement& placement = surface.model.placements[each.facet.placement];
            const Mesh& own = surface.model.mesh_of(placement);
            result.take_from(surface.model, placement);
            const auto add = [&](auto& to, const auto& from) {
                continue_run(to.runs, to.size(), placement.part + run_of(from.runs, each.facet.triangle).part, 0);
                for (int k = 0; k < to.corners && each.cells == 0; ++k)
                    to.indices.push_back(
                        result.copy_vertex(surface.vertices(each.facet)[k], true, [&](dvec3) { return each.value; }));
            };
            surface.is_cloud() ? add(mesh.points, own.points) : add(mesh.triangles, own.triangles);
            for (const auto& [cell, value] : std::span(stretch.cells).subspan(each.first_cell, each.cells))
                for (const dvec3 corner : cell)
                    mesh.triangles.indices.push_back(result.add_vertex(corner, area_vector(cell), value));
        }
}

ValueRange range_before_mapping(const GivenValues& values, const Model& model, const FieldQuery& query) {
    ValueRange range = values.stored_range();
    for (const dvec3 corner : {model.bounds.min, model.bounds.max})
        if (query.kind == FieldKind::height) range.add(values.at(0, 0, 0, corner));
    return range;
}

MappedField map_field(const Shape& shape, const FieldQuery& query, Progress& progress) {
    constexpr std::size_t most_triangles = 30'000'000;
    const auto model = model_of(shape).get(progress);
    const Totals& totals = model->totals;
    if (totals.triangles > most_triangles)
        throw usage_error("a colour map can have " + grouped(most_triangles) + " triangles at most; hide some parts");
    const GivenValues values(*shape.source, query);
    FieldSurface result(*model, range_before_mapping(values, *model, query));
    const bool on_points = query.kind == FieldKind::deviation && totals.triangles == 0 && totals.points > 0;
    if (on_points || (query.is_measured() && totals.triangles > 0)) {
        const auto surface = surface_of(shape).get(progress);
        add_measured(result, *surface, measure_all_over(*surface, query, progress));
    }
    Mesh& mesh = result.mesh();
    mesh.positions.reserve(totals.vertices);
    mesh.texcoords.reserve(totals.vertices);
    mesh.points.indices.reserve(totals.points);
    for (Index i = 0; i < model->placements.size(); ++i) {
        progress.check();
        const Mesh& own = model->mesh_of(model->placements[i]);
        const auto copy = [&](auto& to, const auto& from) {
            if (from.empty()) return;
            result.take_from(*model, model->placements[i]);
            if (query.is_measured())
                return result.copy_elements(to, from, false, [](auto...) { return missing_value; });
            const Mesh& stored = shape.source->mesh_of(shape.source->placements[i]);
            result.copy_elements(to, from, !values.is_on_faces(i),
                                 [&](std::size_t element, Index vertex, dvec3 position) {
                                     return values.at(i, stored.face_in_file(from.corners, element), vertex, position);
                                 });
        };
        if (!query.is_measured()) {
            copy(mesh.triangles, own.triangles);
            if (!own.diagonals.empty() && !model->placements[i].mirrored) {
                mesh.diagonals.resize(mesh.triangles.size() - own.triangles.size(), 0);
                mesh.diagonals.insert(mesh.diagonals.end(), own.diagonals.begin(), own.diagonals.end());
            }
        }
        copy(mesh.lines, own.lines);
        if (!on_points) copy(mesh.points, own.points);
    }
    if (!mesh.diagonals.empty()) mesh.diagonals.resize(mesh.triangles.size(), 0);
    return result.finish();
}

/// The plane leaves one corner or two on each side, and so cuts it in a triangle or a quadrilateral.
void add_slice(FieldSurface& result, const std::array<dvec3, 4>& corners, dvec4 values, dvec4 heights, dvec3 normal) {
    std::array order{0, 1, 2, 3};
    const auto above = std::ranges::partition(order, [&](int k) { return heights[k] > 0; }).begin() - order.begin();
    const auto [a, b, c, d] = order;
    using Sides = std::vector<std::pair<int, int>>;
    Mesh& mesh = result.mesh();
    const auto first = static_cast<Index>(mesh.positions.size());
    for (const auto& [from, to] : above == 1   ? Sides{{a, b}, {a, c}, {a, d}}
                                  : above == 3 ? Sides{{a, d}, {b, d}, {c, d}}
                                               : Sides{{a, c}, {a, d}, {b, d}, {b, c}}) {
        const double share = heights[from] / (heights[from] - heights[to]);
        const Index own = result.add_vertex(mix(corners[from], corners[to], share), normal,
                                            std::lerp(values[from], values[to], share));
        if (own >= first + 2) mesh.triangles.indices.insert(mesh.triangles.indices.end(), {first, own - 1, own});
    }
}

MappedField map_cut(const Shape& shape, dvec4 plane, const FieldQuery& query, Progress& progress) {
    const Model& model = *shape.source;
    const GivenValues values(model, query);
    FieldSurface result(model, range_before_mapping(values, model, query));
    Elements<3>& triangles = result.mesh().triangles;
    const dvec3 normal = -dvec3(plane);
    if (query.kind == FieldKind::height) {
        const auto cut = cut_of(shape, plane).get(progress);
        for (std::size_t i = 0; i < cut->section.cap.size(); ++i) {
            const Index part = cut->section.cap_origins[i].part;
            continue_run(triangles.runs, triangles.size(), part, 0);
            for (const int k : {0, 2, 1, 0, 3, 2}) {
                const dvec3 corner = cut->section.cap[i][k];
                triangles.indices.push_back(result.add_vertex(
                    corner, normal, values.at(0, 0, 0, transformed(inverse(shape.move_of(part)), corner))));
            }
        }
        return result.finish();
    }
    // What lies in the plane counts as cut away, so that a side between two cells is drawn once, from the one that
    // stays.
    const double slack = 1e-9 * model.extent.radius * length(normal);
    for (Index i = 0; i < model.placements.size(); ++i) {
        const Placement& placement = model.placements[i];
        const Mesh& mesh = model.mesh_of(placement);
        const dmat4 matrix = shape.move_of(placement.part) * placement.matrix;
        const dvec4 own_plane = plane * matrix;
        continue_run(triangles.runs, triangles.size(), placement.part, 0);
        progress.check();
        for (const auto& [vertices, cell] : mesh.tetrahedra) {
            dvec4 heights, own;
            for (int k = 0; k < 4; ++k)
                heights[k] = row_times(own_plane, mesh.positions[vertices[k]]) - slack;
            if (const auto kept = greaterThan(heights, dvec4(0)); all(kept) || !any(kept)) continue;
            std::array<dvec3, 4> corners{};
            for (int k = 0; k < 4; ++k) {
                corners[k] = matrix * dvec4(mesh.positions[vertices[k]], 1);
                own[k] = values.at(i, cell, vertices[k], placement.placed(mesh.positions[vertices[k]]));
            }
            add_slice(result, corners, own, heights, normal);
        }
    }
    std::erase_if(triangles.runs, [&](const Run& run) { return run.first >= triangles.size(); });
    return result.finish();
}

} // namespace

Task<MappedField> field_of(Shape shape, const FieldQuery& query) {
    shape.explosion = {};
    shape.placement = {};
    if (!query.is_measured()) shape.hidden_parts.clear();
    return {Key("field", shape, query),
            {"Making the map", !query.is_measured() && shape.is_small(200'000), 2},
            [=](Progress& progress) { return map_field(shape, query, progress); }};
}

bool has_field_on_cuts(const Model& model, const FieldQuery& query) {
    return query.kind == FieldKind::height ||
           (query.kind == FieldKind::stored &&
            std::ranges::any_of(model.meshes, [](const Mesh& mesh) { return !mesh.tetrahedra.empty(); }));
}

Task<MappedField> field_on_cut(const Shape& shape, dvec4 plane, const FieldQuery& query) {
    return {Key("field on a cut", shape, plane, query),
            {"Cutting", cut_of(shape, plane).traits.quick, 12},
            [=](Progress& progress) { return map_cut(shape, plane, query, progress); }};
}

} // namespace frusta
