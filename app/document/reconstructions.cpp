#include "document/reconstructions.h"

#include "base/parallel.h"
#include "base/strings.h"
#include "document/open.h"
#include "formats/images/image_reader.h"
#include "formats/load.h"
#include "formats/reader.h"
#include "mesh/building/polygon_mesh.h"
#include "mesh/placing.h"
#include "scene/files/colmap.h"
#include "scene/files/nerf.h"

#include <fmt/format.h>

#include <unordered_map>

namespace frusta {
namespace {

void read_colmap_points(const Path& file, std::vector<ImportedCamera>& cameras, PolygonModel& cloud,
                        Progress& progress) {
    std::error_code ignored;
    Mesh& mesh = cloud.mesh;
    std::unordered_map<std::int64_t, dvec3> places;
    Field errors{"error"}, tracks{"track_length", FieldOn::vertex, NumberType::uint32};
    if (exists(file, ignored))
        for (const ColmapPoint& point : parse_colmap_points(file, InputFile(file).bytes(), progress)) {
            places[point.number] = point.position;
            mesh.positions.push_back(point.position);
            mesh.colours.push_back(point.colour);
            errors.push_back(point.error < 0 ? missing_value : point.error);
            tracks.push_back(static_cast<double>(point.track));
        }
    if (!mesh.positions.empty()) mesh.fields = {std::move(errors), std::move(tracks)};
    std::size_t lost = 0;
    for (ImportedCamera& camera : cameras) {
        const std::vector<Sighting> all = std::exchange(camera.sightings, {});
        for (std::size_t i = 0; i < all.size(); ++i)
            if (const auto place = places.find(camera.sighted[i]); place != places.end() && finite(all[i].pixel))
                camera.sightings.push_back({place->second, all[i].pixel});
        lost += all.size() - camera.sightings.size();
        camera.sighted = std::vector<std::int64_t>();
    }
    if (lost > 0)
        cloud.model.warn(
            fmt::format("{} of points that {} lacks left out", counted(lost, "sighting"), file.filename().string()));
}

Image thumbnail_of(const Image& image) {
    constexpr int longest_side = 320;
    const int step = (std::max(image.size.x, image.size.y) + longest_side - 1) / longest_side;
    Image small{max(image.size / step, 1)};
    const ivec2 block = image.size / small.size;
    for (int i = 0; i < small.size.x * small.size.y; ++i) {
        const ivec2 corner = ivec2(i % small.size.x, i / small.size.x) * block;
        glm::ivec4 sum(0);
        for (std::size_t y = corner.y; y < static_cast<std::size_t>(corner.y) + block.y; ++y)
            for (const Rgba8 pixel : std::span(image.pixels).subspan(y * image.size.x + corner.x, block.x))
                sum += pixel;
        small.pixels.emplace_back(sum / (block.x * block.y));
    }
    return small;
}

/// One for each camera, or null. What cannot be had is told in the model's warnings.
std::vector<std::shared_ptr<Texture>> thumbnails_of(const std::vector<ImportedCamera>& cameras, Model& model,
                                                    Progress& progress) {
    constexpr std::size_t most = 200;
    const std::size_t stride = (cameras.size() + most - 1) / most;
    std::vector<std::shared_ptr<Texture>> textures(cameras.size());
    std::vector<std::string> faults(cameras.size());
    share_out(cameras.size(), most_threads(), [&](std::size_t i) {
        progress.report(static_cast<double>(i) / static_cast<double>(cameras.size()));
        try {
            if (i % stride == 0 && !cameras[i].photograph.empty())
                textures[i] = std::make_shared<Texture>(thumbnail_of(read_image(cameras[i].photograph)));
        } catch (const Error& error) {
            faults[i] = error.what();
        }
    });
    for (const std::string& fault : faults)
        if (!fault.empty()) model.warn(fault);
    if (const auto missing = std::ranges::count(cameras, Path(), &ImportedCamera::photograph); missing > 0)
        model.warn(
            fmt::format("the photographs of {} of its {} are not found", missing, counted(cameras.size(), "camera")));
    if (stride > 1)
        model.warn(fmt::format(
            "only one frustum in {} shows its photograph; the others do when they are looked through", stride));
    return textures;
}

/// Small enough that neighbours seldom overlap.
double depth_for(const std::vector<ImportedCamera>& cameras, const Extent& points) {
    Box box = points.box;
    std::vector<double> gaps;
    for (std::size_t i = 0; i < cameras.size(); ++i) {
        box.add(eye_of(cameras[i].camera));
        if (i % (cameras.size() / 50 + 1) != 0) continue;
        double gap = infinity;
        for (const ImportedCamera& other : cameras)
            if (const double away = distance(eye_of(other.camera), eye_of(cameras[i].camera)); away > 0)
                gap = std::min(gap, away);
        gaps.push_back(gap);
    }
    std::ranges::sort(gaps);
    return std::clamp(0.8 * gaps[gaps.size() / 2], extent_of(box).radius / 30, extent_of(box).radius / 5);
}

Model frusta_of(const std::vector<ImportedCamera>& cameras, const std::vector<std::shared_ptr<Texture>>& photographs,
                double depth) {
    Model model{
        .meshes = {{}}, .nodes = {{.name = "cameras", .mesh = 0}}, .materials = {{.colour = {0.95F, 0.55F, 0.15F, 1}}}};
    Mesh& mesh = model.meshes[0];
    mesh.lines.runs = {{0, 0, 0}};
    for (std::size_t i = 0; i < cameras.size(); ++i) {
        const auto first = static_cast<Index>(mesh.positions.size());
        std::ranges::copy(picture_corners(cameras[i].camera, depth), std::back_inserter(mesh.positions));
        mesh.positions.push_back(eye_of(cameras[i].camera));
        mesh.texcoords.insert(mesh.texcoords.end(), {{0, 1}, {1, 1}, {1, 0}, {0, 0}, {0, 0}});
        for (Index k = 0; k < 4; ++k)
            mesh.lines.indices.insert(mesh.lines.indices.end(), {first + k, first + (k + 1) % 4, first + k, first + 4});
        if (!photographs[i]) continue;
        continue_run(mesh.triangles.runs, mesh.triangles.size(), 0, static_cast<Index>(model.materials.size()));
        mesh.triangles.indices.insert(mesh.triangles.indices.end(),
                                      {first, first + 3, first + 2, first, first + 2, first + 1});
        model.materials.emplace_back(Material{.colour = vec4(1)}).map(Map::colour) = {
            .image = static_cast<int>(model.images.size()), .wrap = {Wrap::clamp, Wrap::clamp}};
        model.images.push_back(photographs[i]);
    }
    mesh.normals.resize(mesh.positions.size(), vec3(0));
    mesh.extent = measure_extent(mesh);
    place_meshes(model);
    return model;
}

} // namespace

bool is_reconstruction(const Path& file) {
    std::error_code ignored;
    if (is_directory(file, ignored))
        return (colmap_model_in(file) || exists(file / nerf_name, ignored)) && models_in(file).empty();
    const std::string extension = extension_of(file);
    if (in_browser && is_remote(file)) return false;
    if (extension == ".json") return is_regular_file(file, ignored) && is_nerf(InputFile(file).bytes());
    return (file.stem() == "points3D" || file.stem() == "images" || file.stem() == "cameras") &&
           (extension == ".txt" || extension == ".bin") && is_regular_file(file, ignored) &&
           exists(file.parent_path() / ("cameras" + extension), ignored) &&
           exists(file.parent_path() / ("images" + extension), ignored);
}

void read_reconstruction(SceneModel& entry, Progress& progress) {
    std::error_code ignored;
    const bool folder = is_directory(entry.file, ignored);
    const Path place = folder ? entry.file : entry.file.parent_path();
    const auto lenses = extension_of(entry.file) == ".json" && !folder
                            ? std::nullopt
                            : colmap_model_in(place, folder ? "" : extension_of(entry.file));
    Reconstruction found;
    PolygonModel cloud;
    Path points, nerf = folder ? entry.file / nerf_name : entry.file;
    if (lenses) {
        found.cameras = read_colmap(lenses->parent_path(), extension_of(*lenses), true);
        read_colmap_points(lenses->parent_path() / ("points3D" + extension_of(*lenses)), found.cameras, cloud,
                           progress);
    } else {
        constexpr ivec2 usual_size(800); // of the first sets
        NerfFile file = parse_nerf(nerf, InputFile(nerf).bytes(), usual_size);
        std::tie(found.cameras, points) = std::pair(std::move(file.cameras), file.points);
        if (!points.empty() && !exists(points, ignored))
            cloud.model.warn("its points, " + std::exchange(points, {}).string() + ", are not found");
    }
    if (cloud.mesh.positions.empty() && points.empty()) {
        for (const ImportedCamera& each : found.cameras)
            cloud.mesh.positions.push_back(eye_of(each.camera));
        cloud.model.warn("it has no points, so the cameras' eyes stand for them");
    }
    use_vertices_as_points(cloud.mesh);
    Model model = points.empty() ? finish(std::move(cloud)) : load_model(points, progress);
    model.format = lenses ? "colmap" : "nerf";
    for (const Path& file : lenses ? colmap_files(lenses->parent_path()) : std::vector{nerf, points})
        if (exists(file, ignored)) model.side_files.push_back(file.string());
    found.depth = depth_for(found.cameras, model.extent);
    for (const ImportedCamera& each : found.cameras) {
        model.cameras.push_back(
            {each.name, view_from(each.camera, std::max((each.camera.R * model.extent.box.center() + each.camera.t).z,
                                                        found.depth))});
        if (!each.photograph.empty()) model.side_files.push_back(each.photograph.string());
    }
    found.frusta = std::make_shared<const Model>(
        frusta_of(found.cameras, thumbnails_of(found.cameras, model, progress), found.depth));
    entry.data = std::make_shared<const Model>(std::move(model));
    entry.reconstruction = std::make_shared<const Reconstruction>(std::move(found));
}

void look_through_reconstruction(Scene& scene, const ImportedCamera& camera) {
    look_through(scene, camera_of(camera, true));
    scene.photograph = {camera.photograph, scene.photograph.over_model};
}

void load_photograph(Scene& scene) {
    if (Photograph& photograph = scene.photograph;
        !photograph.file.empty() && !photograph.image && photograph.warning.empty())
        photograph.image = read_photograph(photograph.file).image;
}

} // namespace frusta
