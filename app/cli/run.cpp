#include "base/array.h"
#include "base/error.h"
#include "base/system.h"
#include "base/version.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "formats/assimp/import.h"
#include "formats/helper/helper.h"
#include "gl/headless.h"

namespace frusta::cli {
namespace {

int dispatch(const Arguments& arguments) {
    if (arguments.has("--help") || arguments.has("--version")) {
        print_result(arguments.has("--help") ? help_text(arguments.command) : std::string("frusta ") + version);
        return 0;
    }
    if (const auto what = choice<Generated>(arguments, "--generate")) {
        print_result(generated_text(*what));
        return 0;
    }
    if (arguments.value("--gpu") == "list") {
        int number = 0;
        for (const std::string& name : gl::device_names())
            print_result(std::to_string(++number) + "  " + name);
        return 0;
    }
    check_values(arguments);
    check_extensions(arguments);
    switch (arguments.command) {
    case render: return run_render(arguments);
    case page: return run_page(arguments);
    case trace: return run_trace(arguments);
    case info: return run_info(arguments);
    case compare: return run_compare(arguments);
    case convert: return run_convert(arguments);
    case report: return run_report(arguments);
    case solve: return run_solve(arguments);
    case explain: return run_explain(arguments);
    case lessons: return run_lessons(arguments);
    case window: break;
    }
    return run_window_command(arguments);
}

} // namespace

int run(const std::vector<std::string>& words) {
    if (words.size() == 1 && words[0] == helper_word) return serve_as_helper(import_with_assimp);
    prefer_huge_pages();
    remove_unfinished_files_on_interrupt();
    bool windowed = false;
    try {
        const Arguments arguments = parse_arguments(words);
        windowed = arguments.command == window;
        const int status = dispatch(arguments);
        if (!windowed && std::ferror(stdout) != 0) throw file_error("standard output", "cannot be written");
        return status;
    } catch (const std::exception& error) {
        windowed ? print_last_message(message_of(error)) : print_message(message_of(error));
        const auto* known = dynamic_cast<const Error*>(&error);
        return static_cast<int>(known != nullptr ? known->fault() : Fault::file_or_driver);
    }
}

} // namespace frusta::cli
