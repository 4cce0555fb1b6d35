#pragma once

#include "formats/reader.h"

#include <glm/gtc/vec1.hpp>

#include <deque>
#include <map>

/// VRML 2, ISO/IEC 14772-1. Its syntax can be read without knowing the types of nodes, so this knows none.
namespace frusta::vrml {

struct Element;

/// TRUE and FALSE are the numbers 1 and 0.
struct Field {
    std::vector<double> numbers;
    std::vector<std::string> texts;
    std::vector<const Element*> elements;
};

/// What VRML calls a node.
struct Element {
    std::string type, name;
    const Path* file = nullptr;
    std::size_t line = 0;
    std::map<std::string, Field, std::less<>> fields;

    /// Empty if it is not given.
    [[nodiscard]] const Field& operator[](std::string_view field) const;

    /// The first element in a field, or one with no type and no fields.
    [[nodiscard]] const Element& child(std::string_view field) const;

    [[nodiscard]] double number(std::string_view field, double fallback) const {
        return vector(field, glm::dvec1(fallback)).x;
    }

    template <int Size>
    [[nodiscard]] glm::vec<Size, double> vector(std::string_view field, glm::vec<Size, double> fallback) const {
        const std::vector<double>& numbers = (*this)[field].numbers;
        if (!numbers.empty() && numbers.size() < Size) throw error(std::string(field) + " has too few numbers");
        for (int i = 0; i < Size && !numbers.empty(); ++i)
            fallback[i] = numbers[i];
        return fallback;
    }

    [[nodiscard]] Error error(const std::string& cause) const;
};

/// A file's elements. One that is used again by USE is stored once, and can only refer to earlier ones.
struct File {
    Path path;
    std::deque<Element> elements;
    Element top; ///< a Group of those at the top level
};

/// It also takes X3D's classic spelling.
void parse(File& file, std::string_view text, const Source& source, Model& model);

/// X3D, ISO/IEC 19776-1, has the same nodes in XML.
void parse_x3d(File& file, std::string_view text, const Source& source, Model& model);

} // namespace frusta::vrml
