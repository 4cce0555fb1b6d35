#include "cli/commands.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "gl/headless.h"
#include "lessons/slide.h"
#include "render/save_picture.h"

#include <future>

namespace frusta::cli {

int run_render(const Arguments& arguments) {
    const auto output = arguments.value("--output");
    if (!output) throw usage_error("render needs a file to write; add -o picture.png");
    auto loading = std::async(std::launch::async, [&] { return scene_from(arguments); });
    const gl::HeadlessContext context;
    const Scene scene = loading.get();
    Renderer renderer;
    OutputFile file(*output);
    save_picture(renderer, picture_of(scene), file);
    save_scene_if_asked(arguments, scene);
    return 0;
}

} // namespace frusta::cli
