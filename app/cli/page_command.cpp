#include "base/system.h"
#include "capture/web_page.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/progress_bar.h"
#include "cli/scene_options.h"

namespace frusta::cli {
namespace {

Path site_folder() {
    const char* advice = "run scripts/web in Frusta's source, before cpack if this is to be a package";
    std::error_code ignored;
    for (const char* place : {"web", FRUSTA_INSTALLED_SITE, "../Resources/web"}) {
        Path site = program_folder() / place;
        if (!is_regular_file(site / "index.html", ignored)) continue;
        if (InputFile(site / "index.html").bytes().find(FRUSTA_MODEL_LAYOUT) != std::string_view::npos) return site;
        throw file_error(site, std::string("was built from another version of Frusta than this program; ") + advice);
    }
    throw Error(Fault::file_or_driver,
                std::string("a page needs the web part, which this Frusta was built without; ") + advice);
}

} // namespace

int run_page(const Arguments& arguments) {
    const Path output = arguments.value("--output").value_or("");
    if (output != "-" && !extension_of(output).starts_with(".htm"))
        throw usage_error("name the page to write: -o FILE.html");
    const Path site = site_folder();
    const Scene scene = scene_from(arguments, Decoding::never);
    OutputNames names(arguments);
    names.add_inputs(scene);
    OutputFile file(*names.claim("--output"));

    ProgressBar bar("Packing");
    WebPage page(site, bar.watched());
    // A lesson opens under the student's own name, unless it has been changed here and so is a scene.
    const bool as_written = arguments.files.empty() && arguments.has("--lesson") &&
                            std::ranges::all_of(arguments.options, [](const Arguments::Given& option) {
                                return option.name == "--output" || option.name == "--lesson" ||
                                       option.name == "--step" || option.name == "--exercise";
                            });
    if (as_written)
        page.show(load_lesson(scene.classroom.lesson, bar.watched()), scene.classroom);
    else
        page.show(scene);
    page.write(file);
    file.commit();
    write_scene_and_camera(arguments, scene, &scene);
    return 0;
}

} // namespace frusta::cli
