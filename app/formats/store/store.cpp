#include "formats/store/store.h"

#include "base/browser.h"
#include "base/strings.h"
#include "formats/text/encoding.h"

#include <algorithm>
#include <span>

namespace frusta {

namespace fs = std::filesystem;

Bytes owning(std::string content) {
    const auto owner = std::make_shared<const std::string>(std::move(content));
    return {*owner, owner};
}

bool Folders::is_called(const Path& file, const std::string& wanted) {
    return std::ranges::any_of(readings_of(file.filename().string()),
                               [&](const std::string& reading) { return folded(reading) == wanted; });
}

std::optional<Path> Folders::follow(Path path, const std::vector<std::string_view>& steps, std::size_t first) const {
    if constexpr (in_browser)
        if (is_on_a_server(path)) { // which lists no folders
            for (const std::string_view step : std::span(steps).subspan(first))
                path /= step;
            return can_be_fetched(path) ? std::optional(path) : std::nullopt;
        }
    for (const std::string_view step : std::span(steps).subspan(first)) {
        if (kind_of(path / path_from(step)) != Kind::absent) {
            path /= path_from(step);
            continue;
        }
        const std::vector<Path> entries = entries_of(path);
        const auto match = std::ranges::find_if(
            entries, [wanted = folded(step)](const Path& entry) { return is_called(entry, wanted); });
        if (match == entries.end()) return std::nullopt;
        path = *match;
    }
    return kind_of(path) == Kind::file ? std::optional(path) : std::nullopt;
}

std::optional<Path> Folders::find_spelling(const Path& folder, std::string name) const {
    std::ranges::replace(name, '\\', '/');
    if (name.starts_with("file://")) name.erase(0, 7);
    auto steps = split(name, '/');
    std::erase(steps, "");
    constexpr std::size_t most_steps = 64;
    if (steps.empty() || steps.size() > most_steps || name.find('\0') != std::string::npos) return std::nullopt;
    if (name.starts_with('/'))
        if (auto found = follow("/", steps, 0)) return found;

    // Ever shorter tails of the path: "D:/work/maps/a.png" may now be "maps/a.png" or "a.png".
    for (std::size_t first = 0; first < steps.size(); ++first)
        if (auto found = follow(folder, steps, first)) return found;

    int folders_left = 32;
    for (const Path& entry : entries_of(folder))
        if (folders_left > 0 && kind_of(entry) == Kind::folder && folders_left-- > 0)
            if (auto found = follow(entry, steps, steps.size() - 1)) return found;
    return find_elsewhere(folder, steps.back());
}

std::optional<Path> Folders::find_elsewhere(const Path& folder, std::string_view name) const {
    return follow(folder, {"..", "textures", name}, 0);
}

std::optional<Path> Folders::find(const Path& folder, std::string_view reference) {
    reference = trimmed(reference);
    if (reference.size() > 2 && (reference[0] == '"' || reference[0] == '\'') && reference.back() == reference[0])
        reference = reference.substr(1, reference.size() - 2);
    std::vector<std::string> spellings = readings_of(reference);
    if (const std::string plain = unescaped(reference); plain != reference)
        std::ranges::move(readings_of(plain), std::back_inserter(spellings));
    for (const char* afterword : {" #", " -"}) // a comment, or options
        if (const std::size_t at = reference.find(afterword); at != std::string_view::npos)
            spellings.emplace_back(trimmed(reference.substr(0, at)));
    for (const std::string& spelling : spellings)
        if (auto found = find_spelling(folder.empty() ? "." : folder, spelling)) return found;
    return std::nullopt;
}

Bytes Disk::read(const Path& file) {
    const auto input = std::make_shared<const InputFile>(file);
    if (std::ranges::find(files_read, file) == files_read.end()) {
        files_read.push_back(file);
        budget_.count_input(input->bytes().size());
    }
    return {input->bytes(), input};
}

bool Disk::is_on_a_server(const Path& folder) const {
    return is_remote(folder);
}

Folders::Kind Disk::kind_of(const Path& path) const {
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    return is_regular_file(status) ? Kind::file : is_directory(status) ? Kind::folder : Kind::absent;
}

std::vector<Path> Disk::entries_of(const Path& folder) const {
    constexpr std::size_t most_entries = 20'000;
    std::vector<Path> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end && entries.size() < most_entries;
         entry.increment(error))
        entries.push_back(entry->path());
    std::ranges::sort(entries);
    return entries;
}

} // namespace frusta
