#pragma once

#include "convert/writers.h"
#include "scene/scene.h"

/// The formats that models are written in, and what each can hold.
namespace frusta {

struct Writer {
    const char *extension, *name;
    void (*write)(const Target&);
    unsigned holds;
    std::optional<UpAxis> up;

    [[nodiscard]] bool holds_points() const;
};

/// By the extension; null if there is none.
[[nodiscard]] const Writer* writer_for(const Path& file);

/// What a scene has, or the model that has been assembled from it, and the format has no place for.
[[nodiscard]] std::vector<std::string> lost_in(const Writer& writer, const Scene& scene, const Model& model);

} // namespace frusta
