#pragma once

#include "base/files.h"
#include "formats/read_options.h"
#include "scene/classroom.h"

#include "draw/drawn_model.h"

#include "scene/measurement.h"
#include "scene/paper.h"
#include "scene/part_names.h"
#include "scene/settings/settings.h"
#include "viewing/pipeline.h"
#include "viewing/transform.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

namespace frusta {

inline constexpr int largest_picture_side = 65'500; // JPEG's limit
inline constexpr std::size_t most_clip_planes = 6;

struct Mending {
    bool repair = false; ///< which also fills holes
    bool fill_holes = false;
    std::optional<Index> triangles; ///< to simplify to

    bool operator==(const Mending&) const = default;
};

struct Reconstruction;

struct SceneModel {
    Path file;
    std::vector<Index> hidden_parts;   ///< sorted
    std::shared_ptr<const Model> data; ///< empty until the file has been read

    std::shared_ptr<const Reconstruction> reconstruction; ///< its cameras, if it is one
    std::vector<Index> selected_parts;                    ///< sorted
    Defect defect = Defect::none;                         ///< what is lit up
    std::optional<Index> defect_place;                    ///< one of them, counted from 0, in place of all

    ReadOptions reading;
    Mending mending;                  ///< what is done to it once it has been read
    std::vector<std::string> changes; ///< what that changed

    /// Until the file has been read, the part numbers of a version 1 scene, which knew no pieces of a node's mesh.
    bool parts_as_in_version_1 = false;

    std::optional<Index> animation; ///< counted from 0; without one, it is in the pose that its file stores
    double time = 0;                ///< in seconds

    std::vector<Index> see_through_parts;     ///< sorted
    std::vector<PartColour> part_colours;     ///< sorted by part
    std::vector<PartMaterial> part_materials; ///< sorted by part
    Explosion explosion;
    ModelPlacement placement; ///< it acts before the model matrix
    OwnLook look;
    std::optional<std::string> caption; ///< of its panel; its name unless set
    /// Until the file has been read, what the part numbers stood for when it last was.
    std::vector<PartName> part_names;
    std::vector<std::string> warnings; ///< what did not come back as it was saved

    /// What the file holds: its parts, materials and animations, and its shape in the stored pose.
    [[nodiscard]] const Model& model() const { return *data; }

    /// All of it, with its parts together.
    [[nodiscard]] Shape posed() const {
        return {data, animation ? std::optional(Moment{*animation, time}) : std::nullopt};
    }
    /// That without its hidden parts, which is what facts and checks are about.
    [[nodiscard]] Shape inspected() const { return {data, posed().moment, {}, hidden_parts}; }
    /// That with its parts where they are drawn.
    [[nodiscard]] Shape shown() const { return {data, posed().moment, explosion, hidden_parts, placement}; }
    [[nodiscard]] bool shows(Index part) const { return !std::ranges::binary_search(hidden_parts, part); }
    bool operator==(const SceneModel&) const = default;
};

/// Puts parts into one of a model's lists, or takes them out. Both are sorted.
void set_listed(std::vector<Index>& list, const std::vector<Index>& parts, bool listed);

/// Without a colour, they get their own back.
void set_colour(SceneModel& entry, const std::vector<Index>& parts, std::optional<Rgba8> colour);

/// Without a material, they have their model's again.
void set_material(SceneModel& entry, const std::vector<Index>& parts, std::optional<MaterialName> material);

[[nodiscard]] std::vector<Index> all_parts(const Model& model);

/// Renumbers every list of parts. A part that is given no number is dropped.
void renumber_parts(SceneModel& entry, const std::function<std::vector<Index>(Index)>& numbers_for);

/// Gives a model's lists, and any measurements on it, the numbers that the parts in `part_names` have now. It warns of
/// those that have gone.
void follow_part_names(SceneModel& entry, Index model = 0, std::span<Measurement> measurements = {});

/// Those that are not selected.
[[nodiscard]] std::vector<Index> other_parts(const SceneModel& entry);

struct NamedView {
    std::string name;
    View view;
    bool operator==(const NamedView&) const = default;
};

/// A point of the models, in their own coordinates, and its place in a photograph, as OpenCV counts pixels.
struct PhotoPair {
    dvec3 point{0};
    dvec2 pixel{0};
    bool operator==(const PhotoPair&) const = default;
};

/// It fills the viewport behind the models.
struct Photograph {
    Path file;
    double over_model = 0;              ///< how strongly it shows through them, from 0 to 1
    std::shared_ptr<const Image> image; ///< empty until the file has been read
    std::vector<PhotoPair> pairs;
    std::string warning; ///< why it could not be read
    bool operator==(const Photograph&) const = default;
};

/// Everything on show, as one plain value. Sliders, the trackball, options, lessons and files all edit it, and one
/// renderer draws it.
struct Scene {
    std::vector<SceneModel> models;
    std::optional<SceneModel> reference; ///< what they are compared with. No transform moves it
    std::vector<Transform> transforms;
    View view;
    Distortion lens; ///< of a perspective view
    UpAxis up_axis = UpAxis::y;
    Convention convention{}; ///< which the numbers on show follow. The picture is the same under each

    ivec2 size{1280, 720};
    bool fixed_size = false;      ///< the window shows the picture in this shape instead of filling its pane
    std::optional<Rect> viewport; ///< the whole picture unless set

    Look look;
    std::vector<dvec4> clip_planes; ///< each keeps the world points with plane · (x, y, z, 1) ≥ 0

    std::vector<Measurement> measurements;
    std::string unit; ///< the user's name for the unit of length, in place of the file's

    std::vector<NamedView> named_views;
    Photograph photograph;
    bool contact_sheet = false; ///< the picture is the eight standard views, or on paper a drawing of four
    std::optional<Paper> paper;
    std::vector<dvec4>
        insets; ///< magnified regions: x, y, width and height as shares of the view, from the bottom left

    PaneKind pane = PaneKind::camera; ///< what is drawn; anything else is the classroom
    Classroom classroom;

    // What only the window sets. It is no part of the picture, and is never saved.
    std::optional<ivec2> frame; ///< the shape of a crop frame that shows over the view, which fitting keeps within
    std::vector<View> switched; ///< one view under several projections, from the one in which it was made

    [[nodiscard]] bool has_reference() const { return reference && reference->data; }
    [[nodiscard]] bool shows_reference() const { return look.show_reference && has_reference(); }
    [[nodiscard]] bool has_panels() const {
        return look.panels > 0 && pane == PaneKind::camera && !contact_sheet && !models.empty();
    }
    /// With panels, that of the first.
    [[nodiscard]] Rect viewport_rect() const;
    bool operator==(const Scene&) const = default;
};

/// Where a model is shown, with its spheres and tubes.
[[nodiscard]] Extent shown_extent(const SceneModel& entry, const Look& look);

/// Where the models are after the model transforms.
[[nodiscard]] Extent world_extent(std::span<const SceneModel> models, const dmat4& model_matrix, const Look& look = {});
[[nodiscard]] Extent world_extent(const Scene& scene);

/// What takes one of a measurement's points to where its part is shown.
[[nodiscard]] dmat4 move_of(const Scene& scene, const Measurement& measurement, std::size_t point);

/// That for each of them, or nothing if any is hidden or cut away.
[[nodiscard]] std::vector<dmat4> moves_of(const Scene& scene, const Measurement& measurement);

/// Throws a usage error that explains an impossible camera.
[[nodiscard]] Pipeline pipeline_of(const Scene& scene);

/// Why a possible camera shows nothing of the models, if their box is wholly out of its view.
[[nodiscard]] std::optional<std::string> why_blank(const Scene& scene);

/// Throws a usage error if a value is outside its limits.
void check_limits(const Scene& scene);

[[nodiscard]] Arrangement arrangement_of(const Scene& scene);
[[nodiscard]] Scene arranged(Scene scene, const Arrangement& arrangement);

/// An outline, panels, and whatever is on paper, are dark on white, unless a background has been chosen.
[[nodiscard]] Scene on_its_ground(Scene scene);

/// The same picture at another size; a viewport keeps its share of it.
[[nodiscard]] Scene resized(Scene scene, ivec2 size);

/// The size of the largest frame of a shape that a picture holds.
[[nodiscard]] dvec2 frame_size(dvec2 picture, dvec2 shape);

/// Changes the kind of projection; see with_projection(). Switching back with no edit between restores the view.
void switch_projection(Scene& scene, ProjectionKind kind);

/// Takes the camera and the look from the scene as it was opened, and leaves what the user has added to it.
void reset_view_and_look(Scene& scene, const Scene& initial);

/// Sees a scene through the camera of another: exactly, or from the same direction with the same lens, and fitted.
void take_view(Scene& scene, const Scene& other, bool refit);

/// Centres and frames the models. A camera that is impossible is replaced.
void fit(Scene& scene);
[[nodiscard]] bool is_fitted(Scene scene);
void show_standard_view(Scene& scene, StandardView view);

/// Also turns the camera to suit.
void set_up_axis(Scene& scene, UpAxis axis);

/// Gives a scene that has no camera yet its first one, leaving near and far as they are.
void place_camera(Scene& scene);

/// Notes in `part_names` which parts the scene speaks of, while its models are in memory.
void name_parts(Scene& scene);

/// Gives every model that is read from the same file the fresh one's data. Parts are matched by name.
void replace_model(Scene& scene, const SceneModel& fresh);

/// About the middle of all the models.
void set_explosion(Scene& scene, double amount);

/// That of the longest animation that a model is posed by, if any is.
[[nodiscard]] std::optional<double> duration_of(const Scene& scene);
void set_time(Scene& scene, double seconds);

/// The cameras that the models' files hold.
[[nodiscard]] std::vector<FileCamera> file_cameras(const Scene& scene);

/// Keeps the current view under a name, in place of any other of that name. Without one, it is given a free name.
void name_view(Scene& scene, std::string name);

/// Whether an environment lights the models, and not the headlight.
[[nodiscard]] bool lit_by_environment(const Scene& scene);

[[nodiscard]] std::string unit_of(const Scene& scene);

[[nodiscard]] std::string stem_of(const SceneModel& entry);

/// What the scene is called: its first model's name without the extension.
[[nodiscard]] std::string stem_of(const Scene& scene);

} // namespace frusta
