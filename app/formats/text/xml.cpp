#include "formats/text/xml.h"

#include "base/strings.h"
#include "formats/common/budget.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"

#include <expat.h>
#include <fmt/format.h>

#include <algorithm>

namespace frusta {

using namespace std::string_view_literals;

namespace {

/// Compilers do blocks of a fixed size many bytes at a time.
std::size_t line_ends_in(std::string_view text) {
    constexpr std::size_t block = 128;
    std::size_t count = 0;
    for (; text.size() >= block; text.remove_prefix(block)) {
        std::uint8_t in_block = 0;
        for (std::size_t i = 0; i < block; ++i)
            in_block += text[i] == '\n' ? 1 : 0;
        count += in_block;
    }
    return count + std::ranges::count(text, '\n');
}

} // namespace

XmlReader::XmlReader(Path file) : file_(std::move(file)), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
            guarded(self, [&](XmlReader& reader) { reader.start_element(name, attributes); });
        },
        [](void* self, const char*) { guarded(self, [](XmlReader& reader) { reader.end_element(); }); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* piece, int size) {
        guarded(self, [&](XmlReader& reader) {
            constexpr std::size_t longest = 4096;
            const std::string_view text(piece, size);
            if (reader.on_text && reader.skipped_depth_ == 0) reader.on_text(text);
            if (reader.text_.size() < longest && !(reader.text_.empty() && trimmed(text).empty()))
                reader.text_ += text.substr(0, longest);
        });
    });
}

/// No exception may pass through Expat, which is C.
template <class Action>
void XmlReader::guarded(void* self, const Action& action) {
    XmlReader& reader = *static_cast<XmlReader*>(self);
    if (reader.failure_) return;
    try {
        action(reader);
    } catch (...) {
        reader.failure_ = std::current_exception();
        XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
}

void XmlReader::start_element(std::string_view name, const char** attributes) {
    if (open_.size() >= 4 * deepest_nesting)
        throw too_large(file_, fmt::format("its XML nests deeper than the limit of {}", grouped(4 * deepest_nesting)));
    const std::size_t colon = name.find(':');
    prefix_ = name.substr(0, colon == std::string_view::npos ? 0 : colon);
    open_.emplace_back(name.substr(colon + 1));
    text_.clear();
    note_tag();
    if (skipped_depth_ > 0) return;
    for (const char** at = attributes_ = attributes; *at != nullptr; at += 2)
        if (at[0][0] == 'x' && at[0][1] == 'm')
            if (const std::string_view key = at[0]; key == "xmlns" || key.starts_with("xmlns:"))
                bindings_.push_back(
                    {std::string(key.substr(std::min<std::size_t>(6, key.size()))), at[1], open_.size()});
    if (on_start && !on_start(open_.back())) skipped_depth_ = open_.size();
}

void XmlReader::end_element() {
    if (skipped_depth_ == 0 && on_end) on_end(open_.back());
    if (skipped_depth_ == open_.size()) skipped_depth_ = 0;
    while (!bindings_.empty() && bindings_.back().depth == open_.size())
        bindings_.pop_back();
    open_.pop_back();
    text_.clear();
    note_tag();
}

void XmlReader::note_tag() {
    if (shortcut) end_of_tag_ = tag_place().second - passed_over_;
}

/// Whatever is not UTF-16 is parsed as Latin-1, in which every byte is a letter, and text_of() gets the bytes back.
void XmlReader::begin(std::string_view& start) {
    begun_ = true;
    as_bytes_ = !(start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF") || start.starts_with("<\0"sv) ||
                  start.starts_with("\0<"sv));
    XML_SetEncoding(parser_.get(), as_bytes_ ? "ISO-8859-1" : "UTF-16");
    if (!as_bytes_) return;
    passed_over_ = std::min(start.find_first_not_of("\xEF\xBB\xBF \t\r\n"), start.size());
    lines_passed_over_ = std::ranges::count(start.substr(0, passed_over_), '\n');
    start.remove_prefix(passed_over_);
}

void XmlReader::parse(std::string_view piece, bool last) {
    fed_ += piece.size();
    if (XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), last ? 1 : 0) == XML_STATUS_OK) return;
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error code = XML_GetErrorCode(parser_.get());
    if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH) throw too_large(file_, "its XML entities unfold without end");
    if (last) throw error("the file is truncated: its XML is not closed");
    throw error(std::string("this is not valid XML: ") + XML_ErrorString(code));
}

void XmlReader::feed(std::string_view piece) {
    if (!begun_) begin(piece);
    constexpr std::size_t most = 1 << 24, longest_stride = 1 << 16;
    while (!piece.empty()) {
        std::size_t size = most;
        if (shortcut && as_bytes_) {
            const bool at_rest = end_of_tag_ == fed_ && !open_.empty() && skipped_depth_ == 0;
            const std::size_t taken = at_rest ? shortcut(open_.back(), piece) : 0;
            passed_over_ += taken;
            lines_passed_over_ += line_ends_in(piece.substr(0, taken));
            piece.remove_prefix(taken);
            stride_ = taken > 0 ? 0 : std::min(2 * stride_ + 1, longest_stride);
            size = std::min(piece.find('>', stride_), most) + 1;
        }
        parse(piece.substr(0, size), false);
        piece.remove_prefix(std::min(size, piece.size()));
    }
}

void XmlReader::finish() {
    parse("", true);
}

void XmlReader::read(std::string_view bytes) {
    // Old writers end a file with zeros or an end-of-file mark.
    const std::size_t end = bytes.rfind('>') + 1;
    if (!bytes.substr(0, end).starts_with('\0') && bytes.substr(0, end).find('\0') == std::string_view::npos &&
        bytes.find_first_not_of("\0\x1A \t\r\n"sv, end) == std::string_view::npos)
        bytes = bytes.substr(0, end);
    feed(bytes);
    finish();
}

const char* XmlReader::attribute(std::string_view name) const {
    for (const char** at = attributes_; *at != nullptr; at += 2)
        if (at[0][0] == name[0] && at[0] == name) return at[1];
    return nullptr;
}

std::size_t XmlReader::attribute_count() const {
    return XML_GetSpecifiedAttributeCount(parser_.get()) / 2;
}

const char* XmlReader::attribute_in(std::string_view word, std::string_view name) const {
    for (const char** at = attributes_; *at != nullptr; at += 2) {
        const std::string_view key = at[0];
        if (const std::size_t colon = key.find(':');
            colon != std::string_view::npos && key.substr(colon + 1) == name &&
            namespace_of(key.substr(0, colon)).find(word) != std::string_view::npos)
            return at[1];
    }
    return nullptr;
}

std::string_view XmlReader::namespace_of(std::string_view prefix) const {
    const auto found =
        std::find_if(bindings_.rbegin(), bindings_.rend(), [&](const Binding& each) { return each.prefix == prefix; });
    return found == bindings_.rend() ? ""sv : found->uri;
}

std::string XmlReader::text_of(const char* value) const {
    std::string bytes;
    for (std::string_view rest = value != nullptr ? value : ""; !rest.empty();) {
        const char32_t code = take_code_point(rest);
        if (as_bytes_ && code < 0x100)
            bytes += static_cast<char>(code);
        else
            append_utf8(bytes, code);
    }
    return name_in_utf8(bytes);
}

std::string XmlReader::text() const {
    return text_of(std::string(trimmed(text_)).c_str());
}

double XmlReader::number(const char* name, std::optional<double> fallback) const {
    const char* word = attribute(name);
    if (word == nullptr && fallback) return *fallback;
    if (word == nullptr) throw error(fmt::format("<{}> has no attribute {}", printable(open_.back()), name));
    const auto value = parse_number(trimmed(word));
    if (!value || !std::isfinite(*value))
        throw error(fmt::format("expected a finite number for {}, found {}", name, excerpt(text_of(word))));
    return *value;
}

std::uint32_t XmlReader::index(const char* name, std::optional<std::uint32_t> fallback) const {
    if (fallback && attribute(name) == nullptr) return *fallback;
    const double value = number(name);
    if (value < 0 || value > 4e9 || value != std::floor(value))
        throw error(fmt::format("expected a whole number from 0 for {}, found {}", name, value));
    return static_cast<std::uint32_t>(value);
}

std::vector<double> XmlReader::numbers(const char* name) const {
    const char* list = attribute(name);
    std::vector<double> values;
    for (const std::string_view word : split(list != nullptr ? list : "", ' ')) {
        if (word.empty()) continue;
        const auto value = parse_number(word);
        if (!value || !std::isfinite(*value))
            throw error(fmt::format("expected finite numbers for {}, found {}", name, excerpt(word)));
        values.push_back(*value);
    }
    return values;
}

std::string_view XmlReader::parent() const {
    return open_.size() < 2 ? ""sv : open_[open_.size() - 2];
}

// Expat 2.9 prefers functions that earlier versions lack.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

std::pair<std::size_t, std::size_t> XmlReader::tag_place() const {
    const std::size_t first = passed_over_ + XML_GetCurrentByteIndex(parser_.get());
    return {first, first + XML_GetCurrentByteCount(parser_.get())};
}

std::size_t XmlReader::line() const {
    return lines_passed_over_ + XML_GetCurrentLineNumber(parser_.get());
}

#pragma GCC diagnostic pop

} // namespace frusta
