#pragma once

#include "pane/sketch.h"
#include "ui/shell/pane_pointer.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Finds the camera of the scene's photograph from pairs of clicks: a point of the model, and then its place in it.
class Pairing {
public:
    explicit Pairing(Workspace& workspace);

    /// Whether clicks in the camera's view are for this.
    [[nodiscard]] bool active() const { return shown() && adding_; }

    void draw();
    void follow(const PanePointer& pointer);
    void mark(Sketch& sketch, Composition::Entry& pane);

    /// Takes the model out of the way while the photograph is to be clicked.
    void preview(Scene& scene) const;

private:
    [[nodiscard]] bool shown() const;
    void solve();
    void draw_list();

    Workspace& ui;
    bool adding_ = false;
    bool changed_ = false;       ///< by the user, since the camera was last sought
    std::optional<dvec3> point_; ///< which waits for its place
    std::optional<double> fovy_; ///< if the user knows it
    std::string advice_;
};

} // namespace frusta::ui
