#include "base/error.h"
#include "base/strings.h"
#include "formats/assimp_import.h"
#include "formats/containers.h"
#include "formats/encoding.h"
#include "viewing/transform.h"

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
    NodeImporter(const aiScene& scene, const Path& file, Format format, const PlainGltf& gltf, Draft& draft)
        : scene_(scene), file_(file), format_(format), gltf_(gltf), draft_(draft), model_(draft.model) {}

    void run() {
        // In these formats the root is Assimp's own, and only turns the file to y up and scales it to metres.
        const bool own_root = format_ == Format::dae || format_ == Format::three_ds || format_ == Format::fbx;
        place(*scene_.mRootNode, own_root ? dmat4(1) : own_matrix(*scene_.mRootNode), 0);
        coordinate_sets_ = import_materials(scene_, file_, format_, model_);
        for (const aiMesh* mesh : std::span(scene_.mMeshes, scene_.mNumMeshes)) {
            any_texcoords_ = any_texcoords_ || mesh->HasTextureCoords(0);
            any_colours_ = any_colours_ || mesh->HasVertexColors(0);
        }
        add_node(*scene_.mRootNode, no_index);
        for (const aiCamera* camera : std::span(scene_.mCameras, scene_.mNumCameras))
            add_camera(*camera);
    }

private:
    [[nodiscard]] dmat4 own_matrix(const aiNode& node) const {
        const auto exact = gltf_.nodes.find(node.mName.C_Str());
        return exact == gltf_.nodes.end() ? matrix_of(node.mTransformation) : exact->second.matrix;
    }

    [[nodiscard]] std::string real_name(const aiString& name) const {
        const auto original = gltf_.nodes.find(name.C_Str());
        return name_in_utf8(original == gltf_.nodes.end() ? name.C_Str() : original->second.name);
    }

    /// Finds where every node is, and counts what its instances come to before any is copied.
    void place(const aiNode& node, const dmat4& matrix, int depth) {
        if (depth > deepest_node_nesting)
            throw file_error(file_, fmt::format("its nodes nest deeper than the limit of {}", deepest_node_nesting));
        placed_[&node] = matrix;
        by_name_.try_emplace(node.mName.C_Str(), matrix);
        for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes)) {
            if (mesh >= scene_.mNumMeshes) throw file_error(file_, "a node's mesh index is out of range");
            elements_ += std::max(scene_.mMeshes[mesh]->mNumVertices, scene_.mMeshes[mesh]->mNumFaces);
        }
        if (elements_ > element_limit)
            throw file_error(file_, fmt::format("its instances come to more than the limit of {} triangles or vertices",
                                                grouped(element_limit)));
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            place(*child, matrix * own_matrix(*child), depth + 1);
    }

    /// A node becomes a part if it or a node below it has a mesh. Those that only Assimp needs are passed over.
    bool add_node(const aiNode& node, Index parent) {
        const std::string name = real_name(node.mName);
        const bool own_part =
            node.mNumMeshes > 0 || (node.mParent != nullptr && name.find("$AssimpFbx$") == std::string::npos);
        const Index part = own_part ? static_cast<Index>(model_.parts.size()) : parent;
        if (own_part) model_.parts.push_back({name.empty() ? fmt::format("node {}", part + 1) : name, parent});
        bool used = node.mNumMeshes > 0;
        for (const unsigned mesh : std::span(node.mMeshes, node.mNumMeshes))
            add_mesh(*scene_.mMeshes[mesh], placed_[&node], part);
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            used = add_node(*child, part) || used;
        if (own_part && !used) model_.parts.pop_back();
        return used;
    }

    /// For a skinned mesh, the blend of its bones at each vertex, in the pose that the file stores.
    [[nodiscard]] std::vector<dmat4> skin_of(const aiMesh& mesh) const {
        std::vector<dmat4> blends(mesh.HasBones() ? mesh.mNumVertices : 0, dmat4(0));
        for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
            const auto joint = by_name_.find(bone->mName.C_Str());
            if (joint == by_name_.end()) return {};
            const dmat4 matrix = joint->second * matrix_of(bone->mOffsetMatrix);
            for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights))
                if (weight.mVertexId < blends.size()) blends[weight.mVertexId] += matrix * double{weight.mWeight};
        }
        return blends;
    }

    void add_vertices(const aiMesh& mesh, const dmat4& matrix, Index material) {
        const std::vector<dmat4> skin = skin_of(mesh);
        const dmat3 for_normals = normal_matrix(matrix);
        unsigned set = material == no_index ? 0 : coordinate_sets_[material];
        if (!mesh.HasTextureCoords(set)) set = 0;
        for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
            const bool skinned = !skin.empty() && skin[i][3][3] > 0;
            model_.positions.push_back(transformed(skinned ? skin[i] : matrix, vector_of(mesh.mVertices[i])));
            if (!finite(model_.positions.back()))
                throw file_error(file_, fmt::format("mesh {}, vertex {}: a coordinate is not a finite number",
                                                    excerpt(mesh.mName.C_Str()), i));
            model_.normals.push_back(
                mesh.HasNormals()
                    ? finite_or_zero((skinned ? normal_matrix(skin[i]) : for_normals) * vector_of(mesh.mNormals[i]))
                    : vec3(0));
            if (any_texcoords_)
                model_.texcoords.push_back(mesh.HasTextureCoords(set)
                                               ? finite_or_zero(dvec2(vector_of(mesh.mTextureCoords[set][i])))
                                               : vec2(0));
            const aiColor4D colour = mesh.HasVertexColors(0) ? mesh.mColors[0][i] : aiColor4D(1);
            if (any_colours_)
                model_.colours.push_back(to_rgba8(finite_or_zero(dvec4(colour.r, colour.g, colour.b, colour.a))));
        }
    }

    void add_mesh(const aiMesh& mesh, const dmat4& matrix, Index part) {
        if (!mesh.HasPositions()) return;
        const Index material = mesh.mMaterialIndex < model_.materials.size() ? mesh.mMaterialIndex : no_index;
        if (material != no_index && !model_.materials[material].from_file && mesh.HasVertexColors(0)) {
            model_.materials[material].colour = vec4(1);
            model_.materials[material].linear = format_ == Format::gltf || format_ == Format::glb;
        }
        const auto first = static_cast<Index>(model_.positions.size());
        add_vertices(mesh, matrix, material);
        continue_run(draft_.face_runs, draft_.face_count(), part, material);
        continue_run(model_.lines.runs, model_.lines.size(), part, material);
        continue_run(model_.points.runs, model_.points.size(), part, material);

        const bool mirrored = determinant(dmat3(matrix)) < 0;
        for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
            const unsigned size = face.mNumIndices;
            Array<Index>& corners = size == 1   ? model_.points.indices
                                    : size == 2 ? model_.lines.indices
                                                : draft_.corners;
            for (unsigned k = 0; k < size; ++k) {
                const unsigned index = face.mIndices[mirrored ? size - 1 - k : k];
                if (index >= mesh.mNumVertices)
                    throw file_error(file_, fmt::format("mesh {}: vertex index {} is out of range",
                                                        excerpt(mesh.mName.C_Str()), index));
                corners.push_back(first + index);
            }
            if (size >= 3) draft_.end_face(size);
        }
    }

    /// Each of Assimp's importers has its own idea of the horizontal field of view.
    [[nodiscard]] double fovy_of(const aiCamera& camera) const {
        const double aspect = camera.mAspect > 0 ? camera.mAspect : 1;
        const bool gltf = format_ == Format::gltf || format_ == Format::glb;
        if (gltf && aiGetVersionMajor() == 5 && aiGetVersionMinor() < 3) return camera.mHorizontalFOV / aspect;
        const double half = format_ == Format::fbx ? camera.mHorizontalFOV : camera.mHorizontalFOV / 2;
        return 2 * std::atan(std::tan(half) / aspect);
    }

    void add_camera(const aiCamera& camera) {
        const auto node = by_name_.find(camera.mName.C_Str());
        const dmat4 matrix = node == by_name_.end() ? dmat4(1) : node->second;
        // A camera stands at its node's origin and, in FBX, looks along x. What else Assimp says of that varies.
        const bool fbx = format_ == Format::fbx;
        const dvec3 eye = transformed(matrix, format_ == Format::three_ds ? vector_of(camera.mPosition) : dvec3(0));
        const dvec3 forward = normalize(dmat3(matrix) * (fbx ? dvec3(1, 0, 0) : vector_of(camera.mLookAt)));
        const dvec3 up = normalize(dmat3(matrix) * (fbx ? dvec3(0, 1, 0) : vector_of(camera.mUp)));
        if (!finite(eye) || !finite(forward) || !finite(up)) return;

        Box box;
        for (const dvec3 position : model_.positions)
            box.add(position);
        const Extent extent = extent_of(box);
        View view{{eye, eye + forward * std::max(dot(extent.box.center() - eye, forward), extent.radius / 10),
                   usable_up(forward, up)}};
        // Less than a degree is what Assimp leaves in a COLLADA camera whose optics it has not read.
        if (const double fovy = glm::degrees(fovy_of(camera)); fovy > (format_ == Format::dae ? 1 : 0) && fovy < 180)
            view.projection.fovy = fovy;
        if (camera.mOrthographicWidth > 0) {
            const double top = camera.mOrthographicWidth / (camera.mAspect > 0 ? camera.mAspect : 1);
            view.projection = {.kind = ProjectionKind::orthographic, .bottom = -top, .top = top};
        }
        model_.cameras.push_back({real_name(camera.mName), view});
    }

    const aiScene& scene_;
    const Path& file_;
    Format format_;
    const PlainGltf& gltf_;
    Draft& draft_;
    Model& model_;
    std::map<const aiNode*, dmat4> placed_;
    std::map<std::string, dmat4> by_name_;
    std::vector<unsigned> coordinate_sets_;
    std::size_t elements_ = 0;
    bool any_texcoords_ = false, any_colours_ = false;
};

} // namespace

void import_nodes(const aiScene& scene, const Path& file, Format format, const PlainGltf& gltf, Draft& draft) {
    NodeImporter(scene, file, format, gltf, draft).run();
}

} // namespace frusta
