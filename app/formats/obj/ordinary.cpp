#include "formats/obj/ordinary.h"

#include <algorithm>

namespace frusta {
namespace {

bool take_char(std::string_view& text, char wanted) {
    const bool found = text.starts_with(wanted);
    if (found) text.remove_prefix(1);
    return found;
}

/// Gives how many there were.
int take_between(std::string_view& text, char low, char high) {
    const auto count = std::ranges::find_if(text, [=](char c) { return c < low || c > high; }) - text.begin();
    text.remove_prefix(count);
    return static_cast<int>(count);
}

/// Calls take_word() for each, and is false if that is, or if it leaves some of the word.
template <class Take>
bool take_words(std::string_view& text, const Take& take_word) {
    for (bool apart = true;; apart = false) {
        while (take_char(text, ' ') || take_char(text, '\t'))
            apart = true;
        if (text.empty()) return true;
        if (!apart || !take_word()) return false;
    }
}

} // namespace

std::optional<PlainNumbers> plain_numbers(std::string_view text) {
    PlainNumbers found;
    const bool plain = take_words(text, [&] {
        take_char(text, '-');
        const int whole = take_between(text, '0', '9'),
                  decimals = take_char(text, '.') ? take_between(text, '0', '9') : 0;
        found = {found.count + 1, std::max(found.whole_digits, whole), std::max(found.decimals, decimals)};
        return whole > 0 && whole < 30 && decimals < 30;
    });
    return plain ? std::optional(found) : std::nullopt;
}

bool are_plain_corners(std::string_view text) {
    bool any = false;
    const auto take_index = [&] {
        take_char(text, '-');
        const int digits = take_between(text, '0', '9');
        return any = digits > 0 && digits < 9;
    };
    return take_words(text,
                      [&] {
                          return take_index() && (!take_char(text, '/') || ((text.starts_with('/') || take_index()) &&
                                                                            (!take_char(text, '/') || take_index())));
                      }) &&
           any;
}

} // namespace frusta
