#pragma once

#include "draw/colour_map.h"
#include "draw/drawing.h"

namespace frusta {

/// At the right of a viewport: the colours with their values, and beside them how much of the surface has each.
void draw_legend(Drawing& drawing, const ColourMap& map, Rect viewport, const Palette& palette);

/// The same without the shares, lying across the middle of an area that is about three lines high.
void draw_legend_across(Drawing& drawing, const ColourMap& map, Rect area, const Palette& palette);

} // namespace frusta
