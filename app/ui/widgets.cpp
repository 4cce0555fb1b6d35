#include "ui/widgets.h"

#include "base/strings.h"
#include "ui/app.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>

namespace frusta::ui {
namespace {

constexpr float label_column = 66;

void draw_slider_bar(const App& app, const Parameter& parameter) {
    const auto along = [&](double value) { return parameter.logarithmic ? std::log(std::max(value, 1e-300)) : value; };
    const double share =
        (along(parameter.value) - along(parameter.least)) / (along(parameter.most) - along(parameter.least));
    const Palette& palette = app.theme.palette();
    const Colour colour = parameter.automatic  ? palette.faint
                          : parameter.axis < 0 ? palette.accent
                                               : palette.axis[parameter.axis];
    const dvec2 low = vec(ImGui::GetItemRectMin()), high = vec(ImGui::GetItemRectMax());
    const double inset = points(3), x = std::lerp(low.x + inset, high.x - inset, std::clamp(share, 0.0, 1.0));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(low), im({x, high.y}), packed(faded(colour, 0.16)), points(4));
    list.AddRectFilled(im({low.x + inset, high.y - points(2)}), im({x, high.y}), packed(faded(colour, 0.7)));
    list.AddRectFilled(im({x - points(2.5), high.y - points(5)}), im({x + points(2.5), high.y}), packed(colour),
                       points(1.5));
}

/// A lone component of a vector says which it is.
std::string row_name(std::span<const Parameter> row) {
    const bool lone = row.size() == 1 && row[0].axis >= 0 && row[0].label.size() > 2;
    return lone ? row[0].label + ' ' + "xyz"[row[0].axis] : row[0].label;
}

void choice_row(App& app, const Parameter& parameter) {
    ImGui::PushID(parameter.id.c_str());
    ImGui::BeginGroup();
    if (int chosen = static_cast<int>(parameter.value); choice_buttons(parameter.choices, chosen))
        app.later([&app, parameter, chosen] { app.animate([&](Scene& scene) { parameter.set(scene, chosen); }, 0.6); });
    ImGui::EndGroup();
    ImGui::PopID();
    hint(app, parameter.explanation);
}

} // namespace

float points(float length) {
    const ImGuiIO& io = ImGui::GetIO();
    return length * io.Fonts->Fonts[0]->FontSize * io.FontGlobalScale / body_font_size;
}

void text(std::string_view content) {
    ImGui::TextUnformatted(content.empty() ? "" : content.data(),
                           content.empty() ? nullptr : content.data() + content.size());
}

void text(std::string_view content, Colour colour) {
    ImGui::PushStyleColor(ImGuiCol_Text, im(colour));
    text(content);
    ImGui::PopStyleColor();
}

void faint_text(std::string_view content) {
    const ImVec4 colour = ImGui::GetStyleColorVec4(ImGuiCol_TextDisabled);
    text(content, {colour.x, colour.y, colour.z, colour.w});
}

void wrapped_text(std::string_view content, std::optional<Colour> colour) {
    // Dear ImGui would also break after the point of "0.5", so lines are broken here, at spaces.
    const float width = ImGui::GetContentRegionAvail().x;
    std::string lines;
    std::size_t line_start = 0;
    for (const std::string_view word : split(content, ' ')) {
        const std::size_t space = lines.size();
        lines.append(word.data() == content.data() ? "" : " ").append(word);
        if (space == 0 || ImGui::CalcTextSize(lines.c_str() + line_start).x <= width) continue;
        lines[space] = '\n';
        line_start = space + 1;
    }
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + width + 1);
    colour ? text(lines, *colour) : text(lines);
    ImGui::PopTextWrapPos();
}

std::string elided(std::string_view content, float width) {
    const auto fits = [](std::string_view part, float room) {
        return ImGui::CalcTextSize(part.data(), part.data() + part.size()).x <= room;
    };
    if (content.empty() || fits(content, width)) return std::string(content);
    std::string_view rest = content, kept;
    for (take_code_point(rest); fits(content.substr(0, content.size() - rest.size()), width - points(12));
         take_code_point(rest))
        kept = content.substr(0, content.size() - rest.size());
    return std::string(kept) + "…";
}

void hint(const App& app, std::string_view explanation) {
    if (explanation.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive())
        return;
    if (glfwGetTime() < app.input.last_motion_time + tooltip_delay) return;
    const UsingFont font(app, Typeface::regular);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(9), points(6)});
    // In the side panel it stands beside the panel, where it covers no other control.
    if (const float left = ImGui::GetWindowPos().x; left > ImGui::GetIO().DisplaySize.x / 2 && left > points(380))
        ImGui::SetNextWindowPos({left - points(16), ImGui::GetItemRectMin().y}, ImGuiCond_Always, {1, 0});
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(points(340));
    text(explanation);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

bool section(const App& app, const char* title, bool open_at_first) {
    const UsingFont font(app, Typeface::bold);
    ImGui::Spacing();
    return ImGui::TreeNodeEx(title, ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_SpanAvailWidth |
                                        (open_at_first ? ImGuiTreeNodeFlags_DefaultOpen : 0));
}

void row_label(std::string_view name) {
    const float start = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    faint_text(name);
    ImGui::SameLine();
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), start + points(label_column)));
}

void align_right(float width) {
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - width);
}

void value_row(App& app, std::string_view name, const std::string& value) {
    const float start = ImGui::GetCursorPosX();
    faint_text(name);
    ImGui::SameLine();
    // A long value begins further left rather than wrap.
    const float flush_right =
        ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(value.c_str()).x - 2;
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), std::min(start + points(value_column), flush_right)));
    wrapped_text(value);
    if (ImGui::IsItemClicked()) app.copy(value, "the value");
    hint(app, "Click to copy");
}

bool selectable_text(std::string_view content, bool selected, ImGuiSelectableFlags flags) {
    const ImVec2 start = ImGui::GetCursorScreenPos();
    const std::string shown = elided(content, ImGui::GetContentRegionAvail().x);
    const bool clicked = ImGui::Selectable("##row", selected, flags);
    ImGui::GetWindowDrawList()->AddText(start, ImGui::GetColorU32(ImGuiCol_Text), shown.c_str());
    return clicked;
}

bool toggle_button(const char* label, bool on, float width) {
    ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetStyleColorVec4(on ? ImGuiCol_ButtonActive : ImGuiCol_Button));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                          ImGui::GetStyleColorVec4(on ? ImGuiCol_ButtonActive : ImGuiCol_ButtonHovered));
    const bool clicked = ImGui::Button(label, {width, 0});
    ImGui::PopStyleColor(2);
    return clicked;
}

bool choice_buttons(Names labels, int& chosen, float width) {
    const auto count = static_cast<float>(labels.size());
    float spare = (width > 0 ? width : ImGui::GetContentRegionAvail().x) - (count - 1) * points(2);
    for (const char* label : labels)
        spare -= ImGui::CalcTextSize(label, nullptr, true).x;
    if (spare < 0) {
        // With no room for buttons, it is a menu.
        ImGui::PushID(labels[0]);
        ImGui::SetNextItemWidth(width > 0 ? width : -FLT_MIN);
        const bool picked = ImGui::Combo("##choice", &chosen, labels.data(), static_cast<int>(labels.size()));
        ImGui::PopID();
        return picked;
    }
    bool changed = false;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    for (int i = 0; i < static_cast<int>(labels.size()); ++i) {
        if (i > 0) ImGui::SameLine(0, points(2));
        if (!toggle_button(labels[i], i == chosen,
                           std::max(ImGui::CalcTextSize(labels[i], nullptr, true).x + spare / count, 1.0F)))
            continue;
        chosen = i;
        changed = true;
    }
    ImGui::PopStyleVar();
    return changed;
}

bool choice_menu(const char* id, Names labels, int& chosen) {
    ImGui::SetNextItemWidth(-FLT_MIN);
    return ImGui::Combo(id, &chosen, labels.data(), static_cast<int>(labels.size()), 16);
}

std::string format_of(const Parameter& parameter) {
    if (parameter.whole) return "%.0f";
    const double span = parameter.logarithmic ? std::abs(parameter.value) * 5 : parameter.most - parameter.least;
    const int decimals = span > 0 ? static_cast<int>(std::ceil(2.9 - std::log10(span))) : 2;
    return decimals > 6 || std::abs(parameter.value) >= 1e10 ? "%.3g" : fmt::format("%.{}f", std::max(decimals, 0));
}

void slider(App& app, const Parameter& parameter, float width, bool bare) {
    // The pointer crosses the range in about the width of a full row, however narrow this slider is.
    const double travel = points(220);
    const double speed = parameter.logarithmic && parameter.value > 0
                             ? parameter.value * std::log(parameter.most / parameter.least) / travel
                             : (parameter.most - parameter.least) / travel;
    const double least = parameter.logarithmic ? parameter.value / 2 : parameter.least;
    const double most = parameter.logarithmic ? parameter.value * 2 + parameter.least : parameter.most;
    const bool clamped = parameter.bounded || (parameter.logarithmic && parameter.value > 0);

    const std::string format = format_of(parameter);
    double value = std::abs(parameter.value) < 1e-9 * std::abs(speed) ? 0 : parameter.value;
    ImGui::PushID(parameter.id.c_str());
    ImGui::SetNextItemWidth(std::max(width, 1.0F));
    if (bare) ImGui::PushStyleColor(ImGuiCol_FrameBg, 0);
    if (ImGui::DragScalar("##value", ImGuiDataType_Double, &value, static_cast<float>(speed),
                          clamped ? &least : nullptr, clamped ? &most : nullptr, format.c_str()) &&
        std::isfinite(value))
        parameter.set(app.scene, value);
    if (bare) ImGui::PopStyleColor();
    ImGui::PopID();

    const bool typing = ImGui::IsItemActive() && ImGui::GetIO().WantTextInput;
    if (!bare && !typing) draw_slider_bar(app, parameter);
    if (ImGui::IsItemActive() || ImGui::IsItemHovered()) {
        app.pointed_parameter = parameter.id;
        app.mouse_help = parameter.explanation + ".  Drag, or click to type.";
        if (!typing) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
    hint(app, parameter.explanation);
}

void slider_row(App& app, std::string_view name, std::span<const Parameter> parameters) {
    row_label(name);
    const Parameter& first = parameters.front();
    const float gap = points(3), button = points(40);
    const auto count = static_cast<float>(parameters.size());
    const float room = ImGui::GetContentRegionAvail().x - (first.make_automatic ? button + gap : 0);
    for (const Parameter& parameter : parameters) {
        if (&parameter != &first) ImGui::SameLine(0, gap);
        slider(app, parameter, (room - gap * (count - 1)) / count);
    }
    if (!first.make_automatic) return;
    ImGui::SameLine(0, gap);
    ImGui::PushID(first.id.c_str());
    if (toggle_button("auto", first.automatic, button))
        first.automatic ? first.set(app.scene, first.value) : first.make_automatic(app.scene);
    ImGui::PopID();
    hint(app, first.automatic ? "This follows the model and the window. Click, or move the slider, to hold it"
                              : "Make this automatic again");
}

void slider_rows(App& app, std::span<const Parameter> parameters) {
    for (std::size_t first = 0, last = 0; first < parameters.size(); first = last) {
        while (last < parameters.size() && parameters[last].label == parameters[first].label)
            ++last;
        if (parameters[first].choices.empty())
            slider_row(app, row_name(parameters.subspan(first, last - first)), parameters.subspan(first, last - first));
        else
            choice_row(app, parameters[first]);
    }
}

UsingFont::UsingFont(const App& app, Typeface face, bool large) {
    ImGui::PushFont(app.theme.font(face, large));
}

void begin_region(const char* id, dvec2 position, dvec2 size, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(im(position));
    ImGui::SetNextWindowSize(im(max(size, 1.0)));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
    ImGui::Begin(id, nullptr,
                 flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar();
}

bool begin_dialog(const App& app, const char* title, bool& open, dvec2 size_points) {
    if (open && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    if (!ImGui::IsPopupOpen(title)) return false;
    const dvec2 screen = vec(ImGui::GetIO().DisplaySize);
    const dvec2 largest = max(screen - 16.0, 32.0);
    ImGui::SetNextWindowPos(im(screen / 2.0), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(im(min(size_points * double{points(1)}, largest)));
    ImGui::SetNextWindowSizeConstraints({0, 0}, im(largest));
    if (app.pressed(GLFW_KEY_ESCAPE)) open = false;
    return ImGui::BeginPopupModal(title, &open, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
}

} // namespace frusta::ui
