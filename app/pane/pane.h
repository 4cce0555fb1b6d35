#pragma once

#include "pane/drawing.h"
#include "scene/colour_map.h"
#include "scene/entries.h"

/// What is to be drawn, as plain values. Composing them needs no OpenGL, and a pane that compares equal to the last
/// one need not be drawn again.
namespace frusta {

/// Models seen through one pipeline.
struct Shot {
    std::vector<SceneModel> models;
    Look look;
    std::vector<dvec4> clip_planes;
    Pipeline pipeline;

    std::optional<dmat4> subject_clip;    ///< dims what this world-to-clip matrix puts outside the cube
    int coarseness = 0;                   ///< a level of LoadedModel::coarse(); only the window ever sets it
    bool normals_by_model_matrix = false; ///< the classic mistake, for the lesson on normals
    bool hurried = false;                 ///< translucent triangles are only sorted; this too is the window's
    bool thinned = false;                 ///< a huge cloud may show one point a pixel; and so is this
    bool without_lines = false;           ///< edges, lines and hatching are left out, to be drawn as vectors
    UpAxis up_axis = UpAxis::y;           ///< of the environment
    std::size_t images_ready = 0;         ///< so that a pane changes when one more has arrived
    std::optional<ColourMap> colour_map;  ///< its fields are drawn in the models' place

    /// These take the place of the lines of surface.vert that apply the matrices, which may then be any at all.
    std::string vertex_lines;
    std::optional<dvec3> marked; ///< a point that is marked wherever those lines put it

    bool operator==(const Shot&) const = default;
};

/// It works out any colour map that the models have not kept. The selection is left out: only the window shows that.
[[nodiscard]] Shot shot_of(const Scene& scene, const Pipeline& pipeline);

/// Through the scene's own camera, with what has been edited of the shader and the matrices.
[[nodiscard]] Shot camera_shot_of(const Scene& scene);

/// A camera's picture, shown on a quadrilateral inside another view.
struct Film {
    Shot shot;                    ///< its viewport starts at (0, 0)
    std::array<dvec4, 4> corners; ///< in the pane's clip coordinates: bottom left, bottom right, top left, top right
    bool operator==(const Film&) const = default;
};

struct Pane {
    ivec2 size{};
    Look look; ///< gives the background, the samples and the depth buffer's bits
    std::vector<Shot> shots;
    std::optional<Film> film;
    std::optional<Film> shadow; ///< its shot looks up from the ground
    Photograph photograph;
    Drawing guides;  ///< hidden where a model is in front
    Drawing overlay; ///< on top of everything

    bool operator==(const Pane&) const = default;
};

[[nodiscard]] inline Pane blank_pane(ivec2 size, const Look& look, double pixel_ratio) {
    return {.size = size, .look = look, .guides = {pixel_ratio}, .overlay = {pixel_ratio}};
}

/// Pixels to a point in a picture of this size: 1 up to 720 lines, then growing with the picture.
[[nodiscard]] inline double pixel_ratio_for(ivec2 size) {
    return std::max(1.0, std::min(size.x, size.y) / 720.0);
}

/// Panes side by side. They do not overlap.
struct Picture {
    struct Placed {
        ivec2 corner; ///< from the bottom left
        Pane pane;
    };
    ivec2 size;
    Look look;
    std::vector<Placed> panes;
};

[[nodiscard]] inline Picture picture_of(const Pane& pane) {
    return {pane.size, pane.look, {{{0, 0}, pane}}};
}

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
