#include "formats/scans/cloud.h"

#include "formats/common/fields.h"

namespace frusta {

std::size_t drop_unseen(Mesh& mesh) {
    const Array<dvec3>& positions = mesh.positions;
    const auto unseen = static_cast<std::size_t>(std::ranges::count_if(positions, [](dvec3 p) { return !finite(p); }));
    const auto keep_seen = [&](auto& values, std::size_t step) {
        if (values.empty() || unseen == 0) return;
        std::size_t kept = 0;
        for (std::size_t i = 0; i < positions.size(); ++i)
            if (finite(positions[i])) std::memmove(&values[step * kept++], &values[step * i], step * sizeof values[0]);
        values.resize(step * kept);
    };
    keep_seen(mesh.normals, 1);
    keep_seen(mesh.colours, 1);
    for (Field& field : mesh.fields)
        keep_seen(field.packed, size_of(field.type));
    keep_seen(mesh.positions, 1);
    return unseen;
}

Array<dvec3> vectors_from(const Field& x, const Field& y, const Field& z) {
    Array<dvec3> vectors(x.size());
    for (std::size_t i = 0; i < vectors.size(); ++i)
        vectors[i] = {x[i], y[i], z[i]};
    return vectors;
}

void take_normals(Mesh& mesh, const std::array<const char*, 3>& names) {
    if (!std::ranges::all_of(names,
                             [&](const char* name) { return std::ranges::count(mesh.fields, name, &Field::name) > 0; }))
        return;
    const auto x = take_field(mesh.fields, names[0]), y = take_field(mesh.fields, names[1]),
               z = take_field(mesh.fields, names[2]);
    for (std::size_t i = 0; i < x->size(); ++i)
        mesh.normals.push_back(finite_or_zero(dvec3((*x)[i], (*y)[i], (*z)[i])));
    if (std::ranges::all_of(mesh.normals, [](vec3 normal) { return normal == vec3(0); })) mesh.normals = Array<vec3>();
}

} // namespace frusta
