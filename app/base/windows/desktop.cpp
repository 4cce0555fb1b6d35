#include "base/desktop.h"

#include "base/error.h"
#include "base/windows/calls.h"

#include <commdlg.h>
#include <objbase.h>
#include <shellapi.h>
#include <shlobj.h>

#include <cstring>

// On a laptop with two GPUs, the drivers of NVIDIA and AMD give the faster to a program that exports these.
extern "C" {
__declspec(dllexport) DWORD NvOptimusEnablement = 1;                  // NOLINT(readability-identifier-naming)
__declspec(dllexport) DWORD AmdPowerXpressRequestHighPerformance = 1; // NOLINT(readability-identifier-naming)
}

namespace frusta {
namespace {

HWND own_front_window() {
    HWND window = GetForegroundWindow();
    DWORD process = 0;
    GetWindowThreadProcessId(window, &process);
    return process == GetCurrentProcessId() ? window : nullptr;
}

bool offer(UINT format, std::string_view bytes) {
    HGLOBAL memory = GlobalAlloc(GMEM_MOVEABLE, bytes.size());
    if (memory == nullptr) return false;
    std::memcpy(GlobalLock(memory), bytes.data(), bytes.size());
    GlobalUnlock(memory);
    if (SetClipboardData(format, memory) != nullptr) return true;
    GlobalFree(memory);
    return false;
}

/// For the programs that take no PNG: rows of BGR from the bottom, over white.
std::string bitmap_of(std::span<const std::byte> pixels, int width) {
    const std::size_t row = 4 * static_cast<std::size_t>(width);
    const BITMAPINFOHEADER header{sizeof header, width, static_cast<LONG>(pixels.size() / row), 1, 32, BI_RGB};
    std::string bytes(reinterpret_cast<const char*>(&header), sizeof header);
    for (; !pixels.empty(); pixels = pixels.first(pixels.size() - row))
        for (auto pixel = pixels.last(row); !pixel.empty(); pixel = pixel.subspan(4)) {
            for (const int channel : {2, 1, 0})
                bytes +=
                    static_cast<char>(255 - (255 - to_integer<int>(pixel[channel])) * to_integer<int>(pixel[3]) / 255);
            bytes += '\xFF';
        }
    return bytes;
}

Path ask_for_folder(const FileQuestion& question) {
    const std::wstring title = windows::widened(question.title);
    BROWSEINFOW dialog{
        .hwndOwner = own_front_window(), .lpszTitle = title.c_str(), .ulFlags = BIF_RETURNONLYFSDIRS | BIF_USENEWUI};
    std::wstring name(MAX_PATH, L'\0');
    CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED);
    if (auto* chosen = SHBrowseForFolderW(&dialog)) {
        SHGetPathFromIDListW(chosen, name.data());
        CoTaskMemFree(chosen);
    }
    CoUninitialize();
    return name.c_str(); // NOLINT(readability-redundant-string-cstr): it ends at the first zero
}

} // namespace

bool has_file_dialog() {
    return true;
}

std::optional<Path> ask_for_file(const FileQuestion& question, const Progress& /*progress*/) {
    using namespace std::string_literals;
    if (question.choosing == Choosing::folder) return ask_for_folder(question);
    const bool saving = question.choosing == Choosing::file_to_save;
    std::string filter = "Suitable files\0"s;
    for (const std::string& kind : question.kinds)
        filter += '*' + kind + ';';
    filter.back() = 0;
    const std::wstring filters = windows::widened(filter + "All files\0*\0"s), title = windows::widened(question.title),
                       extension = Path(question.name).extension().native();
    std::wstring name = windows::widened(question.name);
    name.resize(UNICODE_STRING_MAX_CHARS);
    const Path folder = Path(question.folder).make_preferred();
    OPENFILENAMEW dialog{.lStructSize = sizeof dialog,
                         .hwndOwner = own_front_window(),
                         .lpstrFilter = filters.c_str(),
                         .lpstrFile = name.data(),
                         .nMaxFile = UNICODE_STRING_MAX_CHARS,
                         .lpstrInitialDir = folder.c_str(),
                         .lpstrTitle = title.c_str(),
                         .Flags = OFN_EXPLORER | OFN_HIDEREADONLY | OFN_NOCHANGEDIR | OFN_PATHMUSTEXIST,
                         .lpstrDefExt = extension.empty() ? nullptr : &extension[1]};
    dialog.Flags |= saving ? OFN_OVERWRITEPROMPT : OFN_FILEMUSTEXIST;

    // The dialog moves the whole process from folder to folder.
    std::error_code ignored;
    const Path working = std::filesystem::current_path(ignored);
    CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED);
    const bool chosen = (saving ? GetSaveFileNameW(&dialog) : GetOpenFileNameW(&dialog)) != 0;
    const bool failed = !chosen && CommDlgExtendedError() != 0;
    CoUninitialize();
    current_path(working, ignored);
    if (failed) return std::nullopt;
    return chosen ? Path(name.c_str()) : Path();
}

void copy_picture_to_clipboard(std::string_view png, std::span<const std::byte> pixels, int width) {
    const std::string bitmap = bitmap_of(pixels, width);
    // The clipboard wants a window for its owner, and another program may have it open for a moment.
    HWND owner = CreateWindowW(L"STATIC", L"", 0, 0, 0, 0, 0, HWND_MESSAGE, nullptr, nullptr, nullptr);
    for (int tries = 0; tries < 10 && OpenClipboard(owner) == 0; ++tries)
        Sleep(50);
    const bool copied = EmptyClipboard() != 0 && offer(RegisterClipboardFormatW(L"PNG"), png) && offer(CF_DIB, bitmap);
    CloseClipboard();
    DestroyWindow(owner);
    if (!copied) throw driver_error("the clipboard did not take the picture; try again, or save it instead");
}

void show_folder(const Path& folder) {
    const auto result = ShellExecuteW(nullptr, L"explore", absolute(folder).c_str(), nullptr, nullptr, SW_SHOWNORMAL);
    if (reinterpret_cast<INT_PTR>(result) <= 32) throw file_error(folder, "cannot be shown in Explorer");
}

void time_clicks() {}

std::optional<double> time_of_click() {
    return static_cast<DWORD>(GetMessageTime()) / 1000.0;
}

} // namespace frusta
