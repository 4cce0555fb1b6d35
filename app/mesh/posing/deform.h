#pragma once

#include "mesh/model.h"

/// Posing a model: morph targets first, then the skin, then the nodes. shaders/pose.glsl does the same on the GPU.
namespace frusta {

/// For a reader that has given a mesh its vertices and its rig's joints, influences and offsets. It puts the vertices
/// into the stored pose, and keeps the rig only if the model is `animated`. A vertex that follows no joint follows the
/// rig's own bone.
void bind_rig(Mesh& mesh, const Pose& stored, bool animated);

/// From the rig's own coordinates to the file's.
[[nodiscard]] std::vector<dmat4> joint_matrices(const Rig& rig, const Pose& pose);

/// The model's placements, moved. Their boxes are those of the meshes in the stored pose.
[[nodiscard]] std::vector<Placement> placements_in(const Model& model, const Pose& pose);

/// A model that stands still in the pose, without its images.
[[nodiscard]] Model posed_model(const Model& model, const Pose& pose);

/// The outermost points that the model reaches in up to a few hundred moments of an animation.
[[nodiscard]] std::vector<dvec3> outermost_points(const Model& model, const Animation& animation);

} // namespace frusta
