#pragma once

#include "lessons/composition.h"
#include "lessons/slides/matrices.h"
#include "lessons/slides/sheet.h"
#include "pane/sketch.h"

/// The drawings that make the lessons' points. A figure is one function: it reads the scene, draws into the panes,
/// declares its own sliders and reports its numbers.
namespace frusta {

/// Maps a plot's own coordinates onto the diagram.
struct Plot {
    dvec2 origin; ///< where (0, 0) lies
    dvec2 scale;  ///< points to a unit

    [[nodiscard]] dvec2 operator()(dvec2 point) const { return origin + point * scale; }
    [[nodiscard]] dvec2 operator()(double x, double y) const { return (*this)({x, y}); }
    [[nodiscard]] dvec2 back(dvec2 position) const { return (position - origin) / scale; }
};

/// What a figure works with.
class Stage {
public:
    Stage(Composition& target, const Scene& shown, const Pipeline& shown_pipeline);

    Composition& composition;
    const Scene& scene;
    const Pipeline& pipeline;
    const Palette palette;

    /// These draw world points on top of the camera's pane and the world view.
    Sketch camera, world;

    /// The figure's own pane, as a sheet of `diagram_size` points with y up. It is scaled to fit.
    Drawing diagram;
    dvec2 diagram_size{460, 460};

    /// Words and matrices for the figure's pane. They go under the diagram or beside it, whichever leaves it larger.
    Sheet sheet{palette};

    /// Makes the diagram as much wider as the pane has room for, and gives the factor.
    double widen();

    /// A number of the figure's own, kept in the scene. It gets a slider if the step lists it.
    double knob(const std::string& name, double initial, double least, double most, const char* explanation);
    int choice(const std::string& name, const std::vector<const char*>& choices, const char* explanation);

    /// Makes the latest knob or choice edit the scene as well.
    void also_set(const std::function<void(Scene&, double)>& set);

    /// A point of a plot, kept in two knobs, drawn as a handle that can be dragged between `low` and `high`.
    dvec2 draggable(const std::string& name, dvec2 initial, const Plot& plot, dvec2 low, dvec2 high, Colour colour);

    /// The same for a point of the camera's picture. The knobs are normalized coordinates, and it gives pixels.
    dvec2 draggable_pixel(const std::string& name, dvec2 initial);

    /// A point in space, kept in three knobs.
    dvec3 point(const std::string& name, dvec3 initial, double reach, const char* explanation);

    void readout(const std::string& name, const std::string& value) { composition.readouts.push_back({name, value}); }
    void readout(const std::string& name, double value, const char* unit = "");

    /// A readout that a step's words may use, but that is not listed.
    void aside(const std::string& name, const std::string& value) { composition.asides.push_back({name, value}); }

    /// Text in the diagram. It is centred unless an anchor says otherwise.
    void write(dvec2 at, const std::string& text, Colour colour, dvec2 anchor = {0.5, 0.5}, double size = 14);

    /// The same for a number on an axis, which is left out where there is no room for it.
    void tick(dvec2 at, const std::string& text, dvec2 anchor = {0.5, 0.5});

    /// Shows the scene in the figure's pane through a pipeline, and gives the shot for further changes.
    Shot& second_view(const Pipeline& through);

    /// Names what a pane shows, along its bottom edge.
    void subtitle(PaneKind kind, const std::string& text, Colour colour);

    [[nodiscard]] Pane& pane(PaneKind kind) { return composition.panes[kind].pane; }

    /// Moves the diagram and the sheet into the figure's pane.
    void finish();

private:
    struct Grip {
        Handle handle;
        Colour colour;
    };
    /// Gives the part of the pane that is left: its corner and its size.
    std::pair<dvec2, dvec2> place_sheet(Pane& target) const;

    std::vector<Grip> grips_;
};

struct Figure {
    const char* name;
    void (*draw)(Stage&);
};

[[nodiscard]] const std::vector<Figure>& figures();
[[nodiscard]] const Figure* find_figure(std::string_view name);

/// Each of these is in a file of its name.
[[nodiscard]] std::vector<Figure> transform_figures();
[[nodiscard]] std::vector<Figure> camera_figures();
[[nodiscard]] std::vector<Figure> perspective_figures();
[[nodiscard]] std::vector<Figure> parallel_figures();
[[nodiscard]] std::vector<Figure> depth_figures();
[[nodiscard]] std::vector<Figure> clipping_figures();
[[nodiscard]] std::vector<Figure> pipeline_figures();
[[nodiscard]] std::vector<Figure> derivation_figures();
[[nodiscard]] std::vector<Figure> ray_figures();
[[nodiscard]] std::vector<Figure> stack_figures();
[[nodiscard]] std::vector<Figure> raster_figures();
[[nodiscard]] std::vector<Figure> buffer_figures();
[[nodiscard]] std::vector<Figure> shadow_figures();
[[nodiscard]] std::vector<Figure> stereo_figures();
[[nodiscard]] std::vector<Figure> vision_figures();

inline constexpr dvec2 left_aligned{0, 0.5}, right_aligned{1, 0.5};

} // namespace frusta
