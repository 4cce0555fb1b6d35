#pragma once

#include "render/renderer.h"

#include <functional>

/// Pictures of any size. They are drawn in tiles and handed on in bands of whole rows, from the top, so that memory
/// does not grow with the height.
namespace frusta {

inline constexpr int default_tile_side = 4096;

/// The largest tile, in the picture's pixels, that keeps a band and the driver's buffers to a modest size. It is drawn
/// `zoom` times as large, with that many samples in each pixel.
[[nodiscard]] ivec2 tile_size_for(ivec2 picture, int zoom, int tile_side, int samples = 1);

/// Makes the studio, or else has the driver compile what a plain model needs, for when there is time to spare before
/// the first picture.
void warm_up(Renderer& renderer, bool for_studio);

/// These wait for all that the panes need. Rows have straight alpha.
void capture(Renderer& renderer, const Picture& picture, const std::function<void(std::span<const Rgba8>)>& take_rows,
             int tile_side = default_tile_side);

/// For each pixel's centre: the world normal, and in w the distance along the view axis. All zero where nothing is.
void capture_data(Renderer& renderer, const Pane& pane, const std::function<void(std::span<const vec4>)>& take_rows,
                  int tile_side = default_tile_side);

[[nodiscard]] Image capture_image(Renderer& renderer, const Picture& picture, int tile_side = default_tile_side);

} // namespace frusta
