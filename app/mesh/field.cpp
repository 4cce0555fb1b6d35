#include "mesh/field.h"

#include "base/parallel.h"

#include <mutex>
#include <utility>

namespace frusta {

std::optional<NumberType> number_type(char kind, std::size_t bytes) {
    using enum NumberType;
    for (const auto& [letter, type] : {std::pair('i', int8),
                                       {'u', uint8},
                                       {'i', int16},
                                       {'u', uint16},
                                       {'i', int32},
                                       {'u', uint32},
                                       {'i', int64},
                                       {'u', uint64},
                                       {'f', float32},
                                       {'f', float64}})
        if ((kind | 32) == letter && size_of(type) == bytes) return type;
    return std::nullopt;
}

Spellings<FieldOn> spellings_of(FieldOn) {
    static constexpr auto names = std::to_array<Named<FieldOn>>({{FieldOn::vertex, "vertex"}, {FieldOn::face, "face"}});
    return names;
}

void Field::push_back(double stored) {
    const std::size_t place = size();
    resize(place + 1);
    set(place, stored);
    if (!is_whole(type) || number_at(&packed[place * size_of(type)], type) == stored) return;
    const Array<char> narrow = std::exchange(packed, {});
    const NumberType before = std::exchange(type, NumberType::float64);
    resize(place + 1);
    for (std::size_t i = 0; i <= place; ++i)
        set(i, i < place ? number_at(&narrow[i * size_of(before)], before) : stored);
}

ValueRange range_of(const Field& field) {
    ValueRange range;
    std::mutex mutex;
    in_parallel(field.size(), [&](std::size_t begin, std::size_t end) {
        ValueRange share;
        with_type(field.type, [&]<class T>(T stored) {
            for (std::size_t i = begin; i < end; ++i) {
                std::memcpy(&stored, &field.packed[i * sizeof stored], sizeof stored);
                const auto value = static_cast<double>(stored);
                if (value != field.no_data) share.add(value * field.scale + field.offset);
            }
        });
        const std::lock_guard lock(mutex);
        range.add(share);
    });
    return range;
}

Field length_of(std::string name, std::span<const Field* const> components) {
    const Field& first = *components[0];
    Field lengths{std::move(name), first.on, size_of(first.type) == 8 ? NumberType::float64 : NumberType::float32};
    lengths.resize(first.size());
    in_parallel(first.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            double sum = 0;
            for (const Field* component : components)
                sum += (*component)[i] * (*component)[i];
            lengths.set(i, std::sqrt(sum));
        }
    });
    return lengths;
}

} // namespace frusta
