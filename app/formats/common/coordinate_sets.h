#pragma once

#include "base/strings.h"
#include "mesh/model.h"

namespace frusta {

/// Which of a file's sets of texture coordinates a material puts in a mesh's two.
class CoordinateSets {
public:
    /// Makes a map follow one of the file's sets. If two others are taken, it warns and gives false.
    bool choose(unsigned set, TextureUse& use, const Material& material, Model& model) {
        if (count_ == 0) sets = {set, set};
        if (count_ < 2 && set != sets[0]) sets[1] = set;
        count_ = sets[0] == sets[1] ? 1 : 2;
        use.second_set = set != sets[0];
        if (set == sets[0] || set == sets[1]) return true;
        model.warn("material " + excerpt(material.name) +
                   " uses more than two sets of texture coordinates; only the maps on its first two are shown");
        return false;
    }

    std::array<unsigned, 2> sets{}; ///< the same twice if it needs only one

private:
    int count_ = 0;
};

} // namespace frusta
