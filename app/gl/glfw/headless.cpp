#include "gl/headless.h"

#include "base/error.h"
#include "gl/desktop/glfw_context.h"
#include "gl/handle.h"

namespace frusta::gl {

std::vector<std::string> device_names() {
    const HeadlessContext context;
    return {renderer_name()};
}

std::string offer_device_to_windows(const std::string& wanted) {
    const std::vector<std::string> names = device_names();
    return names[device_called(wanted, names)];
}

HeadlessContext::HeadlessContext(const std::optional<std::string>& device) {
    glfwInitHint(GLFW_COCOA_MENUBAR, GLFW_FALSE); // nor an icon in the Dock
    if (!start_glfw())
        throw driver_error("there is no desktop to make a graphics context on (" + last_glfw_error() + ")");
    glfwInitHint(GLFW_COCOA_MENUBAR, GLFW_TRUE);
    try {
        open_hidden_window(1, 1);
        if (device) std::ignore = device_called(*device, {renderer_name()});
    } catch (...) {
        glfwTerminate();
        throw;
    }
}

HeadlessContext::~HeadlessContext() {
    glfwTerminate();
}

} // namespace frusta::gl
