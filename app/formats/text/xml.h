#pragma once

#include "base/error.h"
#include "base/files.h"

#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

struct XML_ParserStruct;

namespace frusta {

/// Reads XML as it arrives, and calls back at each element. It takes UTF-8 and UTF-16, and names in Windows-1252
/// whatever the file declares. Its errors name the file and the line.
class XmlReader {
public:
    explicit XmlReader(Path file);

    /// Both get the name without its prefix. If `on_start` gives false, nothing more is heard of that element.
    std::function<bool(std::string_view name)> on_start;
    std::function<void(std::string_view name)> on_end;

    /// Gets all the text between tags, in pieces.
    std::function<void(std::string_view piece)> on_text;

    /// Expat is slow over millions of small tags. This may be offered the text that follows a tag, with the name of the
    /// element that is open. It deals with as many whole, empty elements as it likes, and gives their length.
    std::function<std::size_t(std::string_view inside, std::string_view text)> shortcut;

    void feed(std::string_view piece);
    void finish();

    /// The whole of a document.
    void read(std::string_view bytes);

    /// These are for `on_start`. A value's bytes are only fit for numbers and keywords; see text_of().
    [[nodiscard]] const char* attribute(std::string_view name) const;

    [[nodiscard]] std::size_t attribute_count() const;

    /// Names and values in turn, and then null.
    [[nodiscard]] const char* const* attributes() const { return attributes_; }

    /// One with a prefix, whose namespace holds `word`.
    [[nodiscard]] const char* attribute_in(std::string_view word, std::string_view name) const;
    [[nodiscard]] std::string text_of(const char* value) const;
    [[nodiscard]] std::string_view element_namespace() const { return namespace_of(prefix_); }
    [[nodiscard]] std::string_view namespace_of(std::string_view prefix) const;

    /// An attribute's value. They throw if it is not such a number, or is missing and has no fallback.
    [[nodiscard]] double number(const char* name, std::optional<double> fallback = {}) const;
    [[nodiscard]] std::uint32_t index(const char* name, std::optional<std::uint32_t> fallback = {}) const;
    [[nodiscard]] std::vector<double> numbers(const char* name) const;

    /// For `on_end`: the text since the last tag, trimmed, and cut short if it is very long.
    [[nodiscard]] std::string text() const;

    /// The name of the element that holds the current one.
    [[nodiscard]] std::string_view parent() const;

    /// Where the current tag begins and ends in what has been fed.
    [[nodiscard]] std::pair<std::size_t, std::size_t> tag_place() const;

    [[nodiscard]] std::size_t line() const;
    [[nodiscard]] Error error(const std::string& cause) const { return line_error(file_, line(), cause); }

private:
    struct Binding {
        std::string prefix, uri;
        std::size_t depth;
    };

    void begin(std::string_view& start);
    void parse(std::string_view piece, bool last);
    void start_element(std::string_view name, const char** attributes);
    void end_element();
    void note_tag();
    template <class Action>
    static void guarded(void* self, const Action& action);

    Path file_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
    bool begun_ = false, as_bytes_ = true;
    std::size_t passed_over_ = 0, lines_passed_over_ = 0; ///< before the first tag, or by the shortcut
    std::size_t fed_ = 0, end_of_tag_ = 0;                ///< in the bytes that Expat has had
    std::size_t stride_ = 0;                              ///< how many it gets before the shortcut is tried again
    std::vector<std::string> open_;
    std::vector<Binding> bindings_;
    std::size_t skipped_depth_ = 0;
    std::string_view prefix_;
    const char** attributes_ = nullptr;
    std::string text_;
    std::exception_ptr failure_;
};

} // namespace frusta
