#pragma once

#include "scene/files/camera_file.h"

/// COLMAP's reconstructions: a file of lenses, which it calls cameras, and one of the images that were taken with them.
namespace frusta {

/// From the folder, or from the first model of a project there. `extension` chooses between ".bin" and ".txt" if both
/// are there; otherwise the binary form wins, as in COLMAP.
[[nodiscard]] std::vector<ImportedCamera> read_colmap(const Path& folder, const std::string& extension);

[[nodiscard]] std::vector<ImportedCamera> parse_colmap(const Path& folder, std::string_view cameras_text,
                                                       std::string_view images_text);
[[nodiscard]] std::vector<ImportedCamera> parse_binary_colmap(const Path& folder, std::string_view cameras,
                                                              std::string_view images);

/// Where the files of a model in that folder would be.
[[nodiscard]] std::vector<Path> colmap_files(const Path& folder);

} // namespace frusta
