#include "scene/files/link.h"

#include "base/browser.h"
#include "base/strings.h"
#include "formats/store/gzip.h"
#include "formats/text/base64.h"
#include "formats/text/json.h"

#include <fmt/format.h>

#include <charconv>

namespace frusta {
namespace {

constexpr std::string_view link_mark = "#scene=";
constexpr int link_version = 1;
constexpr std::size_t most_link_bytes = 2'000'000;

Error link_error(const std::string& cause) {
    return {Fault::file_or_driver, "the link " + cause};
}

} // namespace

std::string link_to(Scene scene, std::string_view page) {
    for_each_path(scene, [](Path& file) {
        if (!is_remote(file))
            throw usage_error(fmt::format("a link cannot carry {}, which is on this computer; save the scene, or put "
                                          "the two in one file with 'frusta page'",
                                          file.filename().string()));
    });
    // Whoever follows it is not to be given this name, unless the numbers of an exercise depend on it.
    if (scene.classroom.exercise == 0) scene.classroom.student.clear();
    const std::string text = one_line_text(Json::parse(scene_text(scene, ".")));
    if (text.size() > most_link_bytes) throw usage_error("the scene is too large for a link; save it as a file");
    std::string address(page.substr(0, page.find('#')));
    if (address.empty() ||
        (!in_browser && address.find('?') == std::string::npos && !extension_of(address).starts_with(".htm")))
        address += address.empty() || address.ends_with('/') ? "index.html" : "/index.html";
    return fmt::format("{}{}{}.{}", address, link_mark, link_version, to_base64(gzipped(text), Base64::for_addresses));
}

bool is_link(std::string_view text) {
    return text.find(link_mark) != std::string_view::npos && !trimmed(text).starts_with('{');
}

std::string scene_text_in_link(std::string_view link) {
    const auto damaged = [] {
        return link_error("is damaged or cut short; ask for it again, and copy the whole of it");
    };
    if (link.find(link_mark) == std::string_view::npos) throw damaged();
    link = trimmed(link.substr(link.find(link_mark) + link_mark.size()));
    link = link.substr(0, link.find('&'));
    int version = 0;
    link.remove_prefix(std::from_chars(link.data(), link.data() + link.size(), version).ptr - link.data());
    if (version < 1 || !link.starts_with('.')) throw damaged();
    if (version > link_version)
        throw link_error(fmt::format("is of version {}, from a newer Frusta; this one reads up to version {}", version,
                                     link_version));
    auto text = gunzipped(from_base64(link.substr(1)).value_or(""), most_link_bytes);
    if (!text) throw damaged();
    if (text->size() > most_link_bytes)
        throw link_error(
            fmt::format("unfolds to more than the limit of {} bytes, and is refused", grouped(most_link_bytes)));
    return std::move(*text);
}

ParsedScene parse_link(std::string_view link) {
    ParsedScene parsed = parse_scene("the link", scene_text_in_link(link));
    const auto check = [](Path& file) {
        if (!is_remote(file))
            throw link_error(
                fmt::format("names the file {}, which {}", excerpt(file.filename().string()),
                            in_browser ? "has no web address" : "lies on the web; open the link in a browser"));
    };
    for_each_path(parsed.scene, check);
    if (parsed.scene.classroom.lesson_is_file()) check(parsed.scene.classroom.lesson);
    return parsed;
}

} // namespace frusta
