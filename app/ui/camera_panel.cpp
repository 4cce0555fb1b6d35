#include "ui/actions.h"
#include "ui/matrix_view.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace frusta::ui {
namespace {

void draw_matrices(App& app) {
    const Pipeline& p = app.pipeline;
    const float half = (ImGui::GetContentRegionAvail().x - points(8)) / 2;
    draw_matrix(app, "M  model", cells_of(p.model), half);
    ImGui::SameLine(half + points(8));
    draw_matrix(app, "V  view", cells_of(p.view), half);
    draw_matrix(app, "P  projection", cells_of(p.projection), half);
    ImGui::SameLine(half + points(8));
    draw_matrix(app, "P × V × M", cells_of(p.world_to_clip() * p.model), half);
}

} // namespace

void draw_camera_panel(App& app) {
    if (section(app, "Projection")) {
        static constexpr std::array kinds{"Perspective", "Frustum", "Orthographic", "Oblique"};
        if (int kind = static_cast<int>(app.scene.view.projection.kind); choice_buttons(kinds, kind)) {
            switch_projection(app, static_cast<ProjectionKind>(kind));
            app.check_camera();
        }
        slider_rows(app, projection_parameters(app.scene, app.pipeline));
    }
    if (section(app, "Look at")) slider_rows(app, camera_parameters(app.scene, app.pipeline));
    if (section(app, "Model transforms")) draw_transform_panel(app);
    if (section(app, "Viewport", false)) slider_rows(app, viewport_parameters(app.scene));
    if (section(app, "Matrices")) draw_matrices(app);
}

} // namespace frusta::ui
