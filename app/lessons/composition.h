#pragma once

#include "pane/shot.h"
#include "scene/settings/parameters.h"

#include <map>

/// The classroom composed: its panes with the lesson's drawing in them, and the figures that go with it.
namespace frusta {

/// Something in a pane that can be dragged. Positions are that pane's window coordinates.
struct Handle {
    dvec2 position;
    std::string name;
    std::function<void(Scene&, dvec2 to)> move;
};

/// A figure computed from the live scene.
struct Readout {
    std::string name, value;
};

struct Composition {
    struct Entry {
        Pane pane;
        std::vector<Handle> handles;
    };
    std::map<PaneKind, Entry> panes;
    std::vector<Readout> readouts, asides;
    std::vector<Parameter> parameters; ///< the scene's, the classroom's and the drawing's
    std::vector<Parameter> lens;       ///< those of them that are the projection's
    std::vector<Parameter> entries;    ///< of M, V and P

    /// If the drawing has one, it is told of each drag that rotates the camera, in the camera's window coordinates.
    std::function<void(Scene&, dvec2 from, dvec2 to)> follow_rotation;
};

/// The size of every pane, but for those that have their own.
struct PaneSizes {
    PaneSizes(ivec2 of_all) : usual(of_all) {}
    PaneSizes(int width, int height) : usual(width, height) {}

    ivec2 usual;
    std::map<PaneKind, ivec2> own;

    [[nodiscard]] ivec2 of(PaneKind kind) const { return own.contains(kind) ? own.at(kind) : usual; }
};

/// The camera's pane has the scene's size, and the others their own. Those that are not shown may be missing.
[[nodiscard]] Composition compose_classroom(const Scene& scene, const PaneSizes& sizes, double pixel_ratio);

/// The parameter with this ID, or a group: a vector such as "eye", a transform such as "transform1", a matrix such as
/// "P", or "lens" for all of the projection.
[[nodiscard]] std::vector<Parameter> parameters_named(const Composition& composition, const std::string& name);

/// Text with each "{name}" replaced by that readout or parameter. A name that is neither is added to `unknown`.
[[nodiscard]] std::string with_figures(std::string_view text, const Composition& composition,
                                       std::vector<std::string>* unknown = nullptr);

/// The panes that the scene asks for, from the left.
[[nodiscard]] std::vector<PaneKind> shown_panes(const Scene& scene);

/// The largest size of a picture's shape that fits a cell.
[[nodiscard]] ivec2 fitted_size(ivec2 picture, ivec2 cell);

/// What a pane is showing, for its corner.
[[nodiscard]] std::string title_of(PaneKind kind, const Scene& scene);

} // namespace frusta
