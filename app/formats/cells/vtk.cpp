#include "formats/cells/vtk.h"

#include "formats/common/fields.h"

namespace frusta::vtk {

void add_array(Grid& grid, const std::string& name, Field array, std::vector<std::string> components, Meaning meaning,
               Budget& budget) {
    Mesh& mesh = grid.mesh;
    const std::size_t width = components.size(), count = width == 0 ? 0 : array.size() / width;
    const bool on_vertices = array.on == FieldOn::vertex,
               whole = count == (on_vertices ? mesh.positions.size() : grid.cells.size());
    const auto at = [&](std::size_t i) {
        return dvec3(array[i * width], array[i * width + 1], width > 2 ? array[i * width + 2] : 0);
    };
    Array<Rgba8>& colours = on_vertices ? mesh.colours : grid.cell_colours;
    if (whole && meaning == Meaning::scalars && array.type == NumberType::uint8 && (width == 3 || width == 4) &&
        colours.empty()) {
        for (std::size_t i = 0; i < count; ++i)
            colours.emplace_back(at(i), width == 4 ? array[i * width + 3] : 255);
    } else if (whole && on_vertices && meaning == Meaning::normals && width == 3 && mesh.normals.empty()) {
        for (std::size_t i = 0; i < count; ++i)
            mesh.normals.push_back(finite_or_zero(at(i)));
    } else if (whole && on_vertices && meaning == Meaning::texcoords && width == 2 && mesh.texcoords.empty()) {
        for (std::size_t i = 0; i < count; ++i)
            mesh.texcoords.push_back(finite_or_zero(dvec2(at(i))));
    } else {
        std::vector<Field> fields = components_of(array, width, budget);
        for (std::size_t k = 0; k < width; ++k)
            fields[k].name = std::move(components[k]);
        add_field(mesh.fields, name, std::move(fields));
    }
}

Array<dvec3> points_in(const Field& array) {
    Array<dvec3> points(array.size() / 3);
    for (std::size_t i = 0; i < points.size(); ++i)
        points[i] = {array[3 * i], array[3 * i + 1], array[3 * i + 2]};
    return points;
}

Array<dvec3> lattice_of(const std::array<Field, 3>& coordinates, Budget& budget) {
    const glm::ivec3 size(coordinates[0].size(), coordinates[1].size(), coordinates[2].size());
    Array<dvec3> points = lattice_of(size, dmat4(1), budget);
    for (dvec3& point : points)
        for (int axis = 0; axis < 3; ++axis)
            point[axis] = coordinates[axis][static_cast<std::size_t>(point[axis])];
    return points;
}

Array<dvec3> lattice_of(glm::ivec3 size, const dmat4& matrix, Budget& budget) {
    Array<dvec3> points;
    if (any(lessThan(size, glm::ivec3(1)))) return points;
    budget.check_mesh(1.0 * size.x * size.y * size.z, 10.0 * size.x * size.y * size.z);
    for (int z = 0; z < size.z; ++z)
        for (int y = 0; y < size.y; ++y)
            for (int x = 0; x < size.x; ++x)
                points.emplace_back(matrix * dvec4(x, y, z, 1));
    return points;
}

void add_cells(Grid& grid, const Field& corners, const Field& ends, std::size_t first_end, CellKind kind) {
    const std::size_t start = grid.corners.size();
    for (std::size_t i = 0, count = corners.size(); i < count; ++i)
        grid.corners.push_back(as_index(corners[i]));
    for (std::size_t i = first_end, count = ends.size(); i < count; ++i)
        grid.cells.push_back({kind, start + std::min<std::size_t>(as_index(ends[i]), corners.size() + 1)});
}

} // namespace frusta::vtk
