#include "base/system.h"
#include "cli/commands.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "document/reconstructions.h"
#include "gl/headless.h"
#include "scene/first_look.h"
#include "ui/window.h"

namespace frusta::cli {

int run_window_command(const Arguments& given) {
    Arguments arguments = given;
    std::error_code ignored;
    const bool browsing =
        given.files.size() == 1 && is_directory(given.files[0], ignored) && !is_reconstruction(given.files[0]);
    if (browsing) arguments.files = {first_model_in(given.files[0])};
    // Better to learn now than at the end that a file cannot be written.
    for (const char* option : {"--save-scene", "--camera-out"})
        if (const auto file = arguments.value(option)) const OutputFile trial(*file);
    const auto configure_first = [&](ParsedScene parsed) {
        if (!parsed.from_scene_file) suit_look(parsed.scene);
        Scene scene = configure(arguments, std::move(parsed));
        if (arguments.has("--camera-out") && is_parallel(scene.view.projection.kind))
            print_message(
                "warning: a parallel camera has no K; for --camera-out, switch to perspective before closing");
        return scene;
    };
    const auto gpu = arguments.value("--gpu");
    ui::run_window(
        {.files = arguments.files,
         .load = [&](Progress& progress) { return load(arguments, progress, Decoding::later); },
         .configure = configure_first,
         .on_close = [&](const Scene& last, const Scene* to_save) { write_scene_and_camera(arguments, last, to_save); },
         .scene_output = arguments.value("--save-scene").value_or(""),
         .size = picture_size(arguments),
         .orbit = choice<Orbit>(arguments, "--orbit"),
         .light_theme = light_theme(arguments),
         .renderer = gpu ? gl::offer_device_to_windows(*gpu) : "",
         .browsing = browsing,
         .panels = !arguments.has("--no-ui"),
         .stay_open = browsing || arguments.has("--stay-open")});
    return 0;
}

} // namespace frusta::cli
