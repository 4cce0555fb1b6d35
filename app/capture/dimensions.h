#pragma once

#include "analysis/measure/cylinders.h"
#include "draw/drawing.h"
#include "scene/scene.h"

/// What a workshop drawing writes on its views: centre lines, the diameters of holes, and the user's measurements.
namespace frusta {

inline constexpr double millimetre = 10;   // pixels of a page
inline constexpr double paper_ratio = 3.5; // pixels to a point, which is then about a printer's

/// The dimensions of one view, in world coordinates.
struct ViewNotes {
    struct Length {
        dvec3 from, to;
        std::string text;
    };
    /// A leader to a circle.
    struct Callout {
        dvec3 center;
        double radius;
        std::string text;
    };

    CameraAxes axes;
    std::vector<Length> across, upright, slanted;
    std::vector<Callout> callouts;
    std::vector<Measurement> others; ///< which are drawn as in the window

    /// What they need to the right of the view and above it, in pixels.
    [[nodiscard]] dvec2 room() const;
};

/// The holes and shafts that the scene shows, if its look wants centre lines.
[[nodiscard]] std::vector<Cylinder> cylinders_to_mark(const Scene& scene);

/// Puts each hole and each measurement in the first view that shows it in its true size, and else in the last.
void share_out(const Scene& scene, std::span<const Cylinder> cylinders, std::span<ViewNotes> views);

/// `corner` is the top right of what the view shows.
void draw_notes(Drawing& drawing, const ViewNotes& notes, const Pipeline& pipeline, dvec2 corner, Colour colour);

void draw_centre_lines(Drawing& drawing, std::span<const Cylinder> cylinders, const Pipeline& pipeline, Colour colour);

/// A line with an arrow at each end, between two extension lines. `out` points from what is measured to the text, and
/// the line stands `clearance` pixels beyond the farther of the two points.
void draw_dimension(Drawing& drawing, dvec2 from, dvec2 to, dvec2 out, double clearance, const std::string& text,
                    Colour colour);

} // namespace frusta
