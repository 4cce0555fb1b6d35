#include "capture/still.h"

#include "base/error.h"
#include "capture/drawing_sheet.h"
#include "capture/figure.h"
#include "formats/images/image_writer.h"
#include "lessons/slides/slide.h"
#include "pane/camera_pane.h"
#include "pane/panels.h"
#include "scene/files/scene_file.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

Picture contact_sheet(const Scene& scene) {
    const ivec2 grid = scene.size.x >= scene.size.y ? ivec2(4, 2) : ivec2(2, 4), cell = max(scene.size / grid, 1);
    Picture sheet{scene.size, scene.look};
    for (int i = 0; i < grid.x * grid.y; ++i) {
        Scene each = scene;
        each.size = cell;
        each.viewport.reset();
        each.insets.clear();
        each.photograph = {};
        each.view.projection = {.kind = is_parallel(scene.view.projection.kind) ? ProjectionKind::orthographic
                                                                                : ProjectionKind::perspective};
        const auto [view, name] = spellings_of(StandardView{})[i];
        show_standard_view(each, view);
        const double pixel_ratio = pixel_ratio_for(scene.size);
        Pane pane = camera_pane(each, pixel_ratio);
        pane.overlay.text({cell.x / 2.0, 16 * pixel_ratio}, name,
                          {palette_on(scene.look.background).faint, {0.5, 0.5}, 15});
        sheet.panes.push_back({cell * ivec2(i % grid.x, grid.y - 1 - i / grid.x), pane});
    }
    return sheet;
}

} // namespace

Spellings<ImageFormat> spellings_of(ImageFormat) {
    using enum ImageFormat;
    static constexpr auto names =
        std::to_array<Named<ImageFormat>>({{png, "png"}, {jpeg, "jpeg"}, {svg, "svg"}, {pdf, "pdf"}});
    return names;
}

ImageFormat image_format_of(const Path& file) {
    const std::string extension = extension_of(file);
    if (extension == ".jpg" || extension == ".jpeg") return ImageFormat::jpeg;
    if (extension == ".svg") return ImageFormat::svg;
    if (extension == ".pdf") return ImageFormat::pdf;
    if (extension == ".png" || extension.empty()) return ImageFormat::png;
    throw usage_error(fmt::format("{}: a picture's name must end in .png, .jpg, .svg or .pdf", file.string()));
}

Scene sized_for_still(Scene scene, ivec2 size) {
    if (scene.pane == PaneKind::camera) return resized(scene, size);
    scene.classroom.slide_size = size;
    return scene.fixed_size ? scene : resized(scene, slide_cell_size(scene));
}

Picture still_of(const Scene& scene) {
    const Scene grounded = on_its_ground(scene);
    return scene.paper           ? picture_on_paper(grounded)
           : scene.contact_sheet ? contact_sheet(grounded)
                                 : picture_of(grounded);
}

void write_pages(Renderer& renderer, const std::vector<Picture>& pictures, const std::optional<Paper>& paper,
                 OutputFile& file) {
    auto next = pictures.begin();
    write_pdf([&] { return next == pictures.end() ? std::nullopt : std::optional(page_of(renderer, *next++, paper)); },
              file);
}

std::unique_ptr<ImageWriter> png_writer_for(const Scene& scene, ivec2 size, OutputFile& file,
                                            const StillOptions& options) {
    return png_writer(file, size, scene.look.transparent ? Channels::rgba : Channels::rgb,
                      options.with_scene ? scene_text(scene, real_folder_of(file.path())) : "");
}

void write_still(Renderer& renderer, const Scene& scene, OutputFile& file, const StillOptions& options) {
    const bool jpeg = options.format == ImageFormat::jpeg;
    if (jpeg && scene.look.transparent)
        throw usage_error("JPEG cannot be transparent; write a PNG, or choose a background colour");
    Picture picture = still_of(scene);
    const bool page = options.format == ImageFormat::svg || options.format == ImageFormat::pdf;
    if (page && !scene.paper && !picture.millimetres) set_printers_point(picture, 1);
    if (options.format == ImageFormat::svg) return write_svg(page_of(renderer, picture, scene.paper), file);
    if (options.format == ImageFormat::pdf) return write_pages(renderer, {picture}, scene.paper, file);
    const auto writer =
        jpeg ? jpeg_writer(file, picture.size, options.quality) : png_writer_for(scene, picture.size, file, options);
    capture(renderer, picture, [&](auto rows) { writer->write_rows(rows); });
    writer->finish();
}

Scene trimmed_to_model(Renderer& renderer, Scene scene) {
    if (scene.pane != PaneKind::camera || scene.contact_sheet || scene.paper || is_figure(scene))
        throw usage_error("only the camera's own picture can be trimmed");
    Scene bare = scene;
    bare.look.transparent = true;
    bare.look.grid = bare.look.axes = false;
    bare.photograph = {};
    ivec2 low = scene.size, high(0);
    int y = scene.size.y;
    capture(renderer, picture_of(bare), [&](std::span<const Rgba8> rows) {
        for (; !rows.empty(); rows = rows.subspan(scene.size.x)) {
            --y;
            for (int x = 0; x < scene.size.x; ++x) {
                if (rows[x].a == 0) continue;
                low = min(low, {x, y});
                high = max(high, {x + 1, y + 1});
            }
        }
    });
    if (high.x == 0) throw usage_error("the model is not in the picture, so there is nothing to trim to");
    const Rect viewport = scene.viewport_rect();
    scene.viewport = {viewport.x - low.x, viewport.y - low.y, viewport.width, viewport.height};
    scene.size = high - low;
    scene.fixed_size = true;
    return scene;
}

Scene framed_as(Scene scene, ivec2 size) {
    if (scene.pane != PaneKind::camera) {
        scene.classroom.slide_size = size;
        return scene;
    }
    scene.frame.reset();
    if (scene.has_panels()) return resized(scene, size);
    const dvec2 factors = dvec2(scene.size) / dvec2(size), share = std::min(factors.x, factors.y) / factors;
    Projection& projection = scene.view.projection;
    if (scene.viewport || scene.photograph.image) {
        const dvec2 enlarged = round(dvec2(size) / share), margin = round((enlarged - dvec2(size)) / 2.0);
        scene = resized(scene, enlarged);
        const Rect viewport = scene.viewport_rect();
        scene.viewport = {viewport.x - static_cast<int>(margin.x), viewport.y - static_cast<int>(margin.y),
                          viewport.width, viewport.height};
        scene.fixed_size = true;
    } else {
        if (share.y != 1)
            projection.fovy = 2 * glm::degrees(std::atan(share.y * std::tan(glm::radians(projection.fovy) / 2)));
        if (projection.aspect) *projection.aspect *= share.x / share.y;
        const auto shrink = [](double& low, double& high, double by) {
            const double cut = (high - low) * (1 - by) / 2;
            low += cut;
            high -= cut;
        };
        shrink(projection.left, projection.right, share.x);
        shrink(projection.bottom, projection.top, share.y);
    }
    scene.size = size;
    return scene;
}

} // namespace frusta
