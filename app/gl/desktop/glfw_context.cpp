#include "gl/desktop/glfw_context.h"

#include "base/error.h"
#include "base/system.h"
#include "gl/desktop/loader.h"
#include "gl/handle.h"

namespace frusta::gl {

bool start_glfw() {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE); // relative paths keep their meaning inside a bundle
#ifdef GLFW_PLATFORM_X11
    // Looking for Wayland first would print its library's complaints.
    if (environment("WAYLAND_DISPLAY").empty() && glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE)
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    return glfwInit() == GLFW_TRUE;
}

std::string last_glfw_error() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

GLFWwindow* open_hidden_window(int width, int height) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE); // a projector keeps its picture while the lecturer clicks elsewhere
    glfwWindowHint(GLFW_DEPTH_BITS, 0);            // panes are drawn off screen
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    // The desktop finds the icon and the name by these, in frusta.desktop.
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "frusta");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "frusta");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "frusta");
#endif
    GLFWwindow* window = glfwCreateWindow(width, height, "Frusta", nullptr, nullptr);
    if (window == nullptr)
        throw driver_error("no window with OpenGL 4.1 could be opened (" + last_glfw_error() + "); " + driver_advice);
    glfwMakeContextCurrent(window);
    load_functions(glfwGetProcAddress);
    return window;
}

} // namespace frusta::gl
