#include "base/strings.h"
#include "formats/assimp/import.h"
#include "formats/text/encoding.h"
#include "mesh/placing.h"
#include "mesh/posing/deform.h"

#include <assimp/scene.h>
#include <assimp/version.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace frusta {
namespace {

dvec3 vector_of(aiVector3D v) {
    return {v.x, v.y, v.z};
}

dmat4 matrix_of(const aiMatrix4x4& m) {
    return from_rows({m.a1, m.a2, m.a3, m.a4}, {m.b1, m.b2, m.b3, m.b4}, {m.c1, m.c2, m.c3, m.c4}, {0, 0, 0, 1});
}

class NodeImporter {
public:
    NodeImporter(const aiScene& scene, const Source& source, Format format, const Collada& collada, Model& model)
        : scene_(scene), source_(source), format_(format), collada_(collada), model_(model) {}

    void run() {
        // The root is Assimp's own, and only turns the file to y up and scales it to metres.
        add_node(*scene_.mRootNode, no_index, aiMatrix4x4(), 0);
        import_animations(scene_, by_name_, model_);
        stored_ = pose_of(model_.bones);
        coordinate_sets_ = import_materials(scene_, source_, model_);
        for (Index i = 0; i < theirs_.size(); ++i)
            give_mesh(model_.nodes[i], *theirs_[i]);
        for (const aiCamera* camera : std::span(scene_.mCameras, scene_.mNumCameras))
            add_camera(*camera);
        Box box;
        for (std::size_t i = 0; i < theirs_.size(); ++i)
            if (const Node& node = model_.nodes[i]; node.mesh != no_index && !model_.meshes[node.mesh].empty())
                box.add(box_around(model_.meshes[node.mesh].extent.box, node.skinned ? dmat4(1) : stored_.world[i]));
        warn_of_lost_digits(box);
        if (format_ != Format::three_ds && !box.empty()) import_lights(scene_, by_name_, box, model_);
        if (model_.animations.empty() && model_.lights.empty()) model_.bones.clear();
    }

private:
    [[nodiscard]] std::string shown_name(const aiString& name) const {
        const auto given = collada_.names.find(name.C_Str());
        return name_in_utf8(given != collada_.names.end() ? given->second.c_str() : name.C_Str());
    }

    void add_node(const aiNode& node, Index parent, const aiMatrix4x4& transform, int depth) {
        if (depth > deepest_nesting)
            throw too_large(source_.path,
                            fmt::format("its nodes nest deeper than the limit of {}", grouped(deepest_nesting)));
        const std::string name = shown_name(node.mName);
        const bool own = node.mNumMeshes > 0 || (parent != no_index && name.find("$AssimpFbx$") == std::string::npos);
        const auto index = static_cast<Index>(model_.nodes.size());
        model_.nodes.push_back({.name = name,
                                .parent = parent,
                                .transform = matrix_of(transform),
                                .listing = own ? Listing::if_it_shows_something : Listing::never,
                                .bone = index});
        aiVector3D scale, move;
        aiQuaternion turn;
        transform.Decompose(scale, turn, move);
        Bone& bone = model_.bones.emplace_back(Bone{parent, matrix_of(transform), vector_of(move), vector_of(scale),
                                                    dquat(turn.w, turn.x, turn.y, turn.z)});
        for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes))
            if (mesh < scene_.mNumMeshes)
                bone.weights.resize(std::max<std::size_t>(bone.weights.size(), scene_.mMeshes[mesh]->mNumAnimMeshes));
        theirs_.push_back(&node);
        if (format_ == Format::dae || !by_name_.contains(node.mName.C_Str()))
            by_name_.emplace(node.mName.C_Str(), index);
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            add_node(*child, index, child->mTransformation, depth + 1);
    }

    /// Assimp has a mesh for each material. All of a node's become one.
    void give_mesh(Node& node, const aiNode& theirs) {
        const std::vector<unsigned> key(theirs.mMeshes, theirs.mMeshes + theirs.mNumMeshes);
        if (key.empty()) return;
        std::vector<const aiMesh*> pieces;
        for (const unsigned index : key) {
            if (index >= scene_.mNumMeshes) throw file_error(source_.path, "a node's mesh index is out of range");
            if (scene_.mMeshes[index]->HasPositions()) pieces.push_back(scene_.mMeshes[index]);
        }
        node.skinned = std::ranges::any_of(pieces, &aiMesh::HasBones);
        const auto [known, fresh] = meshes_.try_emplace(key, static_cast<Index>(model_.meshes.size()));
        const bool animated = !model_.animations.empty(),
                   own = node.skinned || (animated && !model_.bones[node.bone].weights.empty());
        node.mesh = own ? static_cast<Index>(model_.meshes.size()) : known->second;
        if (!fresh && !own) return;

        const bool coloured =
            std::ranges::any_of(pieces, [](const aiMesh* piece) { return piece->HasVertexColors(0); });
        PolygonMesh polygons;
        polygons.mesh.rig.bone = node.bone;
        for (const aiMesh* piece : pieces) {
            source_.budget.spend_on_mesh(piece->mNumVertices, piece->mNumFaces);
            const auto first = static_cast<Index>(polygons.mesh.positions.size());
            Index material = piece->mMaterialIndex < model_.materials.size() ? piece->mMaterialIndex : no_index;
            add_vertices(polygons.mesh, *piece, material == no_index ? std::array{0U, 0U} : coordinate_sets_[material],
                         coloured);
            if (material != no_index && model_.materials[material].map(Map::normal).image >= 0)
                add_tangents(polygons.mesh, first, *piece);
            if (material != no_index && !model_.materials[material].from_file && piece->HasVertexColors(0))
                material = no_index;
            add_skin(polygons.mesh.rig, first, *piece);
            if (animated) add_targets(polygons.mesh.rig, first, *piece);
            add_faces(polygons, *piece, first, material,
                      node.skinned && determinant(dmat3(stored_.world[node.bone])) < 0);
        }
        for (Array<vec2>* set : {&polygons.mesh.texcoords, &polygons.mesh.second_texcoords})
            if (!set->empty()) set->resize(polygons.mesh.positions.size(), vec2(0));
        if (!polygons.mesh.tangents.empty()) polygons.mesh.tangents.resize(polygons.mesh.positions.size(), vec4(0));
        if (node.skinned && polygons.mesh.rig.joints.empty()) polygons.mesh.rig.joints.push_back({node.bone});
        bind_rig(polygons.mesh, stored_, animated);
        model_.meshes.push_back(finish_mesh(std::move(polygons)));
    }

    void add_vertices(Mesh& mesh, const aiMesh& piece, std::array<unsigned, 2> sets, bool coloured) const {
        for (const int slot : {0, 1}) {
            const unsigned set = piece.HasTextureCoords(sets[slot]) ? sets[slot] : 0;
            if (!piece.HasTextureCoords(set) || (slot == 1 && sets[1] == sets[0])) continue;
            Array<vec2>& texcoords = slot == 0 ? mesh.texcoords : mesh.second_texcoords;
            texcoords.resize(mesh.positions.size(), vec2(0));
            for (const aiVector3D uv : std::span(piece.mTextureCoords[set], piece.mNumVertices))
                texcoords.push_back(finite_or_zero(dvec2(uv.x, uv.y)));
        }
        for (unsigned i = 0; i < piece.mNumVertices; ++i) {
            mesh.positions.push_back(vector_of(piece.mVertices[i]));
            if (!finite(mesh.positions.back()))
                throw file_error(source_.path, fmt::format("mesh {}, vertex {}: a coordinate is not a finite number",
                                                           excerpt(piece.mName.C_Str()), i));
            mesh.normals.push_back(piece.HasNormals() ? finite_or_zero(vector_of(piece.mNormals[i])) : vec3(0));
            const aiColor4D colour = piece.HasVertexColors(0) ? piece.mColors[0][i] : aiColor4D(1);
            if (coloured)
                mesh.colours.push_back(to_rgba8(finite_or_zero(dvec4(colour.r, colour.g, colour.b, colour.a))));
        }
    }

    static void add_tangents(Mesh& mesh, Index first, const aiMesh& piece) {
        if (!piece.HasNormals() || piece.mTangents == nullptr) return;
        mesh.tangents.resize(first, vec4(0));
        for (unsigned i = 0; i < piece.mNumVertices; ++i) {
            const dvec3 tangent = vector_of(piece.mTangents[i]), usual = cross(vector_of(piece.mNormals[i]), tangent);
            const bool mirrored = piece.mBitangents != nullptr && dot(usual, vector_of(piece.mBitangents[i])) < 0;
            mesh.tangents.emplace_back(finite_or_zero(tangent), mirrored ? -1 : 1);
        }
    }

    /// A piece with a joint that is missing just follows its node.
    void add_skin(Rig& rig, Index first, const aiMesh& piece) const {
        const std::span bones(piece.mBones, piece.mNumBones);
        if (!std::ranges::all_of(bones, [&](const aiBone* bone) { return by_name_.contains(bone->mName.C_Str()); }))
            return;
        for (const aiBone* bone : bones) {
            for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights))
                if (weight.mVertexId < piece.mNumVertices && weight.mWeight > 0 && std::isfinite(weight.mWeight))
                    rig.influences.push_back(
                        {first + weight.mVertexId, static_cast<Index>(rig.joints.size()), weight.mWeight});
            rig.joints.push_back({by_name_.lower_bound(bone->mName.C_Str())->second, matrix_of(bone->mOffsetMatrix)});
        }
    }

    void add_targets(Rig& rig, Index first, const aiMesh& piece) const {
        const bool relative = piece.mMethod == aiMorphingMethod_MORPH_RELATIVE;
        for (Index target = 0; target < piece.mNumAnimMeshes; ++target) {
            const aiAnimMesh& shape = *piece.mAnimMeshes[target];
            if (!shape.HasPositions() || shape.mNumVertices != piece.mNumVertices) continue;
            source_.budget.spend(static_cast<double>(piece.mNumVertices * sizeof(Rig::Offset)));
            const auto offset = [&](const aiVector3D* to, const aiVector3D* from, Index i) {
                return to == nullptr || from == nullptr ? vec3(0)
                                                        : finite_or_zero(vector_of(relative ? to[i] : to[i] - from[i]));
            };
            for (Index i = 0; i < piece.mNumVertices; ++i)
                if (const Rig::Offset each{first + i, target, offset(shape.mVertices, piece.mVertices, i),
                                           offset(shape.mNormals, piece.mNormals, i)};
                    each.position != vec3(0) || each.normal != vec3(0))
                    rig.offsets.push_back(each);
        }
    }

    void add_faces(PolygonMesh& polygons, const aiMesh& piece, Index first, Index material, bool reversed) const {
        Mesh& mesh = polygons.mesh;
        continue_run(polygons.face_runs, polygons.face_count(), 0, material);
        continue_run(mesh.lines.runs, mesh.lines.size(), 0, material);
        continue_run(mesh.points.runs, mesh.points.size(), 0, material);
        std::vector<std::vector<Index>> loops;
        for (const aiFace& face : std::span(piece.mFaces, piece.mNumFaces)) {
            const std::span corners(face.mIndices, face.mNumIndices);
            if (std::ranges::any_of(corners, [&](unsigned index) { return index >= piece.mNumVertices; }))
                throw file_error(source_.path,
                                 fmt::format("mesh {}: a vertex index is out of range", excerpt(piece.mName.C_Str())));
            const auto is_first = [&](std::size_t k) {
                return piece.mVertices[corners[k]] == piece.mVertices[corners[0]];
            };
            loops.resize(1);
            loops[0].clear();
            for (std::size_t k = 0; k < corners.size(); ++k) {
                if (collada_.has_holes && k >= 3 && k + 4 < corners.size() && is_first(k) && is_first(k + 1) &&
                    !is_first(k + 2)) {
                    loops.emplace_back();
                    k += 2;
                }
                loops.back().push_back(first + corners[k]);
            }
            if (reversed) std::ranges::reverse(loops[0]);
            if (loops.size() > 1) {
                polygons.add_face_with_holes(loops);
                continue;
            }
            Array<Index>& list = corners.size() == 1   ? mesh.points.indices
                                 : corners.size() == 2 ? mesh.lines.indices
                                                       : polygons.corners;
            list.insert(list.end(), loops[0].begin(), loops[0].end());
            if (corners.size() >= 3) polygons.end_face(corners.size());
        }
    }

    /// Assimp hands over floats, though FBX and COLLADA files may hold more digits.
    void warn_of_lost_digits(const Box& box) {
        const dvec3 reach = max(abs(box.min), abs(box.max));
        const double step = std::ldexp(1.0, std::ilogb(std::max({reach.x, reach.y, reach.z})) - 23);
        if (format_ != Format::three_ds && !box.empty() && step > 2e-5 * length(box.size()))
            model_.warn(fmt::format(
                "precision is lost: so far from the origin, this format's reader rounds coordinates to steps of {}; "
                "OBJ, PLY and glTF keep them",
                short_number(step, 2)));
    }

    /// Before 5.3, Assimp gave an FBX camera's whole horizontal angle, as it does for the other formats; since, half.
    [[nodiscard]] double fovy_of(const aiCamera& camera) const {
        const double aspect = camera.mAspect > 0 ? camera.mAspect : 1;
        const bool halved = format_ == Format::fbx && (aiGetVersionMajor() > 5 || aiGetVersionMinor() >= 3);
        return 2 * std::atan(std::tan(camera.mHorizontalFOV / (halved ? 1 : 2)) / aspect);
    }

    void add_camera(const aiCamera& camera) {
        const auto [node, last] = by_name_.equal_range(camera.mName.C_Str());
        const dmat4 matrix = node == last ? dmat4(1) : stored_.world[node->second];
        // A camera stands at its node's origin and, in FBX, looks along x. What else Assimp says of that varies.
        const bool fbx = format_ == Format::fbx;
        const dvec3 eye = transformed(matrix, format_ == Format::three_ds ? vector_of(camera.mPosition) : dvec3(0));
        const dvec3 forward = normalize(dmat3(matrix) * (fbx ? dvec3(1, 0, 0) : vector_of(camera.mLookAt)));
        const dvec3 up = normalize(dmat3(matrix) * (fbx ? dvec3(0, 1, 0) : vector_of(camera.mUp)));
        if (!finite(eye) || !finite(forward) || !finite(up)) return;

        View view{{eye, eye + forward, usable_up(forward, up)}};
        // Less than a degree is what Assimp leaves in a COLLADA camera whose optics it has not read.
        if (const double fovy = glm::degrees(fovy_of(camera)); fovy > (format_ == Format::dae ? 1 : 0) && fovy < 180)
            view.projection.fovy = fovy;
        if (camera.mOrthographicWidth > 0) {
            const double top = camera.mOrthographicWidth / (camera.mAspect > 0 ? camera.mAspect : 1);
            view.projection = {.kind = ProjectionKind::orthographic, .bottom = -top, .top = top};
        }
        model_.cameras.push_back({shown_name(camera.mName), view});
    }

    const aiScene& scene_;
    const Source& source_;
    Format format_;
    const Collada& collada_;
    Model& model_;
    std::vector<const aiNode*> theirs_; ///< for each of the model's nodes, and so of its bones
    std::multimap<std::string, Index> by_name_;
    Pose stored_;
    std::map<std::vector<unsigned>, Index> meshes_;
    std::vector<std::array<unsigned, 2>> coordinate_sets_;
};

} // namespace

void import_nodes(const aiScene& scene, const Source& source, Format format, const Collada& collada, Model& model) {
    NodeImporter(scene, source, format, collada, model).run();
}

} // namespace frusta
