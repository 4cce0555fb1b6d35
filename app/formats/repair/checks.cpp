#include "formats/repair/checks.h"

#include "formats/common/fields.h"
#include "formats/detect.h"
#include "formats/repair/materials.h"

#include <fmt/format.h>

namespace frusta {

Model checked_and_repaired(Model model, Format format, const Path& file) {
    model.format = name_of(format);
    if (model.placements.empty())
        throw file_error(file, "the model is empty: it has no triangles, lines or points" +
                                   (model.warnings.empty() ? "" : "; " + model.warnings[0]));
    if (!(length(model.bounds.min) < largest_coordinate && length(model.bounds.max) < largest_coordinate))
        throw file_error(file, fmt::format("a coordinate is past the limit of {:g}", largest_coordinate));
    for (Mesh& mesh : model.meshes)
        name_fields_apart(mesh.fields);
    if (const auto named = format_by_extension(without_gz(file)); named && named != format)
        model.warn(
            fmt::format("the name ends in {}, but the content is {}", extension_of(without_gz(file)), model.format));
    if (model.bounds != model.extent.box)
        model.warn("a few points lie far from all the others, so views are fitted without them");
    begin_repairs(model, row_of(format).exact);
    return model;
}

} // namespace frusta
