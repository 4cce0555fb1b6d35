#pragma once

#include "scene/files/camera_file.h"

/// COLMAP's reconstructions: a file of lenses, which it calls cameras, and one of the images that were taken with them.
namespace frusta {

/// From the folder, or from the first model of a project there. `extension` chooses between ".bin" and ".txt" if both
/// are there; otherwise the binary form wins, as in COLMAP.
[[nodiscard]] std::vector<ImportedCamera> read_colmap(const Path& folder, const std::string& extension,
                                                      bool with_sightings = false);

/// That model's file of cameras, if there is one.
[[nodiscard]] std::optional<Path> colmap_model_in(const Path& folder, const std::string& extension = {});

[[nodiscard]] std::vector<ImportedCamera> parse_colmap(const Path& folder, std::string_view cameras_text,
                                                       std::string_view images_text, bool with_sightings = false);
[[nodiscard]] std::vector<ImportedCamera> parse_binary_colmap(const Path& folder, std::string_view cameras,
                                                              std::string_view images, bool with_sightings = false);

struct ColmapPoint {
    std::int64_t number;
    dvec3 position;
    Rgba8 colour;
    double error;
    std::size_t track; ///< how many images see it
};

/// points3D.txt or points3D.bin, by the name.
[[nodiscard]] std::vector<ColmapPoint> parse_colmap_points(const Path& file, std::string_view bytes,
                                                           Progress& progress);

/// A text model without points. Each camera's `photograph` names its image.
void write_colmap(const std::vector<ImportedCamera>& cameras, const Path& folder);

/// Where the files of a model in that folder would be.
[[nodiscard]] std::vector<Path> colmap_files(const Path& folder);

} // namespace frusta
