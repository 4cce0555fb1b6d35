#pragma once

#include "analysis/picking/scene_pick.h"
#include "pane/sketch.h"
#include "ui/measure/measurement_list.h"
#include "ui/shell/action.h"
#include "ui/shell/pane_pointer.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// What a click on the model does.
enum class Tool { select, feature, distance, angle, radius, thickness, fit, pin, note };

/// The measuring tools and their tab.
class Measuring {
public:
    explicit Measuring(Workspace& workspace);

    [[nodiscard]] Actions actions();
    void draw();

    /// Finds what is under the pointer in the camera's pane, and measures there on a click.
    void follow(const PanePointer& pointer);
    [[nodiscard]] bool active() const { return tool_ != Tool::select; }
    [[nodiscard]] const std::optional<ScenePick>& hovered() const { return hovered_; }

    /// The points clicked so far.
    void draw_pending(Sketch& sketch) const;

    /// Drawn over the pane's picture, so that moving the pointer does not redraw the model.
    void draw_hover_mark(Area pane) const;

private:
    void choose(Tool tool);
    void measure_at(const ScenePick& picked);
    void measure_feature(const ScenePick& picked, const FoundFeature& found);
    void draw_feature(const std::function<std::optional<ImVec2>(dvec3)>& on_screen) const;
    void measure_fit(const ScenePick& picked);
    void pin_at(const ScenePick& picked);
    [[nodiscard]] double patch_radius() const;
    void draw_tools();
    void draw_fitting();

    Workspace& ui;
    Tool tool_ = Tool::select;
    Measurement pending_;
    std::optional<ScenePick> hovered_, picked_;
    FeaturePicker features_;
    bool waiting_ = false, click_waits_ = false; ///< for the groundwork of a feature
    std::optional<FoundFeature> feature_;        ///< under the pointer
    std::optional<Measurement> first_;           ///< of one feature, which the next click pairs with another
    dvec2 last_position_{0};
    FeatureKind fitted_kind_ = FeatureKind::cylinder;
    double patch_share_ = 0.15; ///< of the models' radius
    MeasurementList list_{ui};
};

} // namespace frusta::ui
