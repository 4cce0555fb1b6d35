#pragma once

#include "mesh/model.h"

namespace frusta {

/// Works out a model's parts, placements, totals and bounds from its nodes. It also gives the default material to
/// runs without one, and moves each camera's centre along its axis to the model.
void place_meshes(Model& model);

/// Appends a placement, working out its box and counting what it shows.
void add_placement(Model& model, Placement placement);

/// One mesh of all that some placements show, in the file's coordinates and with the model's own part numbers.
/// Vertices and triangles keep their order. The meshes must all have, or all lack, each kind of vertex value, unless
/// only the shape is wanted.
[[nodiscard]] Mesh merged(const Model& model, std::span<const Index> placements, bool shape_only);

/// What one run of a placement's triangles adds to the number of surfaces that lie behind one another in a picture of
/// the model. It is judged from the area of a few.
[[nodiscard]] double rough_layers_of(const Model& model, const Placement& placement, std::size_t run);

/// The box around a box that has been transformed.
[[nodiscard]] Box box_around(const Box& box, const dmat4& matrix);

/// No vector grows by more than this under the matrix (Gershgorin's bound; exact for rotations and scales).
[[nodiscard]] double greatest_stretch(const dmat4& matrix);

} // namespace frusta
