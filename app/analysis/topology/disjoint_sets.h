#pragma once

#include "mesh/mesh.h"

#include <numeric>

namespace frusta {

/// Union-find, in which each member also knows whether it is the same way round as its set's root.
class DisjointSets {
public:
    struct Place {
        Index root;
        bool reversed;
    };

    explicit DisjointSets(std::size_t count) : parents_(count), reversed_(count, 0) {
        std::iota(parents_.begin(), parents_.end(), 0);
    }

    Place find(Index member) {
        bool reversed = false;
        while (parents_[member] != member) {
            const Index parent = parents_[member];
            reversed_[member] ^= reversed_[parent];
            parents_[member] = parents_[parent];
            reversed = reversed != (reversed_[member] != 0);
            member = parents_[member];
        }
        return {member, reversed};
    }

    enum class Joined { now, already, already_the_other_way };

    /// The lower root stays the root, so a set's root is its first member.
    Joined join(Index a, Index b, bool opposite = false) {
        const Place p = find(a), q = find(b);
        const bool reversed = (p.reversed != q.reversed) != opposite;
        if (p.root == q.root) return reversed ? Joined::already_the_other_way : Joined::already;
        parents_[std::max(p.root, q.root)] = std::min(p.root, q.root);
        reversed_[std::max(p.root, q.root)] = reversed ? 1 : 0;
        return Joined::now;
    }

private:
    Array<Index> parents_;
    Array<std::uint8_t> reversed_;
};

} // namespace frusta
