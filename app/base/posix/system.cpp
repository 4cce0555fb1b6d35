#include "base/system.h"

#include "base/desktop.h"

#include <iconv.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <memory>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#include <pthread.h>
#include <pthread/qos.h>
#endif

namespace frusta {

#ifdef __APPLE__

std::string own_executable() {
    std::array<char, 4096> name{};
    std::uint32_t size = name.size();
    _NSGetExecutablePath(name.data(), &size);
    return name.data();
}

Path usual_settings_folder() {
    return home_folder() / "Library/Application Support";
}

Path usual_state_folder() {
    return usual_settings_folder();
}

std::vector<Path> fallback_fonts() {
    return {"/System/Library/Fonts/Supplemental/Arial Unicode.ttf", "/System/Library/Fonts/Hiragino Sans GB.ttc"};
}

void give_way_to_other_threads() {
    pthread_set_qos_class_self_np(QOS_CLASS_UTILITY, 0);
}

#else

namespace {

std::string stand_in;

} // namespace

void act_for(const Path& executable) {
    stand_in = executable.string();
}

std::string own_executable() {
    return stand_in.empty() ? "/proc/self/exe" : stand_in;
}

Path usual_settings_folder() {
    return home_folder() / ".config";
}

Path usual_state_folder() {
    return home_folder() / ".local/state";
}

std::vector<Path> fallback_fonts() {
    return {
        "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc", "/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc",
        "/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf", "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"};
}

void give_way_to_other_threads() {
    setpriority(PRIO_PROCESS, gettid(), 10);
}

#endif

void start_thread(std::function<void()> work) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 8 << 20); // macOS would give 512 KB, which a deep tree of nodes overruns
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    const auto run = [](void* given) -> void* {
        (*std::unique_ptr<std::function<void()>>(static_cast<std::function<void()>*>(given)))();
        return nullptr;
    };
    auto owned = std::make_unique<std::function<void()>>(std::move(work));
    pthread_t thread{};
    const int failure = pthread_create(&thread, &attributes, run, owned.get());
    pthread_attr_destroy(&attributes);
    if (failure != 0) throw std::bad_alloc();
    std::ignore = owned.release();
}

std::vector<std::string> start_process(int count, char** words) {
    // These then arrive as failed writes, which are reported.
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);
    // An app that the Finder starts has only the system's folders, and so would not find Homebrew's or MacPorts'
    // FFmpeg.
    if (on_macos) set_environment("PATH", environment("PATH") + ":/opt/homebrew/bin:/usr/local/bin:/opt/local/bin");
    return {words + 1, words + count};
}

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

void set_environment(const char* name, const std::string& value) {
    setenv(name, value.c_str(), 1);
}

std::string shell_word(std::string_view text) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:";
    if (!text.empty() && text.find_first_not_of(harmless) == std::string_view::npos) return std::string(text);
    std::string word = "'";
    for (const char c : text)
        word += c == '\'' ? "'\\''" : std::string(1, c);
    return word + '\'';
}

Path home_folder() {
    const std::string home = environment("HOME");
    return home.empty() ? "/" : home;
}

Path program_folder() {
    std::error_code replaced;
    const Path file = std::filesystem::canonical(own_executable(), replaced);
    return (replaced ? std::filesystem::read_symlink(own_executable(), replaced) : file).parent_path();
}

int process_id() {
    return getpid();
}

bool is_writable(const Path& path) {
    return access(path.c_str(), W_OK) == 0;
}

std::optional<std::string> from_code_page(std::string_view bytes, int page) {
    iconv_t converter =
        iconv_open("UTF-8", page == mac_roman_page ? "MACINTOSH" : ("CP" + std::to_string(page)).c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text(3 * (bytes.size() + 2), '\0');
    char* in = const_cast<char*>(bytes.data());
    char* out = text.data();
    std::size_t in_left = bytes.size(), out_left = text.size();
    // A byte that means nothing in the page becomes U+FFFD.
    while (iconv(converter, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) && out_left >= 3 &&
           in_left > 0) {
        out = std::copy_n("\xEF\xBF\xBD", 3, out);
        out_left -= 3;
        ++in;
        --in_left;
    }
    iconv_close(converter);
    text.resize(out - text.data());
    return text;
}

std::size_t usable_memory() {
    std::size_t bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0) bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
    if (std::size_t limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit) bytes = std::min(bytes, limit);
    return bytes;
}

bool is_terminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

void print_text(std::FILE* stream, const std::string& text) {
    std::fputs(text.c_str(), stream);
    std::fflush(stream);
}

void show_status(const std::string& text) {
    print_text(stderr, "\r\033[K" + text + '\r');
}

void print_last_message(std::string_view text) {
    print_message(text);
}

} // namespace frusta
