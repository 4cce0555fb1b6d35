#include "formats/side_files.h"

#include "base/strings.h"
#include "formats/encoding.h"

#include <algorithm>
#include <charconv>
#include <span>

namespace frusta {
namespace {

namespace fs = std::filesystem;

/// Lower case for the Latin-1, Greek and Cyrillic alphabets.
std::u32string folded(std::string_view name) {
    std::u32string result;
    while (!name.empty()) {
        const char32_t c = take_code_point(name);
        const bool capital = (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE) || (c >= 0x391 && c <= 0x3A9) ||
                             (c >= 0x410 && c <= 0x42F);
        result += capital ? c + 32 : c;
    }
    return result;
}

std::string unescaped(std::string_view uri) {
    std::string result;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned char byte = 0;
        const char* digits = uri.data() + i + 1;
        const bool escape =
            uri[i] == '%' && i + 2 < uri.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        result += escape ? static_cast<char>(byte) : uri[i];
        i += escape ? 2 : 0;
    }
    return result;
}

/// Sorted, so that the same file is found every time.
std::vector<fs::directory_entry> entries_of(const Path& folder) {
    constexpr std::size_t most_entries = 20'000;
    std::vector<fs::directory_entry> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end && entries.size() < most_entries;
         entry.increment(error))
        entries.push_back(*entry);
    std::sort(entries.begin(), entries.end());
    return entries;
}

std::optional<Path> follow(Path path, std::span<const std::string_view> steps) {
    std::error_code ignored;
    for (const std::string_view step : steps) {
        if (exists(path / step, ignored)) {
            path /= step;
            continue;
        }
        const auto entries = entries_of(path);
        const auto match = std::ranges::find_if(entries, [wanted = folded(step)](const auto& entry) {
            return folded(name_in_utf8(entry.path().filename().string())) == wanted;
        });
        if (match == entries.end()) return std::nullopt;
        path = match->path();
    }
    return is_regular_file(path, ignored) ? std::optional(path) : std::nullopt;
}

std::optional<Path> find_spelling(const Path& folder, std::string name) {
    std::ranges::replace(name, '\\', '/');
    if (name.starts_with("file://")) name.erase(0, 7);
    auto steps = split(name, '/');
    std::erase(steps, "");
    constexpr std::size_t most_steps = 64;
    if (steps.empty() || steps.size() > most_steps || name.find('\0') != std::string::npos) return std::nullopt;
    if (name.starts_with('/'))
        if (auto found = follow("/", steps)) return found;

    // Ever shorter tails of the path: "D:/work/maps/a.png" may now be "maps/a.png" or "a.png".
    for (std::size_t first = 0; first < steps.size(); ++first)
        if (auto found = follow(folder, std::span(steps).subspan(first))) return found;

    const auto file_name = std::span(steps).last(1);
    int folders_left = 32;
    std::error_code ignored;
    for (const auto& entry : entries_of(folder))
        if (entry.is_directory(ignored) && folders_left-- > 0)
            if (auto found = follow(entry.path(), file_name)) return found;
    const std::array<std::string_view, 3> beside{"..", "textures", file_name[0]};
    return follow(folder, beside);
}

} // namespace

std::optional<Path> find_side_file(const Path& folder, std::string_view reference) {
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

} // namespace frusta
