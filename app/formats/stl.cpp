#include "base/parallel.h"
#include "base/strings.h"
#include "formats/common/counts.h"
#include "formats/readers.h"
#include "formats/text/encoding.h"
#include "mesh/building/weld.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

/// STL repeats each vertex for every triangle, and its normals are often wrong. So equal positions are joined, and
/// normals are made afresh.
namespace frusta {
namespace {

constexpr std::size_t header_size = 84, record_size = 50;

void join_equal_positions(PolygonModel& polygons) {
    Array<dvec3>& positions = polygons.mesh.positions;
    Array<Index> renumbered = weld(positions);
    Index count = 0;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        if (renumbered[i] != i) {
            renumbered[i] = renumbered[renumbered[i]];
            continue;
        }
        positions[count] = positions[i];
        renumbered[i] = count++;
    }
    positions.resize(count);
    in_parallel(polygons.corners.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            polygons.corners[i] = renumbered[polygons.corners[i]];
    });
    polygons.positions_distinct = true;
}

/// Neighbouring triangles share most of their vertices, so a small table of recent ones removes most repeats
/// before they take up memory. The corners are numbered within the result.
Array<vec3> read_corners(const Source& source, std::size_t begin, std::size_t end, Index* corners) {
    constexpr int table_bits = 15;
    constexpr std::size_t batch = 65536;
    struct Slot {
        vec3 position;
        Index index;
    };
    std::vector<Slot> recent(1 << table_bits, {vec3(std::nanf("")), 0});
    Array<vec3> positions;
    positions.reserve(3 * (end - begin));
    for (std::size_t first = begin; first < end; first += batch) {
        const std::string_view records =
            source.bytes.substr(header_size + first * record_size, std::min(batch, end - first) * record_size);
        for (std::size_t at = 0; at < records.size(); at += record_size)
            for (std::size_t k = 1; k <= 3; ++k) {
                const char* bytes = records.data() + at + 12 * k;
                const auto position = stored_at<vec3>(bytes);
                const std::uint64_t hash = stored_at<std::uint64_t>(bytes) * 0x9E3779B97F4A7C15 +
                                           stored_at<std::uint32_t>(bytes + 8) * 0xC2B2AE3D27D4EB4F;
                Slot& slot = recent[hash >> (64 - table_bits)];
                if (slot.position != position) {
                    if (!finite(position))
                        throw byte_error(source.path, bytes - source.bytes.data(),
                                         "a coordinate is not a finite number");
                    slot = {position, static_cast<Index>(positions.size())};
                    positions.push_back(position);
                }
                *corners++ = slot.index;
            }
        source.done_with(records);
        source.progress.report(0.7 * static_cast<double>(first - begin) / static_cast<double>(end - begin));
    }
    return positions;
}

/// VisCAM marks a coloured triangle by setting the top bit of its spare bytes; Materialise by clearing it.
void read_colours(const Source& source, std::size_t count, PolygonModel& polygons) {
    const std::size_t mark = source.bytes.substr(0, 80).find("COLOR=");
    const bool materialise = mark != std::string_view::npos;
    const auto spare = [&](std::size_t i) {
        return stored_at<std::uint16_t>(source.bytes.data() + header_size + i * record_size + 48);
    };
    if (!materialise && (count == 0 || (spare(0) | spare(count / 2) | spare(count - 1)) < 0x8000)) return;
    const Rgba8 overall =
        materialise ? Rgba8(stored_at<glm::u8vec3>(source.bytes.data() + mark + 6), 255) : to_rgba8(Material().colour);
    for (std::size_t i = 0; i < count; ++i) {
        const dvec3 bits = dvec3(spare(i) & 31, spare(i) >> 5 & 31, spare(i) >> 10 & 31) / 31.0;
        const bool own = (spare(i) >= 0x8000) != materialise;
        polygons.colours.values.push_back(own ? to_rgba8({materialise ? bits : dvec3(bits.z, bits.y, bits.x), 1})
                                              : overall);
        polygons.colours.indices.insert(polygons.colours.indices.end(), 3, static_cast<Index>(i));
    }
}

PolygonModel read_triangles(const Source& source, std::size_t count) {
    check_count(source, static_cast<std::int64_t>(count), "triangles", record_size, source.bytes.size() - header_size);
    PolygonModel polygons;
    read_colours(source, count, polygons);
    polygons.corners.resize(3 * count);
    const std::size_t threads = threads_for(count);
    const auto start = [&](std::size_t thread) { return count * thread / threads; };
    std::vector<Array<vec3>> shares(threads);
    on_threads(threads, [&](std::size_t i) {
        shares[i] = read_corners(source, start(i), start(i + 1), polygons.corners.data() + 3 * start(i));
    });

    std::vector<std::size_t> offsets{0};
    for (const auto& share : shares)
        offsets.push_back(offsets.back() + share.size());
    polygons.mesh.positions.resize(offsets.back());
    on_threads(threads, [&](std::size_t i) {
        std::ranges::copy(std::exchange(shares[i], {}), polygons.mesh.positions.data() + offsets[i]);
        for (std::size_t corner = 3 * start(i), end = 3 * start(i + 1); corner < end && i > 0; ++corner)
            polygons.corners[corner] += static_cast<Index>(offsets[i]);
    });
    join_equal_positions(polygons);
    return polygons;
}

std::size_t size_for(std::uint32_t count) {
    return header_size + record_size * count;
}

/// As old workstations wrote it.
PolygonModel read_big_endian(const Source& source) {
    std::string bytes(source.bytes);
    for (std::size_t record = header_size; record < bytes.size(); record += record_size) {
        for (std::size_t at = record; at < record + 48; at += 4)
            std::reverse(&bytes[at], &bytes[at + 4]);
        std::swap(bytes[record + 48], bytes[record + 49]);
    }
    return read_triangles({source.path, bytes, bytes, source.progress, source.store, source.budget},
                          (bytes.size() - header_size) / record_size);
}

PolygonModel read_binary(const Source& source) {
    const std::string_view bytes = source.bytes;
    if (bytes.size() < header_size)
        throw byte_error(source.path, bytes.size(), "the file is truncated: a binary STL's header alone has 84 bytes");
    const std::size_t declared = stored_at<std::uint32_t>(bytes.data() + 80),
                      room = (bytes.size() - header_size) / record_size;
    const bool whole_records = (bytes.size() - header_size) % record_size == 0;
    if (whole_records && declared == room) return read_triangles(source, declared);
    const std::uint32_t swapped = big_endian_at<std::uint32_t>(bytes.data() + 80);
    if (bytes.size() == size_for(swapped)) return read_big_endian(source);
    if (swapped < declared >> 8 && swapped > room)
        check_count(source, swapped, "triangles", record_size, bytes.size() - header_size);

    const std::string_view extra = bytes.substr(std::min(header_size + declared * record_size, bytes.size()));
    const bool padded = declared <= room && extra.find_first_not_of('\0') == std::string_view::npos;
    if (whole_records && room > 0 && !padded) {
        PolygonModel polygons = read_triangles(source, room);
        if (declared < room || declared > element_limit || is_closed(polygons)) {
            polygons.model.warn(fmt::format("the header's count is {}, but the file holds {}; all are read",
                                            grouped(declared), counted(room, "triangle")));
            return polygons;
        }
    }
    PolygonModel polygons = read_triangles(source, declared);
    if (!padded)
        polygons.model.warn(fmt::format("{} after the counted triangles are left out", counted(extra.size(), "byte")));
    return polygons;
}

PolygonModel read_text(const Source& source) {
    TextReader text(source.path, source.text, &source.progress);
    PolygonModel polygons;
    Mesh& mesh = polygons.mesh;
    std::size_t corners = 0;
    bool in_facet = false, in_solid = false;
    const auto end_face = [&] {
        if (corners == 1 || corners == 2) throw text.error("a facet has fewer than three vertices");
        if (corners > 0) polygons.end_face(std::exchange(corners, 0));
    };
    for (std::string word; !(word = lower_case(text.word_on_any_line())).empty();) {
        if (word == "end" && !text.line_ended()) word += lower_case(text.word());
        if (word == "vertex") {
            polygons.corners.push_back(static_cast<Index>(mesh.positions.size()));
            mesh.positions.push_back(text.position());
            ++corners;
            in_facet = true;
        } else if (word == "endloop" || word == "endfacet" || word == "facet") {
            end_face();
            in_facet = word != "endfacet";
        } else if (word == "normal") {
            for (int i = 0; i < 3 && !equal_ignoring_case(text.peek(), "outer"); ++i)
                text.word();
        } else if (word == "solid" || word == "endsolid") {
            end_face();
            // A whole file may be one line, so the name ends where a facet begins.
            std::string name;
            while (!text.line_ended() &&
                   !(equal_ignoring_case(text.peek(), "facet") && word == "solid" && text.holds("normal")))
                name.append(name.empty() ? "" : " ").append(text.word());
            in_solid = word == "solid";
            if (!in_solid) continue;
            continue_run(polygons.face_runs, polygons.face_count(), static_cast<Index>(mesh.pieces.size()), no_index);
            mesh.pieces.push_back(name.empty() ? "solid" : name_in_utf8(name));
        } else if (word == "color" || word == "colour") {
            text.rest();
        } else if (word != "outer" && word != "loop" && word != "end") {
            throw text.expected("facet, vertex or endsolid",
                                text.line_ended() && trimmed(text.unread()).empty() ? "" : word);
        }
    }
    if (in_facet) throw text.expected("the rest of a facet", "");
    join_equal_positions(polygons);
    if (in_solid && !is_closed(polygons)) throw text.expected("endsolid", "");
    if (in_solid) polygons.model.warn("endsolid is missing, but the surface is closed");
    return polygons;
}

} // namespace

bool has_binary_stl_size(std::string_view bytes) {
    return bytes.size() >= header_size && (bytes.size() == size_for(stored_at<std::uint32_t>(bytes.data() + 80)) ||
                                           bytes.size() == size_for(big_endian_at<std::uint32_t>(bytes.data() + 80)));
}

PolygonModel read_stl(const Source& source) {
    return !has_binary_stl_size(source.bytes) && looks_like_text(source.text) ? read_text(source) : read_binary(source);
}

} // namespace frusta
