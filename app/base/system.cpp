#include "base/system.h"

#include "base/strings.h"

#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>

namespace frusta {

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

Path home_folder() {
    const std::string home = environment("HOME");
    return home.empty() ? "/" : home;
}

bool is_writable(const Path& folder) {
    return access(folder.c_str(), W_OK) == 0;
}

bool results_go_to_terminal() {
    return isatty(STDOUT_FILENO) != 0;
}

bool messages_go_to_terminal() {
    return isatty(STDERR_FILENO) != 0;
}

void give_way_to_other_threads() {
    setpriority(PRIO_PROCESS, gettid(), 10);
}

void print_result(std::string_view text) {
    std::fputs((std::string(text) + '\n').c_str(), stdout);
    std::fflush(stdout);
}

void print_message(std::string_view text) {
    std::fputs(("frusta: " + printable(text) + '\n').c_str(), stderr);
}

} // namespace frusta
