#pragma once

#include "draw/drawing.h"
#include "viewing/clipping.h"
#include "viewing/pipeline.h"

namespace frusta {

/// Draws things given in world coordinates into a Drawing. They are projected here, in double precision, and
/// clipped by the sides of the viewing volume.
class Sketch {
public:
    Sketch(Drawing& target, const Pipeline& pipeline, const Palette& colours);

    Drawing& drawing;
    Palette palette;

    /// Clips by the near and far planes too, where the user has set them. Automatic ones fit only the models.
    void clip_by(const Projection& projection);

    /// Window coordinates, or nothing if the point is out of sight.
    [[nodiscard]] std::optional<dvec3> project(dvec3 point) const;

    void line(dvec3 from, dvec3 to, const Pen& pen);
    void fading_line(dvec3 from, dvec3 to, Colour from_colour, Colour to_colour, double width);
    void arrow(dvec3 from, dvec3 to, const Pen& pen, const std::string& name = {});
    void path(std::span<const dvec3> points, const Pen& pen);
    void outline(std::span<const dvec3> corners, const Pen& pen);
    void circle(dvec3 center, dvec3 normal, double radius, const Pen& pen);

    /// The twelve edges between corners that are numbered as Box::corners() numbers them.
    void box(const std::array<dvec3, 8>& corners, const Pen& pen);

    /// The polygon must be convex.
    void fill(std::span<const dvec3> corners, Colour colour);

    /// A dot with a rim, and a name beside it.
    void marker(dvec3 point, Colour colour, const std::string& name = {});

    /// Text on a plate, `offset` points away from where the point is drawn. It is moved up or down if it would
    /// cover an earlier label, and kept inside the viewport.
    void label(dvec3 point, const std::string& text, Colour colour, dvec2 offset = {0, 0});

    /// The same, at the nearest place that is off earlier labels and off the paths that are to be kept clear. From far
    /// away, a line leads to the point.
    void label_in_the_clear(dvec3 point, const std::string& text, Colour colour);
    void keep_clear(std::span<const dvec3> path);

private:
    [[nodiscard]] dvec2 half_size_of(const std::string& text) const;
    [[nodiscard]] bool covers_label(dvec2 center, dvec2 half) const;
    void put_label(dvec2 center, const std::string& text, Colour colour);
    [[nodiscard]] dvec3 to_window(dvec4 clip) const;
    void curve(dvec3 from, dvec3 to, Colour from_colour, Colour to_colour, const Pen& pen);
    [[nodiscard]] std::optional<std::pair<dvec3, dvec3>> project(dvec3 from, dvec3 to) const;

    dmat4 to_clip_;
    Rect viewport_;
    std::optional<Pipeline> bending_; ///< if its lens does
    std::vector<dvec4> planes_{side_planes().begin(), side_planes().end()};
    std::vector<std::pair<dvec2, dvec2>> labels_; ///< the centre and half size of each
    std::vector<std::pair<dvec2, dvec2>> clear_;  ///< segments
};

/// The points of the shorter arc about `center` from one offset to another.
[[nodiscard]] std::vector<dvec3> arc(dvec3 center, dvec3 from, dvec3 to);

} // namespace frusta
