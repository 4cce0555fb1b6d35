#pragma once

#include "formats/text/json.h"
#include "ui/platform/input.h"

namespace frusta::web {

/// Takes in what the page has to tell at the start of a frame: its size, and the user's events.
void take_news(const Json& news, ui::Input& input);

/// Passes on what choose_files() has waited for.
void take_chosen_files(const std::vector<Path>& handed, bool folder);

/// The text box that has the keyboard, and the places of all, for page/typing.js.
[[nodiscard]] Json text_boxes();

} // namespace frusta::web
