#pragma once

#include "cli/options.h"
#include "render/feedback.h"
#include "scene/scene.h"

/// One file a command. Each gives its exit status, or throws.
namespace frusta::cli {

/// Runs a whole command line, and is the one place where its errors are printed.
int run(const std::vector<std::string>& words);

int run_window_command(const Arguments& given);
int run_render(const Arguments& arguments);
int run_page(const Arguments& arguments);
int run_trace(const Arguments& arguments);
int run_info(const Arguments& arguments);
int run_compare(const Arguments& arguments);
int run_convert(const Arguments& arguments);
int run_report(const Arguments& arguments);
int run_solve(const Arguments& arguments);
int run_explain(const Arguments& arguments);
int run_lessons(const Arguments& arguments);

/// The work of `info` for one file, which throws if that fails.
void describe(const Arguments& arguments, const Path& file, std::optional<dvec4> plane);
/// The work of `trace`, on the GPU if there is `feedback`.
[[nodiscard]] std::vector<Trace> traces_of(const Scene& scene, std::span<const dvec4> points, Feedback* feedback);

inline constexpr const char* exit_status_text =
    "0 done, 1 a file or the graphics driver failed, 2 wrong usage or an impossible camera.";

[[nodiscard]] std::string help_text(Command command);

enum class Generated { man, bash, zsh };
[[nodiscard]] Spellings<Generated> spellings_of(Generated);
[[nodiscard]] std::string generated_text(Generated what);

} // namespace frusta::cli
