#pragma once

#include "formats/reader.h"

#include <functional>

namespace frusta {

/// The first spherical harmonic, 1 / (2 √π). A splat's colour is a sum of harmonics about mid grey.
inline constexpr double first_harmonic = 0.28209479177387814;

struct StoredSplat {
    dvec3 colour;
    double opacity;
    dvec3 scale; ///< the standard deviations along its own axes
    dvec4 turn;  ///< a quaternion of any length: w, x, y and z
};

/// A unit quaternion from its three smallest components, and the place of the largest.
[[nodiscard]] inline dvec4 with_largest(dvec3 smallest, int place) {
    dvec4 turn(std::sqrt(std::max(1 - dot(smallest, smallest), 0.0)));
    for (int k = 0; k < 3; ++k)
        turn[k < place ? k : k + 1] = smallest[k];
    return turn;
}

/// Gives each vertex its splat, and the fields opacity and size, and a colour unless it has one. `harmonic` is asked
/// for the vertex, the number of the harmonic counted from the second, and the channel. Both are called on several
/// threads.
void make_splats(Mesh& mesh, Model& model, const std::function<StoredSplat(std::size_t)>& splat,
                 std::size_t harmonics = 0,
                 const std::function<double(std::size_t, std::size_t, std::size_t)>& harmonic = {});

/// Makes splats of a PLY file's fields, if it has those of the paper's program.
void take_splats(Mesh& mesh, Model& model);

/// The same for PlayCanvas's compressed files, whose vertices also have their positions among the fields.
void take_packed_splats(Mesh& mesh, Model& model, const std::vector<Field>& chunks, const std::vector<Field>& harmonics,
                        const Path& file);

} // namespace frusta
