#pragma once

#include "mesh/model.h"

#include <functional>

/// What Frusta and a helper process say to each other. Both are built together, so memory layout is the format.
/// It is the same in WebAssembly, to which whole models go this way too, as long as no plain value holds a size_t.
namespace frusta::helper {

/// The helper speaks first. `find` and `read` are Store's, and get an answer; the other two end the talk.
enum class Message : char { find, read, model, failure };

/// Sends or receives a run of bytes.
using Move = std::function<void(void* place, std::size_t size)>;

/// Walks values, handing each run of plain bytes to `move`. When receiving, a list's length arrives before it is
/// resized. Sending changes nothing.
template <class... Values>
void transfer(const Move& move, Values&... values);

inline void transfer_count(const Move& move, std::size_t& count) {
    std::uint64_t wide = count;
    move(&wide, sizeof wide);
    if (wide > std::numeric_limits<std::size_t>::max()) throw std::bad_alloc();
    count = static_cast<std::size_t>(wide);
}

template <class T>
void transfer_one(const Move& move, T& value) {
    if constexpr (std::is_same_v<T, Placement>) {
        transfer(move, value.mesh, value.part, value.group, value.matrix, value.mirrored, value.box, value.node);
        transfer_count(move, value.first_triangle);
    } else if constexpr (std::is_same_v<T, Totals>) {
        for (std::size_t* count : {&value.triangles, &value.lines, &value.points, &value.vertices, &value.splats})
            transfer_count(move, *count);
    } else if constexpr (std::is_trivially_copyable_v<T>) {
        move(&value, sizeof value);
    } else if constexpr (std::is_same_v<T, Model>) {
        transfer(move, value.meshes, value.nodes, value.materials, value.images, value.cameras, value.up_axis,
                 value.unit, value.warnings, value.bones, value.animations, value.lights, value.variants, value.format,
                 value.members, value.side_files, value.parts, value.placements, value.totals, value.bounds,
                 value.extent);
    } else if constexpr (std::is_same_v<T, Part>) {
        transfer(move, value.name, value.other_name, value.parent, value.divides_node);
    } else if constexpr (std::is_same_v<T, Mesh>) {
        transfer(move, value.positions, value.normals, value.texcoords, value.second_texcoords, value.colours,
                 value.tangents, value.triangles, value.lines, value.points, value.diagonals, value.curved_faces,
                 value.pieces, value.extent, value.rig, value.fields, value.numbering, value.splats.each,
                 value.splats.harmonics, value.tetrahedra);
    } else if constexpr (std::is_same_v<T, Field>) {
        transfer(move, value.name, value.on, value.type, value.packed, value.scale, value.offset, value.no_data);
    } else if constexpr (std::is_same_v<T, Numbering>) {
        transfer(move, value.copied_from, value.face_of_triangle, value.face_of_line, value.face_of_point, value.faces);
    } else if constexpr (std::is_same_v<T, Rig>) {
        transfer(move, value.bone, value.positions, value.normals, value.tangents, value.sources, value.influences,
                 value.offsets, value.joints);
    } else if constexpr (std::is_same_v<T, Bone>) {
        transfer(move, value.parent, value.matrix, value.translation, value.scale, value.rotation, value.weights);
    } else if constexpr (std::is_same_v<T, Animation>) {
        transfer(move, value.name, value.duration, value.tracks);
    } else if constexpr (std::is_same_v<T, Track>) {
        transfer(move, value.bone, value.property, value.interpolation, value.times, value.values);
    } else if constexpr (std::is_same_v<T, Node>) {
        transfer(move, value.name, value.other_name, value.parent, value.transform, value.mesh, value.listing,
                 value.skinned, value.apart, value.bone);
    } else if constexpr (std::is_same_v<T, Material>) {
        transfer(move, value.name, value.colour, value.emission, value.linear, value.metal, value.roughness,
                 value.opacity, value.cutoff, value.maps, value.single_sided, value.unlit, value.physical, value.finish,
                 value.layers, value.opacity_unstated, value.may_have_heights, value.from_file);
    } else if constexpr (std::is_same_v<T, std::shared_ptr<Texture>>) {
        Texture::Packed new_packed;
        Image new_image;
        auto& packed = value ? const_cast<Texture::Packed&>(value->packed()) : new_packed;
        auto& image = value && value->image() != nullptr ? const_cast<Image&>(*value->image()) : new_image;
        transfer(move, packed.name, packed.bytes, packed.is_colour, packed.size, image.size, image.pixels);
        if (!value)
            value = image.pixels.empty() ? std::make_shared<Texture>(std::move(packed))
                                         : std::make_shared<Texture>(std::move(image));
    } else if constexpr (std::is_same_v<T, FileCamera>) {
        transfer(move, value.name, value.view);
    } else if constexpr (requires { value.runs; }) {
        transfer(move, value.indices, value.runs);
    } else {
        std::size_t size = value.size();
        transfer_count(move, size);
        value.resize(size);
        if constexpr (std::is_trivially_copyable_v<typename T::value_type> &&
                      !std::is_same_v<typename T::value_type, Placement>)
            move(value.data(), size * sizeof(typename T::value_type));
        else
            for (auto& element : value)
                transfer(move, element);
    }
}

template <class... Values>
void transfer(const Move& move, Values&... values) {
    (transfer_one(move, values), ...);
}

} // namespace frusta::helper
