#pragma once

#include "base/task.h"
#include "mesh/model.h"

namespace frusta {

struct Moment {
    Index animation = 0;
    double time = 0; ///< in seconds

    [[nodiscard]] auto inputs() const { return std::tie(animation, time); }
    bool operator==(const Moment&) const = default;
};

/// Each part moves away from a centre, by `amount` times as far as its own middle is from there.
struct Explosion {
    double amount = 0;
    dvec3 center{0};

    [[nodiscard]] auto inputs() const { return std::tie(amount, center); }
    bool operator==(const Explosion&) const = default;
};

/// Where one of a scene's models stands. It is scaled, turned about x, y and z in that order, and then moved.
struct ModelPlacement {
    dvec3 translate{0}, rotate{0}; ///< in the file's unit, and in degrees
    double scale = 1;

    [[nodiscard]] dmat4 matrix() const;
    [[nodiscard]] bool moves() const { return *this != ModelPlacement(); }
    [[nodiscard]] auto inputs() const { return std::tie(translate, rotate, scale); }
    bool operator==(const ModelPlacement&) const = default;
};

/// A model at a moment, with its parts moved apart and some left out, in its place. It only names that, so it is cheap,
/// and is what tasks are about. model_of() makes it.
struct Shape {
    std::shared_ptr<const Model> source;
    std::optional<Moment> moment;
    Explosion explosion;
    std::vector<Index> hidden_parts; ///< sorted
    ModelPlacement placement;

    /// The same with its hidden parts, so that placements and triangles have the source's numbers.
    [[nodiscard]] Shape whole() const { return {source, moment, explosion, {}, placement}; }
    /// Whether work on it is likely to be quick. The usual figure is what can be analysed within a frame.
    [[nodiscard]] bool is_small(std::size_t most_elements = 30'000) const {
        return source->totals.triangles + source->totals.points <= most_elements;
    }
    /// How far the explosion moves each part; empty if there is none.
    [[nodiscard]] std::vector<dvec3> offsets() const;
    /// From the file's coordinates to where a part is shown.
    [[nodiscard]] dmat4 move_of(Index part) const;
    /// What views are fitted to. It holds the whole of an animation, and the hidden parts.
    [[nodiscard]] Extent extent() const;

    [[nodiscard]] auto inputs() const { return std::tie(source, moment, explosion, hidden_parts, placement); }
    bool operator==(const Shape&) const = default;
};

/// Without a moment, the one that its file stores.
[[nodiscard]] Pose pose_at(const Model& model, const std::optional<Moment>& moment);

/// It stands still. Drawing does not need it, since the GPU poses the source.
[[nodiscard]] Task<Model> model_of(const Shape& shape);

/// Around what each part shows itself, in the stored pose. It is empty for one that only holds others.
[[nodiscard]] Task<std::vector<Box>> part_boxes_of(const std::shared_ptr<const Model>& model);

/// The room that a model takes over a whole animation.
struct Sweep {
    std::vector<dvec3> points;
    Extent extent;
};
[[nodiscard]] Task<Sweep> sweep_of(const std::shared_ptr<const Model>& model, Index animation);

} // namespace frusta
