#include "analysis/field.h"

#include "analysis/solid/shells.h"
#include "analysis/solid/thickness.h"
#include "base/error.h"
#include "base/strings.h"
#include "mesh/placing.h"
#include "viewing/transform.h"

namespace frusta {
namespace {

/// Stands for a ray that never leaves. It can still be interpolated.
constexpr float endless = 1e30F;

/// The figure for a cell. `hint` lasts from one call to the next.
using Meter = std::function<double(const Triangle& cell, Facet& hint)>;

Meter meter_for(const Surface& surface, const FieldQuery& query, Progress& progress) {
    if (query.shading == Shading::deviation)
        return [reference = surface_of({query.reference}).get(progress), matrix = query.matrix](const Triangle& cell,
                                                                                                Facet& hint) {
            const Surface::Nearest nearest = reference->nearest(transformed(matrix, centroid_of(cell)), hint);
            hint = nearest.facet;
            return nearest.side * nearest.distance;
        };
    if (query.shading == Shading::thickness)
        return [&surface](const Triangle& cell, Facet&) {
            if (area_of(cell) == 0) return infinity;
            const dvec3 point = centroid_of(cell), inward = -normal_of(cell);
            return is_on_sheet(surface, point, inward) ? 0 : thickness_from(surface, point, inward, infinity);
        };
    const dvec3 up = upright(query.up)[1];
    return [up, floor = floor_of(surface, up)](const Triangle& cell, Facet&) { return overhang_of(cell, up, floor); };
}

struct Measured {
    Facet facet;
    Index first_cell, cells; ///< none if the facet is small enough to be its own
    float value, area;
};

struct MeasuredStretch {
    std::vector<Measured> facets;
    std::vector<std::pair<Triangle, float>> cells;
    Facet hint;
};

/// Small triangles keep sharing their vertices, each of which takes the value of one of them.
Model coloured_model(const Surface& surface, const std::vector<MeasuredStretch>& stretches) {
    const Model& model = surface.model;
    Model result{.meshes = {{}}, .materials = {{.roughness = 0.8F}}, .parts = model.parts, .extent = model.extent};
    Mesh& mesh = result.meshes[0];
    const auto add_vertex = [&](dvec3 position, dvec3 normal, float value) {
        mesh.positions.push_back(position);
        mesh.normals.emplace_back(length(normal) > 0 ? normalize(normal) : normal);
        mesh.texcoords.emplace_back(value, 0);
        return static_cast<Index>(mesh.positions.size() - 1);
    };
    Array<Index> copies;
    Index current = no_index;
    dmat3 for_normals(1);
    for (const MeasuredStretch& stretch : stretches)
        for (const auto& [facet, first_cell, cells, value, area] : stretch.facets) {
            const Placement& placement = model.placements[facet.placement];
            const Mesh& own = model.mesh_of(placement);
            if (std::exchange(current, facet.placement) != facet.placement) {
                copies.assign(own.positions.size(), no_index);
                for_normals = normal_matrix(placement.matrix);
            }
            const auto shared = [&, own_value = value](Index vertex) {
                if (copies[vertex] == no_index)
                    copies[vertex] = add_vertex(
                        placement.placed(own.positions[vertex]),
                        own.normals.empty() ? dvec3(0) : for_normals * dvec3(own.normals[vertex]), own_value);
                return copies[vertex];
            };
            const std::array<Index, 3> vertices = surface.vertices(facet);
            if (surface.is_cloud()) {
                continue_run(mesh.points.runs, mesh.points.size(),
                             placement.part + run_of(own.points.runs, facet.triangle).part, 0);
                mesh.points.indices.push_back(shared(vertices[0]));
                continue;
            }
            continue_run(mesh.triangles.runs, mesh.triangles.size(),
                         placement.part + run_of(own.triangles.runs, facet.triangle).part, 0);
            for (int k = 0; k < 3 && cells == 0; ++k)
                mesh.triangles.indices.push_back(shared(vertices[k]));
            for (const auto& [cell, its_value] : std::span(stretch.cells).subspan(first_cell, cells))
                for (const dvec3 corner : cell)
                    mesh.triangles.indices.push_back(add_vertex(corner, area_vector(cell), its_value));
        }
    if (surface.is_cloud() && std::ranges::all_of(mesh.normals, [](vec3 each) { return each == vec3(0); }))
        mesh.normals = {};
    mesh.extent = measure_extent(mesh);
    add_placement(result, {});
    return result;
}

void take_quantiles(Field& field, const std::vector<MeasuredStretch>& stretches) {
    constexpr int count = 2000;
    std::vector<std::pair<float, float>> weighed;
    for (const MeasuredStretch& stretch : stretches) {
        for (const Measured& each : stretch.facets)
            if (each.cells == 0) weighed.emplace_back(each.value, each.area);
        for (const auto& [cell, value] : stretch.cells)
            weighed.emplace_back(value, area_of(cell));
    }
    std::ranges::sort(weighed);
    for (const auto& [value, weight] : weighed)
        field.weight += weight;
    double passed = 0;
    for (const auto& [value, weight] : weighed)
        for (passed += weight; passed * count > (0.5 + static_cast<double>(field.quantiles.size())) * field.weight;)
            field.quantiles.push_back(value);
}

/// A round size that this share of the finite values do not exceed.
double size_that_holds(const Fields& fields, double share) {
    std::vector<double> sizes;
    for (const auto& field : fields)
        for (const double value : field->quantiles)
            if (value < endless) sizes.push_back(std::abs(value));
    if (sizes.empty()) return 0;
    std::ranges::sort(sizes);
    const double size = sizes[static_cast<std::size_t>(share * static_cast<double>(sizes.size() - 1))];
    if (size == 0) return share < 1 ? size_that_holds(fields, 1) : 0;
    const double step = round_step(size / 3);
    return std::ceil(size / step - 1e-3) * step;
}

Field measure_field(const Shape& shape, const FieldQuery& query, Progress& progress) {
    constexpr double wanted_cells = 200'000;
    constexpr std::size_t most_triangles = 30'000'000;
    const auto model = model_of(shape).get(progress);
    if (model->totals.triangles > most_triangles)
        throw usage_error("a colour map can have " + grouped(most_triangles) + " triangles at most; hide some parts");
    if (model->totals.triangles == 0 && (model->totals.points == 0 || query.shading != Shading::deviation))
        return {std::make_shared<const Model>(Model{.extent = model->extent})};
    const auto searchable = surface_of(shape).get(progress);
    const Surface& surface = *searchable;
    const Meter meter = meter_for(surface, query, progress);
    const double size = cell_size_for(surface, wanted_cells);
    const auto stretches =
        surface.survey<MeasuredStretch>(progress, [&](Facet facet, const Triangle& own, MeasuredStretch& here) {
            const auto value_of = [&](const Triangle& cell) {
                return static_cast<float>(std::min<double>(meter(cell, here.hint), endless));
            };
            const auto first = static_cast<Index>(here.cells.size());
            if (longest_side(own) <= 1.5 * size)
                return here.facets.push_back(
                    {facet, first, 0, value_of(own), surface.is_cloud() ? 1 : static_cast<float>(area_of(own))});
            // A triangle overhangs alike all over.
            for_each_cell(own, query.shading == Shading::overhang ? infinity : size,
                          [&](const Triangle& cell) { here.cells.emplace_back(cell, value_of(cell)); });
            if (here.cells.size() > first)
                here.facets.push_back({facet, first, static_cast<Index>(here.cells.size() - first)});
        });
    Field field{std::make_shared<const Model>(coloured_model(surface, stretches))};
    take_quantiles(field, stretches);
    return field;
}

void count_shares(ColourMap& map, const Fields& fields) {
    constexpr double bins = ColourMap::bins;
    double all = 0;
    for (const auto& field : fields)
        all += field->weight;
    for (const auto& field : fields)
        for (const double value : field->quantiles) {
            const double place = (value - map.stops.front().w) / (map.stops.back().w - map.stops.front().w) * bins;
            map.shares[static_cast<std::size_t>(std::clamp(place, 0.0, bins - 1))] +=
                field->weight / all / static_cast<double>(field->quantiles.size());
        }
}

} // namespace

Task<Field> field_of(const Shape& shape, const FieldQuery& query) {
    return {Key("field", shape, query), {.title = "Making the map", .kept = 2}, [=](Progress& progress) {
                return measure_field(shape, query, progress);
            }};
}

ColourMap colour_map_for(const Fields& fields, Shading shading, double limit, const std::string& unit) {
    constexpr vec3 red(0.9F, 0.12F, 0.14F), orange(1, 0.55F, 0.15F), yellow(0.98F, 0.88F, 0.35F),
        green(0.35F, 0.75F, 0.5F), sky(0.35F, 0.72F, 0.95F), blue(0.15F, 0.3F, 0.85F), pale(0.88F);
    ColourMap map;
    const std::string in_unit = unit.empty() ? "" : ", " + unit;
    if (shading == Shading::thickness) {
        const double most = std::max(size_that_holds(fields, 0.8), 4 * limit);
        map.title = "Thickness" + in_unit;
        map.stops = {
            {red, 0}, {red, limit * 0.999}, {yellow, limit * 0.9999}, {green, (2 * limit + most) / 3}, {blue, most}};
        map.ticks = {limit, most, most / 2, 0};
    } else if (shading == Shading::overhang) {
        map.title = "Overhang, degrees";
        map.stops = {{pale, 0}, {sky, limit + 0.001}, {orange, limit + 0.002}, {red, 90.003}};
        map.ticks = {limit, 90, 0};
    } else {
        double most = limit > 0 ? limit : size_that_holds(fields, 0.98);
        // Two copies of one surface differ by their rounding, which is not worth a colour.
        for (const auto& field : fields)
            if (limit == 0) most = std::max(most, round_step(1e-4 * field->surface->extent.radius));
        if (most == 0) most = 1;
        map.title = "Deviation" + in_unit;
        map.stops = {{blue, -most}, {sky, -most / 2}, {pale, 0}, {orange, most / 2}, {red, most}};
        map.ticks = {0, most, -most, most / 2, -most / 2};
    }
    count_shares(map, fields);
    return map;
}

} // namespace frusta
