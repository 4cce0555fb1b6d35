#include "scene/facts.h"
#include "ui/inspecting.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace frusta::ui {
namespace {

/// The plane's distance from the origin. Along an axis, that is the coordinate at which it cuts.
Parameter position_of(const App& app, std::size_t i) {
    const dvec4 plane = app.scene.clip_planes[i];
    const double size = length(dvec3(plane)) * (plane.x + plane.y + plane.z < 0 ? -1 : 1);
    const dvec3 along = dvec3(plane) / size;
    const Box box = world_extent(app.good).box;
    const double middle = dot(along, box.center()),
                 reach = std::max(dot(abs(along), box.size()) / 2, 1e-3 * length(box.size()));
    return {.id = "position",
            .label = "position",
            .explanation = "Where the plane is along its normal. Its handle in the picture drags too",
            .value = -plane.w / size,
            .least = middle - reach,
            .most = middle + reach,
            .bounded = true,
            .set = [i, size](Scene& scene, double v) { scene.clip_planes.at(i).w = -v * size; }};
}

void draw_figures(App& app, dvec4 plane) {
    for (const SceneModel& entry : app.scene.models) {
        if (app.scene.models.size() > 1) text(elided(entry.file.filename().string(), ImGui::GetContentRegionAvail().x));
        if (entry.data->analysis_if_ready() == nullptr) {
            faint_text("Analysing the surface…");
            continue;
        }
        for (const Fact& fact :
             facts_of(entry.data->cut(plane * app.pipeline.model, entry.hidden_parts)->section, unit_of(app.scene)))
            value_row(app, fact.name, fact.value);
    }
}

void draw_plane(App& app, std::size_t i) {
    std::vector<dvec4>& planes = app.scene.clip_planes;
    ImGui::Separator();
    row_label("Plane " + std::to_string(i + 1));
    static constexpr std::array directions{"X", "Y", "Z", "View"};
    int axis = -1;
    for (int each = 0; each < 3; ++each)
        if (std::abs(planes[i][each]) == length(dvec3(planes[i]))) axis = each;
    if (choice_buttons(directions, axis, ImGui::GetContentRegionAvail().x - points(77)))
        planes[i] = middle_plane(app, axis);
    ImGui::SameLine(0, points(6));
    if (ImGui::Button("Flip", {points(44), 0})) planes[i] = 0.0 - planes[i];
    hint(app, "Keep the other side");
    ImGui::SameLine(0, points(3));
    if (ImGui::Button("×", {points(24), 0}))
        app.later([&planes, i] { planes.erase(planes.begin() + static_cast<std::ptrdiff_t>(i)); });
    hint(app, "Remove");
    const Parameter position = position_of(app, i);
    slider_rows(app, {&position, 1});
    draw_figures(app, planes[i]);
}

} // namespace

void draw_section_panel(App& app) {
    ImGui::Spacing();
    static constexpr std::array labels{"+ X", "+ Y", "+ Z", "+ Facing me"};
    if (int axis = -1; choice_buttons(labels, axis)) add_clip_plane(app, axis);
    if (app.scene.clip_planes.empty())
        return wrapped_text("Add a plane to cut the model open. There can be six.", app.theme.palette().faint);
    ImGui::Checkbox("Fill and outline the cut", &app.scene.look.caps);
    for (std::size_t i = 0; i < app.scene.clip_planes.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        draw_plane(app, i);
        ImGui::PopID();
    }
}

} // namespace frusta::ui
