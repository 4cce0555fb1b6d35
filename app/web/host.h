#pragma once

#include "base/progress.h"
#include "formats/text/json.h"

/// How the program speaks to the JavaScript that runs it: page/main.js, or in a Worker page/reader.js.
namespace frusta::web {

/// It never waits.
Json ask(const char* question, const Json& about = {});

/// Makes the folder at an address the current one, so that names start from there.
void enter_folder(const std::string& address);

/// An errand is slow, such as fetching. This waits for its end, and gives the size of what it has brought, which take()
/// then hands over. A failure is thrown, as one of `file` if that is given. Each program defines it.
std::size_t run_errand(const char* kind, const Json& about, Progress& progress, const Path& file = {});

/// Reads the state of an errand: nothing while it is under way.
[[nodiscard]] std::optional<std::size_t> outcome_of(const Json& state, const Path& file);

/// The next bytes of what the last errand brought.
void take(void* place, std::size_t size);

/// Hands over bytes, for the next question. `write` is called twice, first to learn their number.
using Give = std::function<void(void* place, std::size_t size)>;
void give(const std::function<void(const Give&)>& write);
void give(std::string_view bytes);

} // namespace frusta::web
