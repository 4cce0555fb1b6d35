#pragma once

#include "mesh/mesh.h"
#include "mesh/posing/animation.h"
#include "mesh/texture.h"

#include <memory>
#include <optional>
#include <span>

/// A model is meshes, and a tree of nodes that place them.
namespace frusta {

/// Squares of lengths up to this still fit the floats of a shader.
inline constexpr double largest_coordinate = 1e17;

/// Whether a node is a part, which users can see in the tree, select and hide.
enum class Listing { if_it_shows_something, always, never };

struct Node {
    std::string name;
    std::string other_name;  ///< by which a script may also know it
    Index parent = no_index; ///< an earlier node. A node's descendants follow it directly
    dmat4 transform{1};      ///< to its parent's coordinates
    Index mesh = no_index;
    Listing listing = Listing::if_it_shows_something;
    bool skinned = false;  ///< its mesh follows joints, and so is in the file's coordinates whatever the node's are
    bool apart = false;    ///< what it holds is not joined to what it touches, as one CAD solid is not to the next
    Index bone = no_index; ///< by which animations move it
};

struct Part {
    std::string name, other_name;
    Index parent = no_index;   ///< always an earlier part
    bool divides_node = false; ///< it is one of the pieces of its parent's mesh
};

/// A mesh where a node puts it.
struct Placement {
    Index mesh = 0;
    Index part = 0;                 ///< its runs' parts count from this one
    Index group = 0;                ///< only placements of one group are joined where they touch
    dmat4 matrix{1};                ///< to the file's coordinates
    bool mirrored = false;          ///< so its triangles' corners are to be taken in the opposite order
    Box box;                        ///< around the mesh's own box, and so loose if it has been turned
    std::size_t first_triangle = 0; ///< how many the placements before it show
    Index node = 0;

    [[nodiscard]] dvec3 placed(dvec3 point) const { return matrix * dvec4(point, 1); }

    /// In the file's coordinates, wound so that its front is the mesh's.
    [[nodiscard]] std::array<dvec3, 3> triangle(const Mesh& of, std::size_t i) const {
        const auto [a, b, c] = of.triangle(i);
        return {placed(mirrored ? c : a), placed(b), placed(mirrored ? a : c)};
    }
};

struct FileCamera {
    std::string name;
    View view;
};

/// A lamp at a bone's origin, which shines along its −z, as KHR_lights_punctual has it.
struct Light {
    Index bone = 0;
    bool directional = false;
    vec3 intensity{1}; ///< in candela, or lux if it is directional
    double range = infinity;
    double inner_cosine = -1, outer_cosine = -2; ///< of a spot's cone
};
inline constexpr std::size_t most_lights = 32;

/// What a model shows, with every placement counted.
struct Totals {
    std::size_t triangles = 0, lines = 0, points = 0, vertices = 0;
    std::size_t splats = 0; ///< which are among the points
};

/// A model's materials as they were read, for as long as they wait for its images.
struct Provisional {
    std::vector<Material> materials;
    bool exact; ///< its format is exact about what colours mean, so black and clear parts are meant
};

/// What a file holds, in the file's own coordinates. Once read it is shared and never changed, and remembers nothing
/// that has been worked out from it.
struct Model {
    std::string format;
    std::vector<Mesh> meshes;
    std::vector<Node> nodes;
    std::vector<Material> materials;
    std::vector<std::shared_ptr<Texture>> images;
    std::vector<FileCamera> cameras;
    std::vector<Bone> bones; ///< only if it has animations or lights
    std::vector<Animation> animations;
    std::vector<Light> lights;
    std::vector<std::string> variants; ///< of its materials, shown or not
    std::optional<UpAxis> up_axis;
    std::string unit;
    std::optional<Provisional> provisional; ///< while it is set, the materials above are a guess

    std::vector<std::string> members;    ///< the models that its archive holds, shown or not
    std::vector<std::string> side_files; ///< the other files that it was read from
    std::vector<std::string> warnings;

    /// These follow from the nodes, by place_meshes().
    std::vector<Part> parts;
    std::vector<Placement> placements;
    Totals totals;
    Box bounds;    ///< exact, and so may be flat
    Extent extent; ///< what views are fitted to: the same box, but without a few far-off points

    /// Adds a warning unless it is already there.
    void warn(const std::string& warning);

    [[nodiscard]] const Mesh& mesh_of(const Placement& placement) const { return meshes[placement.mesh]; }
    [[nodiscard]] std::size_t bytes() const { return bytes_in(meshes, placements, parts); }
};

/// A part and those below it, which follow it in the list.
[[nodiscard]] std::vector<Index> family_of(const Model& model, Index part);

/// How many of its images have been decoded.
[[nodiscard]] std::size_t images_ready(const Model& model);

/// Makes another model's nodes the children of a new node at the top. The result has yet to be placed.
void graft(Model& model, Model other, Node top);

} // namespace frusta
