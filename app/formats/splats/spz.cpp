#include "base/strings.h"
#include "formats/common/cursor.h"
#include "formats/readers.h"
#include "formats/splats/splats.h"
#include "formats/store/blocks.h"

#include <fmt/format.h>

/// Niantic's SPZ has a list for each attribute. Up to version 3 the whole file is gzipped, which has been undone by
/// now. In version 4 each list is packed on its own, by Zstandard.
namespace frusta {
namespace {

enum SpzList { spz_positions, spz_opacities, spz_colours, spz_scales, spz_turns, spz_harmonics };

/// It gives w, x, y and z, which are stored as x, y, z and w.
dvec4 spz_turn(const char* bytes, bool smallest_three) {
    dvec4 turn = with_largest(dvec3(stored_at<glm::u8vec3>(bytes)) / 127.5 - 1.0, 3);
    if (smallest_three) {
        const auto bits = stored_at<std::uint32_t>(bytes);
        dvec3 smallest;
        for (int k = 0; k < 3; ++k) {
            const std::uint32_t own = bits >> (20 - 10 * k);
            smallest[k] = std::sqrt(0.5) * (own & 511) / ((own & 512) != 0 ? -511.0 : 511.0);
        }
        turn = with_largest(smallest, static_cast<int>(bits >> 30));
    }
    return {turn.w, turn.x, turn.y, turn.z};
}

} // namespace

PolygonModel read_spz(const Source& source) {
    using enum NumberType;
    Cursor file(source);
    file.binary = true;
    if (!source.bytes.starts_with("NGSP")) throw file.error("this does not begin as an SPZ file does");
    const std::string_view header = file.take(16, "the rest of the header");
    const std::size_t version = stored_at<std::uint32_t>(&header[4]), count = stored_at<std::uint32_t>(&header[8]),
                      degree = stored_at<std::uint8_t>(&header[12]), harmonics = (degree + 1) * (degree + 1) - 1;
    if (version < 2 || version > 4)
        throw byte_error(source.path, 4, fmt::format("SPZ {} is not read; versions 2 to 4 are", version));
    if (degree > 4) throw byte_error(source.path, 12, fmt::format("its harmonics cannot have degree {}", degree));
    const std::array<std::size_t, 6> sizes{9, 1, 3, 3, version >= 3 ? 4U : 3U, 3 * harmonics};

    Cursor table(source);
    table.binary = true;
    if (version == 4) {
        const auto place = static_cast<std::size_t>(file.value(uint32, "the place of its table"));
        table.take(place, "its table");
        file.take(std::max<std::size_t>(place, 20) - 20, "its table");
        file.take(std::size_t{16} * stored_at<std::uint8_t>(&header[15]), "its table");
    }
    std::array<std::string_view, 6> lists;
    std::array<Array<char>, 6> unpacked;
    for (std::size_t k = 0; k < sizes.size() && sizes[k] > 0; ++k) {
        const double size = static_cast<double>(count) * static_cast<double>(sizes[k]);
        if (version < 4) {
            file.require_room(static_cast<double>(count), static_cast<double>(sizes[k]), "splats");
            lists[k] = file.take(count * sizes[k], "splats");
            continue;
        }
        const double packed = table.value(uint64, "the size of a list");
        if (table.value(uint64, "the size of a list") != size)
            throw table.error(
                fmt::format("the header promises {} splats, but this list has another size", grouped(count)));
        file.require_room(packed, 1, "packed bytes");
        source.budget.check_unpacking(source.path, packed, size);
        source.budget.spend(size);
        unpacked[k].resize(count * sizes[k]);
        if (!unpack_block(Packing::zstd, file.rest().substr(0, static_cast<std::size_t>(packed)), unpacked[k]))
            throw file.error("the packed list that begins here is damaged");
        file.take(static_cast<std::size_t>(packed), "a list");
        lists[k] = {unpacked[k].data(), unpacked[k].size()};
    }

    source.budget.check_mesh(static_cast<double>(count), static_cast<double>(count));
    source.budget.spend(static_cast<double>(count) * static_cast<double>(sizeof(Splat) + 6 * harmonics));
    PolygonModel polygons;
    polygons.mesh.positions.resize(count);
    const double unit = std::ldexp(1.0, -stored_at<std::uint8_t>(&header[13]));
    for (std::size_t i = 0; i < 3 * count; ++i) {
        const char* bytes = &lists[spz_positions][3 * i];
        polygons.mesh.positions[i / 3][static_cast<int>(i % 3)] =
            unit * (stored_at<std::uint16_t>(bytes) + 65536.0 * stored_at<std::int8_t>(bytes + 2));
    }
    const auto triple = [&](SpzList list, std::size_t i) { return dvec3(stored_at<glm::u8vec3>(&lists[list][3 * i])); };
    make_splats(
        polygons.mesh, polygons.model,
        [&](std::size_t i) {
            constexpr double colour_scale = 0.15;
            return StoredSplat{0.5 + first_harmonic * (triple(spz_colours, i) / 255.0 - 0.5) / colour_scale,
                               number_at(&lists[spz_opacities][i], uint8) / 255,
                               exp(triple(spz_scales, i) / 16.0 - 10.0),
                               spz_turn(&lists[spz_turns][sizes[spz_turns] * i], version >= 3)};
        },
        harmonics,
        [&](std::size_t i, std::size_t number, std::size_t channel) {
            return number_at(&lists[spz_harmonics][3 * (i * harmonics + number) + channel], uint8) / 128 - 1;
        });
    use_vertices_as_points(polygons.mesh);
    return polygons;
}

} // namespace frusta
