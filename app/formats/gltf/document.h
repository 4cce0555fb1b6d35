#pragma once

#include "formats/reader.h"
#include "formats/text/json.h"

#include <map>

/// glTF 2.0. tinygltf would copy every buffer and refuses meshopt's fallback buffers, so the JSON is read directly.
namespace frusta::gltf {

/// A value in the JSON, or the absence of one. It knows where it stands, so that a fault names its place.
class Value {
public:
    Value(const nlohmann::json* json, JsonPlace place) : json_(json), place_(std::move(place)) {}

    explicit operator bool() const { return json_ != nullptr; }

    /// A member, or an absent value if there is none.
    [[nodiscard]] Value operator[](const std::string& key) const;
    [[nodiscard]] Value extension(const char* name) const { return (*this)["extensions"][name]; }

    [[nodiscard]] std::vector<std::string> keys() const;

    /// Of a list; an absent value is an empty one.
    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] Value at(std::size_t index) const;
    [[nodiscard]] std::vector<Value> items() const;

    /// These throw if it is of another type, or is absent and there is no fallback.
    [[nodiscard]] double number(std::optional<double> fallback = {}) const;
    [[nodiscard]] std::size_t whole(std::optional<std::size_t> fallback = {}) const;
    [[nodiscard]] std::string_view text(std::optional<std::string_view> fallback = {}) const;
    [[nodiscard]] bool flag() const;

    template <int Size>
    [[nodiscard]] glm::vec<Size, double> vector(glm::vec<Size, double> fallback) const {
        for (int i = 0; i < Size && json_ != nullptr; ++i)
            fallback[i] = at(i).number();
        return fallback;
    }

    /// Its member "name", if that is text.
    [[nodiscard]] std::optional<std::string> name() const;

    [[nodiscard]] const std::string& place() const { return place_.field; }
    [[nodiscard]] Error error(const std::string& cause) const { return place_.error(cause); }

private:
    [[nodiscard]] Error expected(const char* what) const;

    const nlohmann::json* json_;
    JsonPlace place_;
};

class Document {
public:
    /// Throws unless it is glTF 2 and every extension that it requires is read.
    Document(const Source& file, Model& result);

    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    const Source& source;
    Model& model;

    [[nodiscard]] Value operator[](const std::string& key) const;

    /// The number in `reference`, which must be that of an entry of one of the top-level lists.
    [[nodiscard]] std::size_t index_in(const char* list, const Value& reference) const;
    [[nodiscard]] Value entry(const char* list, const Value& reference) const {
        return (*this)[list].at(index_in(list, reference));
    }

    /// The bytes of a buffer view, decompressed if need be.
    [[nodiscard]] std::string_view view(const Value& reference);

private:
    [[nodiscard]] std::string_view split_glb();
    void check_extensions();
    [[nodiscard]] std::string_view buffer(const Value& reference);
    [[nodiscard]] std::string_view range_of(const Value& view);

    nlohmann::json root_;
    JsonPlace top_;
    std::string_view binary_chunk_;
    std::map<std::size_t, Bytes> buffers_, decoded_views_;
};

/// The content of a "data:" URI.
[[nodiscard]] Bytes data_in(const Value& uri);

} // namespace frusta::gltf
