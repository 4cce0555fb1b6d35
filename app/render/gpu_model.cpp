#include "render/gpu_model.h"

#include <stb_image_resize.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace frusta {
namespace {

/// The sides or corners of a model's triangles, without repeats inside a part, as elements with runs of their own.
template <int Corners, class Collect>
IndexList derived_from_triangles(const Elements<3>& triangles, const Collect& collect) {
    const std::vector<Run>& runs = triangles.runs;
    std::map<std::pair<Index, Index>, Array<std::uint64_t>> groups;
    for (std::size_t run = 0; run < runs.size(); ++run) {
        auto& keys = groups[{runs[run].material, runs[run].part}];
        for (std::size_t triangle = runs[run].first; triangle < triangles.end_of_run(run); ++triangle)
            collect(triangle, &triangles.indices[3 * triangle], keys);
    }
    Elements<Corners> elements;
    for (auto& [group, keys] : groups) {
        std::ranges::sort(keys);
        keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
        continue_run(elements.runs, elements.size(), group.second, group.first);
        for (const std::uint64_t key : keys)
            for (int k = 0; k < Corners; ++k)
                elements.indices.push_back(static_cast<Index>(key >> 32 * k));
    }
    return upload_indices(elements.indices, elements.runs, Corners);
}

} // namespace

gl::Texture upload_image(const Image& image) {
    gl::Texture texture("material");
    const ivec2 size = min(image.size, gl::limit(GL_MAX_TEXTURE_SIZE));
    Array<Rgba8> smaller;
    if (size != image.size) {
        smaller.resize(static_cast<std::size_t>(size.x) * size.y);
        stbir_resize_uint8(&image.pixels[0].r, image.size.x, image.size.y, 0, &smaller[0].r, size.x, size.y, 0, 4);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 smaller.empty() ? image.pixels.data() : smaller.data());
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return texture;
}

IndexList upload_indices(std::span<const Index> indices, const std::vector<Run>& runs, int corners) {
    if (indices.empty()) return {};
    const auto key = [&](std::size_t run) { return std::pair(runs[run].material, runs[run].part); };
    const auto source = [&](std::size_t run) {
        const std::size_t first = static_cast<std::size_t>(runs[run].first) * corners;
        return indices.subspan(
            first,
            (run + 1 < runs.size() ? static_cast<std::size_t>(runs[run + 1].first) * corners : indices.size()) - first);
    };

    // A counting sort, so that a file which switches material on every face costs little more than a plain one.
    std::map<std::pair<Index, Index>, std::size_t> places;
    for (std::size_t run = 0; run < runs.size(); ++run)
        places[key(run)] += source(run).size();
    IndexList list{gl::Buffer("indices")};
    std::size_t total = 0;
    for (auto& [group, place] : places) {
        list.ranges.push_back({group.first, group.second, total, place});
        total += std::exchange(place, total);
    }
    Array<Index> sorted;
    if (runs.size() > 1) {
        sorted.resize(indices.size());
        for (std::size_t run = 0; run < runs.size(); ++run) {
            std::size_t& place = places[key(run)];
            std::ranges::copy(source(run), sorted.data() + place);
            place += source(run).size();
        }
        indices = sorted;
    }
    glBufferData(GL_ARRAY_BUFFER, indices.size_bytes(), indices.data(), GL_STATIC_DRAW);
    return list;
}

GpuModel::GpuModel(const Model& model) : model_(model), array_("model") {
    const auto attribute = [&]<class Value>(int location, const Array<Value>& values, GLenum type) {
        if (values.empty()) return;
        attributes_.emplace_back("vertices");
        glBufferData(GL_ARRAY_BUFFER, values.size() * sizeof(Value), values.data(), GL_STATIC_DRAW);
        glVertexAttribPointer(location, Value::length(), type, type == GL_FLOAT ? GL_FALSE : GL_TRUE, 0, nullptr);
        glEnableVertexAttribArray(location);
    };
    // Positions are converted a piece at a time, so that no second copy of them all is ever made.
    constexpr std::size_t piece = 1 << 16;
    attributes_.emplace_back("positions");
    glBufferData(GL_ARRAY_BUFFER, model.positions.size() * sizeof(vec3), nullptr, GL_STATIC_DRAW);
    std::vector<vec3> relative;
    for (std::size_t first = 0; first < model.positions.size(); first += piece) {
        relative.resize(std::min(piece, model.positions.size() - first));
        std::ranges::transform(std::span(model.positions).subspan(first, relative.size()), relative.begin(),
                               [center = origin()](dvec3 p) { return p - center; });
        glBufferSubData(GL_ARRAY_BUFFER, first * sizeof(vec3), relative.size() * sizeof(vec3), relative.data());
    }
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(0);
    attribute(1, model.normals, GL_FLOAT);
    attribute(2, model.texcoords, GL_FLOAT);
    attribute(3, model.colours, GL_UNSIGNED_BYTE);
    lines = upload_indices(model.lines.indices, model.lines.runs, 2);
    elements(nullptr);
    gl::check_errors("sending the model");
}

GpuElements& GpuModel::elements(const Coarse* coarse) {
    if (coarse == nullptr)
        return elements_.try_emplace(coarse, model_.triangles, model_.points, model_.diagonals).first->second;
    return elements_.try_emplace(coarse, coarse->triangles, coarse->points, std::span<const std::uint8_t>())
        .first->second;
}

GpuElements::GpuElements(const Elements<3>& source_triangles, const Elements<1>& source_points,
                         std::span<const std::uint8_t> diagonals)
    : source(source_triangles), points(upload_indices(source_points.indices, source_points.runs, 1)),
      diagonals_(diagonals) {}

const IndexList& GpuElements::triangles() {
    if (!triangles_) triangles_ = upload_indices(source.indices, source.runs, 3);
    return *triangles_;
}

const IndexList& GpuElements::edges() {
    if (!edges_)
        edges_ = derived_from_triangles<2>(source, [&](std::size_t triangle, const Index* corner, auto& keys) {
            for (int k = 0; k < 3; ++k) {
                if (!diagonals_.empty() && (diagonals_[triangle] >> k & 1) != 0) continue;
                const auto [low, high] = std::minmax(corner[k], corner[(k + 1) % 3]);
                keys.push_back(std::uint64_t{low} << 32 | high);
            }
        });
    return *edges_;
}

const IndexList& GpuElements::corners() {
    if (!corners_)
        corners_ = derived_from_triangles<1>(
            source, [](std::size_t, const Index* corner, auto& keys) { keys.insert(keys.end(), corner, corner + 3); });
    return *corners_;
}

const DefectMarks& GpuModel::defect_marks(const Topology& topology, Defect defect, std::optional<Index> place) {
    if (marks_.defect == defect && marks_.place == place) return marks_;
    const DefectShapes shapes = shapes_of(model_, topology, defect, place);
    Elements<3> faces;
    std::map<Index, Index> colours;
    for (const Index triangle : shapes.triangles) {
        constexpr Index colour_count = 6;
        const Index colour =
            defect == Defect::components
                ? colours.try_emplace(topology.component_of[triangle], (colours.size() + 1) % colour_count)
                      .first->second
                : 0;
        continue_run(faces.runs, faces.size(), run_of(model_.triangles.runs, triangle).part, colour);
        const Index* corner = &model_.triangles.indices[3 * std::size_t{triangle}];
        faces.indices.insert(faces.indices.end(), corner, corner + 3);
    }
    std::vector<Index> ends;
    for (const Edge edge : shapes.edges)
        ends.insert(ends.end(), edge.begin(), edge.end());
    return marks_ = {defect, place, upload_indices(faces.indices, faces.runs, 3),
                     upload_indices(ends, {{0, no_index, 0}}, 2)};
}

void GpuModel::bind_texture(const TextureUse& use) {
    gl::Texture& texture = textures_[use.image];
    if (!texture) texture = upload_image(model_.images[use.image]);
    glBindTexture(GL_TEXTURE_2D, texture.name());
    constexpr std::array wraps{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[static_cast<int>(use.wrap[0])]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[static_cast<int>(use.wrap[1])]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, use.nearest ? GL_NEAREST : GL_LINEAR);
}

} // namespace frusta
