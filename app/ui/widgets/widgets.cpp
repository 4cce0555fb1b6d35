#include "ui/widgets/widgets.h"

#include "base/strings.h"
#include "ui/widgets/lettering.h"

#include <imgui_internal.h>
#include <imgui_stdlib.h>

namespace frusta::ui {
namespace {

constexpr float label_column = 66;

} // namespace

void text(std::string_view content) {
    if (!is_plain(content))
        shaped_lines(content, infinity);
    else
        ImGui::TextUnformatted(content.empty() ? "" : content.data(),
                               content.empty() ? nullptr : content.data() + content.size());
    name_item(content);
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
    if (!is_plain(content)) {
        if (colour) ImGui::PushStyleColor(ImGuiCol_Text, im(*colour));
        shaped_lines(content, ImGui::GetContentRegionAvail().x);
        if (colour) ImGui::PopStyleColor();
        return name_item(content);
    }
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
        return (is_plain(part) ? ImGui::CalcTextSize(part.data(), part.data() + part.size()).x : width_of(part)) <=
               room;
    };
    if (content.empty() || fits(content, width)) return std::string(content);
    std::string_view rest = content, kept;
    for (take_code_point(rest); fits(content.substr(0, content.size() - rest.size()), width - points(12));
         take_code_point(rest))
        kept = content.substr(0, content.size() - rest.size());
    return std::string(kept) + "…";
}

void hint(const Workspace& ui, std::string_view explanation) {
    if (explanation.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive())
        return;
    if (clock_time() < ui.input.last_motion_time + tooltip_delay) return;
    const UsingFont font(ui, Typeface::regular);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(9), points(6)});
    const ImRect panel = ImGui::GetCurrentWindowRead()->RootWindow->Rect();
    const dvec2 item = vec(ImGui::GetItemRectMin()), screen = vec(ImGui::GetIO().DisplaySize);
    const float wrap = points(262);
    const dvec2 size = vec(ImGui::CalcTextSize(std::string(explanation).c_str(), nullptr, false, wrap)) +
                       dvec2(points(24), points(18));
    const dvec2 place = panel.Min.x >= size.x              ? dvec2(panel.Min.x - size.x, item.y)
                        : panel.Min.y >= size.y            ? dvec2(item.x, panel.Min.y - size.y)
                        : panel.Max.x + size.x <= screen.x ? dvec2(panel.Max.x + points(6), item.y)
                                                           : dvec2(item.x, panel.Max.y + points(6));
    ImGui::SetNextWindowPos(im(max(min(place, screen - size), 0.0)));
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(wrap + points(9));
    text(explanation, ui.palette().text);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

bool section(const Workspace& ui, const char* title, bool open_at_first) {
    const UsingFont font(ui, Typeface::bold);
    ImGui::Spacing();
    const bool open = ImGui::TreeNodeEx(title, ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_SpanAvailWidth |
                                                   (open_at_first ? ImGuiTreeNodeFlags_DefaultOpen : 0));
    name_item(title);
    return open;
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

void value_row(Workspace& ui, std::string_view name, const std::string& value) {
    const float start = ImGui::GetCursorPosX();
    faint_text(name);
    ImGui::SameLine();
    // A long value begins further left rather than wrap.
    const float flush_right =
        ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(value.c_str()).x - 2;
    ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), std::min(start + points(value_column), flush_right)));
    wrapped_text(value);
    if (ImGui::IsItemClicked()) ui.copy(value, "the value");
    hint(ui, "Click to copy");
}

bool selectable_text(std::string_view content, bool selected, ImGuiSelectableFlags flags) {
    const ImVec2 start = ImGui::GetCursorScreenPos();
    const std::string shown = elided(content, ImGui::GetContentRegionAvail().x);
    const bool clicked = ImGui::Selectable("##row", selected, flags);
    name_item(content);
    put_line(vec(start), shown, ImGui::GetColorU32(ImGuiCol_Text));
    return clicked;
}

bool button(const char* label, float width) {
    const bool clicked = ImGui::Button(label, {width, 0});
    name_item(std::string_view(label, ImGui::FindRenderedTextEnd(label)));
    return clicked;
}

bool checkbox(const char* label, bool& on) {
    const bool clicked = ImGui::Checkbox(label, &on);
    name_item(label);
    return clicked;
}

void give_keyboard_to_next() {
    ImGui::SetKeyboardFocusHere();
#if IMGUI_VERSION_NUM == 19010 // this one looks for the box only in the scope that has the focus already
    ImGui::GetCurrentContext()->NavFocusScopeId = ImGui::GetCurrentFocusScope();
#endif
}

bool text_box(const char* id, const char* example, std::string& content, ImGuiInputTextFlags flags) {
    const bool changed =
        ImGui::InputTextWithHint(id, example, &content, flags, [](ImGuiInputTextCallbackData*) { return 0; });
    note_text_box({.text = content, .example = example});
    return changed;
}

bool toggle_button(const char* label, bool on, float width) {
    ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetStyleColorVec4(on ? ImGuiCol_ButtonActive : ImGuiCol_Button));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                          ImGui::GetStyleColorVec4(on ? ImGuiCol_ButtonActive : ImGuiCol_ButtonHovered));
    const bool clicked = button(label, width);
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
        const bool picked = choice_menu("choice", labels, chosen, width > 0 ? width : -FLT_MIN);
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

bool choice_menu(const char* name, Names labels, int& chosen, float width) {
    ImGui::SetNextItemWidth(width);
    ImGui::PushID(name);
    const bool open = ImGui::BeginCombo("##menu", chosen >= 0 && chosen < std::ssize(labels) ? labels[chosen] : "",
                                        ImGuiComboFlags_HeightLarge);
    bool picked = false;
    for (int i = 0; open && i < std::ssize(labels); ++i) {
        if (ImGui::Selectable(labels[i], i == chosen)) std::tie(chosen, picked) = std::pair(i, true);
        name_item(labels[i]);
    }
    open ? ImGui::EndCombo() : name_item(std::string(name) + " menu");
    ImGui::PopID();
    return picked;
}

std::optional<std::size_t> text_menu(Workspace& ui, const char* id, const std::string& shown,
                                     std::span<const std::string> names, float width) {
    ImGui::SetNextItemWidth(width);
    ui.theme.will_show(shown);
    const ImVec2 corner = ImGui::GetCursorScreenPos(), padding = ImGui::GetStyle().FramePadding;
    const std::string preview = elided(printable(shown), ImGui::CalcItemWidth() - points(30));
    std::optional<std::size_t> clicked;
    if (ImGui::BeginCombo(id, "")) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            ImGui::PushID(static_cast<int>(i));
            ui.theme.will_show(names[i]);
            if (selectable_text(printable(names[i]), names[i] == shown)) clicked = i;
            ImGui::PopID();
        }
        ImGui::EndCombo();
    }
    ImGui::GetWindowDrawList()->AddText({corner.x + padding.x, corner.y + padding.y}, ImGui::GetColorU32(ImGuiCol_Text),
                                        preview.c_str());
    return clicked;
}

void name_menu(Workspace& ui, const char* label, const char* for_none, std::vector<std::string> names,
               std::string& chosen) {
    row_label(label);
    names.insert(names.begin(), for_none);
    ImGui::PushID(label);
    if (const auto place = text_menu(ui, "##names", chosen.empty() ? for_none : chosen, names))
        chosen = *place == 0 ? "" : names[*place];
    else
        name_item(std::string(label) + " menu");
    ImGui::PopID();
}

void card(const char* id, Area area, double height, Colour rim, bool interactive,
          const std::function<void()>& content) {
    const double margin = points(16);
    ImGui::SetNextWindowPos(im(area.position + dvec2(area.size.x / 2, std::lerp(margin, area.size.y - margin, height))),
                            ImGuiCond_Always, im({0.5, height}));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, points(6));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    ImGui::PushStyleColor(ImGuiCol_Border, im(rim));
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoFocusOnAppearing | (interactive ? 0 : ImGuiWindowFlags_NoInputs));
    ImGui::PushTextWrapPos(std::clamp(static_cast<float>(area.size.x - 3 * margin), points(60), points(560)));
    content();
    ImGui::PopTextWrapPos();
    ImGui::End();
    ImGui::PopStyleColor();
    ImGui::PopStyleVar(2);
}

UsingFont::UsingFont(const Workspace& ui, Typeface face, bool large) {
    ImGui::PushFont(ui.theme.font(face, large));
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

bool begin_dialog(const Workspace& ui, const char* title, bool& open, dvec2 size_points) {
    if (open && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
    if (!ImGui::IsPopupOpen(title)) return false;
    const dvec2 screen = vec(ImGui::GetIO().DisplaySize);
    const dvec2 largest = max(screen - 16.0, 32.0);
    ImGui::SetNextWindowPos(im(screen / 2.0), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(im(min(size_points * double{points(1)}, largest)));
    ImGui::SetNextWindowSizeConstraints({0, 0}, im(largest));
    if (ui.input.escaped()) open = false;
    return ImGui::BeginPopupModal(title, &open, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
}

bool is_narrow() {
    return ImGui::GetIO().DisplaySize.x < points(600);
}

bool begin_menu(const char* label, bool enabled) {
    if (is_narrow() && ImGui::GetCurrentWindowRead()->DC.LayoutType == ImGuiLayoutType_Vertical) {
        ImGui::BeginDisabled(!enabled);
        const bool unfolded =
            ImGui::TreeNodeEx(label, ImGuiTreeNodeFlags_SpanAvailWidth | ImGuiTreeNodeFlags_NoTreePushOnOpen);
        ImGui::EndDisabled();
        name_item(label);
        if (unfolded && enabled) ImGui::TreePush(label);
        return unfolded && enabled;
    }
    if (is_narrow())
        ImGui::SetNextWindowSizeConstraints({points(200), 0},
                                            im(vec(ImGui::GetIO().DisplaySize) - dvec2(points(16), points(48))));
    const bool open = ImGui::BeginMenu(label, enabled);
    if (!open) name_item(label);
    return open;
}

void end_menu() {
    ImGui::GetCurrentWindowRead()->DC.TreeDepth > 0 ? ImGui::TreePop() : ImGui::EndMenu();
}

} // namespace frusta::ui
