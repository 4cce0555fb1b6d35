#include "capture/data.h"

#include "analysis/facts.h"
#include "capture/tiles.h"
#include "formats/images/image_writer.h"
#include "pane/camera_pane.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// NumPy's format, version 1.0: a Python dictionary, padded so that the data starts at a multiple of 64 bytes.
void start_npy(OutputFile& file, ivec2 size, const char* last_dimension) {
    std::string header = fmt::format("{{'descr': '<f4', 'fortran_order': False, 'shape': ({}, {}{}), }}", size.y,
                                     size.x, last_dimension);
    header.resize(117, ' ');
    file.write(std::string("\x93NUMPY\1\0\x76\0", 10) + header + '\n');
}

void write_floats(OutputFile& file, const std::vector<float>& values) {
    file.write({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(float)});
}

/// Near and far are drawn in to the models, which cuts nothing more and leaves the floats of clipping well away from
/// their limits.
void tighten(Pipeline& pipeline, const Extent& extent) {
    const DepthRange range = depth_range(pipeline.view, extent);
    const double margin = range.farthest - range.nearest;
    ViewVolume tight = pipeline.volume;
    const bool reversed = tight.near_distance > tight.far_distance;
    double &nearer = reversed ? tight.far_distance : tight.near_distance,
           &farther = reversed ? tight.near_distance : tight.far_distance;
    nearer = std::max(nearer, range.nearest > 0 ? range.nearest / 2 : range.nearest - margin);
    farther = std::min(farther, range.farthest + margin);
    if (!(nearer < farther)) return;
    const dmat4 depth_row = pipeline.parallel ? orthographic_matrix(tight) : frustum_matrix(tight);
    for (const int column : {2, 3})
        pipeline.projection[column][2] = depth_row[column][2];
}

Pane pane_for_data(Scene scene) {
    if (scene.pane != PaneKind::camera)
        throw usage_error("depths, normals and masks are of the camera's view; add --pane camera");
    if (scene.has_panels())
        throw usage_error("depths, normals and masks are of one view, and panels have several; add --panels 0");
    scene.look.cameras = scene.look.cast_shadows = scene.look.shadow = false;
    Pane pane = camera_pane(scene, pixel_ratio_for(scene.size));
    with_pinholes(pane, [&](Pane& each) {
        each.shots[0].without_lines = true; // which spares finding those that only the picture has
        tighten(each.shots[0].pipeline, world_extent(scene));
    });
    return pane;
}

void write_labels(Renderer& renderer, const Scene& scene, OutputFile& file) {
    const auto writer = png_writer(file, scene.size, Channels::wide_grey);
    std::vector<Rgba8> row(scene.size.x);
    capture_labels(renderer, scene, [&](std::span<const vec4> rows) {
        for (; !rows.empty(); rows = rows.subspan(row.size())) {
            std::ranges::transform(rows.first(row.size()), row.begin(), [](vec4 value) {
                return Rgba8(static_cast<int>(value.x) >> 8, static_cast<int>(value.x) & 255, 0, 0);
            });
            writer->write_rows(row);
        }
    });
    writer->finish();
}

} // namespace

void capture_surfaces(Renderer& renderer, const Scene& scene, const DataRows& take_rows) {
    capture_data(renderer, pane_for_data(scene), take_rows);
}

void capture_labels(Renderer& renderer, const Scene& scene, const DataRows& take_rows) {
    Pane pane = pane_for_data(scene);
    with_pinholes(pane, [](Pane& each) {
        Index count = 0;
        for (DrawnModel& entry : each.shots[0].models) {
            entry.labels.resize(entry.model().parts.size());
            for (const Index part : parts_that_show(entry.model()))
                entry.labels[part] = ++count;
        }
        if (count > 0xFFFF) throw usage_error(fmt::format("labels have 16 bits, which is too few for {} parts", count));
        for (Shot& shot : each.shots)
            shot.labelled = true;
    });
    capture_data(renderer, pane, take_rows);
}

void write_data(Renderer& renderer, const Scene& scene, const DataFiles& files) {
    if (files.labels != nullptr) write_labels(renderer, scene, *files.labels);
    if (files.depth == nullptr && files.normals == nullptr && files.mask == nullptr) return;
    if (files.depth != nullptr) start_npy(*files.depth, scene.size, "");
    if (files.normals != nullptr) start_npy(*files.normals, scene.size, ", 3");
    const auto mask = files.mask != nullptr ? png_writer(*files.mask, scene.size, Channels::grey) : nullptr;
    std::vector<float> depths, normals;
    std::vector<Rgba8> covered;
    capture_surfaces(renderer, scene, [&](std::span<const vec4> rows) {
        for (; !rows.empty(); rows = rows.subspan(scene.size.x)) {
            depths.clear();
            normals.clear();
            covered.clear();
            for (const vec4 value : rows.first(scene.size.x)) {
                depths.push_back(value.w);
                normals.insert(normals.end(), {value.x, value.y, value.z});
                covered.emplace_back(value == vec4(0) ? 0 : 255);
            }
            if (files.depth != nullptr) write_floats(*files.depth, depths);
            if (files.normals != nullptr) write_floats(*files.normals, normals);
            if (mask) mask->write_rows(covered);
        }
    });
    if (mask) mask->finish();
}

} // namespace frusta
