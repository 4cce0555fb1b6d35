#pragma once

#include "base/error.h"
#include "base/progress.h"
#include "scene/files/scene_file.h"

namespace frusta {

/// A scene names a model that is not where it was.
class MovedModel : public Error {
public:
    MovedModel(const Path& scene_file, const Path& model);
};

/// Reads models and at most one scene file or screenshot into one scene. Models named beside a scene take the place
/// of those that it cannot find, and are otherwise added. With no files, it holds the bundled model. The
/// options that are set take the place of the scene's own, and their `decoding` is for this reading alone.
[[nodiscard]] ParsedScene open_files(std::span<const Path> files, Progress& progress, const ReadOptions& options = {});

/// Gives every model those of the options that are set.
void override_reading(Scene& scene, const ReadOptions& options);

/// Each reads its file, if it has one that is not in memory already.
void load_environment(Lighting& lighting);
void load_field(FieldChoice& field);

/// A model that has a surface, or points, to be compared with.
[[nodiscard]] SceneModel read_reference(const Path& file, Progress& progress, const ReadOptions& options = {});

/// Whether a scene opens, with a warning, if its reference, photograph or environment cannot be read. It still names
/// them, so saving it loses nothing.
enum class Extras { needed, optional };

/// Reads the scene's models, reference, photograph and environment, unless they are in memory. Measurements follow
/// the surfaces that are read.
void load_models(Scene& scene, Progress& progress, Decoding decoding = Decoding::together,
                 Extras extras = Extras::needed);

/// The model with all its images, and its materials as they will stay, if it was read with Decoding::later.
[[nodiscard]] SceneModel with_images_decoded(SceneModel entry, Progress& progress);
[[nodiscard]] Scene with_images_decoded(Scene scene, Progress& progress);

/// In natural order.
[[nodiscard]] std::vector<Path> models_in(const Path& folder);
[[nodiscard]] Path first_model_in(const Path& folder);

[[nodiscard]] Photograph read_photograph(const Path& file);

/// The picture takes the photograph's size, unless it has a fixed one.
void put_behind(Scene& scene, const Photograph& photograph);

/// The same scene with nothing of its files in memory, so that load_models() reads them again.
[[nodiscard]] Scene unloaded(Scene scene);

/// What did not come back as the scene was saved.
[[nodiscard]] std::vector<std::string> warnings_about_restoring(const Scene& scene);

/// Those, and the warnings of all the scene's models, each after its file's name.
[[nodiscard]] std::vector<std::string> warnings_of(const Scene& scene);

/// Every file that the scene was read from.
[[nodiscard]] std::vector<Path> inputs_of(const Scene& scene);

/// Throws if the file is one of those.
void refuse_to_overwrite_input(const Scene& scene, const Path& file);

} // namespace frusta
