#include "formats/load.h"

#include "base/error.h"
#include "base/strings.h"
#include "formats/encoding.h"
#include "formats/obj.h"
#include "formats/repair.h"
#include "mesh/builtin.h"

namespace frusta {

bool is_builtin(const Path& file) {
    return file.native().starts_with(builtin_prefix);
}

bool has_model_extension(const Path& file) {
    return extension_of(file) == ".obj";
}

Model read_model(const Path& file, std::string_view bytes, Progress& progress, const InputFile* input) {
    std::string storage;
    const Source source{file, bytes, decode_text(bytes, storage), progress, input};
    if (trimmed(source.text).empty()) throw file_error(file, "the file is empty");
    Model model = finish(read_obj(source));
    model.format = "obj";
    if (model.extent.box.empty()) throw file_error(file, "the model is empty: it has no triangles, lines or points");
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
