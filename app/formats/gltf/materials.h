#pragma once

#include "formats/common/coordinate_sets.h"
#include "formats/gltf/document.h"
#include "formats/images/image_reader.h"

namespace frusta::gltf {

/// Gives the model each material, and its textures, when a primitive first uses it.
class Materials {
public:
    struct Chosen {
        Index material;
        std::array<unsigned, 2> coordinate_sets;
    };

    /// Lists the variants in the model.
    explicit Materials(Document& document);

    /// That of the variant which was asked for, or else the primitive's own, or a default.
    [[nodiscard]] Chosen choose(const Value& primitive, bool has_vertex_colours);

private:
    [[nodiscard]] Material read(const Value& entry, CoordinateSets& sets);
    void read_finish(Material& material, const Value& entry, CoordinateSets& sets);
    void use(Material& material, Map map, const Value& info, CoordinateSets& sets);
    [[nodiscard]] int image_of(const Value& texture, Map map);

    Document& document_;
    TextureLoader textures_;
    std::optional<std::size_t> variant_;
    std::map<std::int64_t, Chosen> known_; ///< the two defaults are -1 and -2
};

} // namespace frusta::gltf
