#pragma once

#include "render/pane.h"
#include "scene/parameters.h"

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

struct Board {
    struct Entry {
        Pane pane;
        std::vector<Handle> handles;
    };
    std::map<PaneKind, Entry> panes;
    std::vector<Readout> readouts;
    std::vector<Parameter> parameters; ///< the scene's, the classroom's and the drawing's
};

/// The camera's pane has the scene's size, and the others `pane_size`.
[[nodiscard]] Board compose_board(const Scene& scene, ivec2 pane_size, double ink);

/// The parameter with this ID, or a group: a vector such as "eye", a transform such as "transform1", or "lens" for
/// all of the projection.
[[nodiscard]] std::vector<Parameter> parameters_named(const Board& board, const std::string& name);

/// Text with each "{name}" replaced by that readout or parameter. A name that is neither is added to `unknown`.
[[nodiscard]] std::string with_figures(std::string_view text, const Board& board,
                                       std::vector<std::string>* unknown = nullptr);

/// The panes that the scene asks for, from the left.
[[nodiscard]] std::vector<PaneKind> shown_panes(const Scene& scene);

/// What a pane is showing, for its corner.
[[nodiscard]] std::string title_of(PaneKind kind, const Scene& scene);

} // namespace frusta
