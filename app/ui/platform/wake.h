#pragma once

namespace frusta::ui {

/// Makes the event loop draw a frame. Any thread may call it.
void wake_window();

/// Whether that has been called since this was. GLFW's own notice is lost if events are polled before they are waited
/// for.
bool take_wake_up();

} // namespace frusta::ui
