#include "render/conversions.h"

#include "base/strings.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <vector>

namespace frusta {
namespace {

bool is_among(std::string_view word, std::string_view list) {
    return std::ranges::count(split(list, ' '), word) > 0;
}

/// All that matters of a type here.
struct GlslType {
    int integers = 0; ///< its components, if they are integers
    bool real = false, array = false;
};

std::optional<GlslType> type_called(std::string_view name) {
    if (is_among(name, "int uint")) return GlslType{1};
    if (is_among(name, "ivec2 ivec3 ivec4 uvec2 uvec3 uvec4")) return GlslType{name.back() - '0'};
    if (is_among(name, "bool bvec2 bvec3 bvec4")) return GlslType();
    if (is_among(name,
                 "float vec2 vec3 vec4 mat2 mat3 mat4 mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4"))
        return GlslType{.real = true};
    return std::nullopt;
}

/// From loose to tight, or 0 if it joins no two values.
int binding_of(std::string_view sign) {
    int binding = 0;
    for (const char* level :
         {"= += -= *= /= %= <<= >>= &= ^= |=", "?", "|| ^^ &&", "| ^ &", "== != < > <= >=", "<< >>", "+ -", "* / %"})
        if (++binding; is_among(sign, level)) return binding;
    return 0;
}

/// Walks the statements by precedence climbing, and puts a constructor round each integer that meets a float.
class Converter {
public:
    explicit Converter(std::string_view code) {
        const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
        while (!trimmed(code).empty()) {
            const std::size_t start = code.find_first_not_of(" \t\r\n");
            const std::string_view rest = code.substr(start);
            const bool number =
                std::isdigit(static_cast<unsigned char>(rest[rest.size() > 1 && rest[0] == '.' ? 1 : 0])) != 0;
            std::size_t size = 0;
            while (size < rest.size() &&
                   (in_word(rest[size]) ||
                    (number && (rest[size] == '.' || (std::string_view("+-").find(rest[size]) != std::string::npos &&
                                                      std::tolower(rest[size - 1]) == 'e')))))
                ++size;
            for (std::size_t longest = 3; size == 0; --longest)
                if (const std::string_view sign = rest.substr(0, longest);
                    longest == 1 || binding_of(sign) > 0 || is_among(sign, "++ --"))
                    size = sign.size();
            tokens_.push_back({code.substr(0, start), rest.substr(0, size), number});
            code.remove_prefix(start + size);
        }
    }

    std::string converted() {
        while (at_ < tokens_.size())
            statement();
        std::string text;
        for (const Token& token : tokens_)
            text.append(token.space).append(token.before).append(token.text).append(token.after);
        return text;
    }

private:
    struct Token {
        std::string_view space, text;
        bool number = false;
        std::string before, after;
    };
    struct Value : GlslType {
        std::size_t first = 0, end = 0; ///< its tokens
    };

    [[nodiscard]] std::string_view next(std::size_t ahead = 0) const {
        return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead].text : ";";
    }
    bool take(std::string_view text) {
        const bool found = at_ < tokens_.size() && next() == text;
        at_ += found ? 1 : 0;
        return found;
    }

    void make_real(Value& value) {
        if (value.integers == 0 || value.array) return;
        tokens_[value.first].before.insert(0, value.integers == 1 ? "float("
                                                                  : "vec" + std::to_string(value.integers) + '(');
        tokens_[value.end - 1].after += ')';
        value = {{.real = true}, value.first, value.end};
    }

    GlslType agreed(Value a, Value b) {
        if (a.real) make_real(b);
        if (b.real) make_real(a);
        return {std::max(a.integers, b.integers), a.real || b.real};
    }

    bool take_subscript() {
        if (!take("[")) return false;
        if (next() != "]") expression();
        take("]");
        return true;
    }

    void statement() {
        const std::size_t start = at_;
        if (take("{"))
            scopes_.emplace_back();
        else if (take("}"))
            scopes_.resize(std::max<std::size_t>(scopes_.size() - 1, 1));
        else if (is_among(next(), "for while if switch") && next(1) == "(")
            at_ += 2;
        else if (const auto type = type_called(next()); type && next(1) != "(")
            declaration(*type);
        else if (!is_among(next(), "const highp mediump lowp else do case return"))
            expression();
        at_ = std::max(at_, start + 1);
    }

    void declaration(GlslType type) {
        ++at_;
        type.array = take_subscript();
        do {
            const std::string_view name = next();
            ++at_;
            GlslType own = type;
            own.array = take_subscript() || type.array;
            if (Value value = take("=") ? expression() : Value(); own.real) make_real(value);
            scopes_.back()[name] = own;
        } while (take(","));
    }

    GlslType call(std::string_view name, bool array) {
        std::vector<Value> arguments;
        do
            arguments.push_back(expression());
        while (take(","));
        take(")");
        const auto made = type_called(name);
        if ((made && !(array && made->real)) || name.ends_with("BitsToFloat"))
            return made ? GlslType{made->integers, made->real, array} : GlslType{.real = true};
        // These have a form for integers too.
        const bool any_real = std::ranges::any_of(arguments, [](const Value& each) { return each.real; });
        if (!any_real && is_among(name, "abs sign min max clamp")) return arguments[0];
        const bool truth =
            is_among(name, "lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual any all not");
        for (Value& each : arguments)
            if (any_real || !truth) make_real(each);
        return {.real = !truth && !name.starts_with("floatBitsTo") && !name.starts_with("is"), .array = array};
    }

    GlslType named(const Token& token) {
        if (token.number)
            return token.text.starts_with("0x") || token.text.find_first_of(".eEfF") == std::string::npos
                       ? GlslType{1}
                       : GlslType{.real = true};
        const bool array = type_called(token.text) && take_subscript();
        if (take("(")) return call(token.text, array);
        for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope)
            if (scope->contains(token.text)) return scope->at(token.text);
        return is_among(token.text, "gl_VertexID gl_InstanceID")
                   ? GlslType{1}
                   : GlslType{.real = !is_among(token.text, "true false")};
    }

    GlslType operand() {
        while (is_among(next(), "+ - ! ~ ++ --"))
            ++at_;
        if (is_among(next(), "; ) ] { } , :")) return {};
        GlslType type;
        if (take("(")) {
            do
                type = expression();
            while (take(","));
            take(")");
        } else {
            type = named(tokens_[at_++]);
        }
        while (true) {
            if (take_subscript()) {
                type = {type.array ? type.integers : std::min(type.integers, 1), type.real};
            } else if (take(".") && at_ < tokens_.size()) {
                const std::string_view member = tokens_[at_++].text;
                if (type.integers > 0) type.integers = static_cast<int>(member.size());
                if (take("(") && take(")")) type = {1}; // length()
            } else if (!take("++") && !take("--")) {
                return type;
            }
        }
    }

    Value expression(int loosest = 1) {
        constexpr int assigning = 1, choosing = 2, comparing = 5, deepest = 200;
        const std::size_t first = at_;
        if (depth_ == deepest) return {};
        ++depth_;
        Value left{operand(), first, at_};
        for (int binding = binding_of(next()); binding >= loosest; binding = binding_of(next())) {
            ++at_;
            GlslType type = left;
            if (binding == choosing) {
                const Value chosen = expression();
                take(":");
                type = agreed(chosen, expression());
            } else if (Value right = expression(binding == assigning ? binding : binding + 1); binding != assigning) {
                type = agreed(left, right);
            } else if (left.real) {
                make_real(right);
            }
            left = {binding == comparing ? GlslType() : type, first, at_};
        }
        --depth_;
        return left;
    }

    std::vector<Token> tokens_;
    std::size_t at_ = 0;
    int depth_ = 0;
    std::vector<std::map<std::string_view, GlslType>> scopes_{1};
};

} // namespace

std::string with_conversions(const std::string& code) {
    return Converter(code).converted();
}

} // namespace frusta
