#pragma once

#include "base/array.h"
#include "base/math.h"

#include <cstdint>
#include <vector>

namespace frusta {

using Index = std::uint32_t;
inline constexpr Index no_index = 0xFFFFFFFF;

/// How a mesh's vertices follow morph targets and then joints.
struct Rig {
    struct Joint {
        Index bone;
        dmat4 inverse_bind{1};
    };
    struct Influence {
        Index vertex, joint;
        double weight;
    };
    struct Offset {
        Index vertex, target;
        vec3 position, normal;
    };

    Index bone = no_index; ///< whose weights the morph targets have

    /// The vertices before any of this. Normals and tangents may be absent.
    Array<dvec3> positions;
    Array<vec3> normals;
    Array<vec4> tangents;
    Array<Index> sources; ///< for each of the mesh's vertices, which of these it is

    /// Both are sorted by vertex. If there are joints, every vertex has influences, and they add up to 1.
    std::vector<Influence> influences;
    std::vector<Offset> offsets;
    std::vector<Joint> joints;

    [[nodiscard]] bool empty() const { return joints.empty() && offsets.empty(); }
};

} // namespace frusta
