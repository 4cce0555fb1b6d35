#include "ui/widgets/sliders.h"

#include "base/overloaded.h"
#include "base/strings.h"
#include "draw/styles.h"
#include "formats/text/text.h"
#include "ui/shell/reading.h"

#include <GLFW/glfw3.h>

#include <utility>

namespace frusta::ui {
namespace {

void draw_slider_bar(const Workspace& ui, const Parameter& parameter) {
    const double share = share_of(parameter, parameter.value);
    const Palette& palette = ui.palette();
    const Colour colour = parameter.automatic  ? palette.faint
                          : parameter.axis < 0 ? palette.accent
                                               : palette.axis[parameter.axis];
    const dvec2 low = vec(ImGui::GetItemRectMin()), high = vec(ImGui::GetItemRectMax());
    const double inset = points(3), x = std::lerp(low.x + inset, high.x - inset, std::clamp(share, 0.0, 1.0));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(low), im({x, high.y}), packed(faded(colour, 0.16)), points(4));
    // It has no knob, which under the number would read as a comma.
    list.AddRectFilled(im({low.x + inset, high.y - points(2)}), im({std::max(x, low.x + 2 * inset), high.y}),
                       packed(colour));
}

/// A lone component of a vector says which it is.
std::string row_name(std::span<const Parameter> row) {
    const bool lone = row.size() == 1 && row[0].axis >= 0 && row[0].label.size() > 2;
    return lone ? row[0].label + ' ' + "xyz"[row[0].axis] : row[0].label;
}

Edit setting_to(const Parameter& parameter, double value) {
    return [set = parameter.set, value](Scene& scene) { set(scene, value); };
}

/// Where the slider that is held has got to. Rounding the value does not hold it back.
struct SliderDrag {
    double share = 0, pointer = 0;
    dvec2 bounds{0};
    bool begun = false;
} slider_drag;

/// The value that the pointer has moved the last item to in this frame.
std::optional<double> dragged_value(const Workspace& ui, Parameter parameter, float width) {
    SliderDrag& drag = slider_drag;
    const double pointer = ImGui::GetIO().MousePos.x;
    if (ImGui::IsItemActivated())
        drag = {share_of(parameter, parameter.value), pointer,
                parameter.bounded
                    ? dvec2(std::min(parameter.least, parameter.value), std::max(parameter.most, parameter.value))
                    : dvec2(-infinity, infinity)};
    if (!ImGui::IsItemActive() || !ImGui::IsMousePosValid()) return std::nullopt;
    drag.begun = drag.begun || ImGui::IsMouseDragging(ImGuiMouseButton_Left, drag_threshold());
    if (!drag.begun || pointer == drag.pointer) return std::nullopt;

    // However narrow a slider is, the pointer crosses its range in about the width of a full row.
    const double pace = (ui.input.modifiers & GLFW_MOD_SHIFT) != 0 ? 0.1 : 1;
    drag.share += pace * (pointer - std::exchange(drag.pointer, pointer)) / std::max(width, points(220));
    parameter.value = value_at(parameter, drag.share);
    const double rounded = parse_number(number_text(parameter)).value_or(parameter.value);
    const double value =
        std::clamp(std::clamp(rounded, drag.bounds[0], drag.bounds[1]), parameter.stops[0], parameter.stops[1]);
    if (value != rounded) drag.share = share_of(parameter, value);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// One setting of the scene's look, or of a model's own.
struct SettingPlace {
    const Setting& setting;
    std::optional<std::size_t> model;

    [[nodiscard]] Look look_in(const Scene& scene) const {
        return model ? scene.models.at(*model).look.over(scene.look) : scene.look;
    }

    void change(Scene& scene, const std::function<void(Look&)>& how) const {
        if (!model) return how(scene.look);
        Look look = look_in(scene);
        how(look);
        scene.models.at(*model).look.take(setting, look);
    }

    template <class Value>
    void set(Workspace& ui, Value Look::*member, std::type_identity_t<Value> value) const {
        ui.edit([*this, member, value](Scene& scene) { change(scene, [&](Look& look) { look.*member = value; }); });
    }
};

/// It gives the colour that has been chosen.
std::optional<Rgba8> colour_row(Rgba8 before) {
    std::optional<Rgba8> chosen;
    std::string typed = colour_text(before);
    ImGui::SetNextItemWidth(-ImGui::GetFrameHeightWithSpacing());
    if (text_box("##hex", "", typed, ImGuiInputTextFlags_AutoSelectAll)) chosen = parse_colour(trimmed(typed));
    ImGui::SameLine();
    vec3 colour = vec3(before) / 255.0F;
    if (ImGui::ColorButton("##swatch", im(Colour(colour, 1)), ImGuiColorEditFlags_NoTooltip))
        ImGui::OpenPopup("picker");
    if (ImGui::BeginPopup("picker")) {
        if (ImGui::ColorPicker3("##picker", &colour.r,
                                ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoSidePreview))
            chosen = to_rgba8(vec4(colour, 1));
        ImGui::EndPopup();
    }
    return chosen;
}

void key_light_rows(Workspace& ui, const SettingPlace& place) {
    const KeyLight lamp = ui.scene().look.key_light;
    if (bool on = lamp.has_value(); checkbox(place.setting.label, on))
        place.set(ui, &Look::key_light, on ? KeyLight(KeyLamp()) : KeyLight());
    hint(ui, "A soft lamp, added to the environment");
    if (!lamp) return;
    for (const auto& [name, member, least, most] : {std::tuple("azimuth", &KeyLamp::azimuth, -180.0, 180.0),
                                                    {"elevation", &KeyLamp::elevation, -90, 90},
                                                    {"width", &KeyLamp::width, 0, 180}}) {
        const Parameter angle{.id = name,
                              .label = name,
                              .explanation = "In degrees",
                              .value = *lamp.*member,
                              .least = least,
                              .most = most,
                              .bounded = true,
                              .set = [own = member, low = least, high = most](Scene& scene, double v) {
                                  if (scene.look.key_light) *scene.look.key_light.*own = std::clamp(v, low, high);
                              }};
        slider_rows(ui, {&angle, 1});
    }
    setting_rows(ui, "Key light");
}

template <class Number>
void number_row(Workspace& ui, const SettingPlace& place, Number Look::*member) {
    const Setting& setting = place.setting;
    const Number value = place.look_in(ui.scene()).*member;
    if (setting.steps.empty()) {
        const Parameter parameter{.id = setting.name,
                                  .label = setting.label,
                                  .explanation = setting.help,
                                  .value = 1.0 * value,
                                  .least = setting.reach > 0 ? std::max(-setting.reach, setting.least) : setting.least,
                                  .most = setting.reach > 0 ? setting.reach : setting.most,
                                  .bounded = true,
                                  .whole = std::is_integral_v<Number>,
                                  .set = [place, member](Scene& scene, double v) {
                                      place.change(scene, [&](Look& look) {
                                          look.*member = static_cast<Number>(
                                              std::clamp(v, place.setting.least, place.setting.most));
                                      });
                                  }};
        return slider_rows(ui, {&parameter, 1});
    }
    Parameter steps{.id = setting.name,
                    .explanation = setting.help,
                    .value =
                        static_cast<double>(std::ranges::lower_bound(setting.steps, value) - setting.steps.begin()),
                    .set = [&setting, member](Scene& scene, double v) {
                        scene.look.*member = setting.steps[static_cast<std::size_t>(v)];
                    }};
    for (const int step : setting.steps)
        steps.choices.push_back(std::to_string(step));
    row_label(setting.label);
    if (const Edit change = choice_row(ui, steps)) ui.edit(change);
}

void lighting_row(Workspace& ui, const Setting& setting, Lighting Look::*member) {
    std::vector<std::string> names(Lighting::built_in.begin(), Lighting::built_in.end());
    names.emplace_back("an HDR or EXR file…");
    row_label(setting.label);
    const auto place = text_menu(ui, "##lighting", (ui.scene().look.*member).source.filename().string(), names);
    hint(ui, setting.help);
    if (place && *place < Lighting::built_in.size())
        SettingPlace{setting}.set(ui, member, {Lighting::built_in[*place]});
    if (place == Lighting::built_in.size())
        ui.file_dialog.ask({.title = "Light the model by an environment",
                            .kinds = {".hdr", ".exr"},
                            .chosen = [&ui](const Path& file) { light_by(ui, file); }});
}

} // namespace

Edit choice_row(const Workspace& ui, const Parameter& parameter) {
    std::vector<const char*> labels(parameter.choices.size());
    std::ranges::transform(parameter.choices, labels.begin(), [](const std::string& label) { return label.c_str(); });
    ImGui::PushID(parameter.id.c_str());
    ImGui::BeginGroup();
    int chosen = static_cast<int>(parameter.value);
    const bool clicked = choice_buttons(labels, chosen);
    ImGui::EndGroup();
    ImGui::PopID();
    hint(ui, parameter.explanation);
    return clicked ? setting_to(parameter, chosen) : Edit();
}

std::string number_text(const Parameter& parameter) {
    const double value = parameter.value;
    if (value == infinity) return "∞";
    double span = parameter.logarithmic ? std::abs(value) * 5 : parameter.most - parameter.least;
    if (const auto focus = parameter.focus) span = std::min(span, 2 * (focus->y - focus->x));
    const int decimals = parameter.whole ? 0 : span > 0 ? static_cast<int>(std::ceil(2.9 - std::log10(span))) : 2;
    // A tiny factor is not the same as none.
    const bool lost = parameter.label == "scale" && value != 0 && std::abs(value) < 0.01;
    if (lost || std::abs(value) >= 1e10) return fmt::format("{:.3g}", value);
    if (std::abs(value) <= 0.5 * std::pow(10.0, -std::max(decimals, 0))) // never -0
        return fmt::format("{:.{}f}", 0.0, decimals > 6 ? 0 : std::max(decimals, 0));
    if (decimals <= 6) return fmt::format("{:.{}f}", value, std::max(decimals, 0));
    return fmt::format("{:.{}g}", value,
                       std::clamp(decimals + static_cast<int>(std::ceil(std::log10(std::abs(value)))), 3, 15));
}

void slider(Workspace& ui, const Parameter& parameter, float width, bool bare) {
    const bool typing = ui.number_boxes.is_open(parameter.id);
    auto value =
        ui.number_boxes.draw(ui, {parameter.id, parameter.value, number_text(parameter), std::max(width, 1.0F), bare});
    if (!typing && !value) value = dragged_value(ui, parameter, width);
    if (value) ui.edit(setting_to(parameter, *value));

    if (!bare && !typing) draw_slider_bar(ui, parameter);
    if (ImGui::IsItemActive() || ImGui::IsItemHovered()) {
        ui.pointing.parameter = parameter.id;
        ui.pointing.help = typing ? "Type a number, or arithmetic such as 16/9  ·  Tab goes on  ·  Esc leaves it"
                                  : "Drag  ·  Shift+drag for fine steps  ·  Click to type";
        if (!typing) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
    hint(ui, (parameter.explanation.empty() ? "" : parameter.explanation + ".\n") +
                 "Shift+drag for fine steps. Click to type a number, or arithmetic.");
}

void change_projection(Workspace& ui, const Edit& change) {
    Scene changed = ui.good();
    change(changed);
    if (changed.view.camera.eye != ui.good().view.camera.eye && changed.view != changed.switched.front())
        ui.tell(
            ui.good().view.projection.kind == ProjectionKind::frustum && !is_parallel(changed.view.projection.kind)
                ? "Perspective's window is centred, so eye and center have stepped aside. Switching back restores them"
                : "The eye has moved to keep the model's size and place. Switching back restores it");
    ui.edit([view = changed.view, switched = changed.switched](Scene& scene) {
        std::tie(scene.view, scene.switched) = std::tie(view, switched);
    });
}

void slider_row(Workspace& ui, std::string_view name, std::span<const Parameter> parameters) {
    row_label(name);
    const Parameter& first = parameters.front();
    const float gap = points(3), button = points(40);
    const auto count = static_cast<float>(parameters.size());
    const float room = ImGui::GetContentRegionAvail().x - (first.make_automatic ? button + gap : 0);
    for (const Parameter& parameter : parameters) {
        if (&parameter != &first) ImGui::SameLine(0, gap);
        slider(ui, parameter, (room - gap * (count - 1)) / count);
    }
    if (!first.make_automatic) return;
    ImGui::SameLine(0, gap);
    ImGui::PushID(first.id.c_str());
    if (toggle_button("auto", first.automatic, button))
        ui.edit(first.automatic ? setting_to(first, first.value) : first.make_automatic);
    ImGui::PopID();
    hint(ui, first.automatic ? "This follows the model and the window. Click, or move the slider, to hold it"
                             : "Make this automatic again");
}

void slider_rows(Workspace& ui, std::span<const Parameter> parameters) {
    for (std::size_t first = 0, last = 0; first < parameters.size(); first = last) {
        while (last < parameters.size() && parameters[last].label == parameters[first].label)
            ++last;
        if (parameters[first].choices.empty())
            slider_row(ui, row_name(parameters.subspan(first, last - first)), parameters.subspan(first, last - first));
        else if (const Edit change = choice_row(ui, parameters[first]))
            parameters[first].id == "projection" ? change_projection(ui, change) : ui.animate(change, 0.6);
    }
}

Edit keeping_fit(Edit change) {
    return [change = std::move(change)](Scene& scene) {
        const bool follow = is_fitted(scene);
        change(scene);
        if (follow) fit(scene);
    };
}

void setting_row(Workspace& ui, const Setting& setting, std::optional<std::size_t> model) {
    const SettingPlace place{setting, model};
    const Look look = place.look_in(ui.scene());
    const std::string help = setting.key != nullptr ? fmt::format("{} ({})", setting.help, setting.key) : setting.help;
    ImGui::PushID(setting.name);
    std::visit(Overloaded{[&](bool Look::*member) {
                              if (bool on = look.*member; checkbox(setting.label, on)) place.set(ui, member, on);
                              if (!(Look().*member)) hint(ui, help); // otherwise the help is about turning it off
                          },
                          [&](const Choice& choice) {
                              row_label(setting.label);
                              if (int chosen = static_cast<int>(choice.get(look));
                                  choice_menu(setting.name, choice.names, chosen))
                                  ui.edit([place, choice, chosen](Scene& scene) {
                                      place.change(scene, [&](Look& own) { choice.set(own, chosen); });
                                  });
                              hint(ui, help);
                          },
                          [&](Rgba8 Look::*member) {
                              row_label(setting.label);
                              if (const auto colour = colour_row(look.*member)) place.set(ui, member, *colour);
                              hint(ui, help);
                          },
                          [&](ChosenColour Look::*member) {
                              row_label(setting.label);
                              const Rgba8 shown = (look.*member).value_or(to_rgba8(edge_colour));
                              if (toggle_button("auto", !(look.*member), points(40)))
                                  place.set(ui, member, look.*member ? ChosenColour() : shown);
                              ImGui::SameLine();
                              if (const auto colour = colour_row(shown)) place.set(ui, member, colour);
                              hint(ui, help);
                          },
                          [&](KeyLight Look::*) { key_light_rows(ui, place); },
                          [&](Lighting Look::*member) { lighting_row(ui, setting, member); },
                          [](FieldChoice Look::*) {}, // these two have a panel of their own
                          [](FieldRange Look::*) {}, [&](auto member) { number_row(ui, place, member); }},
               setting.member);
    ImGui::PopID();
}

void setting_rows(Workspace& ui, std::string_view section) {
    for (const Setting& setting : look_settings())
        if (setting.section == section) setting_row(ui, setting);
}

} // namespace frusta::ui
