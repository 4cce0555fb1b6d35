#pragma once

#include "base/files.h"
#include "base/math.h"

#include <functional>
#include <optional>
#include <vector>

/// What the interface asks of its one window. The folder `desktop` defines it through GLFW, and app/web through the
/// page.
namespace frusta::ui {

struct InputEvent;

/// In seconds, from some start.
[[nodiscard]] double clock_time();

struct Display {
    ivec2 size; ///< in window units
    ivec2 pixels;
    float density; ///< pixels to a window unit: 2 on a high-density display under macOS or Wayland, or in a browser
    float scale;   ///< window units to a point: 2 on such a display under X11 or Windows
    bool fingers = false; ///< it is worked by touch
};
[[nodiscard]] Display display();

/// These tell Dear ImGui of the window's size and time, and of a key.
void begin_platform_frame();
void pass_key_on(const InputEvent& event);

void set_title(const std::string& title);
void ask_to_close();

void copy_text(const std::string& text);
/// `take` is called in this frame or a later one, with nothing if the clipboard has no text.
void paste_text(const std::function<void(const std::optional<std::string>&)>& take);

/// The screens that the user must choose among, where the window cannot tell which it is on.
[[nodiscard]] std::vector<std::string> screens_to_choose();
[[nodiscard]] bool is_full_screen();
void set_full_screen(bool full, std::optional<std::size_t> screen = {});

/// Runs work of the pool with an OpenGL context that shares nothing with the window's. Call ready_side_context() first,
/// from the interface's own thread.
void ready_side_context();
void with_side_context(const std::function<void()>& work);

/// Only a browser has these. The first is the page's address, for links. The second has the user hand files to the
/// page, and gives those that are not mere side files.
[[nodiscard]] std::string page_address();
void choose_files(const std::vector<std::string>& kinds, bool folder, std::function<void(std::vector<Path>)> take);

/// Draws the frame that Dear ImGui last made into the current framebuffer.
void draw_interface(vec4 background);

/// Makes Dear ImGui's context. The back end for OpenGL needs a current one.
void start_imgui();

} // namespace frusta::ui
