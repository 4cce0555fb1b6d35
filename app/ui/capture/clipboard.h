#pragma once

#include <string_view>

namespace frusta::ui {

/// GLFW's clipboard takes only text, so this asks the desktop's own program. Throws if there is none.
void copy_png(std::string_view bytes);

} // namespace frusta::ui
