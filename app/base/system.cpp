#include "base/system.h"

#include "base/strings.h"

#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>

namespace frusta {

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

Path home_folder() {
    const std::string home = environment("HOME");
    return home.empty() ? "/" : home;
}

Path program_folder() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
}

std::size_t usable_memory() {
    std::size_t bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0) bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
    if (std::size_t limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit) bytes = std::min(bytes, limit);
    return bytes;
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
