#pragma once

#include "draw/colour_map.h"
#include "draw/drawing.h"
#include "draw/drawn_model.h"
#include "draw/ground.h"
#include "draw/splat_cloud.h"

/// What is to be drawn, as plain values. Composing them needs no OpenGL, and a pane that compares equal to the last
/// one need not be drawn again.
namespace frusta {

/// Models seen through one pipeline.
struct Shot {
    std::vector<DrawnModel> models;
    Look look;
    std::vector<dvec4> clip_planes;
    Pipeline pipeline;

    std::optional<dmat4> subject_clip;    ///< dims what this world-to-clip matrix puts outside the cube
    int coarseness = 0;                   ///< a level of simplified(), from 1; only the window ever sets it
    bool normals_by_model_matrix = false; ///< the classic mistake, for the lesson on normals
    bool hurried = false;                 ///< translucent triangles are only sorted; this too is the window's
    bool thinned = false;                 ///< a huge cloud may show one point a pixel; and so is this
    bool without_lines = false;           ///< edges, lines and hatching are left out, to be drawn as vectors
    UpAxis up_axis = UpAxis::y;           ///< of the environment
    bool selection_only = false;          ///< the other parts are left out
    bool gaussians = false;               ///< it has splats, and they are drawn as such
    std::optional<FieldQuery> field;
    bool marks_limit = false; ///< the field has the colours of its check
    std::string unit;         ///< of the field
    /// These take the place of the lines of surface.vert that apply the matrices, which may then be any at all.
    std::string vertex_lines;
    Convention convention{};     ///< of the matrices that those lines are given
    std::optional<dvec3> marked; ///< a point that is marked wherever those lines put it

    std::vector<Shape> scaled_with; ///< if there are any, their fields decide the colour map, and not its own models'
    std::optional<Extent> among;    ///< of all the models that it has been parted from, and its own
    /// For working out shade: what is less opaque is left out, and all else is drawn in the shape that the picture has.
    std::optional<float> least_opacity;
    bool labelled = false; ///< its data has each part's label in place of the normal

    // prepare() fills in these.
    std::optional<ColourMap> colour_map;
    std::shared_ptr<const SplatCloud> splats;
    std::shared_ptr<const SplatOrder> splat_order; ///< the window fills this in itself, with the last that it has
    std::shared_ptr<const Drawing>
        outline; ///< the outline look's lines, of this shot and the later ones with its camera

    /// Of the models, in world coordinates.
    [[nodiscard]] Extent extent() const;
    /// Whether an environment lights the models, and not the headlight.
    [[nodiscard]] bool lit_by_environment() const;
    /// With `auto` decided, so that it no longer depends on the models.
    [[nodiscard]] Lighting settled_lighting() const;
    [[nodiscard]] bool shares_camera_with(const Shot& other) const;
    bool operator==(const Shot&) const = default;
};

/// A camera's picture, shown on a quadrilateral inside another view.
struct Film {
    Shot shot;                    ///< its viewport starts at (0, 0)
    std::array<dvec4, 4> corners; ///< in the pane's clip coordinates: bottom left, bottom right, top left, top right
    bool operator==(const Film&) const = default;
};

/// The ground's shadow is made from a square picture of the models from below.
inline constexpr int shadow_side = 192;
inline constexpr double shadow_reach_in_radii = 1.6;

struct Pane {
    ivec2 size{};
    Look look; ///< gives the background, the samples and the depth buffer's bits
    std::vector<Shot> shots;
    std::optional<Film> film;
    std::optional<Film> shadow;              ///< its shot looks up from the ground
    std::shared_ptr<const Image> photograph; ///< it fills the first shot's viewport
    double photograph_over_model = 0;        ///< how strongly it shows through the models
    std::optional<Rect> legend; ///< the area in whose corner the first shot's colour map is to be explained
    bool legend_alone = false;  ///< it lies across that area instead, and the shot is not drawn
    bool cast_shadows = false;  ///< among the shots that have the first one's camera
    std::optional<Ground> ground;
    /// If the first shot's lens bends, these are drawn in place of the shots, and bent. Each sees more than the last.
    std::vector<Pane> pinholes;
    bool labels_arranged = false;
    Drawing guides;  ///< hidden where a model is in front
    Drawing overlay; ///< on top of everything

    bool operator==(const Pane&) const = default;
};

/// Calls visit(pane) for it and its pinholes.
template <class AnyPane, class Visit>
void with_pinholes(AnyPane& pane, const Visit& visit) {
    visit(pane);
    for (auto& pinhole : pane.pinholes)
        visit(pinhole);
}

/// A pane that has been through prepare(). It holds all that it takes to draw it, and none of that ever changes.
struct DrawList : Pane {};

[[nodiscard]] inline Pane blank_pane(ivec2 size, const Look& look, double pixel_ratio) {
    return {.size = size, .look = look, .guides = {pixel_ratio}, .overlay = {pixel_ratio}};
}

/// Pixels to a point in a picture of this size: 1 up to 720 lines, then growing with the picture.
[[nodiscard]] inline double pixel_ratio_for(ivec2 size) {
    return std::max(1.0, std::min(size.x, size.y) / 720.0);
}

/// Panes side by side. Where they overlap, the later one is opaque, and covers the earlier.
struct Picture {
    struct Placed {
        ivec2 corner; ///< from the bottom left
        Pane pane;
    };
    ivec2 size;
    Look look;
    std::vector<Placed> panes;
    std::optional<dvec2> millimetres; ///< its size in print
};

[[nodiscard]] inline Picture picture_of(const Pane& pane) {
    return {pane.size, pane.look, {{{0, 0}, pane}}};
}

/// Makes the lines of a chosen width that many printer's points wide.
void set_printers_point(Picture& picture, double pixels);

inline constexpr double points_to_a_millimetre = 72 / 25.4;

/// The part of a pane that one pass draws: `area`, in a pane enlarged `zoom` times for supersampling.
struct Tile {
    Rect area;
    int zoom = 1;

    [[nodiscard]] Rect enlarged(Rect rect) const {
        return {rect.x * zoom, rect.y * zoom, rect.width * zoom, rect.height * zoom};
    }
    [[nodiscard]] bool covers(ivec2 pane_size) const {
        return intersection(area, enlarged(whole(pane_size))) == enlarged(whole(pane_size));
    }
};

} // namespace frusta
