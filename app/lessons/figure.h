#pragma once

#include "lessons/composition.h"
#include "lessons/matrices.h"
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

    /// A number of the figure's own, kept in the scene. It gets a slider if the step lists it.
    double knob(const std::string& name, double initial, double least, double most, const char* explanation);
    int choice(const std::string& name, const std::vector<const char*>& choices, const char* explanation);

    /// Makes the latest knob or choice edit the scene as well.
    void also_set(const std::function<void(Scene&, double)>& set);

    /// A point of a plot, kept in two knobs, drawn as a handle that can be dragged between `low` and `high`.
    dvec2 draggable(const std::string& name, dvec2 initial, const Plot& plot, dvec2 low, dvec2 high, Colour colour);

    void readout(const std::string& name, const std::string& value) { composition.readouts.push_back({name, value}); }
    void readout(const std::string& name, double value, const char* unit = "");

    /// Text in the diagram. It is centred unless an anchor says otherwise.
    void write(dvec2 at, const std::string& text, Colour colour, dvec2 anchor = {0.5, 0.5}, double size = 14);
    void write_mono(dvec2 at, const std::string& text, Colour colour, dvec2 anchor = {0, 0.5}, double size = 13);

    /// A matrix under its name, centred on `at`. `size` is 3 to show only the upper left part.
    void write_matrix(dvec2 at, const Factor& factor, Colour colour, int size = 4);

    /// Shows the scene in the figure's pane through a pipeline, and gives the shot for further changes.
    Shot& second_view(const Pipeline& through);

    /// Names what a pane shows, along its bottom edge.
    void subtitle(PaneKind kind, const std::string& text, Colour colour);

    [[nodiscard]] Pane& pane(PaneKind kind) { return composition.panes[kind].pane; }

    /// Moves the diagram into the figure's pane.
    void finish();

private:
    struct Grip {
        Handle handle;
        Colour colour;
    };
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

inline constexpr dvec2 left_aligned{0, 0.5}, right_aligned{1, 0.5};

} // namespace frusta
