#pragma once

#include "formats/images/image_reader.h"
#include "formats/three_mf/document.h"

namespace frusta::three_mf {

/// Turns one model part's properties into materials, and into colours and texture coordinates for corners.
class Painter {
public:
    Painter(const Document& document, Zip& package, TextureLoader& textures, Model& model)
        : document_(document), package_(package), textures_(textures), model_(model) {}

    /// Appends a triangle to a mesh. Throws, naming the object's line, if its paint is not there.
    void add_triangle(PolygonMesh& polygons, std::array<Index, 3> corners, const Paint& paint, Index piece,
                      const Object& object);

    /// The same for a range of an object's own triangles.
    void add_triangles(PolygonMesh& polygons, std::size_t first, std::size_t end, Index piece, const Object& object);

private:
    [[nodiscard]] const PropertyGroup& group(Index id) const;
    [[nodiscard]] Index checked(Index entry, std::size_t count) const;
    [[nodiscard]] Index material_for(const Paint& paint);
    [[nodiscard]] Material base_material(const PropertyGroup& materials, Index entry) const;
    [[nodiscard]] Material layered_material(const PropertyGroup& layered, Index base_entry);
    [[nodiscard]] TextureUse texture_of(const PropertyGroup& texcoords);
    void paint_corner(PolygonMesh& polygons, const PropertyGroup& properties, Index entry, int& textures_so_far) const;

    const Document& document_;
    Zip& package_;
    TextureLoader& textures_;
    Model& model_;
    const Object* object_ = nullptr;
    std::map<std::pair<Index, Index>, Index> materials_; ///< by group, and entry where that matters
};

} // namespace frusta::three_mf
