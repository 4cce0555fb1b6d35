#include "ui/capture/clipboard.h"

#include "base/child.h"
#include "base/error.h"
#include "base/system.h"

namespace frusta::ui {

void copy_png(std::string_view bytes) {
    using Words = std::vector<std::string>;
    for (const auto& [display, words] :
         {std::pair("WAYLAND_DISPLAY", Words{"wl-copy", "--type", "image/png"}),
          {"DISPLAY", Words{"xclip", "-selection", "clipboard", "-target", "image/png"}}}) {
        if (environment(display).empty()) continue;
        try {
            // It stays behind to serve the picture, and must not keep this program's own output open.
            Child program(words, Child::Pipe::both_ways);
            if (program.write(bytes) && program.wait() == 0) return;
        } catch (const Error&) {
            continue; // it is not installed
        }
    }
    throw driver_error(
        "copying a picture needs xclip, or under Wayland wl-clipboard; install it, or save the picture instead");
}

} // namespace frusta::ui
