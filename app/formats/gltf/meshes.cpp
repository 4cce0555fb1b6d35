#include "formats/gltf/meshes.h"

#include "base/parallel.h"
#include "formats/common/fields.h"
#include "formats/gltf/compression.h"
#include "mesh/posing/deform.h"

#include <fmt/format.h>
#include <glm/gtc/color_space.hpp>

#include <mutex>
#include <numeric>

namespace frusta::gltf {
namespace {

enum class Mode {
    points = 0,
    lines = 1,
    line_loop = 2,
    line_strip = 3,
    triangles = 4,
    triangle_strip = 5,
    triangle_fan = 6
};

class PrimitiveReader {
public:
    PrimitiveReader(Document& document, const Value& primitive, PolygonMesh& polygons)
        : document_(document), primitive_(primitive), polygons_(polygons), mesh_(polygons.mesh),
          first_(mesh_.positions.size()) {
        if (const Value extension = primitive.extension("KHR_draco_mesh_compression"))
            draco_.emplace(document, extension);
    }

    void read(Materials& materials, const Deforming& deforming) {
        const auto positions = attribute("POSITION", 3);
        if (!positions) return document_.model.warn(primitive_.place() + " has no positions, and is left out");
        count_ = positions->count;
        read_indices();
        append(mesh_.positions, *positions, dvec3(0),
               [](const Accessor& from, std::size_t i) { return from.vector<3>(i); });
        if (const auto normals = attribute("NORMAL", 3))
            append(mesh_.normals, *normals, vec3(0),
                   [](const Accessor& from, std::size_t i) { return finite_or_zero(from.vector<3>(i)); });
        const auto colours = attribute("COLOR_0", 3);
        if (colours)
            append(mesh_.colours, *colours, Rgba8(255), [](const Accessor& from, std::size_t i) {
                const vec4 linear =
                    clamp(finite_or_zero(dvec4(from.vector<3>(i), from.width > 3 ? from.at(i, 3) : 1)), 0.0F, 1.0F);
                return to_rgba8(convertLinearToSRGB(linear, 2.4F));
            });
        const auto [material, sets] = materials.choose(primitive_, colours.has_value());
        read_texcoords(mesh_.texcoords, sets[0]);
        if (sets[1] != sets[0]) read_texcoords(mesh_.second_texcoords, sets[1]);
        // By the specification, they do not count without normals.
        if (document_.model.materials[material].map(Map::normal).image >= 0 && primitive_["attributes"]["NORMAL"])
            if (const auto tangents = attribute("TANGENT", 3))
                append(mesh_.tangents, *tangents, vec4(0), [](const Accessor& from, std::size_t i) {
                    return vec4(finite_or_zero(from.vector<3>(i)), from.at(i, 3) < 0 ? -1 : 1);
                });

        for (const std::string& key : primitive_["attributes"].keys())
            if (key.size() > 1 && key[0] == '_') read_field(key);
        if (deforming.bone != no_index) read_morph_targets(deforming.stored.weights[deforming.bone]);
        if (!deforming.joints.empty()) read_influences(deforming.joints.size());
        for (std::size_t i = first_; i < mesh_.positions.size(); ++i)
            if (!finite(mesh_.positions[i]))
                throw primitive_.error(
                    fmt::format("vertex {}: a coordinate is not a finite number", source_of(i - first_)));
        add_elements(material);
    }

private:
    [[nodiscard]] std::size_t kept() const { return selection_ ? selection_->size() : count_; }
    [[nodiscard]] std::size_t source_of(std::size_t i) const { return selection_ ? (*selection_)[i] : i; }

    std::optional<Accessor> attribute(const std::string& name, int least_width) {
        const Value reference = primitive_["attributes"][name];
        if (!reference) return std::nullopt;
        auto decoded = draco_ ? draco_->attribute(name, document_.entry("accessors", reference)) : std::nullopt;
        return checked(decoded ? *decoded : accessor_of(document_, reference, least_width), reference);
    }

    [[nodiscard]] Accessor checked(Accessor accessor, const Value& reference) const {
        if (accessor.count < count_)
            throw reference.error(fmt::format("it has {}, but there are {} positions",
                                              counted(accessor.count, "element"), grouped(count_)));
        return accessor;
    }

    void read_indices() {
        std::optional<Accessor> given = draco_ ? draco_->indices : std::nullopt;
        if (!draco_ && primitive_["indices"]) given = accessor_of(document_, primitive_["indices"], 1);
        const std::size_t size = given ? given->count : count_;
        document_.source.budget.spend_on_mesh(static_cast<double>(std::min(count_, size)),
                                              static_cast<double>(size) / (mode() == Mode::triangles ? 3 : 1));
        indices_.resize(size);
        if (!given) return std::iota(indices_.begin(), indices_.end(), 0);
        std::mutex mutex;
        std::size_t lowest = count_, highest = 0;
        in_parallel(size, [&](std::size_t begin, std::size_t end) {
            const Accessor from = *given; // a copy, which the compiler knows that the loop leaves alone
            const auto limit = static_cast<double>(count_);
            Index low = no_index, high = 0, *to = indices_.data();
            const bool plain = from.component == Component::uint32 && !from.normalized;
            for (std::size_t i = begin; i < end && plain; ++i) {
                const auto index = stored_at<Index>(from.bytes.view.data() + i * from.stride);
                to[i] = index;
                low = std::min(low, index);
                high = std::max(high, index);
            }
            for (std::size_t i = begin, last = plain && high < count_ ? begin : end; i < last; ++i) {
                const double index = from.at(i, 0);
                if (!(index >= 0 && index < limit))
                    throw primitive_.error(
                        fmt::format("vertex index {} is out of range: there are {}, numbered from 0", index, count_));
                to[i] = static_cast<Index>(index);
                low = std::min(low, to[i]);
                high = std::max(high, to[i]);
            }
            const std::lock_guard lock(mutex);
            lowest = std::min<std::size_t>(lowest, low);
            highest = std::max<std::size_t>(highest, high);
        });
        // Many primitives may share one large list of vertices, of which each should only copy what it uses.
        if (size >= count_ && highest - lowest + 1 > count_ / 2) return;
        selection_ = indices_;
        std::ranges::sort(*selection_);
        selection_->erase(std::unique(selection_->begin(), selection_->end()), selection_->end());
        for (Index& index : indices_)
            index = static_cast<Index>(std::ranges::lower_bound(*selection_, index) - selection_->begin());
    }

    template <class T, class Convert>
    void append(Array<T>& values, const Accessor& from, T missing, const Convert& convert) const {
        values.resize(first_, missing);
        values.resize(first_ + kept());
        in_parallel(kept(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                values[first_ + i] = convert(from, source_of(i));
        });
    }

    /// A program's own attribute begins with an underscore. One that cannot be read does not stop the mesh.
    void read_field(const std::string& key) {
        std::optional<Accessor> accessor;
        try {
            accessor = attribute(key, 1);
        } catch (const Error& error) {
            if (is_too_large(error)) throw;
            return document_.model.warn(fmt::format("the attribute {} cannot be read, and is left out", excerpt(key)));
        }
        std::vector<Field> components = components_of({}, accessor->width, document_.source.budget), fields;
        document_.source.budget.spend(4.0 * (accessor->width + 1) * static_cast<double>(kept()));
        for (int k = 0; k < accessor->width; ++k)
            for (std::size_t i = 0; i < kept(); ++i)
                components[k].push_back(accessor->at(source_of(i), k));
        add_field(fields, key.substr(1), std::move(components));
        for (const Field& own : fields) {
            const auto known = std::ranges::find(mesh_.fields, own.name, &Field::name);
            Field& whole = known != mesh_.fields.end() ? *known : mesh_.fields.emplace_back(Field{own.name});
            document_.source.budget.spend(4 * static_cast<double>(first_ - std::min(first_, whole.size())));
            while (whole.size() < first_)
                whole.push_back(missing_value);
            whole.packed.insert(whole.packed.end(), own.packed.begin(), own.packed.end());
        }
    }

    void read_texcoords(Array<vec2>& texcoords, unsigned set) {
        auto accessor = attribute(fmt::format("TEXCOORD_{}", set), 2);
        const bool lacking = !accessor && set > 0;
        if (lacking) accessor = attribute("TEXCOORD_0", 2);
        if (lacking && accessor)
            document_.model.warn(
                fmt::format("a texture follows TEXCOORD_{}, which its mesh lacks; TEXCOORD_0 is used", set));
        if (accessor)
            append(texcoords, *accessor, vec2(0), [](const Accessor& from, std::size_t i) {
                return finite_or_zero(dvec2(from.at(i, 0), 1 - from.at(i, 1)));
            });
    }

    void read_morph_targets(const std::vector<double>& weights) {
        const Value targets = primitive_["targets"];
        for (Index target = 0; target < targets.size(); ++target) {
            if (document_.model.animations.empty() && (target >= weights.size() || weights[target] == 0)) continue;
            const auto accessor = [&](const char* name) -> std::optional<Accessor> {
                const Value reference = targets.at(target)[name];
                if (!reference || !primitive_["attributes"][name]) return std::nullopt;
                return checked(accessor_of(document_, reference, 3), reference);
            };
            const auto positions = accessor("POSITION"), normals = accessor("NORMAL");
            document_.source.budget.spend(static_cast<double>(kept() * sizeof(Rig::Offset)));
            for (std::size_t i = 0; i < kept(); ++i) {
                const auto offset = [&](const std::optional<Accessor>& from) {
                    return from ? vec3(from->vector<3>(source_of(i))) : vec3(0);
                };
                const Rig::Offset each{static_cast<Index>(first_ + i), target, offset(positions),
                                       finite_or_zero(dvec3(offset(normals)))};
                if (!finite(each.position))
                    throw targets.error(fmt::format("vertex {}: a coordinate is not a finite number", source_of(i)));
                if (each.position != vec3(0) || each.normal != vec3(0)) mesh_.rig.offsets.push_back(each);
            }
        }
    }

    void read_influences(std::size_t joint_count) {
        for (int set = 0;; ++set) {
            const auto joints = attribute(fmt::format("JOINTS_{}", set), 1),
                       weights = attribute(fmt::format("WEIGHTS_{}", set), 1);
            if (!joints || !weights) return;
            document_.source.budget.spend(static_cast<double>(kept() * 4 * sizeof(Rig::Influence)));
            for (std::size_t i = 0; i < kept(); ++i)
                for (int k = 0; k < 4; ++k) {
                    const double joint = joints->at(source_of(i), k), weight = weights->at(source_of(i), k);
                    if (!(weight > 0 && std::isfinite(weight))) continue;
                    if (!(joint >= 0 && joint < static_cast<double>(joint_count)))
                        throw primitive_.error(
                            fmt::format("joint {} is out of range: the skin has {}", joint, joint_count));
                    mesh_.rig.influences.push_back({static_cast<Index>(first_ + i), static_cast<Index>(joint), weight});
                }
        }
    }

    [[nodiscard]] Mode mode() const {
        const std::size_t code = primitive_["mode"].whole(static_cast<std::size_t>(Mode::triangles));
        if (code > static_cast<std::size_t>(Mode::triangle_fan))
            throw primitive_["mode"].error("it must be from 0 to 6");
        return draco_ && draco_->indices ? Mode::triangles : static_cast<Mode>(code);
    }

    void add_elements(Index material) {
        Array<Index>& v = indices_;
        for (std::size_t i = 0; i < v.size() && first_ > 0; ++i)
            v[i] += static_cast<Index>(first_);
        continue_run(polygons_.face_runs, polygons_.face_count(), 0, material);
        continue_run(mesh_.lines.runs, mesh_.lines.size(), 0, material);
        continue_run(mesh_.points.runs, mesh_.points.size(), 0, material);
        const auto take_groups = [&](Array<Index>& to, std::size_t size) {
            if (v.size() % size != 0)
                document_.model.warn(primitive_.place() +
                                     " ends in the middle of a triangle or a line, which is left out");
            v.resize(v.size() / size * size);
            if (to.empty())
                to = std::move(v);
            else
                to.insert(to.end(), v.begin(), v.end());
        };
        switch (const Mode kind = mode()) {
        case Mode::points: return take_groups(mesh_.points.indices, 1);
        case Mode::lines: return take_groups(mesh_.lines.indices, 2);
        case Mode::triangles: return take_groups(polygons_.corners, 3);
        case Mode::line_loop:
        case Mode::line_strip:
            if (kind == Mode::line_loop && v.size() > 1) v.push_back(v[0]);
            for (std::size_t i = 1; i < v.size(); ++i)
                mesh_.lines.indices.insert(mesh_.lines.indices.end(), {v[i - 1], v[i]});
            return;
        case Mode::triangle_strip:
            for (std::size_t i = 0; i + 2 < v.size(); ++i)
                polygons_.corners.insert(polygons_.corners.end(), {v[i], v[i + 1 + i % 2], v[i + 2 - i % 2]});
            return;
        case Mode::triangle_fan:
            for (std::size_t i = 2; i < v.size(); ++i)
                polygons_.corners.insert(polygons_.corners.end(), {v[0], v[i - 1], v[i]});
        }
    }

    Document& document_;
    const Value& primitive_;
    PolygonMesh& polygons_;
    Mesh& mesh_;
    std::size_t first_, count_ = 0;
    std::optional<DracoPrimitive> draco_;
    Array<Index> indices_;
    std::optional<Array<Index>> selection_; ///< the vertices that are copied, unless all are
};

} // namespace

Mesh read_mesh(Document& document, Materials& materials, const Value& entry, const Deforming& deforming) {
    PolygonMesh polygons;
    polygons.flat = true; // as section 3.7.2.1 of the specification has it
    polygons.mesh.rig = {.bone = deforming.bone, .joints = deforming.joints};
    for (const Value& primitive : entry["primitives"].items()) {
        document.source.progress.check();
        PrimitiveReader(document, primitive, polygons).read(materials, deforming);
    }
    Mesh& mesh = polygons.mesh;
    const auto pad = [&](auto& values, auto missing) {
        if (!values.empty()) values.resize(mesh.positions.size(), missing);
    };
    pad(mesh.normals, vec3(0));
    pad(mesh.texcoords, vec2(0));
    pad(mesh.second_texcoords, vec2(0));
    pad(mesh.colours, Rgba8(255));
    pad(mesh.tangents, vec4(0));
    bind_rig(mesh, deforming.stored, !document.model.animations.empty());
    if (!deforming.joints.empty() &&
        !std::ranges::all_of(mesh.positions, [](dvec3 position) { return finite(position); }))
        throw entry.error("its skin takes a vertex to a coordinate that is not a finite number");
    // By the specification, the node still decides which side is the front of a skinned mesh.
    if (!deforming.joints.empty() && determinant(dmat3(deforming.stored.world[deforming.bone])) < 0)
        for (std::size_t i = 0; i < polygons.corners.size(); i += 3)
            std::swap(polygons.corners[i], polygons.corners[i + 2]);
    if (document["meshes"].size() == 1) document.source.done_with(document.source.bytes);
    return finish_mesh(std::move(polygons));
}

} // namespace frusta::gltf
