#pragma once

#include "base/browser.h"

#include <functional>
#include <optional>
#include <vector>

/// What differs between operating systems. The folders posix and windows each define it, and app/web what a browser
/// needs.
namespace frusta {

/// Call it first, with main's arguments. It readies the standard streams, and gives the words after the program's name
/// in UTF-8.
[[nodiscard]] std::vector<std::string> start_process(int count, char** words);

/// The variable's value, or nothing if it is unset or empty.
[[nodiscard]] std::string environment(const char* name);
void set_environment(const char* name, const std::string& value);

/// Quoted so that the system's shell takes it as it is.
[[nodiscard]] std::string shell_word(std::string_view text);

[[nodiscard]] Path home_folder();

/// Where the system wants a program's settings, and what it remembers of its use.
[[nodiscard]] Path usual_settings_folder();
[[nodiscard]] Path usual_state_folder();

[[nodiscard]] Path program_folder();

/// A path by which this executable can start itself; on Linux, even if its file has since been replaced.
[[nodiscard]] std::string own_executable();
/// In a library, whose process is another program's: the Frusta that those two then speak of. Only on Linux.
void act_for(const Path& executable);
[[nodiscard]] int process_id();
[[nodiscard]] bool is_writable(const Path& path);

/// Font files that may be there, for the scripts that the compiled-in fonts lack. They serve where Fontconfig does not.
[[nodiscard]] std::vector<Path> fallback_fonts();

/// UTF-8 for text in one of Windows' numbered code pages, or nothing if the system does not know the page.
[[nodiscard]] std::optional<std::string> from_code_page(std::string_view bytes, int page);
inline constexpr int mac_roman_page = 10000;

/// In bytes: the machine's, or less if this process or its container has a limit.
[[nodiscard]] std::size_t usable_memory();

[[nodiscard]] bool is_terminal(std::FILE* stream);
[[nodiscard]] inline bool results_go_to_terminal() {
    return is_terminal(stdout);
}
[[nodiscard]] bool messages_go_to_terminal();

/// Lowers the calling thread's priority for the rest of its life.
void give_way_to_other_threads();
/// For the pool. The thread has 8 MB of stack, as the first one has, and nothing waits for it to end.
void start_thread(std::function<void()> work);

/// Writes UTF-8 to standard output or error at once, so that a terminal shows it rightly.
void print_text(std::FILE* stream, const std::string& text);

/// Rewrites a terminal's last line, which the next message then takes over.
void show_status(const std::string& text);

/// Writes a line of results to standard output.
void print_result(std::string_view text);

/// Writes "frusta: " and a message to standard error.
void print_message(std::string_view text);

/// Hands both to a function from now on, with the stream that they were meant for, and without the program's name.
void divert_printing(std::function<void(std::FILE*, std::string_view)> take);
/// Prints the message that the program ends with. Where nobody could read it there, it is shown in a box.
void print_last_message(std::string_view text);

} // namespace frusta
