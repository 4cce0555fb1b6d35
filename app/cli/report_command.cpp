#include "capture/report/report.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/progress_bar.h"
#include "cli/scene_options.h"
#include "gl/headless.h"

namespace frusta::cli {

int run_report(const Arguments& arguments) {
    if ((arguments.files.empty() && !arguments.has("--scene")) || !arguments.has("--output"))
        throw usage_error(
            "report needs a model or a scene, and the file to write: frusta report part.frusta -o part.pdf");
    std::ignore = is_pdf_report(*arguments.value("--output"));
    const Scene scene = scene_from(arguments);
    OutputNames names(arguments);
    names.add_inputs(scene);
    OutputFile file(*names.claim("--output"));
    const gl::HeadlessContext context(arguments.value("--gpu"));
    ProgressBar bar("Reporting");
    Renderer renderer;
    renderer.watch(bar.watched());
    write_report(renderer, scene, file);
    file.commit();
    write_scene_and_camera(arguments, scene, &scene);
    return 0;
}

} // namespace frusta::cli
