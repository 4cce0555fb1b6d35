#include "base/system.h"

#include "base/strings.h"
#include "base/windows/calls.h"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <bit>
#include <thread>

namespace frusta {
namespace {

HANDLE handle_of(std::FILE* stream) {
    const int descriptor = _fileno(stream);
    return descriptor < 0 ? INVALID_HANDLE_VALUE : std::bit_cast<HANDLE>(_get_osfhandle(descriptor));
}

bool is_joined(std::FILE* stream) {
    return _fileno(stream) >= 0 && GetFileType(handle_of(stream)) != FILE_TYPE_UNKNOWN;
}

bool messages_are_seen = true;

/// cmd.exe leaves wildcards to the program. No file's name can hold one, so a word that matches nothing stays as it is.
void add_matches(std::vector<std::string>& words, const std::wstring& word) {
    WIN32_FIND_DATAW found{};
    const bool pattern = word.find_first_of(L"*?") != std::wstring::npos &&
                         (words.empty() || !words.back().starts_with('-') || words.back() == "--");
    HANDLE search = pattern ? FindFirstFileW(word.c_str(), &found) : INVALID_HANDLE_VALUE;
    if (search == INVALID_HANDLE_VALUE) return words.push_back(windows::narrowed(word));
    const std::wstring folder = word.substr(0, word.find_last_of(L"/\\:") + 1);
    do
        if (found.cFileName[0] != L'.') words.push_back(windows::narrowed(folder + found.cFileName));
    while (FindNextFileW(search, &found) != 0);
    FindClose(search);
}

Path folder_in(const char* variable) {
    const std::string value = environment(variable);
    return value.empty() ? home_folder() : Path(value);
}

} // namespace

std::wstring windows::widened(std::string_view text, UINT code_page) {
    std::wstring wide(text.size(), 0);
    const auto size = static_cast<int>(text.size());
    wide.resize(MultiByteToWideChar(code_page, 0, text.data(), size, wide.data(), size));
    return wide;
}

std::string windows::narrowed(std::wstring_view text) {
    std::string narrow(3 * text.size(), 0);
    narrow.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                                      static_cast<int>(narrow.size()), nullptr, nullptr));
    return narrow;
}

std::vector<std::string> start_process(int /*count*/, char** /*words*/) {
    // A windowed program is given no console. It borrows its parent's for the streams that were not redirected.
    const bool has_out = is_joined(stdout), has_error = is_joined(stderr),
               attached = AttachConsole(ATTACH_PARENT_PROCESS) != 0;
    messages_are_seen = has_error || attached;
    for (const auto& [stream, joined] : {std::pair(stdout, has_out), {stderr, has_error}}) {
        if (!joined) std::ignore = std::freopen(attached ? "CONOUT$" : "NUL", "w+", stream);
        _setmode(_fileno(stream), _O_BINARY);
    }
    set_environment("NoDefaultCurrentDirectoryInExePath", "1"); // a model's folder must not supply ffmpeg

    int count = 0;
    wchar_t** given = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> words;
    for (int i = 1; i < count; ++i)
        add_matches(words, given[i]);
    LocalFree(given);
    return words;
}

std::string environment(const char* name) {
    const wchar_t* value = _wgetenv(windows::widened(name).c_str());
    return value != nullptr ? windows::narrowed(value) : "";
}

void set_environment(const char* name, const std::string& value) {
    _wputenv((windows::widened(name) + L'=' + windows::widened(value)).c_str());
}

std::string shell_word(std::string_view text) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    if (!text.empty() && text.find_first_not_of(harmless) == std::string_view::npos) return std::string(text);
    // Double quotes serve cmd.exe and PowerShell alike, unless either would read something within them.
    const std::wstring wide = windows::widened(text);
    if (wide.find_first_of(L"\"“”„$`%!") == std::wstring::npos && !text.ends_with('\\'))
        return '"' + std::string(text) + '"';
    std::wstring word = L"'";
    for (const wchar_t c : wide)
        word.append(std::wstring_view(L"'‘’‚‛").find(c) == std::wstring_view::npos ? 1 : 2, c);
    return windows::narrowed(word + L'\'');
}

Path home_folder() {
    const std::string home = environment("USERPROFILE");
    return home.empty() ? "/" : home;
}

Path usual_settings_folder() {
    return folder_in("APPDATA");
}

Path usual_state_folder() {
    return folder_in("LOCALAPPDATA");
}

Path program_folder() {
    return Path(own_executable()).parent_path();
}

std::string own_executable() {
    std::wstring name(UNICODE_STRING_MAX_CHARS, 0);
    name.resize(GetModuleFileNameW(nullptr, name.data(), name.size()));
    return windows::narrowed(name);
}

int process_id() {
    return static_cast<int>(GetCurrentProcessId());
}

bool is_writable(const Path& path) {
    // Asking for the right is the only test that heeds access lists.
    return windows::owned(CreateFileW(path.c_str(), FILE_WRITE_DATA,
                                      FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, OPEN_EXISTING,
                                      FILE_FLAG_BACKUP_SEMANTICS, nullptr)) ||
           windows::failed();
}

std::vector<Path> fallback_fonts() {
    const Path fonts = folder_in("WINDIR") / "Fonts";
    return {fonts / "msyh.ttc",     fonts / "simsun.ttc",  fonts / "malgun.ttf",
            fonts / "segoeui.ttf",  fonts / "Nirmala.ttf", fonts / "Nirmala.ttc",
            fonts / "LeelawUI.ttf", fonts / "ebrima.ttf",  fonts / "seguisym.ttf"};
}

std::optional<std::string> from_code_page(std::string_view bytes, int page) {
    return IsValidCodePage(page) != 0 ? std::optional(windows::narrowed(windows::widened(bytes, page))) : std::nullopt;
}

std::size_t usable_memory() {
    // It is asked only once, because Wine may answer 0 to one of two threads that ask together.
    static const std::size_t total = [] {
        MEMORYSTATUSEX status{.dwLength = sizeof status};
        return GlobalMemoryStatusEx(&status) != 0 ? status.ullTotalPhys : SIZE_MAX;
    }();
    return total;
}

bool is_terminal(std::FILE* stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode) != 0;
}

void give_way_to_other_threads() {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_LOWEST);
}

void start_thread(std::function<void()> work) {
    std::thread(std::move(work)).detach(); // the linker has set the size of every stack
}

void print_text(std::FILE* stream, const std::string& text) {
    if (is_terminal(stream)) {
        const std::wstring wide = windows::widened(text);
        DWORD written = 0;
        WriteConsoleW(handle_of(stream), wide.data(), wide.size(), &written, nullptr);
    } else {
        std::fputs(text.c_str(), stream);
        std::fflush(stream);
    }
}

void show_status(const std::string& text) {
    // The console takes no escape sequences unless its mode is changed, and its mode is the shell's.
    CONSOLE_SCREEN_BUFFER_INFO console{};
    GetConsoleScreenBufferInfo(handle_of(stderr), &console);
    print_text(stderr, '\r' + std::string(std::max(console.dwSize.X - 1, 0), ' ') + '\r' + text + '\r');
}

void print_last_message(std::string_view text) {
    print_message(text);
    if (!messages_are_seen) MessageBoxW(nullptr, windows::widened(printable(text)).c_str(), L"Frusta", MB_ICONERROR);
}

} // namespace frusta
