#include "formats/common/unfold.h"
#include "formats/gltf/accessor.h"
#include "formats/gltf/animations.h"
#include "formats/gltf/meshes.h"
#include "formats/readers.h"

#include <fmt/format.h>

namespace frusta::gltf {
namespace {

dquat quaternion_of(dvec4 xyzw) {
    return {xyzw.w, xyzw.x, xyzw.y, xyzw.z};
}

/// A node that is animated may not have a matrix, so the parts of one need not be found.
Bone bone_of(const Value& node) {
    Bone bone;
    if (const Value given = node["matrix"]) {
        for (int i = 0; i < 16; ++i)
            if (i % 4 < 3) bone.matrix[i / 4][i % 4] = given.at(i).number();
        bone.translation = bone.matrix[3];
        return bone;
    }
    bone.translation = node["translation"].vector(dvec3(0));
    bone.rotation = quaternion_of(node["rotation"].vector(dvec4(0, 0, 0, 1)));
    bone.scale = node["scale"].vector(dvec3(1));
    bone.matrix = composed(bone.translation, bone.rotation, bone.scale);
    return bone;
}

class SceneReader {
public:
    explicit SceneReader(Document& document)
        : document_(document), model_(document.model), materials_(document), nodes_(document["nodes"].items()),
          prototypes_(nodes_.size()), visited_(nodes_.size()) {}

    void run() {
        std::ranges::transform(nodes_, std::back_inserter(model_.bones), bone_of);
        for (Index i = 0; i < nodes_.size(); ++i)
            define(i);
        stored_ = pose_of(model_.bones);
        read_animations(document_);
        std::vector<Prototype::Use> roots = roots_of_scene();
        for (const Prototype::Use& root : roots)
            visit(root.prototype, 0);
        // A file that is only a library of meshes shows each where it is.
        for (const Value& mesh : nodes_.empty() ? document_["meshes"].items() : std::vector<Value>()) {
            roots.push_back({static_cast<Index>(prototypes_.size())});
            prototypes_.push_back({{.name = mesh.name().value_or(""), .mesh = add_mesh(mesh, {stored_})}});
        }
        // A lone root that only holds the others stands for the file, which the tree of parts shows anyway.
        if (Node* root = roots.size() == 1 ? &prototypes_[roots[0].prototype].node : nullptr;
            root != nullptr && root->mesh == no_index)
            root->listing = Listing::never;
        unfold(prototypes_, roots, document_.source.path, document_.source.budget, model_);
        if (model_.animations.empty() && model_.lights.empty()) model_.bones = {};
    }

private:
    void define(Index i) {
        const Value& node = nodes_[i];
        std::optional<std::string> name = node.name();
        if (!name && node["mesh"]) name = document_.entry("meshes", node["mesh"]).name();
        prototypes_[i].node = {
            .name = name.value_or(fmt::format("node {}", i + 1)), .transform = model_.bones[i].matrix, .bone = i};
        if (node["mesh"])
            for (const Value& weight :
                 (node["weights"] ? node : document_.entry("meshes", node["mesh"]))["weights"].items())
                model_.bones[i].weights.push_back(weight.number());
        for (const Value& reference : node["children"].items()) {
            const auto child = static_cast<Index>(document_.index_in("nodes", reference));
            prototypes_[i].children.push_back({child});
            model_.bones[child].parent = i;
        }
    }

    std::vector<Prototype::Use> roots_of_scene() {
        std::vector<Prototype::Use> roots;
        const Value scenes = document_["scenes"];
        if (scenes.size() == 0) {
            for (Index i = 0; i < nodes_.size(); ++i)
                if (model_.bones[i].parent == no_index) roots.push_back({i});
            return roots;
        }
        const std::size_t chosen = document_["scene"] ? document_.index_in("scenes", document_["scene"]) : 0;
        if (scenes.size() > 1)
            model_.warn(fmt::format("of the file's {} scenes, only its default is shown", scenes.size()));
        for (const Value& reference : scenes.at(chosen)["nodes"].items())
            roots.push_back({static_cast<Index>(document_.index_in("nodes", reference))});
        return roots;
    }

    /// Only what the scene reaches is read. A circle, or nesting past the limit, is left for unfold() to refuse.
    void visit(Index i, int depth) {
        if (visited_[i] || depth > deepest_nesting) return;
        visited_[i] = true;
        document_.source.progress.report(0.8 * static_cast<double>(++visits_) / static_cast<double>(nodes_.size()));
        for (std::size_t child = 0; child < prototypes_[i].children.size(); ++child)
            visit(prototypes_[i].children[child].prototype, depth + 1);
        if (nodes_[i]["mesh"]) give_mesh(i);
        if (nodes_[i]["camera"]) add_camera(i);
        if (const Value light = nodes_[i].extension("KHR_lights_punctual")["light"]) add_light(i, light);
    }

    const std::vector<Rig::Joint>& joints_of(const Value& reference) {
        const auto [known, fresh] = skins_.try_emplace(document_.index_in("skins", reference));
        std::vector<Rig::Joint>& joints = known->second;
        if (!fresh) return joints;
        const Value skin = document_.entry("skins", reference), binds = skin["inverseBindMatrices"];
        for (const Value& joint : skin["joints"].items())
            joints.push_back({static_cast<Index>(document_.index_in("nodes", joint))});
        if (!binds) return joints;
        const Accessor matrices = accessor_of(document_, binds, 16);
        if (matrices.count < joints.size()) throw binds.error("it has fewer matrices than the skin has joints");
        for (std::size_t joint = 0; joint < joints.size(); ++joint)
            for (int k = 0; k < 16; ++k)
                if (k % 4 < 3) joints[joint].inverse_bind[k / 4][k % 4] = matrices.at(joint, k);
        return joints;
    }

    Index add_mesh(const Value& mesh, const Deforming& deforming) {
        model_.meshes.push_back(read_mesh(document_, materials_, mesh, deforming));
        return static_cast<Index>(model_.meshes.size() - 1);
    }

    void give_mesh(Index i) {
        const Value& node = nodes_[i];
        const Value mesh = document_.entry("meshes", node["mesh"]),
                    first = mesh["primitives"].size() > 0 ? mesh["primitives"].at(0) : mesh;
        Deforming deforming{stored_, i};
        if (node["skin"] && first["attributes"]["JOINTS_0"]) deforming.joints = joints_of(node["skin"]);
        document_.source.budget.spend(static_cast<double>(deforming.joints.size() * sizeof(Rig::Joint)));
        const bool skinned = !deforming.joints.empty(),
                   own = skinned || (!model_.animations.empty() && first["targets"].size() > 0);
        const auto [known, fresh] = meshes_.try_emplace({node["mesh"].whole(), stored_.weights[i], own ? i : no_index});
        if (fresh) known->second = add_mesh(mesh, deforming);

        const Node shown{.name = mesh.name().value_or(""), .mesh = known->second, .skinned = skinned};
        if (add_instances(i, shown)) return;
        prototypes_[i].node.mesh = shown.mesh;
        prototypes_[i].node.skinned = shown.skinned;
    }

    void add_light(Index i, const Value& reference) {
        const Value lights = document_["extensions"]["KHR_lights_punctual"]["lights"];
        if (reference.whole() >= lights.size())
            return model_.warn(reference.place() + " is out of range, so that light is left out");
        if (model_.lights.size() == most_lights)
            return model_.warn(fmt::format("only the first {} lights shine", most_lights));
        const Value entry = lights.at(reference.whole());
        const std::string_view type = entry["type"].text("point");
        Light light{i, type == "directional",
                    clamp(entry["color"].vector(dvec3(1)), 0.0, 1.0) *
                        std::clamp(entry["intensity"].number(1), 0.0, 1e20)};
        if (entry["range"].number(0) > 0) light.range = entry["range"].number();
        if (type == "spot") {
            light.inner_cosine = std::cos(entry["spot"]["innerConeAngle"].number(0));
            light.outer_cosine = std::cos(entry["spot"]["outerConeAngle"].number(pi / 4));
        }
        model_.lights.push_back(light);
    }

    /// By EXT_mesh_gpu_instancing. Each becomes a child of the node.
    bool add_instances(Index i, const Node& shown) {
        const Value attributes = nodes_[i].extension("EXT_mesh_gpu_instancing")["attributes"];
        std::optional<std::size_t> count;
        const auto accessor = [&](const char* name, int width) -> std::optional<Accessor> {
            if (!attributes[name]) return std::nullopt;
            Accessor found = accessor_of(document_, attributes[name], width);
            if (count.value_or(found.count) != found.count)
                throw attributes.error("its accessors differ in their counts");
            count = found.count;
            return found;
        };
        const auto moves = accessor("TRANSLATION", 3), turns = accessor("ROTATION", 4), scales = accessor("SCALE", 3);
        if (!count) return false;
        if (instances_ + *count > most_nodes)
            throw too_large(document_.source.path,
                            fmt::format("it has more than the limit of {} instances", grouped(most_nodes)));
        const auto prototype = static_cast<Index>(prototypes_.size());
        prototypes_.push_back({shown});
        for (std::size_t k = 0; k < *count; ++k, ++instances_)
            prototypes_[i].children.push_back(
                {prototype,
                 composed(moves ? moves->vector<3>(k) : dvec3(0),
                          quaternion_of(turns ? turns->vector<4>(k) : dvec4(0, 0, 0, 1)),
                          scales ? scales->vector<3>(k) : dvec3(1)),
                 shown.name.empty() ? fmt::format("node {}", nodes_.size() + instances_ + 1) : ""});
        return true;
    }

    void add_camera(Index i) {
        const Value camera = document_.entry("cameras", nodes_[i]["camera"]);
        const dmat4& matrix = stored_.world[i];
        const dvec3 eye = matrix[3], forward = -normalize(dvec3(matrix[2])), up = normalize(dvec3(matrix[1]));
        const bool parallel = camera["type"].text("") == "orthographic";
        const double top = std::abs(camera["orthographic"]["ymag"].number(0)),
                     fovy = glm::degrees(camera["perspective"]["yfov"].number(0));
        const std::string& name = prototypes_[i].node.name;
        if (!finite(eye) || !finite(forward) || !finite(up) || eye + forward == eye ||
            !(parallel ? top > 0 : fovy > 0 && fovy < 180))
            return model_.warn(fmt::format("the camera {} is impossible, and is left out", excerpt(name)));
        model_.cameras.push_back(
            {name,
             {{eye, eye + forward, usable_up(forward, up)},
              parallel ? Projection{.kind = ProjectionKind::orthographic, .bottom = -top, .top = top}
                       : Projection{.fovy = fovy}}});
    }

    Document& document_;
    Model& model_;
    Materials materials_;
    std::vector<Value> nodes_;
    std::vector<Prototype> prototypes_; ///< the file's nodes, and then one for each set of instances
    Pose stored_;
    std::vector<bool> visited_;
    std::size_t visits_ = 0, instances_ = 0;
    std::map<std::size_t, std::vector<Rig::Joint>> skins_;
    std::map<std::tuple<std::size_t, std::vector<double>, Index>, Index>
        meshes_; ///< by mesh, weights, and the node if it moves it
};

} // namespace
} // namespace frusta::gltf

namespace frusta {

Model read_gltf(const Source& source) {
    Model model{.up_axis = UpAxis::y, .unit = "m"};
    gltf::Document document(source, model);
    gltf::SceneReader(document).run();
    return model;
}

} // namespace frusta
