#include "ui/measure/comparing.h"

#include "base/strings.h"
#include "formats/detect.h"
#include "prepare/prepare.h"
#include "ui/shell/visiting.h"
#include "ui/widgets/sliders.h"

#include <fmt/format.h>

namespace frusta::ui {
namespace {

void draw_range(Workspace& ui) {
    const auto map = with_colour_maps(ui.composition.panes[PaneKind::camera].pane, ui.requests).shots.at(0).colour_map;
    const double chosen = ui.scene().look.deviation_range, size = world_extent(ui.good()).radius;
    const Parameter range{.id = "deviation_range",
                          .label = "range",
                          .explanation =
                              "The distance at which the colours end. Red is outside the other model, and blue inside",
                          .value = chosen > 0 || !map ? chosen : map->high,
                          .least = size / 10'000,
                          .most = size,
                          .logarithmic = true,
                          .set = [](Scene& scene, double v) { scene.look.deviation_range = std::clamp(v, 0.0, 1e12); },
                          .make_automatic = [](Scene& scene) { scene.look.deviation_range = 0; },
                          .automatic = chosen == 0};
    slider_rows(ui, {&range, 1});
}

void go_to(Workspace& ui, dvec3 world) {
    const dvec3 point = transformed(inverse(ui.pipeline().model), world),
                room(world_extent(ui.good().models, dmat4(1)).radius / 8);
    const Measurement pin{MeasureKind::deviation, {point}, {}, {{.on_surface = true}}, false, "Worst"};
    ui.animate([pin, go = visit(ui, {&point, 1}, {point - room, point + room})](Scene& scene) {
        std::erase_if(scene.measurements,
                      [&](const Measurement& each) { return each.kind == pin.kind && each.name == pin.name; });
        scene.measurements.push_back(pin);
        go(scene);
    });
}

void draw_tolerance(Workspace& ui) {
    const double limit = ui.scene().look.within, size = world_extent(ui.good()).radius;
    if (bool on = limit > 0; checkbox("Tolerance", on))
        ui.edit([=](Scene& scene) { scene.look.within = on ? round_step(size / 300) : 0; });
    hint(ui, "A band about the other model that is green in the map, and the share of this one that lies in it");
    const Parameter band{.id = "within",
                         .label = "±",
                         .explanation = "A deviation up to this passes",
                         .value = limit,
                         .least = size / 10'000,
                         .most = size / 10,
                         .logarithmic = true,
                         .set = [](Scene& scene, double v) { scene.look.within = std::clamp(v, 1e-12, 1e12); }};
    if (limit > 0) slider_rows(ui, {&band, 1});
    const auto found = ui.requests.ask(tolerance_of(ui.good()));
    for (const Fact& fact : facts_of(found ? *found : Tolerance(), limit, unit_of(ui.scene())))
        value_row(ui, fact.name, found ? fact.value : "…");
    ImGui::BeginDisabled(!found);
    if (button("Go to the worst spot", -FLT_MIN)) ui.later([&ui, found] { go_to(ui, found->worst().point); });
    ImGui::EndDisabled();
}

} // namespace

Comparing::Comparing(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] { aligning_ = false; });
}

void Comparing::ask_for_reference() {
    const auto done = [this](const ParsedScene& parsed) {
        ui.edit([reference = parsed.scene.reference](Scene& scene) {
            scene.reference = reference;
            scene.look.shading = Shading::deviation;
        });
        ui.requests.resume();
        ui.layout.panels = true;
        ui.show_tab(SideTab::measure);
    };
    ui.file_dialog.ask({.title = "Compare with which model?",
                        .start = ui.scene().models.at(0).file.parent_path(),
                        .kinds = model_extensions(),
                        .chosen = [this, done](const Path& file) {
                            ui.loader.start(file.filename().string(), loading_of({.reference = SceneModel{file}}),
                                            {done});
                        }});
}

void Comparing::poll() {
    aligning_ = aligning_ && ui.good().has_reference() &&
                std::ranges::none_of(ui.requests.pending(), &Requests::Pending::stopped);
    const auto transforms = aligning_ ? ui.requests.ask(alignment_of(ui.good())) : nullptr;
    if (!transforms) return;
    aligning_ = false;
    ui.edit([transforms](Scene& scene) {
        scene.transforms = *transforms;
        fit(scene);
    });
    ui.tell("Aligned by a turn and a shift. They are the Camera tab's model transforms");
}

void Comparing::draw_distances() {
    const auto found = ui.requests.ask(comparison_of(ui.good()));
    value_row(ui, "", "to it, and back");
    for (const auto& [name, figure] :
         {std::pair("Greatest", &Distances::max), {"Mean", &Distances::mean}, {"RMS", &Distances::rms}})
        value_row(ui, name,
                  !found ? "…"
                         : fmt::format("{}, {} {}", short_number(found->to_reference.*figure),
                                       short_number(found->from_reference.*figure), unit_of(ui.scene())));
}

void Comparing::draw() {
    if (ui.scene().models.empty() || !section(ui, "Compare")) return;
    if (!ui.good().has_reference()) {
        if (button("Compare with another model…", -FLT_MIN)) ui.later([this] { ask_for_reference(); });
        return;
    }
    const std::string name = printable(ui.good().reference->file.filename().string());
    ui.theme.will_show(name);
    row_label("with");
    text(elided(name, ImGui::GetContentRegionAvail().x - points(30)));
    align_right(points(24));
    if (button("×", points(24)))
        ui.edit([](Scene& scene) {
            scene.reference.reset();
            if (scene.look.shading == Shading::deviation) scene.look.shading = Shading::lit;
        });
    hint(ui, "Stop comparing");
    const bool mapped = ui.scene().look.shading == Shading::deviation;
    const float half = (ImGui::GetContentRegionAvail().x - points(2)) / 2;
    if (toggle_button("Deviation map", mapped, half))
        ui.edit([mapped](Scene& scene) { scene.look.shading = mapped ? Shading::lit : Shading::deviation; });
    ImGui::SameLine(0, points(2));
    if (toggle_button("Align", aligning_, half)) {
        aligning_ = true;
        ui.requests.resume();
    }
    hint(ui, "Turn and shift the model so that it fits the other best");
    setting_rows(ui, "Compare");
    if (mapped) draw_range(ui);
    draw_tolerance(ui);
    draw_distances();
}

Actions Comparing::actions() {
    return {{"Inspect",
             "Compare with…",
             "Ctrl+D",
             [this] { ask_for_reference(); },
             {},
             [this] { return !ui.scene().models.empty(); }}};
}

} // namespace frusta::ui
