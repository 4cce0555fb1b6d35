#include "web/window/platform.h"

#include "base/strings.h"
#include "ui/platform/platform.h"
#include "ui/platform/wake.h"
#include "ui/widgets/controls.h"
#include "web/host.h"
#include "web/window/reading.h"

#include <GLFW/glfw3.h>
#include <emscripten/emscripten.h>
#include <emscripten/html5_webgl.h>
#include <imgui_internal.h>

namespace frusta {
namespace {

ui::Display page_display;
double last_frame_time = 0;
bool window_woken = false;
std::function<void(const std::optional<std::string>&)> paste_taker;
std::function<void(const std::vector<Path>&, bool)> files_taker;

Spellings<ui::InputEvent::Kind> event_kinds() {
    using enum ui::InputEvent::Kind;
    static constexpr auto names = std::to_array<Named<ui::InputEvent::Kind>>({{motion, "motion"},
                                                                              {button, "button"},
                                                                              {wheel, "wheel"},
                                                                              {key, "key"},
                                                                              {character, "character"},
                                                                              {slide, "slide"},
                                                                              {text, "text"}});
    return names;
}

} // namespace

void web::take_news(const Json& news, ui::Input& input) {
    page_display = {{news["width"].get<int>(), news["height"].get<int>()},
                    {news["pixelsAcross"].get<int>(), news["pixelsDown"].get<int>()},
                    news["density"],
                    1,
                    news["fingers"]};
    for (const Json& event : news["events"]) {
        const std::string kind = event["kind"];
        if (kind == "pasted") {
            if (const auto take = std::exchange(paste_taker, {}))
                take(event["text"].is_string() ? std::optional(event["text"].get<std::string>()) : std::nullopt);
            continue;
        }
        input.push({.kind = std::ranges::find(event_kinds(), kind, &Named<ui::InputEvent::Kind>::name)->value,
                    .position = {event.value("x", 0.0), event.value("y", 0.0)},
                    .code = event.value("code", 0),
                    .action = event.value("action", 0),
                    .modifiers = event.value("modifiers", 0),
                    .typed = event.value("text", ""),
                    .own_time = event.value("time", 0.0)});
    }
}

void web::take_chosen_files(const std::vector<Path>& handed, bool folder) {
    if (const auto take = std::exchange(files_taker, {})) take(handed, folder);
}

Json web::text_boxes() {
    Json boxes{{"places", Json::array()}, {"open", nullptr}};
    for (const ui::TextBox& box : ui::last_controls().text_boxes) {
        boxes["places"].push_back(to_json(box.place));
        const ImGuiInputTextState* state = ImGui::GetInputTextState(box.id);
        if (state == nullptr) continue;
        const bool selected = state->HasSelection();
        boxes["open"] = {{"id", box.id},
                         {"place", to_json(box.place)},
                         {"text", box.text},
                         {"example", box.example},
                         {"multiline", box.multiline},
                         {"lineHeight", box.line_height},
                         {"padding", ImGui::GetStyle().FramePadding.y},
                         {"from", selected ? state->GetSelectionStart() : state->GetCursorPos()},
                         {"to", selected ? state->GetSelectionEnd() : state->GetCursorPos()}};
    }
    return boxes;
}

namespace ui {

double clock_time() {
    return emscripten_get_now() / 1000;
}

Display display() {
    return page_display;
}

void begin_platform_frame() {
    ImGuiIO& io = ImGui::GetIO();
    const vec2 size = page_display.size, scale = vec2(page_display.pixels) / size;
    io.DisplaySize = {size.x, size.y};
    io.DisplayFramebufferScale = {scale.x, scale.y};
    const double now = clock_time();
    io.DeltaTime = static_cast<float>(std::max(now - std::exchange(last_frame_time, now), 1e-4));
}

/// Text is edited in the page's own field, so few keys matter.
void pass_key_on(const InputEvent& event) {
    static const std::map<int, ImGuiKey> keys{{GLFW_KEY_ENTER, ImGuiKey_Enter},
                                              {GLFW_KEY_ESCAPE, ImGuiKey_Escape},
                                              {GLFW_KEY_TAB, ImGuiKey_Tab},
                                              {GLFW_KEY_DELETE, ImGuiKey_Delete},
                                              {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace}};
    if (keys.contains(event.code)) ImGui::GetIO().AddKeyEvent(keys.at(event.code), event.action != GLFW_RELEASE);
}

void set_title(const std::string& title) {
    web::ask("title", title);
}

void ask_to_close() {}

void copy_text(const std::string& text) {
    web::ask("copy", text);
}

void paste_text(const std::function<void(const std::optional<std::string>&)>& take) {
    paste_taker = take;
    web::ask("paste");
}

std::vector<std::string> screens_to_choose() {
    return {};
}

bool is_full_screen() {
    return web::ask("is full screen") == true;
}

void set_full_screen(bool full, std::optional<std::size_t> /*screen*/) {
    web::ask("full screen", full);
}

void ready_side_context() {}

void with_side_context(const std::function<void()>& work) {
    const auto own = emscripten_webgl_get_current_context();
    const auto side = web::ask("open context").get<EMSCRIPTEN_WEBGL_CONTEXT_HANDLE>();
    if (side == 0) throw driver_error("the browser gave no second graphics context to draw the picture with");
    const std::shared_ptr<void> put_back(nullptr, [=](void*) {
        web::ask("close context", side);
        emscripten_webgl_make_context_current(own);
    });
    emscripten_webgl_make_context_current(side);
    work();
}

std::string page_address() {
    return web::ask("address");
}

void choose_files(const std::vector<std::string>& kinds, bool folder, std::function<void(std::vector<Path>)> take) {
    files_taker = [kinds, take = std::move(take)](const std::vector<Path>& handed, bool is_folder) {
        take(web::files_to_open(handed, is_folder, kinds));
    };
    web::ask("choose", {{"folder", folder}, {"small", std::ranges::count(kinds, ".obj") == 0}});
}

void wake_window() {
    window_woken = true;
    web::ask("frame", 0);
}

bool take_wake_up() {
    return std::exchange(window_woken, false);
}

} // namespace ui
} // namespace frusta
