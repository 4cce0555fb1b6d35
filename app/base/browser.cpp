#include "base/browser.h"

#include "base/strings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <span>

namespace frusta {
namespace {

/// The last is for what a file that `frusta page` wrote carries.
bool is_scheme(std::string_view text) {
    return text == "http:" || text == "https:" || text == "page:";
}

std::string escaped(std::string_view text, std::string_view unless) {
    std::string result;
    for (const unsigned char c : text)
        result += std::isalnum(c) != 0 || unless.find(static_cast<char>(c)) != std::string_view::npos
                      ? std::string(1, static_cast<char>(c))
                      : fmt::format("%{:02X}", c);
    return result;
}

std::string full_name(const Path& path) {
    std::error_code ignored;
    return absolute(path, ignored).lexically_normal().generic_string();
}

} // namespace

bool is_remote(const Path& path) {
    if (!in_browser || path.empty()) return false;
    const std::string name = full_name(path);
    const auto steps = split(name, '/');
    return steps.size() > 2 && is_scheme(steps[1]);
}

// An address's query stays with its host, so that side files are asked for with the same one.
std::string address_of(const Path& remote) {
    const std::string name = full_name(remote);
    const auto steps = split(name, '/');
    const std::string host = unescaped(steps.at(2));
    const std::size_t query = std::min(host.find('?'), host.size());
    std::string address = fmt::format("{}//{}", steps[1], host.substr(0, query));
    for (const std::string_view step : std::span(steps).subspan(3))
        address += '/' + escaped(step, "-._~!$&'()*+,;=:@");
    return address + host.substr(query);
}

std::optional<Path> path_at(std::string_view address) {
    const std::size_t slashes = address.find("//");
    if (!in_browser || slashes == std::string_view::npos || !is_scheme(address.substr(0, slashes))) return std::nullopt;
    std::string_view rest = address.substr(slashes + 2);
    rest = rest.substr(0, rest.find('#'));
    const std::string_view query = rest.substr(std::min(rest.find('?'), rest.size()));
    rest.remove_suffix(query.size());
    const std::size_t host = std::min(rest.find('/'), rest.size());
    return fmt::format("/{}/{}{}{}", address.substr(0, slashes), rest.substr(0, host), escaped(query, "?=&"),
                       unescaped(rest.substr(host)));
}

std::string known_as(const Path& path) {
    std::string name = path.string();
    if (in_browser && name.starts_with(handed_folder)) return name.substr(name.find('/', handed_folder.size()) + 1);
    if (!path.is_absolute() || !is_remote(path)) return name;
    const Path below = path.lexically_normal().lexically_relative(std::filesystem::current_path());
    return below.empty() || *below.begin() == ".." ? address_of(path) : below.string();
}

} // namespace frusta
