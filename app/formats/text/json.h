#pragma once

#include "base/error.h"
#include "base/files.h"
#include "base/math.h"
#include "base/names.h"

#include <nlohmann/json.hpp>

#include <map>
#include <set>

/// Reading and writing values as JSON. A struct lists its members once, in a function `fields(visit, value)`, and
/// that list serves both directions. Reading changes only the members that are given, and a fault names its field.
namespace frusta {

using Json = nlohmann::ordered_json;

/// Its error names the file and the line or, for text that starts at `offset` in a binary file, the byte.
/// nlohmann::json forgets the order of members, and is much the quicker for a large file.
template <class Tree = Json>
[[nodiscard]] Tree parse_json(const Path& file, std::string_view bytes, std::optional<std::size_t> offset = {});

/// Both are ASCII, so they can stand in a PNG's text chunk. Indented, with each list of numbers on one line.
[[nodiscard]] std::string pretty_text(const Json& json);
[[nodiscard]] std::string one_line_text(const Json& json);

/// Checks the "version" of a saved document of some `kind`, such as "scene".
void check_version(const Path& file, const Json& json, const char* kind, int newest);

/// Where a value stands, for messages: "step 2: scene.camera.eye".
struct JsonPlace {
    JsonPlace(const Path& of_file = {}, std::string its_context = {})
        : file(std::make_shared<const Path>(of_file)), context(std::move(its_context)) {}

    std::shared_ptr<const Path> file;
    std::string context, field;

    [[nodiscard]] JsonPlace operator/(const std::string& key) const;
    [[nodiscard]] JsonPlace operator[](std::size_t i) const;
    [[nodiscard]] Error error(const std::string& cause) const;
    void expect(bool satisfied, const std::string& wanted, const Json& found) const;
    [[nodiscard]] Error expected(const std::string& wanted, const std::string& found) const;
};

/// Which of the names the JSON is.
[[nodiscard]] std::size_t place_among(Names names, const Json& json, const JsonPlace& place);

/// Specialize this for a type with a spelling of its own.
template <class T>
struct JsonForm;

template <class T>
[[nodiscard]] Json to_json(const T& value) {
    return JsonForm<T>::write(value);
}

template <class T>
void from_json(const Json& json, T& value, const JsonPlace& place) {
    JsonForm<T>::read(json, value, place);
}

struct FieldWriter {
    Json json = Json::object();

    template <class T>
    void operator()(const char* key, const T& value) {
        json[key] = frusta::to_json(value);
    }
};

struct FieldReader {
    const Json& json;
    const JsonPlace& place;
    std::vector<const char*> keys;

    template <class T>
    void operator()(const char* key, T& value) {
        keys.push_back(key);
        if (const auto found = json.find(key); found != json.end()) frusta::from_json(*found, value, place / key);
    }
    void refuse_unknown_keys() const;
};

template <class T>
struct JsonForm {
    static Json write(const T& value) {
        if constexpr (NamedEnum<T>) {
            return name_of(value);
        } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string> || std::is_same_v<T, Json>) {
            return value;
        } else {
            FieldWriter writer;
            fields(writer, const_cast<T&>(value));
            return std::move(writer.json);
        }
    }

    static void read(const Json& json, T& value, const JsonPlace& place) {
        if constexpr (NamedEnum<T>) {
            value = spellings_of(value)[place_among(names_of(value), json, place)].value;
        } else if constexpr (std::is_same_v<T, Json>) {
            value = json;
        } else if constexpr (std::is_same_v<T, bool>) {
            place.expect(json.is_boolean(), "true or false", json);
            value = json.get<bool>();
        } else if constexpr (std::is_arithmetic_v<T>) {
            place.expect(json.is_number(), "a number", json);
            const double number = json.get<double>();
            if constexpr (std::is_integral_v<T>)
                place.expect(number == std::floor(number) && number >= (std::is_signed_v<T> ? -2e9 : 0) &&
                                 number <= 2e9,
                             "a whole number within its range", json);
            value = static_cast<T>(number);
        } else if constexpr (std::is_same_v<T, std::string>) {
            place.expect(json.is_string(), "text in quotes", json);
            value = json.get<std::string>();
        } else {
            place.expect(json.is_object(), "an object in { }", json);
            FieldReader reader{json, place};
            fields(reader, value);
            reader.refuse_unknown_keys();
        }
    }
};

template <int Size, class T>
struct JsonForm<glm::vec<Size, T>> {
    static Json write(glm::vec<Size, T> value) {
        Json json = Json::array();
        for (int i = 0; i < Size; ++i)
            json.push_back(value[i] + 0); // adding zero turns -0 into 0
        return json;
    }
    static void read(const Json& json, glm::vec<Size, T>& value, const JsonPlace& place) {
        place.expect(json.is_array() && json.size() == Size, "a list of " + std::to_string(Size) + " numbers", json);
        for (int i = 0; i < Size; ++i)
            frusta::from_json(json[i], value[i], place[i]);
    }
};

/// A list of rows.
template <int Size>
struct JsonForm<glm::mat<Size, Size, double>> {
    using Matrix = glm::mat<Size, Size, double>;
    static Json write(const Matrix& value) {
        Json json = Json::array();
        for (int row = 0; row < Size; ++row)
            json.push_back(frusta::to_json(transpose(value)[row]));
        return json;
    }
    static void read(const Json& json, Matrix& value, const JsonPlace& place) {
        place.expect(json.is_array() && json.size() == Size, "a list of " + std::to_string(Size) + " rows", json);
        for (int row = 0; row < Size; ++row)
            frusta::from_json(json[row], value[row], place[row]);
        value = transpose(value);
    }
};

template <>
struct JsonForm<Rect> {
    static Json write(Rect value) { return {value.x, value.y, value.width, value.height}; }
    static void read(const Json& json, Rect& value, const JsonPlace& place) {
        glm::ivec4 numbers;
        frusta::from_json(json, numbers, place);
        value = {numbers[0], numbers[1], numbers[2], numbers[3]};
    }
};

template <class T>
struct JsonForm<std::optional<T>> {
    static Json write(const std::optional<T>& value) { return value ? frusta::to_json(*value) : Json(); }
    static void read(const Json& json, std::optional<T>& value, const JsonPlace& place) {
        if (json.is_null()) return value.reset();
        frusta::from_json(json, value ? *value : value.emplace(), place);
    }
};

template <class T>
struct JsonForm<std::vector<T>> {
    static Json write(const std::vector<T>& values) {
        Json json = Json::array();
        for (const T& value : values)
            json.push_back(frusta::to_json(value));
        return json;
    }
    static void read(const Json& json, std::vector<T>& values, const JsonPlace& place) {
        place.expect(json.is_array(), "a list in [ ]", json);
        values.assign(json.size(), T{});
        for (std::size_t i = 0; i < values.size(); ++i)
            frusta::from_json(json[i], values[i], place[i]);
    }
};

template <class T>
struct JsonForm<std::map<std::string, T>> {
    static Json write(const std::map<std::string, T>& values) {
        Json json = Json::object();
        for (const auto& [key, value] : values)
            json[key] = frusta::to_json(value);
        return json;
    }
    static void read(const Json& json, std::map<std::string, T>& values, const JsonPlace& place) {
        place.expect(json.is_object(), "an object in { }", json);
        for (const auto& item : json.items())
            frusta::from_json(item.value(), values[item.key()], place / item.key());
    }
};

/// JSON holds only UTF-8, so a file name that is not is written as "bytes:" and hexadecimal digits.
template <>
struct JsonForm<Path> {
    static Json write(const Path& value);
    static void read(const Json& json, Path& value, const JsonPlace& place);
};

} // namespace frusta
