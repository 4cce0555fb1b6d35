#include "formats/vrml/parser.h"

#include "base/strings.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"

#include <fmt/format.h>

#include <utility>

namespace frusta::vrml {
namespace {

class Parser {
public:
    Parser(File& file, std::string_view text, const Source& source, Model& model)
        : file_(file), rest_(text), size_(text.size()), source_(source), model_(model) {
        advance();
    }

    void run() {
        file_.top = {.type = "Group", .file = &file_.path};
        while (!token_.empty())
            if (!skip_declaration()) read_element(file_.top.fields["children"], 0);
    }

private:
    static bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' ' || c == ','; }
    static bool is_bracket(char c) { return c == '{' || c == '}' || c == '[' || c == ']'; }

    void skip(std::size_t count) {
        count = std::min(count, rest_.size());
        for (std::size_t i = 0; i < count; ++i)
            line_ += rest_[i] == '\n' || (rest_[i] == '\r' && (i + 1 == rest_.size() || rest_[i + 1] != '\n')) ? 1 : 0;
        rest_.remove_prefix(count);
    }

    /// Gives the current token and moves to the next. At the end of the text they are empty.
    std::string_view advance() {
        skip(token_.size());
        while (!rest_.empty() && (is_blank(rest_[0]) || rest_[0] == '#'))
            skip(rest_[0] == '#' ? rest_.find_first_of("\r\n") : 1);
        std::size_t end = rest_.empty() ? 0 : 1;
        if (rest_.starts_with('"')) {
            while (end < rest_.size() && rest_[end] != '"')
                end += rest_[end] == '\\' ? 2 : 1;
            if (++end > rest_.size())
                throw line_error(file_.path, line_, "the file is truncated: a text in quotes is not closed");
        } else if (end > 0 && !is_bracket(rest_[0])) {
            while (end < rest_.size() && !is_blank(rest_[end]) && !is_bracket(rest_[end]) && rest_[end] != '#' &&
                   rest_[end] != '"')
                ++end;
        }
        return std::exchange(token_, rest_.substr(0, end));
    }

    [[nodiscard]] Error expected(const char* what) const {
        return line_error(file_.path, line_,
                          token_.empty() ? fmt::format("the file is truncated: it ends where {} should be", what)
                                         : fmt::format("expected {}, found {}", what, excerpt(token_)));
    }

    std::string_view word(const char* what) {
        if (token_.empty() || is_bracket(token_[0]) || token_[0] == '"') throw expected(what);
        return advance();
    }

    void skip_brackets() {
        if (token_ != "[" && token_ != "{") throw expected("[ or {");
        int depth = 0;
        do {
            if (token_.empty()) throw expected("a closing bracket");
            depth += token_ == "[" || token_ == "{" ? 1 : token_ == "]" || token_ == "}" ? -1 : 0;
            advance();
        } while (depth > 0);
    }

    /// Routes only animate. A prototype's instances are warned of as any unknown type is.
    bool skip_declaration() {
        for (const auto& [keyword, words] :
             {std::pair("ROUTE", 3), {"PROFILE", 1}, {"COMPONENT", 1}, {"META", 2}, {"UNIT", 3}}) {
            if (token_ != keyword) continue;
            for (int i = 0; i <= words; ++i)
                if (advance().empty()) throw expected("the rest of a statement");
            return true;
        }
        if (token_ != "PROTO" && token_ != "EXTERNPROTO") return false;
        advance();
        word("a name");
        skip_brackets();
        if (token_.starts_with('"'))
            advance();
        else
            skip_brackets();
        return true;
    }

    [[nodiscard]] bool at_number() const {
        return token_ == "TRUE" || token_ == "FALSE" ||
               (!token_.empty() && std::string_view("0123456789+-.").find(token_[0]) != std::string_view::npos);
    }

    void read_value(Field& field, int depth) {
        if (token_.starts_with('"')) {
            const std::string_view quoted = advance();
            std::string& text = field.texts.emplace_back();
            for (std::size_t i = 1; i + 1 < quoted.size(); ++i)
                text += quoted[quoted[i] == '\\' && (quoted[i + 1] == '"' || quoted[i + 1] == '\\') ? ++i : i];
            return;
        }
        if (!at_number()) return read_element(field, depth + 1);
        while (at_number()) {
            const auto value = token_ == "TRUE" ? 1 : token_ == "FALSE" ? 0 : parse_number(token_);
            if (!value || !std::isfinite(*value)) throw expected("a finite number");
            field.numbers.push_back(*value);
            advance();
        }
    }

    void read_element(Field& into, int depth) {
        if (depth > deepest_nesting)
            throw too_large(file_.path,
                            fmt::format("its nodes nest deeper than the limit of {}", grouped(deepest_nesting)));
        Element element{.file = &file_.path, .line = line_};
        std::string_view type = word("a node"), name;
        if (type == "NULL") return;
        if (type == "USE") {
            name = word("a name");
            if (const auto found = named_.find(name); found != named_.end())
                return into.elements.push_back(found->second);
            return model_.warn(
                fmt::format("line {}: {} is used but never defined, and is left out", element.line, excerpt(name)));
        }
        if (type == "DEF") {
            name = word("a name");
            type = word("a node");
        }
        element.type = printable(type);
        element.name = name_in_utf8(name);
        if (token_ != "{") throw expected("{");
        if (type == "Script")
            skip_brackets();
        else
            read_fields(element, depth);
        source_.budget.spend(500);
        source_.progress.report(0.7 * static_cast<double>(size_ - rest_.size()) / static_cast<double>(size_));
        into.elements.push_back(&file_.elements.emplace_back(std::move(element)));
        if (!name.empty()) named_[name] = into.elements.back();
    }

    void read_fields(Element& element, int depth) {
        for (advance(); token_ != "}";) {
            if (skip_declaration()) continue;
            if (at_number()) throw expected("a field's name or }");
            Field& field = element.fields[std::string(word("a field's name or }"))];
            if (token_ != "[") {
                read_value(field, depth);
                continue;
            }
            for (advance(); token_ != "]";)
                if (!skip_declaration()) read_value(field, depth);
            advance();
        }
        advance();
    }

    File& file_;
    std::string_view rest_, token_; ///< the rest begins with the token
    std::size_t size_, line_ = 1;
    const Source& source_;
    Model& model_;
    std::map<std::string_view, const Element*> named_;
};

} // namespace

const Field& Element::operator[](std::string_view field) const {
    static const Field none;
    const auto found = fields.find(field);
    return found == fields.end() ? none : found->second;
}

const Element& Element::child(std::string_view field) const {
    static const Element none;
    const auto& elements = (*this)[field].elements;
    return elements.empty() ? none : *elements[0];
}

Error Element::error(const std::string& cause) const {
    return line_error(*file, line, fmt::format("in this {}, {}", type, cause));
}

void parse(File& file, std::string_view text, const Source& source, Model& model) {
    Parser(file, text, source, model).run();
}

} // namespace frusta::vrml
