#include "capture/tiles.h"

#include "mesh/building/polygon_mesh.h"
#include "pane/camera_pane.h"
#include "prepare/prepare.h"

namespace frusta {
namespace {

/// What a lens bends is first drawn twice as large, and wider.
constexpr int largest_bent_side = 1024;

/// Calls draw(tile) for tiles that cover an area. All have one size, so the last ones may reach past it.
template <class Draw>
void for_each_tile(Rect area, ivec2 tile_size, const Draw& draw) {
    for (int x = area.x; x < area.x + area.width; x += tile_size.x)
        draw(Rect{x, area.y, tile_size.x, tile_size.y}, intersection({x, area.y, tile_size.x, tile_size.y}, area));
}

/// Averages zoom × zoom blocks, and divides the alpha out again.
void downsample(const Rgba8* source, int source_width, int zoom, bool transparent, std::span<Rgba8> row) {
    if (zoom == 1 && !transparent) {
        std::copy_n(source, row.size(), row.begin());
        return;
    }
    const int count = zoom * zoom;
    for (std::size_t x = 0; x < row.size(); ++x) {
        glm::ivec4 sum(0);
        for (int j = 0; j < zoom; ++j)
            for (int i = 0; i < zoom; ++i)
                sum += source[j * source_width + x * zoom + i];
        const glm::ivec3 colour = sum.a == 0 ? glm::ivec3(0) : min((glm::ivec3(sum) * 255 + sum.a / 2) / sum.a, 255);
        row[x] = {colour, (sum.a + count / 2) / count};
    }
}

} // namespace

ivec2 tile_size_for(ivec2 picture, int zoom, int tile_side, int samples) {
    constexpr int most_band_pixels = 9'000'000;             // a 4K picture is one band
    constexpr int most_tile_samples = 4 * most_band_pixels; // at 8 to 12 bytes each
    const int side =
        std::min({tile_side, gl::limit(GL_MAX_RENDERBUFFER_SIZE) - 1024, gl::limit(GL_MAX_TEXTURE_SIZE)}) / zoom;
    const int height = std::min({side, most_band_pixels / picture.x / zoom,
                                 most_tile_samples / (samples * zoom * zoom * std::min(side, picture.x))});
    return min(picture, max(ivec2(side, height), 1));
}

void warm_up(Renderer& renderer, bool for_studio) {
    if (for_studio) return renderer.make_studio();
    PolygonModel triangle{{.mesh = {.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}}, .corners = {0, 1, 2}}};
    const Scene scene{.models = {{.data = std::make_shared<const Model>(finish(std::move(triangle)))}},
                      .size = {16, 16}};
    Requests requests(renderer.progress());
    gl::Target target;
    renderer.draw(prepare(camera_pane(scene, 1), requests), target);
}

void capture(Renderer& renderer, const Picture& picture, const std::function<void(std::span<const Rgba8>)>& take_rows,
             int tile_side) {
    // Samples that the driver lacks are made up by drawing larger.
    const int most = gl::most_samples();
    int zoom = 1;
    while (zoom * zoom * most < picture.look.samples)
        ++zoom;
    Requests requests(renderer.progress());
    std::vector<DrawList> lists;
    for (const Picture::Placed& placed : picture.panes) {
        DrawList& list = lists.emplace_back(prepare(placed.pane, requests));
        if (zoom > 1) with_pinholes(list, [&](Pane& each) { each.look.samples = zoom * zoom * most; });
        if (!list.pinholes.empty()) tile_side = std::min(tile_side, largest_bent_side);
    }
    // Depth peeling and shadows have several more buffers of a tile's size.
    if (std::ranges::any_of(lists, [zoom](const DrawList& each) {
            return translucency_of(each).triangles > 0 || (each.cast_shadows && zoom == 1);
        }))
        tile_side = std::min(tile_side, largest_enlarged_side);
    const ivec2 size = picture.size,
                tile_size = tile_size_for(size, zoom, tile_side, zoom > 1 ? most : std::max(picture.look.samples, 1));
    gl::Target& target = renderer.scratch(Output::colour);
    Array<Rgba8> band, pixels;
    for (int top = size.y; top > 0; top -= tile_size.y) {
        const Rect rows = intersection({0, top - tile_size.y, size.x, tile_size.y}, whole(size));
        band.assign(static_cast<std::size_t>(size.x) * rows.height,
                    picture.look.transparent ? Rgba8(0) : picture.look.background);
        for (const Picture::Placed& placed : picture.panes) {
            const DrawList& pane = lists[&placed - picture.panes.data()];
            const Rect area =
                intersection({-placed.corner.x, rows.y - placed.corner.y, size.x, rows.height}, whole(pane.size));
            if (area.empty()) continue;
            for_each_tile(area, min(tile_size, pane.size), [&](Rect drawn, Rect kept) {
                const Tile tile{Tile{{}, zoom}.enlarged(drawn), zoom};
                renderer.progress().report((size.y - top + rows.height * (1.0 * (placed.corner.x + kept.x) / size.x)) /
                                           size.y);
                renderer.draw(pane, tile, target);
                const ivec2 read = kept.size() * zoom;
                pixels.resize(static_cast<std::size_t>(read.x) * read.y);
                target.read(whole(read), GL_UNSIGNED_BYTE, pixels.data());
                const ivec2 corner = placed.corner + kept.origin();
                for (int y = 0; y < kept.height; ++y)
                    downsample(&pixels[static_cast<std::size_t>(y) * zoom * read.x], read.x, zoom,
                               pane.look.transparent,
                               std::span(band).subspan(
                                   static_cast<std::size_t>(top - 1 - corner.y - y) * size.x + corner.x, kept.width));
            });
        }
        gl::check_errors("reading the picture");
        take_rows(band);
    }
}

void capture_data(Renderer& renderer, const Pane& pane, const std::function<void(std::span<const vec4>)>& take_rows,
                  int tile_side) {
    const ivec2 size = pane.size,
                tile_size =
                    tile_size_for(size, 2, 2 * std::min(tile_side, pane.pinholes.empty() ? 2048 : largest_bent_side));
    gl::Target& target = renderer.scratch(Output::data);
    Array<vec4> band, pixels;
    Requests requests(renderer.progress());
    const DrawList list = prepare(pane, requests);
    for (int top = size.y; top > 0; top -= tile_size.y) {
        const Rect rows = intersection({0, top - tile_size.y, size.x, tile_size.y}, whole(size));
        const bool one_tile = tile_size.x == size.x; // whose rows need no gathering
        band.resize(one_tile ? 0 : static_cast<std::size_t>(size.x) * rows.height);
        for_each_tile(rows, tile_size, [&](Rect drawn, Rect kept) {
            renderer.progress().check();
            renderer.draw(list, {drawn}, target, Output::data);
            pixels.resize(static_cast<std::size_t>(kept.width) * kept.height);
            target.read(whole(kept.size()), GL_FLOAT, pixels.data());
            gl::check_errors("reading the depths");
            for (std::size_t y = 0; y < static_cast<std::size_t>(kept.height); ++y) {
                const std::span<const vec4> row(&pixels[(kept.height - 1 - y) * kept.width], kept.width);
                if (one_tile)
                    take_rows(row);
                else
                    std::ranges::copy(row, &band[y * size.x + kept.x]);
            }
        });
        if (!one_tile) take_rows(band);
    }
}

Image capture_image(Renderer& renderer, const Picture& picture, int tile_side) {
    Image image{picture.size};
    capture(
        renderer, picture, [&](auto rows) { image.pixels.insert(image.pixels.end(), rows.begin(), rows.end()); },
        tile_side);
    return image;
}

} // namespace frusta
