#include "analysis/mending/facing.h"

#include "mesh/building/normals.h"
#include "mesh/building/weld.h"

namespace frusta {

Facing::Facing(Mesh& of) : mesh(of), faces(of.triangles.size()), joined(weld(of.positions)) {
    for (Index i = 0; i < faces.size(); ++i) {
        const Index* corner = &mesh.triangles.indices[3 * std::size_t{i}];
        faces[i] = {{corner[0], corner[1], corner[2]}, i};
    }
}

Facing::Uses::Uses(const Facing& facing) {
    sorted_.reserve(3 * facing.faces.size());
    for (const Face& face : facing.faces)
        for (int k = 0; k < 3; ++k)
            sorted_.push_back(either_way(facing.side_of(face, k)));
    std::ranges::sort(sorted_);
}

std::vector<std::pair<Index, int>> Facing::open_sides() const {
    const Uses uses(*this);
    std::vector<std::pair<Index, int>> open;
    for (Index i = 0; i < faces.size(); ++i)
        for (int k = 0; k < 3; ++k)
            if (uses[side_of(faces[i], k)] == 1) open.emplace_back(i, k);
    return open;
}

void Facing::commit() {
    std::ranges::stable_sort(faces, {}, &Face::source);
    Elements<3> triangles;
    Array<Index> numbers;
    Array<std::uint8_t> diagonals;
    for (const Face& face : faces) {
        const Run& run = run_of(mesh.triangles.runs, face.source);
        continue_run(triangles.runs, triangles.size(), run.part, run.material);
        triangles.indices.insert(triangles.indices.end(), face.corners.begin(), face.corners.end());
        numbers.push_back(face.made ? no_index : mesh.face_in_file(3, face.source));
        if (mesh.diagonals.empty()) continue;
        const bool same =
            std::equal(face.corners.begin(), face.corners.end(), &mesh.triangles.indices[3 * std::size_t{face.source}]);
        diagonals.push_back(same ? mesh.diagonals[face.source] : 0);
    }
    if (mesh.numbering.faces == 0) mesh.numbering.faces = static_cast<Index>(mesh.triangles.size());
    mesh.triangles = std::move(triangles);
    mesh.numbering.face_of_triangle = std::move(numbers);
    mesh.diagonals = std::move(diagonals);
    mesh.tangents.clear();
    if (mesh.empty()) return;
    mesh.extent = measure_extent(mesh);
    if (mesh.normals.empty() || !mesh.rig.empty()) return; // a rig has normals of its own
    for (const Index vertex : mesh.triangles.indices)
        mesh.normals[vertex] = vec3(0);
    complete_normals(mesh, false);
}

} // namespace frusta
