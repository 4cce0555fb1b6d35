#include "ui/section/section_panel.h"

#include "analysis/facts.h"
#include "analysis/section/cut.h"
#include "scene/subject.h"
#include "ui/widgets/sliders.h"

namespace frusta::ui {
namespace {

/// Through the middle of the models, cutting away the side that faces the camera. `axis` 3 is the view direction.
dvec4 middle_plane(const Workspace& ui, int axis) {
    const dvec3 toward_eye = axes_of(ui.good().view.camera).n;
    const dvec3 normal = axis == 3 ? -toward_eye : unit_axis(axis) * (toward_eye[axis] > 0 ? -1.0 : 1.0);
    return dvec4(normal, -dot(normal, subject_of(ui.good()).extent.box.center())) + 0.0;
}

void add_clip_plane(Workspace& ui, int axis) {
    if (ui.scene().clip_planes.size() >= most_clip_planes) return ui.tell("Six planes are the most; remove one first");
    ui.edit([plane = middle_plane(ui, axis)](Scene& scene) { scene.clip_planes.push_back(plane); });
    ui.show_tab(SideTab::section);
}

/// The plane's distance from the origin. Along an axis, that is the coordinate at which it cuts.
Parameter position_of(const Workspace& ui, dvec4 plane, const std::function<void(Scene&, dvec4)>& move) {
    const double size = length(dvec3(plane)) * (plane.x + plane.y + plane.z < 0 ? -1 : 1);
    const dvec3 along = dvec3(plane) / size;
    const Box box = world_extent(ui.good()).box;
    const double middle = dot(along, box.center()),
                 reach = std::max(dot(abs(along), box.size()) / 2, 1e-3 * length(box.size()));
    return {.id = "position",
            .label = "position",
            .explanation = "Where the plane is along its normal. Its handle in the picture drags too",
            .value = -plane.w / size,
            .least = middle - reach,
            .most = middle + reach,
            .bounded = true,
            .set = [=](Scene& scene, double v) {
                move(scene, {dvec3(plane), -v * size});
            }};
}

/// It leaves `spare` at the end of the row.
std::optional<int> pick_direction(dvec4 plane, float spare) {
    static constexpr std::array directions{"X", "Y", "Z", "View"};
    int axis = -1;
    for (int each = 0; each < 3; ++each)
        if (std::abs(plane[each]) == length(dvec3(plane))) axis = each;
    return choice_buttons(directions, axis, ImGui::GetContentRegionAvail().x - spare) ? std::optional(axis)
                                                                                      : std::nullopt;
}

/// Two planes that face each other keep a slab between them.
bool begins_slab(const std::vector<dvec4>& planes, std::size_t i) {
    return i + 1 < planes.size() && dvec3(planes[i]) == -dvec3(planes[i + 1]) && planes[i].w + planes[i + 1].w > 0;
}

void set_slab(Scene& scene, std::size_t i, dvec4 middle, double thickness) {
    const dvec4 half(0, 0, 0, thickness * length(dvec3(middle)) / 2);
    scene.clip_planes.at(i) = middle + half;
    scene.clip_planes.at(i + 1) = half - middle;
}

void add_slab(Workspace& ui) {
    if (ui.scene().clip_planes.size() + 2 > most_clip_planes)
        return ui.tell("Six planes are the most; remove one first");
    const dvec3 toward_eye = abs(axes_of(ui.good().view.camera).n);
    const int axis = toward_eye.x > std::max(toward_eye.y, toward_eye.z) ? 0 : toward_eye.y > toward_eye.z ? 1 : 2;
    ui.edit(
        [middle = middle_plane(ui, axis), thickness = round_step(world_extent(ui.good()).radius / 30)](Scene& scene) {
            scene.clip_planes.resize(scene.clip_planes.size() + 2);
            set_slab(scene, scene.clip_planes.size() - 2, middle, thickness);
        });
}

void draw_slab(Workspace& ui, std::size_t i) {
    const dvec4 first = ui.scene().clip_planes[i], second = ui.scene().clip_planes[i + 1],
                middle = (first - second) / 2.0;
    const double thickness = (first.w + second.w) / length(dvec3(first)), radius = world_extent(ui.good()).radius;
    ImGui::Separator();
    row_label("Slab");
    if (const auto axis = pick_direction(first, points(27)))
        ui.edit([=, turned = middle_plane(ui, *axis)](Scene& scene) { set_slab(scene, i, turned, thickness); });
    ImGui::SameLine(0, points(3));
    if (button("×", points(24)))
        ui.edit([i](Scene& scene) {
            const auto place = scene.clip_planes.begin() + static_cast<std::ptrdiff_t>(i);
            scene.clip_planes.erase(place, place + 2);
        });
    const std::array parameters{
        position_of(ui, middle, [=](Scene& scene, dvec4 moved) { set_slab(scene, i, moved, thickness); }),
        Parameter{.id = "thickness",
                  .label = "thickness",
                  .explanation = "Only what is inside the slab is drawn, and can be picked and measured",
                  .value = thickness,
                  .least = radius / 10'000,
                  .most = 2 * radius,
                  .logarithmic = true,
                  .set = [=](Scene& scene, double v) { set_slab(scene, i, middle, std::max(v, 1e-9 * radius)); }}};
    slider_rows(ui, parameters);
}

void draw_figures(Workspace& ui, dvec4 plane) {
    for (const SceneModel& entry : ui.scene().models) {
        if (ui.scene().models.size() > 1)
            text(elided(entry.file.filename().string(), ImGui::GetContentRegionAvail().x));
        const auto cut = ui.requests.ask(cut_of(entry.shown(), plane * ui.pipeline().model));
        // The rows keep their places meanwhile, so that no slider moves under the pointer.
        for (const Fact& fact : cut ? facts_of(cut->section, unit_of(ui.scene()))
                                    : std::vector<Fact>{{"Cut's area", "…"}, {"Cut's perimeter", "…"}})
            value_row(ui, fact.name, fact.value);
    }
}

void draw_plane(Workspace& ui, std::size_t i) {
    const std::vector<dvec4>& planes = ui.scene().clip_planes;
    const auto set = [&](dvec4 plane) { ui.edit([i, plane](Scene& scene) { scene.clip_planes.at(i) = plane; }); };
    ImGui::Separator();
    row_label("Plane " + std::to_string(i + 1));
    if (const auto axis = pick_direction(planes[i], points(77))) set(middle_plane(ui, *axis));
    ImGui::SameLine(0, points(6));
    if (button("Flip", points(44))) set(0.0 - planes[i]);
    hint(ui, "Keep the other side");
    ImGui::SameLine(0, points(3));
    remove_button(ui, &Scene::clip_planes, i);
    const Parameter position =
        position_of(ui, planes[i], [i](Scene& scene, dvec4 moved) { scene.clip_planes.at(i) = moved; });
    slider_rows(ui, {&position, 1});
    draw_figures(ui, planes[i]);
}

} // namespace

void draw_section_panel(Workspace& ui) {
    ImGui::Spacing();
    static constexpr std::array labels{"+ X", "+ Y", "+ Z", "+ Facing me", "+ Slab"};
    if (int axis = -1; choice_buttons(labels, axis)) axis < 4 ? add_clip_plane(ui, axis) : add_slab(ui);
    if (ui.scene().clip_planes.empty())
        return wrapped_text("Add a plane to cut the model open. There can be six.", ui.palette().faint);
    setting_rows(ui, "Cut");
    for (std::size_t i = 0; i < ui.scene().clip_planes.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        begins_slab(ui.scene().clip_planes, i) ? draw_slab(ui, i++) : draw_plane(ui, i);
        ImGui::PopID();
    }
}

Actions section_actions(Workspace& ui) {
    return {{"Inspect", "Add a clip plane", "K",
             [&ui] { add_clip_plane(ui, static_cast<int>(ui.scene().clip_planes.size() % 3)); }}};
}

} // namespace frusta::ui
