#include "base/strings.h"
#include "ui/inspecting.h"
#include "ui/panels.h"
#include "ui/widgets.h"
#include "viewing/notation.h"

#include <imgui_stdlib.h>

namespace frusta::ui {
namespace {

void draw_tools(App& app) {
    static constexpr std::array tools{"Select", "Distance", "Angle", "Radius", "Wall"};
    static constexpr std::array instructions{
        "Choose a tool, then click the model. Clicks snap to vertices; hold Ctrl to stop that.", "Click two points.",
        "Click three points. The angle is at the second.", "Click three points on the circle.",
        "Click a surface, or a section's cap, to measure the wall's thickness there."};
    if (int tool = static_cast<int>(app.tool); choice_buttons(tools, tool)) choose_tool(app, static_cast<Tool>(tool));
    wrapped_text(instructions[static_cast<int>(app.tool)], app.theme.palette().faint);
    row_label("unit");
    ImGui::SetNextItemWidth(-FLT_MIN);
    const std::string own = app.scene.models.empty() ? "" : app.scene.models[0].model().unit;
    ImGui::InputTextWithHint("##unit", own.empty() ? "The file has none; name it, such as mm" : own.c_str(),
                             &app.scene.unit);
    hint(app, "This names the file's unit. It converts nothing");
    app.theme.will_show(app.scene.unit);
}

void draw_picked(App& app) {
    if (!app.picked || app.picked->target >= app.scene.models.size()) return faint_text("Point at the model.");
    const ScenePick& picked = *app.picked;
    const Model& model = app.scene.models[picked.target].model();
    value_row(app, picked.on_vertex ? "Vertex" : "Point", tuple_text(picked.point, 7));
    if (picked.normal != dvec3(0)) value_row(app, "Normal", tuple_text(picked.normal));
    const std::size_t first_triangle =
        picked.placement < model.placements.size() ? model.placements[picked.placement].first_triangle : 0;
    value_row(app, "Triangle",
              picked.cut                    ? "none: it is on a cut"
              : picked.triangle == no_index ? "none: a point or a line"
                                            : std::to_string(first_triangle + picked.triangle));
    if (picked.part < model.parts.size()) {
        app.theme.will_show(model.parts[picked.part].name);
        value_row(app, "Part", model.parts[picked.part].name);
    }
}

std::string text_of(const Measurement& measurement, const std::string& unit) {
    return std::string(trimmed(label_of(measurement, unit) + "   " + details_of(measurement, unit)));
}

void draw_measurements(App& app) {
    std::vector<Measurement>& measurements = app.scene.measurements;
    const std::string unit = unit_of(app.scene);
    if (measurements.empty()) return faint_text("None yet.");
    for (std::size_t i = 0; i < measurements.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        row_label(name_of(measurements[i].kind));
        text(elided(label_of(measurements[i], unit), ImGui::GetContentRegionAvail().x - points(80)),
             app.theme.palette().gold);
        align_right(points(77));
        if (ImGui::Button("Copy", {points(50), 0})) app.copy(text_of(measurements[i], unit), "the measurement");
        ImGui::SameLine(0, points(3));
        if (ImGui::Button("×", {points(24), 0}))
            app.later(
                [&measurements, i] { measurements.erase(measurements.begin() + static_cast<std::ptrdiff_t>(i)); });
        hint(app, "Remove");
        if (const std::string details = details_of(measurements[i], unit); !details.empty()) wrapped_text(details);
        ImGui::PopID();
    }
    if (measurements.size() < 2) return;
    if (ImGui::Button("Copy all")) {
        std::string all;
        for (const Measurement& measurement : measurements)
            all += std::string(name_of(measurement.kind)) + '\t' + text_of(measurement, unit) + '\n';
        app.copy(all, "the measurements");
    }
    ImGui::SameLine();
    if (ImGui::Button("Remove all")) measurements.clear();
}

} // namespace

void draw_measure_panel(App& app) {
    if (section(app, "Tool")) draw_tools(app);
    if (section(app, "Under the pointer")) draw_picked(app);
    if (section(app, "Measurements")) draw_measurements(app);
}

} // namespace frusta::ui
