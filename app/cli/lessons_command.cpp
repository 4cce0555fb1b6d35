#include "base/system.h"
#include "cli/commands.h"
#include "lessons/lesson.h"
#include "scene/json.h"

#include <fmt/format.h>

namespace frusta::cli {

int run_lessons(const Arguments& arguments) {
    if (!arguments.files.empty())
        throw usage_error("'frusta lessons' only lists them; to open one, use 'frusta --lesson NAME'");
    Json list = Json::array();
    for (const auto& [name, title] : bundled_lessons()) {
        list.push_back({{"name", name}, {"title", title}});
        if (!arguments.has("--json")) print_result(fmt::format("{:18}{}", name, title));
    }
    if (arguments.has("--json")) print_result(one_line_text(list));
    return 0;
}

} // namespace frusta::cli
