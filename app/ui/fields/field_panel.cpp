#include "ui/fields/field_panel.h"

#include "analysis/fields/probe.h"
#include "base/strings.h"
#include "document/open.h"
#include "mesh/model_fields.h"
#include "pane/shot.h"
#include "prepare/prepare.h"
#include "scene/fields.h"
#include "ui/widgets/lettering.h"
#include "ui/widgets/sliders.h"

#include <utility>

namespace frusta::ui {
namespace {

bool is_named_as_classes(const std::string& name) {
    const std::string lower = lower_case(name);
    return std::ranges::any_of(split("class classification label labels physical entity point_source_id", ' '),
                               [&](std::string_view word) { return lower.ends_with(word); });
}

/// The ends never meet.
void set_end(Scene& scene, dvec2 range, int end, double value) {
    range[end] = value;
    if (range.x != range.y) scene.look.field_range = range;
}

} // namespace

void FieldPanel::choose(const FieldChoice& field) {
    ui.edit([field](Scene& scene) {
        Look& look = scene.look;
        look.field = field;
        look.field_range.reset();
        if (is_colour_map(look.shading) || (!field.empty() && !field_shown_by(scene))) look.shading = Shading::lit;
        if (look.colour_map == Colouring::automatic || look.colour_map == Colouring::categories)
            look.colour_map = is_named_as_classes(field.name) ? Colouring::categories : Colouring::automatic;
    });
    ui.requests.resume();
}

void FieldPanel::ask_for_file() {
    ui.file_dialog.ask({.title = "Colour by which NumPy file?",
                        .start = ui.scene().models.at(0).file.parent_path(),
                        .kinds = {".npy"},
                        .chosen = [this](const Path& file) {
                            Scene trial = ui.scene();
                            load_field(trial.look.field = {"", file});
                            require_field(trial);
                            choose(trial.look.field);
                        }});
}

void FieldPanel::draw_choice() {
    const Look& look = ui.scene().look;
    std::vector<std::string> names = field_names(ui.scene());
    names.insert(names.begin(), "None");
    names.emplace_back("A NumPy file…");
    const std::string shown = is_colour_map(look.shading) ? name_of(look.shading)
                              : look.field.empty()        ? names[0]
                                                          : look.field.name + look.field.file.filename().string();
    row_label("field");
    const auto place = text_menu(ui, "##field", shown, names);
    if (!place) name_item("field menu");
    if (place == names.size() - 1)
        ui.later([this] { ask_for_file(); });
    else if (place)
        choose({*place == 0 ? "" : names[*place]});
}

void FieldPanel::draw_histogram(const MappedFields& fields, const ColourMap& map, dvec2 span) {
    constexpr std::size_t bins = 64;
    const dvec2 corner = vec(ImGui::GetCursorScreenPos()) + dvec2(points(5), 0),
                size(ImGui::GetContentRegionAvail().x - points(10), points(56));
    ImGui::InvisibleButton("histogram", im(size + dvec2(points(10), 0)));
    name_item("histogram");
    const dvec2 range(map.low, map.high);
    const auto x_of = [&](double value) {
        return corner.x + size.x * std::clamp((value - span.x) / (span.y - span.x), 0.0, 1.0);
    };
    const double x = ImGui::GetIO().MousePos.x;
    if (ImGui::IsItemActivated()) held_end_ = std::abs(x - x_of(range.x)) < std::abs(x - x_of(range.y)) ? 0 : 1;
    if (ImGui::IsItemActive())
        ui.edit([range, end = held_end_,
                 value = std::lerp(span.x, span.y, std::clamp((x - corner.x) / size.x, 0.0, 1.0))](Scene& scene) {
            set_end(scene, range, end, value);
        });
    hint(ui, "How much of the model has each value. Drag either end of the colours");

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const std::vector<double> shares = histogram_of(fields, span.x, span.y, bins);
    const double most = std::max(std::ranges::max(shares), 1e-9), strip = points(8);
    list.AddRectFilled(im(corner), im(corner + size), ImGui::GetColorU32(ImGuiCol_FrameBg));
    for (std::size_t bin = 0; bin < bins; ++bin) {
        const double from = static_cast<double>(bin) / bins, to = from + 1.0 / bins;
        const double height = strip + std::ceil(shares[bin] / most * (size.y - strip - points(3)));
        list.AddRectFilled(im(round(corner + dvec2(from * size.x, size.y - height))),
                           im(round(corner + dvec2(to * size.x, size.y))),
                           packed({map.colour_of(std::lerp(span.x, span.y, (from + to) / 2)), 1}));
    }
    for (const double value : {range.x, range.y}) {
        const dvec2 top(x_of(value), corner.y);
        list.AddLine(im(top), im(top + dvec2(0, size.y)), packed(ui.palette().text), points(2));
        list.AddCircleFilled(im(top + dvec2(0, points(5))), points(5), packed(ui.palette().text));
    }
}

void FieldPanel::draw_range(const MappedFields& fields, Shot shot) {
    const ColourMap map = colour_map_for(fields, shot);
    if (map.categories) return;
    const bool automatic = !std::exchange(shot.look.field_range, {});
    const ColourMap usual = colour_map_for(fields, shot);
    draw_histogram(fields, map, {usual.low, usual.high});
    const dvec2 range(map.low, map.high);
    std::array<Parameter, 2> ends;
    for (const int end : {0, 1})
        ends[end] = {.id = end == 0 ? "low" : "high",
                     .explanation = end == 0 ? "The value at which the colours begin" : "The value at which they end",
                     .value = range[end],
                     .least = usual.low,
                     .most = usual.high,
                     .set = [range, end](Scene& scene, double value) { set_end(scene, range, end, value); },
                     .make_automatic = [](Scene& scene) { scene.look.field_range.reset(); },
                     .automatic = automatic};
    slider_row(ui, "range", ends);
    if (usual.low < 0 && usual.high > 0 && map.low != -map.high && button("Centre the colours on 0", -FLT_MIN))
        ui.edit([most = std::max(std::abs(map.low), std::abs(map.high))](Scene& scene) {
            scene.look.field_range = dvec2(-most, most);
        });
}

void FieldPanel::draw() {
    const Scene& scene = ui.good();
    if (scene.models.empty()) return;
    // It starts open only for a model that has a use for it.
    const bool wanted =
        !scene.look.field.empty() || is_bare_cloud(scene) || !field_names(scene.models[0].model()).empty();
    ImGui::PushID(wanted ? 1 : 0);
    const bool open = section(ui, "Field", wanted);
    ImGui::PopID();
    if (!open) return;
    draw_choice();
    const Shot shot = shot_of(scene, ui.pipeline());
    if (!shot.field) return;
    if (const MappedFields fields = fields_of(shot, ui.requests); !fields.empty()) draw_range(fields, shot);
    setting_rows(ui, "Field");
}

void FieldPanel::follow(const PanePointer& pointer) {
    const Scene& scene = ui.good();
    const Shot shot = pointer.hovered && !pointer.held && !ui.playing && field_shown_by(scene)
                          ? shot_of(scene, ui.pipeline())
                          : Shot();
    const MappedFields fields = fields_of(shot, ui.requests);
    const auto quick = [](const SceneModel& entry) {
        return entry.shown().is_small(1'000'000) || pick_trees_of(entry.shown().whole()).known();
    };
    if (fields.empty() || !std::ranges::all_of(scene.models, quick)) {
        probed_.reset();
        return value_.clear();
    }
    const ColourMap map = colour_map_for(fields, shot);
    if (const std::tuple now(pointer.position, scene.view, scene.clip_planes, map.title);
        std::exchange(probed_, now) == now)
        return;
    const auto value_in = [&](const Scene& seen) {
        const auto hit =
            pick_in_scene(seen, ui.pipeline(), pointer.pixel_center(), points(4) * pointer.pixels_per_unit, false);
        return std::pair(hit ? field_at(seen, *shot.field, *hit) : std::nullopt, hit && hit->cut && hit->corners == 2);
    };
    auto [value, on_outline] = value_in(scene);
    if (!value && on_outline) {
        Scene open = scene;
        open.look.caps = false;
        value = value_in(open).first;
    }
    value_ = !value ? ""
                    : map.title + ": " +
                          (std::isnan(*value)   ? "missing"
                           : std::isinf(*value) ? "∞"
                                                : map.text_of(map.categories ? std::round(*value) : *value));
}

void FieldPanel::draw_value(Area pane) const {
    if (value_.empty()) return;
    ui.theme.will_show(value_);
    const dvec2 pad(points(6), points(3)), size = dvec2(width_of(value_), ImGui::GetFontSize()) + 2.0 * pad;
    const dvec2 corner =
        round(min(vec(ImGui::GetIO().MousePos) + dvec2(points(14), points(16)), pane.position + pane.size - size));
    ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + size),
                                              packed(faded(ui.palette().background, 0.9)), points(4));
    ImGui::SetCursorScreenPos(im(corner + pad));
    text(value_);
}

Actions FieldPanel::actions() {
    const auto next = [this] {
        std::vector<std::string> names = field_names(ui.scene());
        names.resize(std::ranges::find(names, "height") - names.begin() + 1); // those that are measured take long
        names.emplace_back();
        const auto place = std::ranges::find(names, ui.scene().look.field.name) - names.begin();
        choose({names[(place + 1) % std::ssize(names)]});
    };
    return {{"Show", "Next field", "Shift+V", next, {}, [this] { return !ui.scene().models.empty(); }}};
}

} // namespace frusta::ui
