#pragma once

#include "render/renderer.h"
#include "scene/scene.h"

/// What goes with a picture: its depths, normals and labels.
namespace frusta {

using DataRows = std::function<void(std::span<const vec4>)>;

/// As capture_data() gives them.
void capture_surfaces(Renderer& renderer, const Scene& scene, const DataRows& take_rows);

/// Each pixel's x is its label: 0 for nothing, and else from 1 on through the parts that show something, model after
/// model.
void capture_labels(Renderer& renderer, const Scene& scene, const DataRows& take_rows);

struct DataFiles {
    OutputFile *depth = nullptr, *normals = nullptr, *mask = nullptr, *labels = nullptr;
};

/// The caller commits them.
void write_data(Renderer& renderer, const Scene& scene, const DataFiles& files);

} // namespace frusta
