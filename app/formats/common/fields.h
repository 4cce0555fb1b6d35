#pragma once

#include "formats/reader.h"

#include <functional>

namespace frusta {

/// Adds a number, or a vector as its length and its components. Without names of their own, those are "name.x" to
/// "name.z", or if there are more, "name.0" and so on.
void add_field(std::vector<Field>& fields, const std::string& name, std::vector<Field> components);

/// The components of values that are stored one vector after another.
[[nodiscard]] std::vector<Field> components_of(const Field& interleaved, std::size_t count, Budget& budget);

/// Adds the length of each vector that a file spells as three numbers, such as vx, vy and vz.
void add_lengths(std::vector<Field>& fields);

/// Takes a field out of the list, in whatever case it is spelled.
[[nodiscard]] std::optional<Field> take_field(std::vector<Field>& fields, std::string_view name);

/// Gives a face's field that is named as a vertex's is, and any other namesake, a name of its own.
void name_fields_apart(std::vector<Field>& fields);

/// Makes every vertex a point, and each value of a field of classes a piece, so that it can be hidden as a part is.
/// With too many values, or without the field, it is all one piece.
void use_classes_as_pieces(Mesh& mesh, std::string_view field, const std::function<std::string(int)>& name_of_class);

/// Adds a mesh, with a node of its own at the top.
void add_part(Model& model, PolygonMesh polygons, std::string name, const dmat4& pose = dmat4(1));

/// As NumPy saves an array: a value for each row, which for a row of several is their length.
[[nodiscard]] Field read_npy(const Path& file, std::string_view bytes);

} // namespace frusta
