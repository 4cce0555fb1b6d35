#include "formats/load.h"

#include "base/error.h"
#include "base/strings.h"
#include "formats/assimp_process.h"
#include "formats/encoding.h"
#include "formats/obj.h"
#include "formats/readers.h"
#include "formats/repair.h"
#include "mesh/builtin.h"

#include <fmt/format.h>

namespace frusta {
namespace {

Model read_as(Format format, const Source& source) {
    if (format >= Format::gltf) return read_through_assimp(source, format);
    constexpr std::array readers{read_obj, read_stl, read_ply, read_off, read_xyz};
    Draft draft = readers[static_cast<int>(format)](source);
    source.done_with(source.bytes);
    source.progress.report(0.8);
    if (std::max(draft.corners.size() / 3, draft.model.positions.size()) > element_limit)
        throw file_error(source.path, fmt::format("the model is past the limit of {} triangles or vertices",
                                                  grouped(element_limit)));
    return finish(std::move(draft));
}

} // namespace

bool is_builtin(const Path& file) {
    return file.native().starts_with(builtin_prefix);
}

bool has_model_extension(const Path& file) {
    return format_by_extension(file).has_value();
}

Model read_model(const Path& file, std::string_view bytes, Progress& progress, const InputFile* input) {
    std::string storage;
    const Source source{file, bytes, has_binary_stl_size(bytes) ? bytes : decode_text(bytes, storage), progress, input};
    const Format format = detect_format(source);
    Model model = read_as(format, source);
    model.format = name_of(format);

    const Box& box = model.extent.box;
    if (box.empty()) throw file_error(file, "the model is empty: it has no triangles, lines or points");
    if (!(length(box.min) < largest_coordinate && length(box.max) < largest_coordinate))
        throw file_error(file, fmt::format("a coordinate is past the limit of {:g}; the file is probably damaged",
                                           largest_coordinate));
    if (const auto named = format_by_extension(file); named && named != format)
        model.warn(fmt::format("the name ends in {}, but the content is {}", extension_of(file), model.format));
    repair_materials(model);
    return model;
}

Model load_model(const Path& file, Progress& progress) {
    if (is_builtin(file)) {
        if (const auto which = named<Builtin>(file.native().substr(builtin_prefix.size()))) return make_builtin(*which);
        throw file_error(file, "is not a bundled model; they are " + listed(names_of(Builtin{})));
    }
    const InputFile input(file);
    return read_model(file, input.bytes(), progress, &input);
}

} // namespace frusta
