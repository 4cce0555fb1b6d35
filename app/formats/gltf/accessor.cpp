#include "formats/gltf/accessor.h"

#include <fmt/format.h>

namespace frusta::gltf {
namespace {

std::size_t size_of(Component component) {
    return component <= Component::uint8 ? 1 : component <= Component::uint16 ? 2 : 4;
}

Component component_of(const Value& type) {
    const std::size_t code = type.whole();
    if (code < static_cast<int>(Component::int8) || code > static_cast<int>(Component::float32))
        throw type.error(fmt::format("{} is not a type of component", code));
    return static_cast<Component>(code);
}

/// Points an accessor of known shape at the place that `holder` gives by "bufferView" and "byteOffset".
Accessor located(Accessor accessor, Document& document, const Value& holder) {
    const std::size_t size = accessor.width * size_of(accessor.component), offset = holder["byteOffset"].whole(0);
    const std::string_view view = document.view(holder["bufferView"]);
    accessor.stride = std::max(document.entry("bufferViews", holder["bufferView"])["byteStride"].whole(0), size);
    if (offset > view.size() ||
        (accessor.count > 0 &&
         (view.size() - offset < size || (view.size() - offset - size) / accessor.stride < accessor.count - 1)))
        throw holder.error("it reaches past the end of its buffer view");
    accessor.bytes = {view.substr(offset)};
    return accessor;
}

} // namespace

Accessor accessor_of(Document& document, const Value& reference, int least_width) {
    static const std::map<std::string_view, int> widths{
        {"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    const Value entry = document.entry("accessors", reference), sparse = entry["sparse"];
    const auto width = widths.find(entry["type"].text());
    if (width == widths.end() || width->second < least_width)
        throw entry["type"].error(
            fmt::format("{} needs {} or more numbers for each element", reference.place(), least_width));
    const Accessor shape{.count = entry["count"].whole(),
                         .component = component_of(entry["componentType"]),
                         .width = width->second,
                         .normalized = entry["normalized"].flag()};
    document.source.budget.check_mesh(0, static_cast<double>(shape.count) / 3);

    // One without a view is all zeros.
    static constexpr std::array<char, 64> zeros{};
    Accessor accessor = shape;
    accessor.bytes = {{zeros.data(), zeros.size()}};
    if (entry["bufferView"]) accessor = located(shape, document, entry);
    if (!sparse) return accessor;

    const std::size_t size = shape.width * size_of(shape.component);
    document.source.budget.spend(static_cast<double>(shape.count * size));
    std::string dense(shape.count * size, '\0');
    for (std::size_t i = 0; i < shape.count && accessor.stride > 0; ++i)
        std::memcpy(&dense[i * size], accessor.bytes.view.data() + i * accessor.stride, size);
    Accessor values = shape;
    values.count = sparse["count"].whole();
    values = located(values, document, sparse["values"]);
    const Accessor places =
        located({.count = values.count, .component = component_of(sparse["indices"]["componentType"]), .width = 1},
                document, sparse["indices"]);
    for (std::size_t i = 0; i < values.count; ++i) {
        const double place = places.at(i, 0);
        if (!(place >= 0 && place < static_cast<double>(shape.count)))
            throw sparse.error(
                fmt::format("index {} is out of range: there are {}, numbered from 0", place, shape.count));
        std::memcpy(&dense[static_cast<std::size_t>(place) * size], values.bytes.view.data() + i * values.stride, size);
    }
    accessor.bytes = owning(std::move(dense));
    accessor.stride = size;
    return accessor;
}

} // namespace frusta::gltf
