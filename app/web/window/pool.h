#pragma once

#include <functional>

namespace frusta::web {

/// Has page/scheduler.js run the pool's work from now on, and `frame` before any of it whenever one is due.
void serve(std::function<void()> frame);

} // namespace frusta::web
