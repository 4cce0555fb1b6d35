#include "ui/measure/measurement_list.h"

#include "base/strings.h"
#include "pane/measurements.h"
#include "ui/widgets/sliders.h"
#include "viewing/transform.h"

#include <fmt/format.h>
#include <utility>

namespace frusta::ui {
namespace {

void draw_limit_row(Workspace& ui, std::size_t place, double value) {
    const Measurement& measurement = ui.scene().measurements[place];
    const bool deviation = measurement.kind == MeasureKind::deviation;
    const double band = deviation && ui.scene().look.within > 0
                            ? ui.scene().look.within
                            : round_step(std::max(std::abs(value) * (deviation ? 2 : 0.01), 1e-9));
    const double nominal = deviation ? 0 : std::round(value / band) * band;
    if (bool limited = passes(measurement).has_value(); checkbox("Limits", limited))
        ui.edit([=](Scene& scene) {
            Measurement& own = scene.measurements.at(place);
            own.lower_limit = limited ? std::optional(nominal - band) : std::nullopt;
            own.upper_limit = limited ? std::optional(nominal + band) : std::nullopt;
        });
    hint(ui, "It passes between them, and fails outside");
    if (!passes(measurement)) return;
    std::vector<Parameter> limits;
    for (const auto& [id, member] :
         {std::pair("lower limit", &Measurement::lower_limit), {"upper limit", &Measurement::upper_limit}})
        limits.push_back(
            {.id = id,
             .explanation = capitalized(id),
             .value = (measurement.*member).value_or(value),
             .least = nominal - 10 * band,
             .most = nominal + 10 * band,
             .set = [place, limit = member](Scene& scene, double v) { scene.measurements.at(place).*limit = v; }});
    slider_row(ui, "from, to", limits);
}

/// A face gives the plane that it lies in, and an axis or an edge the plane through it that faces the camera best.
void draw_placing(Workspace& ui, const Measurement& measurement) {
    const Feature& feature = measurement.features[0];
    const Scene& scene = ui.good();
    const dmat4 matrix = ui.pipeline().model * move_of(scene, measurement, 0);
    const bool face = feature.kind == FeatureKind::face;
    const dvec3 center = transformed(matrix, feature.center), toward_eye = axes_of(scene.view.camera).n;
    dvec3 along = normalize((face ? normal_matrix(matrix) : dmat3(matrix)) * feature.direction);
    if (!finite(along)) return;
    if (!face && dot(along, toward_eye) < 0) along = -along;
    const auto pressed = pick_button<bool>({{true, face ? "Cut in its plane" : "Cut through its axis"},
                                            {false, face ? "Look at it squarely" : "Look along it"}});
    if (pressed == false)
        ui.animate([=](Scene& changed) {
            Camera& camera = changed.view.camera;
            camera = {center + along * camera.distance(), center, usable_up(along, upright(changed.up_axis)[1])};
        });
    if (pressed != true) return;
    if (scene.clip_planes.size() >= most_clip_planes) return ui.tell("Six planes are the most; remove one first");
    const dvec3 across = toward_eye - along * dot(along, toward_eye), away = face ? along
                                                                             : length(across) > 1e-6
                                                                                 ? normalize(across)
                                                                                 : perpendicular(along);
    ui.edit([=](Scene& changed) { changed.clip_planes.emplace_back(-away, dot(away, center)); });
}

} // namespace

void MeasurementList::copy_table() const {
    ui.copy(pasted_table_of(ui.scene().measurements, unit_of(ui.scene())), "the measurements");
}

void MeasurementList::draw_open(std::size_t place) {
    const Measurement& measurement = ui.scene().measurements[place];
    const bool note = measurement.kind == MeasureKind::note;
    row_label(note ? "text" : "name");
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (std::exchange(typing_, false)) give_keyboard_to_next();
    if (std::string name = measurement.name;
        text_box("##name", note ? "What should be known here" : "Such as Bore", name))
        ui.edit([=](Scene& scene) { scene.measurements.at(place).name = name; });
    name_item("measurement's name");
    if (const auto value = value_of(measurement)) draw_limit_row(ui, place, *value);
    if (measurement.features.size() == 1 && measurement.features[0].has_direction()) draw_placing(ui, measurement);
    ImGui::Separator();
}

void MeasurementList::draw() {
    const std::vector<Measurement>& measurements = ui.scene().measurements;
    const std::string unit = unit_of(ui.scene());
    if (measurements.empty()) return faint_text("None yet.");
    for (std::size_t i = 0; i < measurements.size(); ++i) {
        const Measurement& each = measurements[i];
        const std::string details = details_of(each, unit), caption = caption_of(each, unit);
        ImGui::PushID(static_cast<int>(i));
        ui.theme.will_show(caption);
        row_label(kind_of(each));
        text(elided(caption, ImGui::GetContentRegionAvail().x - points(124)), colour_of(each, ui.palette()));
        align_right(points(121));
        if (toggle_button("More", open_ == i, points(46))) open_ = open_ == i ? std::nullopt : std::optional(i);
        hint(ui, "Name it, give it limits, or place a cut or a view by it");
        ImGui::SameLine(0, points(2));
        if (button("Copy", points(47)))
            ui.copy(std::string(trimmed(fmt::format("{}   {}", caption, details))), "the measurement");
        ImGui::SameLine(0, points(2));
        remove_button(ui, &Scene::measurements, i);
        if (!details.empty()) wrapped_text(details);
        if (open_ == i) draw_open(i);
        ImGui::PopID();
    }
    if (button("Copy as a table")) copy_table();
    if (measurements.size() < 2) return;
    ImGui::SameLine();
    if (button("Remove all")) ui.edit([](Scene& scene) { scene.measurements.clear(); });
}

} // namespace frusta::ui
