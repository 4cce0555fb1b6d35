#pragma once

#include "draw/look.h"
#include "mesh/posing/shape.h"
#include "mesh/simplify.h"

namespace frusta {

struct PartColour {
    Index part = 0;
    Rgba8 colour{255};

    bool operator==(const PartColour&) const = default;
};

struct PartMaterial {
    Index part = 0;
    MaterialName material = MaterialName::own;
    bool operator==(const PartMaterial&) const = default;
};

/// All that a back end needs to draw a model's triangles, lines and points. Without a model, there is nothing to draw.
struct Geometry {
    /// It has an entry for each batch, over that batch's vertices.
    template <class Entry>
    using List = std::shared_ptr<const std::vector<Entry>>;

    std::shared_ptr<const Model> model;
    std::optional<Moment> moment;
    List<Batch> batches;
    List<Coarse> coarse; ///< if it is set, it is drawn in place of the batches' own elements
    List<Elements<2>> edges, creases;
    List<Elements<1>> corners;
    List<Array<float>> spacings; ///< for each vertex that is a point, how far off its neighbours are
    double field_base = 0;       ///< what is to be added to the values of a field's surface

    [[nodiscard]] const Elements<3>& triangles(std::size_t batch) const {
        return coarse ? (*coarse)[batch].triangles : (*batches)[batch].mesh->triangles;
    }
    [[nodiscard]] const Elements<1>& points(std::size_t batch) const {
        return coarse ? (*coarse)[batch].points : (*batches)[batch].mesh->points;
    }
    /// The shader's positions are relative to it.
    [[nodiscard]] dvec3 origin() const { return model->extent.box.center(); }
    bool operator==(const Geometry&) const = default;
};

/// One of a shot's models.
struct DrawnModel {
    Shape shape;
    Extent extent;
    std::vector<dvec3> offsets;                           ///< the shape's
    std::vector<Index> selected_parts, see_through_parts; ///< sorted
    std::vector<PartColour> part_colours;                 ///< sorted by part
    std::optional<Rgba8> colour;                          ///< of all of it
    Defect defect = Defect::none;
    std::optional<Index> defect_place;

    std::vector<PartMaterial> part_materials; ///< sorted by part
    std::optional<Look> look;                 ///< its own, for which prepare() gives it a shot of its own
    std::size_t parts_before = 0;             ///< in the scene's models before it

    std::vector<Index> labels; ///< for each part, in a shot that is labelled

    // prepare() fills in the rest, as far as it is not pending.
    Geometry own;
    Geometry field;                ///< the same surface cut finer, with the values of the shot's colour map
    Geometry marks;                ///< of the defect. A run's material is the number of its colour
    std::vector<Geometry> caps;    ///< one for each clip plane
    std::vector<Geometry> insides; ///< likewise: the field on the cut through a volume mesh, over its cap
    std::size_t images_ready = 0;

    [[nodiscard]] const Model& model() const { return *shape.source; }
    [[nodiscard]] const Geometry& surface() const { return field.model ? field : own; }
    bool operator==(const DrawnModel&) const = default;
};

inline constexpr Index mark_colour_count = 6;
inline constexpr vec3 plain_cap_colour{0.93F, 0.47F, 0.3F};

} // namespace frusta
