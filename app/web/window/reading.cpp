#include "web/window/reading.h"

#include "base/strings.h"
#include "formats/helper/channel.h"
#include "formats/images/codecs.h"
#include "formats/images/image_reader.h"
#include "formats/load.h"
#include "vector/page.h"
#include "web/host.h"

namespace frusta {

Model read_apart(const Path& file, Progress& progress, const ReadOptions& options) {
    const std::string place = is_remote(file) ? address_of(file) : absolute(file).lexically_normal().string();
    try {
        web::run_errand("model",
                        {{"file", absolute(file).string()},
                         {"place", place},
                         {"member", options.member},
                         {"variant", options.variant},
                         {"tolerance", to_json(options.tolerance)},
                         {"choices", options.choices()}},
                        progress, file);
        Model model;
        helper::transfer(web::take, model);
        decode_images(model, progress); // those that a page carries are packed
        return model;
    } catch (const std::bad_alloc&) {
        throw too_large(file, "there is not enough memory for it");
    }
}

Image decode_webp(const ImageSource& source) {
    throw file_error(
        source.name,
        "in a browser, only a model's textures may be WebP; use a PNG or a JPEG, or the desktop program Frusta");
}

void write_pdf(const std::function<std::optional<Page>()>& /*next*/, OutputFile& /*file*/) {
    throw usage_error("PDF is not written in a browser; choose SVG, or use the desktop program Frusta");
}

std::vector<Path> web::files_to_open(std::vector<Path> handed, bool folder, const std::vector<std::string>& kinds) {
    std::ranges::sort(handed, [](const Path& a, const Path& b) {
        const auto depth = [](const Path& path) { return std::distance(path.begin(), path.end()); };
        return depth(a) != depth(b) ? depth(a) < depth(b) : naturally_before(a.string(), b.string());
    });
    const auto those = [&](const auto& wanted) {
        std::vector<Path> found;
        std::ranges::copy_if(handed, std::back_inserter(found), [&](const Path& file) {
            return wanted(file) && !file.filename().string().starts_with('.') &&
                   (kinds.empty() || std::ranges::count(kinds, extension_of(file)) > 0);
        });
        return found;
    };
    if (const auto scenes = those([](const Path& file) { return extension_of(file) == ".frusta"; }); !scenes.empty())
        return {scenes[0]};
    if (const auto models = those(has_model_extension); !models.empty())
        return folder ? std::vector{models[0]} : models;
    if (folder || handed.empty()) throw usage_error("there is no model or scene in that folder");
    const auto asked_for = those([](const Path&) { return true; });
    return {asked_for.empty() ? handed[0] : asked_for[0]};
}

} // namespace frusta
