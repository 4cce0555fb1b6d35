#pragma once

#include "capture/tiles.h"
#include "formats/images/image_writer.h"
#include "scene/scene.h"

/// One picture of a scene, and the data that goes with it. Each function writes into a file that the caller commits,
/// so that files which belong together can appear together.
namespace frusta {

enum class ImageFormat { png, jpeg, svg, pdf };
[[nodiscard]] Spellings<ImageFormat> spellings_of(ImageFormat);

/// By the extension; PNG where there is none. Throws a usage error for any other kind.
[[nodiscard]] ImageFormat image_format_of(const Path& file);

struct StillOptions {
    ImageFormat format = ImageFormat::png;
    int quality = 92;
    bool with_scene = true; ///< a PNG carries its scene
};

/// For a picture of that size. That is the slide's, unless the camera's picture is the whole.
[[nodiscard]] Scene sized_for_still(Scene scene, ivec2 size);

/// What the scene is a picture of: its panes, a contact sheet, or a page.
[[nodiscard]] Picture still_of(const Scene& scene);

void write_still(Renderer& renderer, const Scene& scene, OutputFile& file, const StillOptions& options);

/// One PDF of them all.
void write_pages(Renderer& renderer, const std::vector<Picture>& pictures, const std::optional<Paper>& paper,
                 OutputFile& file);

/// The same view with the picture cut down to the models and their labels. It is an ordinary scene, so its depths
/// and its camera match the smaller picture.
[[nodiscard]] Scene trimmed_to_model(Renderer& renderer, Scene scene);

/// The part of the view inside a frame that is centred on it, as a scene of that frame's shape and the given size.
[[nodiscard]] Scene framed_as(Scene scene, ivec2 size);

/// For pixels that have been drawn already, as write_still() would write them.
[[nodiscard]] std::unique_ptr<ImageWriter> png_writer_for(const Scene& scene, ivec2 size, OutputFile& file,
                                                          const StillOptions& options);

} // namespace frusta
