#pragma once

#include <GLFW/glfw3.h>

#include <string>

/// The one way in which a context is had from GLFW, for the window and for drawing without one.
namespace frusta::gl {

[[nodiscard]] bool start_glfw();
[[nodiscard]] std::string last_glfw_error();

/// Its context is OpenGL 4.1 core, forward-compatible as macOS demands, and is made current.
GLFWwindow* open_hidden_window(int width, int height);

} // namespace frusta::gl
