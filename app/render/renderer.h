#pragma once

#include "gl/target.h"
#include "render/feedback.h"
#include "render/lens_pass.h"
#include "render/painter.h"
#include "render/shadows.h"
#include "render/splat_pass.h"
#include "render/surface_pass.h"

namespace frusta {

/// What a pane has that is drawn after the opaque surfaces.
struct Translucency {
    std::size_t triangles = 0, models = 0;
    double layers = 0; ///< roughly how many lie behind one another
    bool glass = false, bends = false, blurs = false;
    Rect area; ///< of the pane, outside which there is none
};
[[nodiscard]] Translucency translucency_of(const Pane& pane);

/// Without gl::Features::sample_reading, a larger tile has what is translucent drawn without antialiasing.
inline constexpr int largest_enlarged_side = 2048;

/// Turns draw lists into pixels, for the window and for files alike. It needs a current OpenGL context, and keeps on
/// the GPU the models that are still in memory.
class Renderer {
public:
    /// Leaves the result in the target's texture, with colours multiplied by alpha.
    /// Cast shadows are worked out to their end, unless some are given.
    void draw(const DrawList& pane, const Tile& tile, gl::Target& target, Output output = Output::colour,
              const Shadows* shadows = nullptr) {
        draw_pane(pane, tile, target, output, shadows);
    }
    void draw(const DrawList& pane, gl::Target& target) { draw(pane, {whole(pane.size)}, target); }

    /// Draws it, and gives the seconds that the driver took, not counting the sending of models. Nothing if a shader
    /// had to be compiled and the time is short enough to be all its doing.
    std::optional<double> draw_timed(const DrawList& pane, gl::Target& target, const Shadows* shadows = nullptr);

    /// Works on a pane's cast shadows for about that long, and at first until there is something to show. True if they
    /// have changed.
    bool refine(const DrawList& list, Shadows& shadows, double seconds);

    /// A target for captures, which is kept from one to the next.
    [[nodiscard]] gl::Target& scratch(Output output) {
        return output == Output::data ? scratch_data_ : scratch_colour_;
    }

    /// Ahead of the first picture that needs it.
    void make_studio() { environment_.prepare({"studio"}, programs_); }

    Feedback feedback;

    /// Whoever makes a long capture with it reports to this, and ends when that is cancelled.
    void watch(Progress& progress) { progress_ = &progress; }
    [[nodiscard]] Progress& progress() const { return *progress_; }

private:
    enum class Stage { surroundings, opaque, find_layer, layer, sorted, stacked, defects };

    /// This and draw_shots() say whether the stage `stacked` has found its order, and so drawn.
    bool draw_shot(const Shot& shot, const Tile& tile, double pixel_ratio, Output output, Stage stage,
                   const Shade* shade = nullptr);
    void draw_pane(const Pane& pane, const Tile& tile, gl::Target& target, Output output, const Shadows* shadows);
    void draw_bent(const Pane& pane, const Tile& tile, gl::Target& target, Output output, const Shadows* shadows);
    bool draw_shots(const Pane& pane, const Tile& tile, Output output, Stage stage);
    void draw_tile(const Pane& pane, const Tile& tile, gl::Target& target, Output output, const Translucency& found);
    void draw_with_inset(const Pane& pane, const Tile& tile, Rect inset, gl::Target& target, const Translucency& found);
    void draw_enlarged(const Pane& pane, const Tile& tile, gl::Target& target, const Translucency& found);
    void draw_translucent(const Pane& pane, const Tile& tile, gl::Target& target, const Translucency& found);
    void keep_backdrop(const Pane& pane, const Tile& tile, const gl::Target& target, std::size_t layer,
                       const Translucency& found);
    void draw_caps(const PassSetting& setting);
    void draw_eye_dome(const Pane& pane, const Tile& tile, gl::Target& target);
    void draw_picture(GLuint texture, std::array<dvec4, 4> corners, double opacity, Rect viewport, const Tile& tile,
                      const char* defines = "");
    void draw_quad(const gl::Program& program, GLuint texture, std::array<dvec4, 4> corners, Rect viewport,
                   const Tile& tile);
    void draw_marked_point(const Pane& pane, const Tile& tile);
    void draw_selection(const Pane& pane, const Tile& tile);
    void draw_photograph(const Pane& pane, const Tile& tile, double opacity);

    /// Makes the textures that a pane needs, unless they are still those of the last one.
    void make_textures(const Pane& pane);
    void prepare_backdrops(const Pane& pane);
    void prepare_shade(const Pane& pane, const Tile& tile, const Shadows* given);
    void draw_ground(const Pane& pane, const Tile& tile);
    [[nodiscard]] ShadeTools shade_tools();
    void prepare_shadow(const Shot& shot);
    void draw_alone(const std::vector<Shot>& shots, gl::Target& target, Output output);

    Progress unwatched_;
    Progress* progress_ = &unwatched_;
    gl::Programs programs_;
    GpuTextures textures_;
    Painter painter_;
    GpuModels models_;
    gl::Quad quad_;
    Environment environment_;
    Peeler peeler_;
    SplatPass splats_;
    LensPass lens_;
    Occlusion occlusion_;
    Shadows shadows_;
    const Shade* shade_ = nullptr; ///< of the pane that is being drawn

    /// Glass that bends light may look outside its tile, so the layers of the whole pane are drawn first, small.
    std::vector<gl::Texture> backdrops_;
    int backdrops_height_ = 0;
    gl::Texture tile_backdrop_, around_inset_;
    Backdrop straight_, bent_;
    std::optional<Pane> pane_of_backdrops_;
    bool keeping_backdrops_ = false;

    gl::Target film_, data_, scratch_colour_, scratch_data_, inset_, selection_, depths_;
    gl::Texture shadow_, photograph_;
    std::shared_ptr<const Image> image_of_photograph_;
    std::optional<Shot> shot_on_film_, shot_of_shadow_;
    std::vector<Shot> shots_of_selection_;
};

} // namespace frusta
