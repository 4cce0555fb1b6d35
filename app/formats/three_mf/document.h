#pragma once

#include "formats/reader.h"
#include "formats/store/zip.h"

/// 3MF: the core, and the production, materials and beam lattice extensions. This is one model part as it is written.
namespace frusta::three_mf {

/// A group of properties, and the entry in it for each corner of a triangle or end of a beam.
struct Paint {
    Index group = no_index;
    std::array<Index, 3> entries{};
};

struct Texture {
    std::string path;
    std::array<Wrap, 2> wrap{Wrap::repeat, Wrap::repeat};
    bool nearest = false;
};

struct PropertyGroup {
    enum class Kind { materials, colours, texcoords, layered, unread };
    Kind kind;
    std::vector<std::string> names; ///< of materials
    std::vector<Rgba8> colours;     ///< of materials or colours
    std::vector<vec2> texcoords;
    Index texture = 0;

    /// For multiproperties: each layer's group, how the second and later ones blend, and each entry's choice in each.
    std::vector<Index> layers;
    std::vector<bool> multiplies;
    std::vector<std::vector<Index>> choices;
};

struct Lattice {
    enum class Cap { sphere, hemisphere, butt };
    struct Beam {
        std::array<Index, 2> ends;
        dvec2 radii;
        std::array<Cap, 2> caps;
        Paint paint;
    };
    struct Ball {
        double radius;
        Paint paint;
    };
    std::vector<Beam> beams;
    std::map<Index, Ball> balls; ///< by their vertex
    std::optional<Index> clipping_object;
    bool keeps_inside = true;
};

/// A component, or an item of the build.
struct Reference {
    std::string part; ///< the path of another model part, or empty
    Index object;
    dmat4 transform;
    std::size_t line;
};

struct Object {
    std::string name;
    std::string left_out_as; ///< such as "modifier", if it only steers a slicer
    std::size_t line = 0;
    Paint paint;
    Array<dvec3> vertices;
    Array<Index> corners;
    std::vector<Paint> paints; ///< for each triangle, as far as the last that has its own
    Lattice lattice;
    std::vector<Reference> components;
};

struct Document {
    Path path;
    std::optional<double> unit; ///< in metres
    std::map<Index, Object> objects;
    std::map<Index, PropertyGroup> groups;
    std::map<Index, Texture> textures;
    std::vector<Reference> build;
};

/// Streams a model part out of the package. What it has and Frusta does not show becomes a warning in `model`.
[[nodiscard]] Document read_document(Zip& package, const Path& part, Budget& budget, Model& model);

} // namespace frusta::three_mf
