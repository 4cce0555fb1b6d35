#include "ui/measure/measuring.h"

#include "base/strings.h"
#include "ui/widgets/widgets.h"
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
    case Tool::select: break;
    }
    return "Choose a tool, then click the model. Feature measures faces, edges and holes; the others take points.";
}

void draw_picked(Workspace& ui, const std::optional<ScenePick>& last) {
    if (!last || last->target >= ui.scene().models.size()) return faint_text("Point at the model.");
    const ScenePick& picked = *last;
    const Model& model = ui.scene().models[picked.target].model();
    value_row(ui, picked.on_vertex ? "Vertex" : "Point", tuple_text(picked.point - picked.offset, 7));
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

const char* kind_of(const Measurement& measurement) {
    if (measurement.features.empty()) return name_of(measurement.kind);
    return measurement.features.size() == 1 ? name_of(measurement.features[0].kind)
           : gap_of(measurement).is_angle   ? "angle"
                                            : "distance";
}

std::string text_of(const Measurement& measurement, const std::string& unit) {
    return std::string(trimmed(label_of(measurement, unit) + "   " + details_of(measurement, unit)));
}

void list_measurements(Workspace& ui) {
    const std::vector<Measurement>& measurements = ui.scene().measurements;
    const std::string unit = unit_of(ui.scene());
    if (measurements.empty()) return faint_text("None yet.");
    for (std::size_t i = 0; i < measurements.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        row_label(kind_of(measurements[i]));
        text(elided(label_of(measurements[i], unit), ImGui::GetContentRegionAvail().x - points(80)),
             measurements[i].out_of_date ? ui.palette().faint : ui.palette().gold);
        align_right(points(77));
        if (button("Copy", points(50))) ui.copy(text_of(measurements[i], unit), "the measurement");
        ImGui::SameLine(0, points(3));
        remove_button(ui, &Scene::measurements, i);
        if (const std::string details = details_of(measurements[i], unit); !details.empty()) wrapped_text(details);
        ImGui::PopID();
    }
    if (measurements.size() < 2) return;
    if (button("Copy all")) {
        std::string all;
        for (const Measurement& measurement : measurements)
            all += std::string(kind_of(measurement)) + '\t' + text_of(measurement, unit) + '\n';
        ui.copy(all, "the measurements");
    }
    ImGui::SameLine();
    if (button("Remove all")) ui.edit([](Scene& scene) { scene.measurements.clear(); });
}

} // namespace

void Measuring::draw_tools() {
    if (const auto tool = pick_button<Tool>({{Tool::select, "Select"},
                                             {Tool::feature, "Feature"},
                                             {Tool::distance, "Distance"},
                                             {Tool::angle, "Angle"},
                                             {Tool::radius, "Radius"},
                                             {Tool::thickness, "Wall"}},
                                            tool_))
        choose(*tool);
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
    if (section(ui, "Under the pointer")) {
        if (tool_ == Tool::feature && feature_ && feature_->feature.kind != FeatureKind::point)
            value_row(ui, capitalized(name_of(feature_->feature.kind)),
                      label_of(feature_->feature, unit_of(ui.scene())));
        else if (tool_ == Tool::feature)
            value_row(ui, "Feature",
                      !feature_                 ? ""
                      : picked_ && picked_->cut ? "on a cut, use Distance or Wall"
                                                : "only a point");
        draw_picked(ui, picked_);
    }
    if (section(ui, "Measurements")) list_measurements(ui);
}

} // namespace frusta::ui
