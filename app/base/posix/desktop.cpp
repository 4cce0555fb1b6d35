#include "base/desktop.h"

#include "base/child.h"
#include "base/error.h"
#include "base/system.h"

#include <fmt/format.h>

#include <algorithm>

// The desktop's own programs do the work, so that no toolkit is linked.
namespace frusta {
namespace {

using Words = std::vector<std::string>;

/// The lines see the arguments as `given`, so that no name is ever read as script.
Words apple_script(const Words& lines, const Words& arguments) {
    Words words{"osascript", "-e", "on run given"};
    for (const std::string& line : lines)
        words.insert(words.end(), {"-e", line});
    words.insert(words.end(), {"-e", "end run"});
    words.insert(words.end(), arguments.begin(), arguments.end());
    return words;
}

/// The commands that could ask it, best first. Each prints the path, and ends with 1 if the user cancels.
std::vector<Words> dialogs_for(const FileQuestion& question) {
    const bool saving = question.choosing == Choosing::file_to_save, folder = question.choosing == Choosing::folder;
    if (on_macos)
        return {apple_script(
            {"activate", fmt::format("POSIX path of (choose {} with prompt (item 2 of given) default location "
                                     "(POSIX file (item 1 of given)))",
                                     folder   ? "folder"
                                     : saving ? "file name default name (item 3 of given)"
                                              : "file")},
            {question.folder, question.title, question.name})};
    std::string patterns;
    for (std::string kind : question.kinds) {
        patterns += " *" + kind;
        std::ranges::transform(kind, kind.begin(), [](char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; });
        patterns += " *" + kind;
    }
    const std::string start = question.folder / question.name, title = question.title;
    Words gnome{"zenity",
                "--file-selection",
                "--title=" + title,
                "--filename=" + start,
                "--file-filter=Suitable files |" + patterns,
                "--file-filter=All files | *"};
    if (folder) gnome = {"zenity", "--file-selection", "--directory", "--title=" + title, "--filename=" + start};
    if (saving) gnome.insert(gnome.end(), {"--save", "--confirm-overwrite"});
    Words kde{"kdialog", "--title", title,
              folder   ? "--getexistingdirectory"
              : saving ? "--getsavefilename"
                       : "--getopenfilename",
              start};
    if (!folder) kde.push_back("Suitable files (" + patterns.substr(1) + ")|All files (*)");
    const std::string desktop = environment("XDG_CURRENT_DESKTOP");
    return desktop.find("KDE") != std::string::npos || desktop == "LXQt" ? std::vector{kde, gnome}
                                                                         : std::vector{gnome, kde};
}

std::unique_ptr<Child> started_if_installed(const Words& words) {
    try {
        return std::make_unique<Child>(words, Child::Pipe::both_ways);
    } catch (const Error&) {
        return nullptr;
    }
}

} // namespace

bool has_file_dialog() {
    return on_macos || !environment("XDG_CURRENT_DESKTOP").empty();
}

std::optional<Path> ask_for_file(const FileQuestion& question, const Progress& progress) {
    for (const Words& words : dialogs_for(question)) {
        const auto dialog = started_if_installed(words);
        if (!dialog) continue;
        const std::string answer = dialog->read_all(progress);
        const int status = dialog->wait();
        if (status == 1) return Path();
        if (status == 0 && answer.starts_with('/') && answer.ends_with('\n'))
            return answer.substr(0, answer.size() - 1);
    }
    return std::nullopt;
}

void copy_picture_to_clipboard(std::string_view png, std::span<const std::byte> /*pixels*/, int /*width*/) {
    if (on_macos) {
        const Path file = unused_path(std::filesystem::temp_directory_path(), "frusta", ".png");
        write_file(file, png);
        const auto script = started_if_installed(apple_script(
            {"set the clipboard to (read (POSIX file (item 1 of given)) as «class PNGf»)", "return"}, {file}));
        const bool copied = script && script->wait() == 0;
        remove(file);
        if (!copied) throw driver_error("the clipboard did not take the picture; save it instead");
        return;
    }
    for (const auto& [display, words] :
         {std::pair("WAYLAND_DISPLAY", Words{"wl-copy", "--type", "image/png"}),
          {"DISPLAY", Words{"xclip", "-selection", "clipboard", "-target", "image/png"}}}) {
        // It stays behind to serve the picture, and must not keep this program's own output open.
        const auto program = environment(display).empty() ? nullptr : started_if_installed(words);
        if (program && program->write(png) && program->wait() == 0) return;
    }
    throw driver_error(
        "copying a picture needs xclip, or under Wayland wl-clipboard; install it, or save the picture instead");
}

void show_folder(const Path& folder) {
    // The shell leaves the file manager running, and sees the two names only as its arguments.
    Child shell({"sh", "-c", R"(command -v "$0" >/dev/null || exit 1; "$0" "$1" </dev/null >/dev/null &)",
                 on_macos ? "open" : "xdg-open", absolute(folder)},
                Child::Pipe::both_ways);
    if (shell.wait() != 0) throw file_error(folder, "cannot be shown without xdg-open; install xdg-utils");
}

} // namespace frusta
