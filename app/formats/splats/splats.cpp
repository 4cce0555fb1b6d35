#include "formats/splats/splats.h"

#include "base/parallel.h"
#include "base/strings.h"
#include "formats/common/fields.h"
#include "formats/readers.h"
#include "viewing/splatting.h"

#include <atomic>
#include <fmt/format.h>

namespace frusta {
namespace {

/// As many of NAME0, NAME1 and so on as there are.
std::vector<Field> take_numbered(std::vector<Field>& fields, const std::string& stem) {
    std::vector<Field> found;
    while (auto field = take_field(fields, stem + std::to_string(found.size())))
        found.push_back(std::move(*field));
    return found;
}

/// From 0 to 1.
double bits_of(double packed, int shift, int bits) {
    const std::uint32_t most = (1U << bits) - 1;
    return static_cast<double>(static_cast<std::uint32_t>(packed) >> shift & most) / most;
}

} // namespace

void make_splats(Mesh& mesh, Model& model, const std::function<StoredSplat(std::size_t)>& splat, std::size_t harmonics,
                 const std::function<double(std::size_t, std::size_t, std::size_t)>& harmonic) {
    const std::size_t count = mesh.positions.size(), kept = harmonics >= 15  ? 15
                                                            : harmonics >= 8 ? 8
                                                            : harmonics >= 3 ? 3
                                                                             : 0;
    if (kept < harmonics)
        model.warn(
            fmt::format("of each splat's {} spherical harmonics, the first {} are used", harmonics + 1, kept + 1));
    const bool coloured = !mesh.colours.empty();
    Field opacities{"opacity"}, sizes{"size"};
    opacities.resize(count);
    sizes.resize(count);
    mesh.colours.resize(count);
    mesh.splats.each.resize(count);
    mesh.splats.harmonics.resize(3 * kept * count);
    std::atomic<std::size_t> unusable = 0;
    in_parallel(count, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const auto [colour, opacity, scale, turn] = splat(i);
            const double size = std::max({std::abs(scale.x), std::abs(scale.y), std::abs(scale.z)});
            Splat& own = mesh.splats.each[i] = {finite_or_zero(colour), 0, {}};
            if (finite(colour) && finite(scale) && size < largest_coordinate && std::isfinite(opacity) &&
                std::isfinite(length(turn))) {
                own.opacity = static_cast<float>(std::clamp(opacity, 0.0, 1.0));
                own.set_covariance(covariance_of(scale, glm::dquat(turn[0], turn[1], turn[2], turn[3])));
            } else {
                ++unusable;
            }
            opacities.set(i, own.opacity);
            sizes.set(i, size);
            if (!coloured) mesh.colours[i] = to_rgba8(vec4(own.colour, 1));
            for (std::size_t k = 0; k < 3 * kept; ++k) {
                const double value = harmonic(i, k / 3, k % 3) / Splats::harmonic_unit;
                mesh.splats.harmonics[3 * kept * i + k] =
                    static_cast<std::int16_t>(std::isnan(value) ? 0 : std::lrint(std::clamp(value, -32767.0, 32767.0)));
            }
        }
    });
    if (unusable > 0)
        model.warn(fmt::format("{} with numbers that are not finite cannot be drawn", counted(unusable, "splat")));
    mesh.fields.push_back(std::move(opacities));
    mesh.fields.push_back(std::move(sizes));
}

void take_splats(Mesh& mesh, Model& model) {
    const auto has = [&](std::initializer_list<const char*> names) {
        return std::ranges::all_of(
            names, [&](const char* name) { return std::ranges::count(mesh.fields, name, &Field::name) > 0; });
    };
    const bool harmonic = has({"f_dc_0", "f_dc_1", "f_dc_2"}),
               shaped = has({"opacity", "scale_0", "scale_1", "rot_0", "rot_1", "rot_2", "rot_3"});
    if (!harmonic && !(shaped && !mesh.colours.empty())) return;
    const std::vector<Field> base = take_numbered(mesh.fields, "f_dc_"), rest = take_numbered(mesh.fields, "f_rest_");
    const auto colour_of = [&](std::size_t i) {
        return harmonic ? 0.5 + first_harmonic * dvec3(base[0][i], base[1][i], base[2][i])
                        : dvec3(mesh.colours[i]) / 255.0;
    };
    if (mesh.colours.empty()) mesh.normals = Array<vec3>(); // the paper's program writes zeros
    if (!shaped) {
        model.warn("these splats lack a scale, a rotation or an opacity, so they are shown as points");
        for (std::size_t i = mesh.colours.size(); i < mesh.positions.size(); ++i)
            mesh.colours.push_back(to_rgba8(vec4(finite_or_zero(colour_of(i)), 1)));
        return;
    }
    const std::vector<Field> scales = take_numbered(mesh.fields, "scale_"), turns = take_numbered(mesh.fields, "rot_");
    const Field logits = *take_field(mesh.fields, "opacity");
    const std::size_t harmonics = rest.size() / 3;
    make_splats(
        mesh, model,
        [&](std::size_t i) {
            const dvec3 logarithms(scales[0][i], scales[1][i],
                                   scales.size() > 2 ? scales[2][i] : -infinity); // or it is flat
            return StoredSplat{colour_of(i),
                               1 / (1 + std::exp(-logits[i])),
                               exp(logarithms),
                               {turns[0][i], turns[1][i], turns[2][i], turns[3][i]}};
        },
        harmonics,
        [&](std::size_t i, std::size_t number, std::size_t channel) { return rest[channel * harmonics + number][i]; });
}

void take_packed_splats(Mesh& mesh, Model& model, const std::vector<Field>& chunks, const std::vector<Field>& harmonics,
                        const Path& file) {
    constexpr std::size_t to_a_chunk = 256;
    std::vector<Field> packed;
    for (const char* name : {"packed_position", "packed_scale", "packed_rotation", "packed_color"}) {
        auto field = take_field(mesh.fields, name);
        if (!field || field->type != NumberType::uint32)
            throw file_error(file, fmt::format("its compressed splats lack {}, as a uint", name));
        packed.push_back(std::move(*field));
    }
    const std::size_t count = packed[0].size();
    using Limits = std::array<const Field*, 6>;
    const auto limits_of = [&](const char* infix, const char* axes) {
        Limits limits{};
        for (int k = 0; k < 6; ++k)
            if (const auto found = std::ranges::find(
                    chunks, fmt::format("{}_{}{}", k < 3 ? "min" : "max", infix, axes[k % 3]), &Field::name);
                found != chunks.end() && found->size() * to_a_chunk >= count)
                limits[k] = &*found;
        return std::ranges::count(limits, nullptr) == 0 ? std::optional(limits) : std::nullopt;
    };
    const auto places = limits_of("", "xyz"), scales = limits_of("scale_", "xyz"), colours = limits_of("", "rgb");
    if (!places || !scales) throw file_error(file, "its compressed splats lack the chunks that give their ranges");
    const auto within = [&](const Limits& limits, std::size_t i, dvec3 share) {
        for (int k = 0; k < 3; ++k)
            share[k] = std::lerp((*limits[k])[i / to_a_chunk], (*limits[k + 3])[i / to_a_chunk], share[k]);
        return share;
    };
    const auto shares = [](double bits) {
        return dvec3(bits_of(bits, 21, 11), bits_of(bits, 11, 10), bits_of(bits, 0, 11));
    };
    for (std::size_t i = 0; i < count; ++i)
        if (!finite(mesh.positions.emplace_back(within(*places, i, shares(packed[0][i])))))
            throw file_error(file, fmt::format("chunk {} has a range that is not finite", i / to_a_chunk));
    const std::size_t each = harmonics.size() / 3;
    make_splats(
        mesh, model,
        [&](std::size_t i) {
            const double turn = packed[2][i], rgba = packed[3][i];
            const dvec3 colour(bits_of(rgba, 24, 8), bits_of(rgba, 16, 8), bits_of(rgba, 8, 8));
            const dvec3 smallest =
                (dvec3(bits_of(turn, 20, 10), bits_of(turn, 10, 10), bits_of(turn, 0, 10)) - 0.5) * std::sqrt(2.0);
            return StoredSplat{colours ? within(*colours, i, colour) : colour, bits_of(rgba, 0, 8),
                               exp(within(*scales, i, shares(packed[1][i]))),
                               with_largest(smallest, static_cast<int>(static_cast<std::uint32_t>(turn) >> 30))};
        },
        each,
        [&](std::size_t i, std::size_t number, std::size_t channel) {
            const double byte = harmonics[channel * each + number][i];
            return 8 * ((byte == 0 ? 0 : byte == 255 ? 1 : (byte + 0.5) / 256) - 0.5);
        });
}

/// Each record has a position and a scale as floats, and then a colour and a rotation as bytes.
PolygonModel read_splat(const Source& source) {
    constexpr std::size_t size = 32;
    const std::string_view bytes = source.bytes;
    if (bytes.size() % size != 0)
        throw byte_error(source.path, bytes.size(),
                         "the file is truncated: it ends in the middle of a splat, which has 32 bytes");
    const std::size_t count = bytes.size() / size;
    source.budget.check_mesh(static_cast<double>(count), static_cast<double>(count));
    source.budget.spend(static_cast<double>(count * sizeof(Splat)));
    PolygonModel polygons;
    Mesh& mesh = polygons.mesh;
    std::vector<const char*> records;
    for (std::size_t i = 0; i < count; ++i)
        if (const dvec3 position = stored_at<vec3>(&bytes[i * size]); finite(position)) {
            mesh.positions.push_back(position);
            records.push_back(&bytes[i * size]);
        }
    if (records.size() < count)
        polygons.model.warn(
            fmt::format("{} without a finite position left out", counted(count - records.size(), "splat")));
    make_splats(mesh, polygons.model, [&](std::size_t i) {
        const dvec4 colour = dvec4(stored_at<Rgba8>(records[i] + 24)) / 255.0;
        return StoredSplat{colour, colour.a, stored_at<vec3>(records[i] + 12),
                           dvec4(stored_at<Rgba8>(records[i] + 28)) - 128.0};
    });
    use_vertices_as_points(mesh);
    return polygons;
}

} // namespace frusta
