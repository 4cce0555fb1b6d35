#include "base/error.h"
#include "base/strings.h"
#include "formats/text/text.h"
#include "lessons/explain/explain.h"

#include <fmt/format.h>

/// Finds a matrix's numbers among the names, sizes, subscripts and addresses that programs print with them.
namespace frusta {
namespace {

struct PrintedNumber {
    double value;
    std::string label; ///< such as "x" in "x = 1"
    int decimals = 0, digits = 0;
};

bool is_figure(char c) {
    return c >= '0' && c <= '9';
}

bool is_name_part(char c) {
    return is_figure(c) || c == '_' || c == '$' || ((c | 32) >= 'a' && (c | 32) <= 'z');
}

class NumberScanner {
public:
    explicit NumberScanner(std::string_view text) : text_(text) {
        while (at_ < text_.size())
            if (starts_number(at_))
                take_number();
            else if (is_name_part(peek()))
                take_name();
            else if (!skip_subscripts(false) && !skip_count() && !take_repeats())
                ++at_;
    }

    std::vector<PrintedNumber> numbers;

private:
    [[nodiscard]] char at(std::size_t place) const { return place < text_.size() ? text_[place] : '\0'; }
    [[nodiscard]] char peek() const { return at(at_); }
    [[nodiscard]] std::size_t past(std::size_t place, std::string_view characters) const {
        return std::min(text_.find_first_not_of(characters, place), text_.size());
    }
    [[nodiscard]] bool starts_number(std::size_t place) const {
        return is_figure(at(place)) || (at(place) == '.' && is_figure(at(place + 1)));
    }

    /// Where "[12]" or "(16)" ends, or `place` itself.
    [[nodiscard]] std::size_t past_whole(std::size_t place, char open, char close) const {
        const std::size_t end = past(place + 1, "0123456789");
        return at(place) == open && end > place + 1 && at(end) == close ? end + 1 : place;
    }

    /// After a name, or where a debugger puts them before a value.
    bool skip_subscripts(bool named) {
        std::size_t end = at_;
        for (std::size_t next = past_whole(end, '[', ']'); next != end; next = past_whole(end, '[', ']'))
            end = next;
        const char following = at(past(end, " \t"));
        if (end == at_ || (!named && std::string_view(",]\r\n").find(following) != std::string_view::npos))
            return false;
        at_ = end;
        return true;
    }

    /// A console's "(16) [".
    bool skip_count() {
        const std::size_t end = past_whole(at_, '(', ')');
        if (end == at_ || at(past(end, " ")) != '[') return false;
        at_ = end;
        return true;
    }

    /// GDB's "0 <repeats 11 times>".
    bool take_repeats() {
        constexpr std::string_view words = "<repeats ";
        if (!text_.substr(at_).starts_with(words) || numbers.empty()) return false;
        const std::size_t start = at_ + words.size();
        at_ = past(start, "0123456789");
        const double count = std::clamp(parse_number(text_.substr(start, at_ - start)).value_or(1), 1.0, 32.0);
        numbers.resize(numbers.size() + static_cast<std::size_t>(count) - 1, PrintedNumber(numbers.back()));
        return true;
    }

    void skip_name() {
        while (is_name_part(peek()))
            ++at_;
    }

    [[nodiscard]] bool is_negated(std::size_t start) const {
        const std::size_t before = text_.substr(0, start).find_last_not_of(' ');
        return before != std::string_view::npos && text_[before] == '-';
    }

    void take_name() {
        const std::size_t start = at_;
        skip_name();
        const std::string name = lower_case(text_.substr(start, at_ - start));
        if (name == "nan" || name == "inf" || name == "infinity") {
            const double value = name == "nan" ? std::nan("") : infinity;
            numbers.push_back({is_negated(start) ? -value : value, std::exchange(label_, {})});
            return;
        }
        if (name.ends_with("array") || name == "arraybuffer") at_ = past_whole(at_, '(', ')');
        if (peek() == '<' || name == "shape" || name == "device") // a type's arguments, and what NumPy and PyTorch add
            at_ = std::min(text_.find(peek() == '<' ? '>' : ')', at_), text_.size());
        skip_subscripts(true);
        const char following = at(past(at_, " \t\""));
        if (following == '=' || following == ':') label_ = name;
    }

    PrintedNumber take_digits() {
        const std::size_t start = at_, point = past(start, "0123456789");
        at_ = at(point) == '.' ? past(point + 1, "0123456789") : point;
        PrintedNumber number{.decimals = static_cast<int>(std::max(at_, point + 1) - point - 1)};
        for (const char c : text_.substr(start, at_ - start))
            if (is_figure(c) && (c != '0' || number.digits > 0)) ++number.digits;
        if (const std::size_t power = past(at_ + 1, "+-"); (peek() | 32) == 'e' && is_figure(at(power))) {
            at_ = past(power, "0123456789");
            number.decimals = 0;
            if (number.digits > 1) number.decimals = 30; // only its digits tell how it was rounded
        }
        number.value = parse_number(text_.substr(start, at_ - start)).value_or(std::nan(""));
        if ((peek() | 32) == 'f') ++at_;
        return number;
    }

    void take_number() {
        const std::size_t start = at_;
        PrintedNumber number = take_digits();
        if (is_name_part(peek())) return skip_name(); // "4x4", or an address
        if (at(past(at_, "\"")) == ':') return;       // an index
        for (std::size_t sign = past(at_, " ");
             (at(sign) == '/' || at(sign) == '*') && starts_number(past(sign + 1, " ")); sign = past(at_, " ")) {
            at_ = past(sign + 1, " ");
            const double other = take_digits().value;
            number = {at(sign) == '/' ? number.value / other : number.value * other, {}, 30, 15};
        }
        if (is_negated(start)) number.value = -number.value;
        number.label = std::exchange(label_, {});
        numbers.push_back(number);
    }

    std::string_view text_;
    std::size_t at_ = 0;
    std::string label_;
};

void note_printer(PrintedMatrix& printed, std::string_view text) {
    const auto has = [&](std::string_view phrase) { return text.find(phrase) != std::string_view::npos; };
    const auto set = [&](NumberOrder order, const char* printer) {
        std::tie(printed.usual, printed.printer) = std::pair(order, printer);
    };
    if (has("array([") || has("tensor([")) set(NumberOrder::rows, "NumPy lists rows");
    if (has("mat4")) set(NumberOrder::columns, "GLM and GLSL list columns");
    if (has("Float32Array") || has("elements")) set(NumberOrder::columns, "WebGL, WebGPU and three.js list columns");
}

} // namespace

PrintedMatrix printed_matrix(const Path& name, std::string_view text) {
    std::vector<PrintedNumber> numbers = NumberScanner(text).numbers;
    // A debugger shows each of GLM's numbers under three names.
    const bool unions = std::ranges::count(numbers, "x", &PrintedNumber::label) > 0;
    std::erase_if(numbers, [&](const PrintedNumber& number) {
        return number.label.ends_with("length") || number.label == "byteoffset" ||
               (unions && number.label.size() == 1 &&
                std::string_view("rgbastpq").find(number.label) != std::string_view::npos);
    });
    PrintedMatrix printed;
    note_printer(printed, text);
    if (numbers.size() == 12) // the rows of a pose
        numbers.insert(numbers.end(), {{0}, {0}, {0}, {1}});
    if (numbers.size() != 16)
        throw file_error(name, fmt::format("has {}, where a matrix has 16, and no call such as gluPerspective(…) or "
                                           "glm::lookAt(…)",
                                           counted(numbers.size(), "number")));

    // Zeros at the end may have been dropped, so the longest number tells how all were rounded.
    const int decimals = std::ranges::max(numbers, {}, &PrintedNumber::decimals).decimals,
              digits = std::ranges::max(numbers, {}, &PrintedNumber::digits).digits;
    for (std::size_t i = 0; i < 16; ++i) {
        const double size = std::abs(numbers[i].value), of_floats = 2.4e-7 * size;
        const int kept = numbers[i].digits >= 4 ? numbers[i].digits : digits; // one that is long may have been typed so
        printed.numbers[i] = numbers[i].value;
        printed.errors[i] = decimals < 2 ? of_floats
                                         : std::max({of_floats, 0.5 * std::pow(10.0, -decimals),
                                                     0.5 * std::pow(10.0, std::floor(std::log10(size)) + 1 - kept)});
    }
    return printed;
}

} // namespace frusta
