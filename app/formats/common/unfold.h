#pragma once

#include "formats/common/budget.h"
#include "mesh/model.h"

namespace frusta {

/// A node as a file defines it: once, however many others use it.
struct Prototype {
    struct Use {
        Index prototype;
        dmat4 transform{1}; ///< applied after the prototype's own
        std::string name;   ///< in place of the prototype's, unless it is empty
    };
    Node node;
    std::vector<Use> children;
};

/// Gives the model a node for each use of a prototype, from the roots down. It counts first, and throws if they nest
/// in a circle or come to too many.
void unfold(const std::vector<Prototype>& prototypes, std::span<const Prototype::Use> roots, const Path& file,
            Budget& budget, Model& model);

} // namespace frusta
