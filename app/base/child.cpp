#include "base/child.h"

#include <array>

namespace frusta {

bool Child::read(std::span<char> place, const Progress& progress) const {
    for (std::size_t count = 1; !place.empty() && count > 0; place = place.subspan(count))
        count = read_some(place, progress);
    return place.empty();
}

std::string Child::read_all(const Progress& progress) const {
    std::string all;
    std::array<char, 4096> piece{};
    while (const std::size_t count = read_some(piece, progress))
        all.append(piece.data(), count);
    return all;
}

} // namespace frusta
