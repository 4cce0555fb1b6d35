#include "cli/commands.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "ui/window.h"

namespace frusta::cli {

int run_window_command(const Arguments& arguments) {
    // Better to learn now than at the end that the scene cannot be written.
    if (const auto file = arguments.value("--save-scene")) const OutputFile trial(*file);
    const Scene last =
        ui::run_window({.files = arguments.files,
                        .load = [&](Progress& progress) { return load(arguments, progress); },
                        .configure = [&](ParsedScene parsed) { return configure(arguments, std::move(parsed)); },
                        .size = picture_size(arguments),
                        .panels = !arguments.has("--no-ui")});
    write_scene_and_camera(arguments, last);
    return 0;
}

} // namespace frusta::cli
