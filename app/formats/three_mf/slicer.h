#pragma once

#include "formats/three_mf/document.h"

/// What PrusaSlicer, Bambu Studio and their kin keep beside the model: names, and which volumes are not to be printed.
namespace frusta::three_mf {

/// Either a range of its object's triangles, or one of its components.
struct Volume {
    std::string name;
    std::string left_out_as; ///< "modifier", "negative" or "support"; empty for one that is printed
    Index first_triangle = 0, last_triangle = 0;
    Index component = no_index; ///< the id of the object that it refers to
};

struct SlicerObject {
    std::string name;
    std::vector<Volume> volumes;
};

/// By the id of the object in the root model part.
[[nodiscard]] std::map<Index, SlicerObject> read_slicer_objects(Zip& package, Model& model);

/// Volume::left_out_as, for a slicer's name of a kind of volume.
[[nodiscard]] std::string left_out_as(std::string_view type);

/// Says which volumes were left out. Each is a kind and a name.
void warn_of_left_out(const std::vector<std::pair<std::string, std::string>>& volumes, Model& model);

} // namespace frusta::three_mf
