#include "ui/measure/measuring.h"

#include "base/strings.h"
#include "ui/widgets/sliders.h"
#include "viewing/notation.h"

#include <imgui_stdlib.h>

namespace frusta::ui {
namespace {

const char* instructions_for(Tool tool) {
    switch (tool) {
    case Tool::feature:
        return "Click a face, an edge or a hole for its size, and then another for the distance or the angle between "
               "them.";
    case Tool::distance: return "Click two points. They snap to vertices, unless Ctrl is held.";
    case Tool::angle: return "Click three points. The angle is at the second.";
    case Tool::radius: return "Click three points on the circle.";
    case Tool::thickness: return "Click a surface, or a section's cap, to measure the wall's thickness there.";
    case Tool::fit:
        return "Click a scan to fit this shape to the points in the ring, and then another place for the distance "
               "between them.";
    case Tool::pin: return "Click the model to pin its deviation there, or the value of its field.";
    case Tool::note: return "Click the model, and type the note.";
    case Tool::select: break;
    }
    return "Choose a tool, then click the model. Feature measures faces, edges and holes; the others take points.";
}

void draw_picked(Workspace& ui, const std::optional<ScenePick>& last) {
    if (!last || last->target >= ui.scene().models.size()) return faint_text("Point at the model.");
    const ScenePick& picked = *last;
    const Model& model = ui.scene().models[picked.target].model();
    value_row(ui, picked.on_vertex ? "Vertex" : "Point", tuple_text(picked.in_file(), 7));
    if (picked.normal != dvec3(0)) value_row(ui, "Normal", tuple_text(picked.normal));
    const std::size_t first_triangle =
        picked.placement < model.placements.size() ? model.placements[picked.placement].first_triangle : 0;
    value_row(ui, "Triangle",
              picked.cut                    ? "none: it is on a cut"
              : picked.triangle == no_index ? "none: a point or a line"
                                            : std::to_string(first_triangle + picked.triangle));
    if (picked.part < model.parts.size()) {
        ui.theme.will_show(model.parts[picked.part].name);
        value_row(ui, "Part", model.parts[picked.part].name);
    }
}

} // namespace

void Measuring::draw_fitting() {
    using enum FeatureKind;
    row_label("shape");
    if (const auto kind = pick_button<FeatureKind>(
            {{face, "Plane"}, {cylinder, "Cylinder"}, {sphere, "Sphere"}, {circle, "Circle"}}, fitted_kind_))
        fitted_kind_ = *kind;
    const double whole = patch_radius() / patch_share_;
    const Parameter radius{.id = "patch",
                           .label = "patch",
                           .explanation =
                               "How far from the click points are taken. Those that lie off the shape are left out",
                           .value = patch_radius(),
                           .least = whole / 200,
                           .most = whole,
                           .logarithmic = true,
                           .set = [this, whole](Scene&, double v) { patch_share_ = std::clamp(v / whole, 1e-9, 2.0); }};
    slider_rows(ui, {&radius, 1});
}

void Measuring::draw_tools() {
    if (const auto tool = pick_button<Tool>({{Tool::select, "Select"},
                                             {Tool::feature, "Feature"},
                                             {Tool::distance, "Distance"},
                                             {Tool::angle, "Angle"},
                                             {Tool::radius, "Radius"},
                                             {Tool::thickness, "Wall"}},
                                            tool_))
        choose(*tool);
    if (const auto tool =
            pick_button<Tool>({{Tool::fit, "Fit to a scan"}, {Tool::pin, "Pin a value"}, {Tool::note, "Note"}}, tool_))
        choose(*tool);
    if (tool_ == Tool::fit) draw_fitting();
    wrapped_text(keyed(instructions_for(tool_)), ui.palette().faint);
    row_label("unit");
    ImGui::SetNextItemWidth(-FLT_MIN);
    const std::string own = ui.scene().models.empty() ? "" : ui.scene().models[0].model().unit;
    std::string unit = ui.scene().unit;
    if (ImGui::InputTextWithHint("##unit", own.empty() ? "The file has none; name it, such as mm" : own.c_str(), &unit))
        ui.edit([unit](Scene& scene) { scene.unit = unit; });
    hint(ui, "This names the file's unit. It converts nothing");
    ui.theme.will_show(unit);
}

void Measuring::draw() {
    if (section(ui, "Tool")) draw_tools();
    if (section(ui, "Measurements")) list_.draw();
    if (section(ui, "Under the pointer")) {
        if (tool_ == Tool::feature && feature_ && feature_->feature.kind != FeatureKind::point)
            value_row(ui, capitalized(name_of(feature_->feature.kind)),
                      label_of(feature_->feature, unit_of(ui.scene())));
        else if (tool_ == Tool::feature)
            value_row(ui, "Feature", feature_ ? "only a point" : "");
        draw_picked(ui, picked_);
    }
}

} // namespace frusta::ui
