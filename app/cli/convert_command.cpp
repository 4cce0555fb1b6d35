#include "base/system.h"
#include "cli/commands.h"
#include "cli/progress_bar.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "convert/convert.h"

namespace frusta::cli {

int run_convert(const Arguments& arguments) {
    if ((arguments.files.empty() && !arguments.has("--scene")) || !arguments.has("--output"))
        throw usage_error("convert needs a model and the file to write: frusta convert part.step -o part.3mf");
    const Conversion conversion{*arguments.value("--output"), arguments.value("--to-unit").value_or(""),
                                section_plane(arguments), arguments.has("--up-axis"), arguments.has("--overwrite")};
    check_conversion(conversion);
    for (const Path& input : arguments.files)
        if (!conversion.overwrite_inputs && same_file(input, conversion.file))
            throw usage_error(input.string() +
                              " is an input, and would be overwritten; choose another name, or add --overwrite");
    const Scene scene = scene_from(arguments);
    const std::vector<std::string> said = convert_scene(scene, conversion, ProgressBar("Writing").watched());
    for (const std::string& each : said)
        print_message(printable(conversion.file.filename().string()) + ": " + each);
    return 0;
}

} // namespace frusta::cli
