#include "base/desktop.h"

#ifdef FRUSTA_LINUX
#include <deque>

#include <X11/Xlib.h>
#include <dlfcn.h>

// Weak, because a GLFW that was built for Wayland alone has no such function.
extern "C" [[gnu::weak]] Display* glfwGetX11Display(); // NOLINT(readability-identifier-naming)

namespace frusta {
namespace {

/// Xlib calls one of these to unpack each event that arrives.
using Unpacker = int (*)(Display*, XEvent*, void*);

Unpacker unpack_press = nullptr;
std::deque<double> click_times;

int note_press(Display* display, XEvent* event, void* packed) {
    const int kept = unpack_press(display, event, packed);
    if (kept != 0 && event->xbutton.button == Button1)
        click_times.push_back(static_cast<double>(event->xbutton.time) / 1000);
    return kept;
}

} // namespace

void time_clicks() {
    Display* display = glfwGetX11Display != nullptr ? glfwGetX11Display() : nullptr;
    void* xlib = display != nullptr ? dlopen("libX11.so.6", RTLD_LAZY | RTLD_NOLOAD) : nullptr; // GLFW has loaded it
    if (xlib == nullptr) return;
    if (const auto hook = reinterpret_cast<Unpacker (*)(Display*, int, Unpacker)>(dlsym(xlib, "XESetWireToEvent")))
        unpack_press = hook(display, ButtonPress, note_press);
}

std::optional<double> time_of_click() {
    if (click_times.empty()) return std::nullopt;
    const double time = click_times.front();
    click_times.pop_front();
    return time;
}

} // namespace frusta

#else

namespace frusta {

void time_clicks() {}

std::optional<double> time_of_click() {
    return std::nullopt;
}

} // namespace frusta
#endif
