#include "ui/shell/sliders.h"

#include "base/overloaded.h"
#include "ui/shell/reading.h"

#include <fmt/printf.h>

namespace frusta::ui {
namespace {

void draw_slider_bar(const Workspace& ui, const Parameter& parameter) {
    const auto along = [&](double value) { return parameter.logarithmic ? std::log(std::max(value, 1e-300)) : value; };
    const double share =
        (along(parameter.value) - along(parameter.least)) / (along(parameter.most) - along(parameter.least));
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

template <class Value>
void set_look(Workspace& ui, Value Look::*member, Value value) {
    ui.edit([=](Scene& scene) { scene.look.*member = value; });
}

template <class Number>
void number_row(Workspace& ui, const Setting& setting, Number Look::*member) {
    const Number value = ui.scene().look.*member;
    if (setting.steps.empty()) {
        const Parameter parameter{.id = setting.name,
                                  .label = setting.label,
                                  .explanation = setting.help,
                                  .value = 1.0 * value,
                                  .least = setting.reach > 0 ? -setting.reach : setting.least,
                                  .most = setting.reach > 0 ? setting.reach : setting.most,
                                  .bounded = true,
                                  .whole = std::is_integral_v<Number>,
                                  .set = [&setting, member](Scene& scene, double v) {
                                      scene.look.*member =
                                          static_cast<Number>(std::clamp(v, setting.least, setting.most));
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
    if (place && *place < Lighting::built_in.size()) set_look(ui, member, {Lighting::built_in[*place]});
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

std::string format_of(const Parameter& parameter) {
    if (parameter.whole) return "%.0f";
    const double span = parameter.logarithmic ? std::abs(parameter.value) * 5 : parameter.most - parameter.least;
    const int decimals = span > 0 ? static_cast<int>(std::ceil(2.9 - std::log10(span))) : 2;
    // A tiny factor is not the same as none.
    const bool lost = parameter.label == "scale" && parameter.value != 0 && std::abs(parameter.value) < 0.01;
    return lost || decimals > 6 || std::abs(parameter.value) >= 1e10 ? "%.3g"
                                                                     : fmt::format("%.{}f", std::max(decimals, 0));
}

void slider(Workspace& ui, const Parameter& parameter, float width, bool bare) {
    // The pointer crosses the range in about the width of a full row, however narrow this slider is.
    const double travel = points(220);
    const double speed = parameter.logarithmic && parameter.value > 0
                             ? parameter.value * std::log(parameter.most / parameter.least) / travel
                             : (parameter.most - parameter.least) / travel;
    const double least = parameter.logarithmic ? parameter.value / 2 : parameter.least;
    const double most = parameter.logarithmic ? parameter.value * 2 + parameter.least : parameter.most;
    const bool clamped = parameter.bounded || (parameter.logarithmic && parameter.value > 0);

    const std::string format = format_of(parameter);
    // What rounds to nothing is shown as 0, and never as -0.
    const bool nothing = fmt::sprintf(format, parameter.value).find_first_of("123456789") == std::string::npos;
    double value = std::abs(parameter.value) < 1e-9 * std::abs(speed) ? 0
                   : nothing                                          ? std::abs(parameter.value)
                                                                      : parameter.value;
    ImGui::PushID(parameter.id.c_str());
    ImGui::SetNextItemWidth(std::max(width, 1.0F));
    if (bare) ImGui::PushStyleColor(ImGuiCol_FrameBg, 0);
    if (ImGui::DragScalar("##value", ImGuiDataType_Double, &value, static_cast<float>(speed),
                          clamped ? &least : nullptr, clamped ? &most : nullptr, format.c_str()) &&
        std::isfinite(value))
        ui.edit(setting_to(parameter, ImGui::IsMouseDown(ImGuiMouseButton_Left) && !ImGui::GetIO().WantTextInput
                                          ? std::clamp(value, parameter.stops[0], parameter.stops[1])
                                          : value));
    if (bare) ImGui::PopStyleColor();
    ImGui::PopID();

    const bool typing = ImGui::IsItemActive() && ImGui::GetIO().WantTextInput;
    if (!bare && !typing) draw_slider_bar(ui, parameter);
    if (ImGui::IsItemActive() || ImGui::IsItemHovered()) {
        ui.pointing.parameter = parameter.id;
        ui.pointing.help = parameter.explanation + ".  Drag, or click to type.";
        if (!typing) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
    hint(ui, parameter.explanation);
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
            ui.animate(change, 0.6);
    }
}

void setting_row(Workspace& ui, const Setting& setting) {
    const Look& look = ui.scene().look;
    const std::string help = setting.key != nullptr ? fmt::format("{} ({})", setting.help, setting.key) : setting.help;
    ImGui::PushID(setting.name);
    std::visit(Overloaded{[&](bool Look::*member) {
                              if (bool on = look.*member; ImGui::Checkbox(setting.label, &on)) set_look(ui, member, on);
                              if (!(Look().*member)) hint(ui, help); // otherwise the help is about turning it off
                          },
                          [&](const Choice& choice) {
                              row_label(setting.label);
                              if (int chosen = static_cast<int>(choice.get(look));
                                  choice_menu("##choice", choice.names, chosen))
                                  ui.edit([choice, chosen](Scene& scene) { choice.set(scene.look, chosen); });
                              hint(ui, help);
                          },
                          [&](Rgba8 Look::*member) {
                              row_label(setting.label);
                              vec3 colour = vec3(look.*member) / 255.0F;
                              ImGui::SetNextItemWidth(-FLT_MIN);
                              if (ImGui::ColorEdit3("##colour", &colour.r,
                                                    ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions))
                                  set_look(ui, member, to_rgba8(vec4(colour, 1)));
                              hint(ui, help);
                          },
                          [&](Lighting Look::*member) { lighting_row(ui, setting, member); },
                          [&](auto member) { number_row(ui, setting, member); }},
               setting.member);
    ImGui::PopID();
}

void setting_rows(Workspace& ui, std::string_view section) {
    for (const Setting& setting : look_settings())
        if (setting.section == section) setting_row(ui, setting);
}

} // namespace frusta::ui
