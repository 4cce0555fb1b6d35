#include "base/strings.h"
#include "formats/helper/helper.h"
#include "formats/images/codecs.h"

#include <fmt/format.h>

// The formats that a browser's build leaves out.
namespace frusta {
namespace {

Error model_left_out(const Source& source, Format format) {
    return file_error(source.path, fmt::format("{} files are not read in a browser. The desktop program Frusta reads "
                                               "them, and its 'frusta page' makes a page of one",
                                               upper_case(name_of(format))));
}

Error image_left_out(const Path& name, const char* kind) {
    return file_error(name, fmt::format("{} images are not read in a browser; use the desktop program Frusta", kind));
}

} // namespace

Model read_through_assimp(const Source& source, Format format) {
    throw model_left_out(source, format);
}

Model read_through_cad_program(const Source& source, Format format) {
    throw model_left_out(source, format);
}

Image decode_tiff(const ImageSource& source) {
    throw image_left_out(source.name, "TIFF");
}

Image decode_exr(const ImageSource& source) {
    throw image_left_out(source.name, "EXR");
}

void read_exr(const Path& name, std::string_view /*bytes*/,
              const std::function<void(std::int64_t, std::int64_t)>& /*begin*/,
              const std::function<void(vec4)>& /*take*/) {
    throw image_left_out(name, "EXR");
}

} // namespace frusta
