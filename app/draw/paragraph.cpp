#include "draw/paragraph.h"

#include "base/strings.h"

#include <fribidi.h>
#include <linebreak.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>

namespace frusta {
namespace {

constexpr std::string_view left_to_right_mark = "\u200E";

struct Characters {
    std::vector<FriBidiChar> codes;
    std::vector<std::size_t> starts; ///< in the text, and then its end

    explicit Characters(std::string_view text) {
        for (std::string_view rest = text; !rest.empty(); codes.push_back(take_code_point(rest)))
            starts.push_back(text.size() - rest.size());
        starts.push_back(text.size());
    }
};

bool is_direction_mark(char32_t c) {
    return c == 0x200E || c == 0x200F || c == 0x61C || (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

bool is_combining(char32_t character) {
    return fribidi_get_bidi_type(character) == FRIBIDI_TYPE_NSM;
}

/// Thai, Lao, Burmese and Khmer have no spaces between words, and it takes a dictionary to find their ends. A line may
/// end between their syllables, where those can be told: before a vowel that is written first, and after a last one.
bool between_syllables(char32_t before, char32_t after) {
    const auto leads = [](char32_t c) { return (c >= 0xE40 && c <= 0xE44) || (c >= 0xEC0 && c <= 0xEC4); };
    const bool ends = before == 0xE30 || before == 0xE33 || before == 0xEB0 || before == 0xEB3 || before == 0x1038 ||
                      before == 0x17C7;
    return before >= 0xE00 && before < 0x1800 && !leads(before) && (leads(after) || (ends && !is_combining(after)));
}

std::vector<FriBidiLevel> levels_of(const std::vector<FriBidiChar>& codes, bool from_right) {
    const auto count = static_cast<FriBidiStrIndex>(codes.size());
    std::vector<FriBidiCharType> types(codes.size());
    std::vector<FriBidiBracketType> brackets(codes.size());
    std::vector<FriBidiLevel> levels(codes.size());
    fribidi_get_bidi_types(codes.data(), count, types.data());
    fribidi_get_bracket_types(codes.data(), count, types.data(), brackets.data());
    FriBidiParType direction = from_right ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), count, &direction, levels.data()) == 0)
        throw std::bad_alloc();
    return levels;
}

std::string_view language_of(std::string_view text) {
    while (!text.empty()) {
        const char32_t character = take_code_point(text);
        if (character >= 0x3041 && character <= 0x30FA) return "ja";
        if (character >= 0xAC00 && character <= 0xD7A3) return "ko";
    }
    return {};
}

ShapedText remembered_shape(const TextRun& run) {
    constexpr std::size_t most = 20'000;
    static std::mutex mutex;
    static auto& known = *new std::map<TextRun, ShapedText>;
    const std::lock_guard lock(mutex);
    if (const auto found = known.find(run); found != known.end()) return found->second;
    if (known.size() >= most) known.clear();
    return known[run] = shape_run(run);
}

void append_plain(ShapedText& line, char32_t character, Typeface face, double size) {
    const Font& font = compiled_in_font(character, face);
    PlacedGlyph& glyph = line.glyphs.emplace_back(PlacedGlyph{{&font, font.glyph_for(character)}, {line.width, 0}, ""});
    append_utf8(glyph.text, character);
    line.width += font.advance_of(glyph.name.number, size);
}

/// A plain letter stays in the compiled-in font, unless it bears a mark.
void append_segment(ShapedText& line, const TextSegment& segment, TextRun run, double size) {
    std::vector<FriBidiChar> codes = Characters(segment.text).codes;
    std::erase_if(codes, is_direction_mark);
    std::vector<std::pair<char32_t, std::string>> pieces; // a plain character, or a run
    for (std::size_t i = 0; i < codes.size(); ++i) {
        if (is_plain(codes[i]) && (i + 1 == codes.size() || !is_combining(codes[i + 1]))) {
            pieces.emplace_back(codes[i], "");
            continue;
        }
        if (pieces.empty() || pieces.back().second.empty()) pieces.emplace_back();
        append_utf8(pieces.back().second, codes[i]);
    }
    run.from_right = segment.from_right();
    if (run.from_right) std::ranges::reverse(pieces);
    for (auto& [plain, text] : pieces) {
        if (text.empty()) {
            FriBidiChar facing = plain;
            if (run.from_right) fribidi_get_mirror_char(plain, &facing);
            append_plain(line, facing, run.face, size);
            continue;
        }
        run.text = std::move(text);
        ShapedText own = remembered_shape(run);
        for (PlacedGlyph& glyph : own.glyphs)
            line.glyphs.push_back({glyph.name, glyph.pen * size + dvec2(line.width, 0), std::move(glyph.text)});
        line.width += own.width * size;
    }
}

} // namespace

bool reads_from_right(std::string_view paragraph) {
    if (paragraph.starts_with(right_to_left_mark) || paragraph.starts_with(left_to_right_mark))
        return paragraph.starts_with(right_to_left_mark);
    int words = 0, from_right = 0;
    for (std::string_view word : split(paragraph, ' '))
        while (!word.empty())
            if (const FriBidiCharType type = fribidi_get_bidi_type(take_code_point(word)); FRIBIDI_IS_LETTER(type)) {
                ++words;
                from_right += FRIBIDI_IS_RTL(type) ? 1 : 0;
                break;
            }
    return 3 * from_right > words;
}

std::vector<TextSegment> segments_of(std::string_view paragraph) {
    const Characters characters(paragraph);
    const std::vector<FriBidiChar>& codes = characters.codes;
    std::vector<FriBidiLevel> levels(codes.size());
    std::vector<char> breaks(codes.size(), LINEBREAK_NOBREAK);
    if (!is_plain(paragraph)) {
        levels = levels_of(codes, reads_from_right(paragraph));
        set_linebreaks_utf32(codes.data(), codes.size(), nullptr, breaks.data());
    }
    const auto is_object = [](char32_t character) { return character == 0xFFFC; };
    const auto is_shaped = [&](char32_t character) { return !is_object(character) && !is_plain(character); };
    std::vector<TextSegment> segments;
    for (std::size_t i = 0; i < codes.size(); ++i) {
        const char32_t before = i == 0 ? U' ' : codes[i - 1], here = codes[i];
        // Scripts with spaces would otherwise part from a formula that touches them.
        const bool allowed = i > 0 && breaks[i - 1] == LINEBREAK_ALLOWBREAK && (is_shaped(before) || is_shaped(here)) &&
                             (std::min(before, here) >= 0x2E80 || !is_object(std::max(before, here)));
        const bool starts_word = here != ' ' && (before == ' ' || allowed || between_syllables(before, here));
        const std::size_t start = characters.starts[i], size = characters.starts[i + 1] - start;
        if (starts_word || here == ' ' || is_object(before) || is_object(here) || levels[i] != levels[i - 1])
            segments.push_back({paragraph.substr(start, size), levels[i], starts_word});
        else
            segments.back().text = {segments.back().text.data(), segments.back().text.size() + size};
    }
    return segments;
}

std::vector<std::size_t> order_from_left(std::span<const TextSegment> line) {
    std::vector<std::size_t> order(line.size());
    std::iota(order.begin(), order.end(), 0);
    for (int level = line.empty() ? 0 : std::ranges::max(line, {}, &TextSegment::level).level; level > 0; --level) {
        const auto is_within = [&](std::size_t i) { return line[i].level >= level; };
        for (auto end = order.begin(); end != order.end();) {
            const auto start = std::find_if(end, order.end(), is_within);
            end = std::find_if_not(start, order.end(), is_within);
            std::reverse(start, end);
        }
    }
    return order;
}

std::vector<std::size_t> line_ends(std::span<const TextSegment> segments, std::span<const double> widths,
                                   double width) {
    std::vector<std::size_t> ends;
    double used = 0;
    for (std::size_t start = 0, end = 0; start < segments.size(); start = end) {
        double word = 0, spaces = 0;
        for (; end < segments.size() && (end == start || !segments[end].starts_word); ++end)
            (segments[end].is_space() ? spaces : word) += widths[end];
        if (used > 0 && used + word > width + 1e-9) {
            ends.push_back(start);
            used = 0;
        }
        used += word + spaces;
    }
    ends.push_back(segments.size());
    return ends;
}

std::vector<std::string> wrapped(std::string_view text, Typeface face, double size, double width) {
    std::vector<std::string> lines;
    for (const std::string_view paragraph : split(text, '\n')) {
        const std::vector<TextSegment> segments = segments_of(paragraph);
        std::vector<double> widths(segments.size());
        std::ranges::transform(segments, widths.begin(),
                               [&](const TextSegment& each) { return text_width(each.text, face, size); });
        const bool from_right = reads_from_right(paragraph);
        std::size_t next = 0;
        for (const std::size_t end : line_ends(segments, widths, width)) {
            std::string& line = lines.emplace_back();
            for (; next < end; ++next)
                line += segments[next].text;
            if (end < segments.size()) line.erase(line.find_last_not_of(' ') + 1);
            if (reads_from_right(line) != from_right)
                line.insert(0, from_right ? right_to_left_mark : left_to_right_mark);
        }
    }
    return lines;
}

ShapedText shaped(std::string_view line, Typeface face, double size) {
    ShapedText result;
    if (is_plain(line)) {
        while (!line.empty())
            append_plain(result, take_code_point(line), face, size);
        return result;
    }
    const std::vector<TextSegment> segments = segments_of(line);
    const TextRun style{.face = face, .language = language_of(line)};
    for (const std::size_t i : order_from_left(segments))
        append_segment(result, segments[i], style, size);
    return result;
}

double text_width(std::string_view line, Typeface face, double size) {
    if (!is_plain(line)) return shaped(line, face, size).width;
    double width = 0;
    while (!line.empty()) {
        const char32_t character = take_code_point(line);
        const Font& font = compiled_in_font(character, face);
        width += font.advance_of(font.glyph_for(character), size);
    }
    return width;
}

} // namespace frusta
