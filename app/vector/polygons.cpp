#include "vector/polygons.h"

#include "base/parallel.h"
#include "mesh/placing.h"
#include "viewing/raster.h"

namespace frusta {
namespace {

bool has_flat_faces(const Mesh& mesh, bool normals_matter) {
    for (std::size_t i = 0; i < mesh.triangles.indices.size(); ++i) {
        const Index own = mesh.triangles.indices[i], first = mesh.triangles.indices[i - i % 3];
        if (!mesh.colours.empty() && mesh.colours[own] != mesh.colours[first]) return false;
        if (normals_matter && !mesh.normals.empty() && distance(mesh.normals[own], mesh.normals[first]) > 0.01F)
            return false;
    }
    return true;
}

struct Patch3 {
    Polygon3 shape;
    dvec4 plane; ///< its front is toward the viewer
    Colour colour;
};

/// The pixels of a row whose centres a triangle covers, as the first and the one past the last.
ivec2 span_of(const Corners2& corners, int row, int width) {
    const double y = row + 0.5;
    double left = infinity, right = -infinity;
    for (int k = 0; k < 3; ++k) {
        const dvec2 from = corners[k], to = corners[(k + 1) % 3];
        if (y < std::min(from.y, to.y) || y > std::max(from.y, to.y) || from.y == to.y) continue;
        const double x = std::lerp(from.x, to.x, (y - from.y) / (to.y - from.y));
        std::tie(left, right) = std::pair(std::min(left, x), std::max(right, x));
    }
    ivec2 span = clamp(dvec2(std::floor(left), std::ceil(right)), 0.0, 1.0 * width);
    while (span.x < span.y && !covers(corners, {span.x + 0.5, y}))
        ++span.x;
    while (span.x < span.y && !covers(corners, {span.y - 0.5, y}))
        --span.y;
    return span;
}

/// Which triangle each pixel shows, by a depth buffer of our own. It also notes those that cover any pixel's centre.
Array<Index> owners_of(const Occluders& occluders, ivec2 size, double zoom, std::vector<std::atomic<bool>>& sampled) {
    constexpr int band = 16; // rows, whose depths stay in the cache
    std::vector<Triangle> windows(occluders.triangles.begin(), occluders.triangles.end());
    for (Triangle& window : windows)
        for (dvec3& corner : window)
            corner = occluders.to_window(corner) * dvec3(zoom, zoom, 1);
    Array<Index> owners(static_cast<std::size_t>(size.x) * size.y, no_index);
    share_out((size.y + band - 1) / band, most_threads(), [&](std::size_t number) {
        const int bottom = static_cast<int>(number) * band, top = std::min(bottom + band, size.y);
        std::vector<double> depths(static_cast<std::size_t>(size.x) * band, infinity);
        for (Index i = 0; i < windows.size(); ++i) {
            const Triangle& window = windows[i];
            const Box box = box_of(window);
            if (box.max.y < bottom || box.min.y > top) continue;
            const dvec3 normal = area_vector(window);
            const dvec2 slope = dvec2(normal) / -normal.z;
            for (int y = bottom; y < top; ++y) {
                const ivec2 span = span_of({window[0], window[1], window[2]}, y, size.x);
                if (span.x >= span.y) continue;
                sampled[i].store(true, std::memory_order_relaxed);
                double* const nearest = &depths[static_cast<std::size_t>(y - bottom) * size.x];
                Index* const row = &owners[static_cast<std::size_t>(size.y - 1 - y) * size.x];
                const double start = window[0].z + dot(slope, dvec2(span.x + 0.5, y + 0.5) - dvec2(window[0]));
                for (int x = span.x; x < span.y; ++x)
                    if (const double depth = start + slope.x * (x - span.x); depth <= nearest[x] + 1e-12) {
                        nearest[x] = depth;
                        row[x] = i;
                    }
            }
        }
    });
    return owners;
}

/// Those that show. A sliver that covers no pixel's centre is kept all the same, with the colour that is at its place.
std::vector<Patch3> coloured_patches(const Occluders& occluders, const Image& drawn, double zoom) {
    std::vector<std::atomic<bool>> sampled(occluders.triangles.size());
    const Array<Index> owners = owners_of(occluders, drawn.size, zoom, sampled);
    const auto width = static_cast<std::size_t>(drawn.size.x);
    std::vector<std::vector<Rgba8>> inner(sampled.size()), outer(sampled.size());
    for (std::size_t pixel = 0; pixel < owners.size(); ++pixel) {
        if (owners[pixel] == no_index || drawn.pixels[pixel].a == 0) continue;
        // At a border, OpenGL may have given the pixel to the neighbour.
        const bool within =
            std::ranges::all_of(std::array{pixel - 1, pixel + 1, pixel - width, pixel + width}, [&](std::size_t other) {
                return other < owners.size() && owners[other] == owners[pixel];
            });
        (within ? inner : outer)[owners[pixel]].push_back(drawn.pixels[pixel]);
    }
    std::vector<Patch3> patches;
    for (std::size_t i = 0; i < sampled.size(); ++i) {
        std::vector<Rgba8>& own = inner[i].empty() ? outer[i] : inner[i];
        const Triangle& triangle = occluders.triangles[i];
        dvec3 normal = normal_of(triangle);
        const double facing = dot(normal, normalize(occluders.toward_viewer(triangle[0])));
        if ((sampled[i] && own.empty()) || !(std::abs(facing) > 1e-6)) continue;
        if (facing < 0) normal = -normal;
        const ivec2 at = clamp(ivec2(occluders.to_window(centroid_of(triangle)) * zoom), ivec2(0), drawn.size - 1);
        if (own.empty()) own = {drawn.pixels[(drawn.size.y - 1 - at.y) * width + at.x]};
        // The median, because a face that lies in the same plane may have won some of the pixels.
        const auto middle = own.begin() + std::ssize(own) / 2;
        std::ranges::nth_element(own, middle, {}, [](Rgba8 pixel) { return 2 * pixel.r + 3 * pixel.g + pixel.b; });
        const Colour colour = vec4(*middle) / 255.0F;
        if (colour.a > 0)
            patches.push_back({{triangle.begin(), triangle.end()}, {normal, -dot(normal, triangle[0])}, colour});
    }
    return patches;
}

/// Bit 0 is set if some of it is behind the plane, and bit 1 if some is in front.
unsigned sides_of(const Patch3& patch, dvec4 plane, double slack) {
    unsigned sides = 0;
    for (const dvec3 corner : patch.shape)
        if (const double distance = dot(plane, dvec4(corner, 1)); std::abs(distance) > slack)
            sides |= distance < 0 ? 1 : 2;
    return sides;
}

/// Of a few, the one that cuts the fewest others.
dvec4 best_plane(const std::vector<Patch3>& patches, double slack) {
    constexpr std::size_t tried = 5, looked_at = 200;
    std::pair<std::size_t, dvec4> best{SIZE_MAX, {}};
    for (std::size_t i = 0; i < tried; ++i) {
        const dvec4 plane = patches[(2 * i + 1) * patches.size() / (2 * tried)].plane;
        std::size_t cuts = 0;
        for (std::size_t k = 0; k < patches.size(); k += 1 + patches.size() / looked_at)
            cuts += sides_of(patches[k], plane, slack) == 3 ? 1 : 0;
        if (cuts < best.first) best = {cuts, plane};
    }
    return best.second;
}

/// Neighbours in one plane whose colours differ only by a highlight's slope are one face.
void add_coplanar(std::vector<Ink>& inks, const std::vector<Patch3>& patches, const Occluders& occluders) {
    constexpr double rim = 0.8; // it hides the seams that antialiasing leaves between neighbours
    const std::size_t first = inks.size();
    for (const Patch3& patch : patches) {
        if (inks.size() == first || distance(inks.back().colour, patch.colour) > 0.04F)
            inks.push_back({{}, patch.colour, rim, true});
        Polyline& path = inks.back().paths.emplace_back();
        double area = 0;
        for (const dvec3 corner : patch.shape) {
            path.emplace_back(occluders.to_window(corner));
            if (path.size() > 2) area += edge_function(path[0], path[path.size() - 2], path.back());
        }
        if (area < 0) std::ranges::reverse(path);
    }
}

} // namespace

bool is_flat_and_small(const Shot& shot) {
    constexpr std::size_t most_triangles = 20'000;
    const Shading shading = shot.look.shading;
    if (shading != Shading::lit && shading != Shading::flat && shading != Shading::unlit) return false;
    if (shot.field || shot.gaussians || shot.look.occlusion || shot.look.eye_dome || shot.look.spaced_points ||
        shot.look.material != MaterialName::own || shot.look.spheres)
        return false;
    std::size_t triangles = 0;
    for (const DrawnModel& entry : shot.models) {
        const Model& model = entry.model();
        triangles += model.totals.triangles;
        const auto plain = [](const Material& material) {
            return material.opacity == Opacity::opaque && material.finish.transmission == 0 &&
                   std::ranges::all_of(material.maps, [](const TextureUse& use) { return use.image < 0; });
        };
        if (triangles > most_triangles || !entry.see_through_parts.empty() || !entry.part_materials.empty() ||
            !std::ranges::all_of(model.materials, plain) || !std::ranges::all_of(model.meshes, [&](const Mesh& mesh) {
                return has_flat_faces(mesh, shading == Shading::lit);
            }))
            return false;
    }
    // The world view dims what the camera clips away, pixel by pixel.
    return !shot.subject_clip || std::ranges::all_of(shot.extent().box.corners(), [&](dvec3 corner) {
        return outcode(*shot.subject_clip * dvec4(corner, 1), clip_cube_planes()) == 0;
    });
}

bool has_many_layers(const Shot& shot, bool only_translucent) {
    const double many = only_translucent ? 64 : 20;
    return std::ranges::any_of(shot.models, [&](const DrawnModel& entry) {
        const Model& model = entry.model();
        double layers = 0;
        for (const Placement& placement : model.placements) {
            const std::vector<Run>& runs = model.mesh_of(placement).triangles.runs;
            for (std::size_t run = 0; run < runs.size(); ++run)
                if (const Material& material = model.materials[runs[run].material];
                    !only_translucent || material.opacity == Opacity::blended || material.finish.transmission > 0)
                    layers += rough_layers_of(model, placement, run);
        }
        return layers > many;
    });
}

void draw_from_the_front(Shot& shot) {
    for (DrawnModel& entry : shot.models) {
        Model model = entry.model();
        for (const Placement& placement : model.placements) {
            Mesh& mesh = model.meshes[placement.mesh];
            const dvec3 eye = inverse(shot.pipeline.view * shot.pipeline.model * placement.matrix)[3];
            // Those of one plane keep their order, which decides between them.
            std::vector<std::tuple<Index, double, Index>> order;
            for (Index i = 0; i < mesh.triangles.size() && finite(eye) && mesh.extent.radius > 0; ++i)
                order.emplace_back(
                    run_of(mesh.triangles.runs, i).first,
                    std::round(1e3 * std::abs(dot(normal_of(mesh.triangle(i)), eye - mesh.triangle(i)[0])) /
                               mesh.extent.radius),
                    i);
            std::ranges::sort(order);
            const Array<Index> before = mesh.triangles.indices;
            for (std::size_t i = 0; i < order.size(); ++i)
                std::copy_n(&before[3 * std::size_t{std::get<2>(order[i])}], 3, &mesh.triangles.indices[3 * i]);
        }
        entry.shape.source = std::make_shared<const Model>(std::move(model));
    }
}

/// A binary space partition (Fuchs, Kedem and Naylor 1980): what is behind a polygon's plane is drawn first, then what
/// lies in it, and then what is in front.
std::vector<Ink> polygons_of(const Occluders& occluders, const Image& drawn, double zoom, Progress& progress) {
    struct Task {
        std::vector<Patch3> patches;
        bool coplanar = false;
    };
    std::vector<Task> tasks{{coloured_patches(occluders, drawn, zoom)}};
    std::vector<Ink> inks;
    while (!tasks.empty()) {
        progress.check();
        Task task = std::move(tasks.back());
        tasks.pop_back();
        if (task.coplanar || task.patches.size() < 2) {
            add_coplanar(inks, task.patches, occluders);
            continue;
        }
        const dvec4 plane = best_plane(task.patches, occluders.slack());
        Task behind, within{.coplanar = true}, before;
        for (Patch3& patch : task.patches) {
            const unsigned sides = patch.plane == plane ? 0 : sides_of(patch, plane, occluders.slack());
            if (sides == 3) {
                behind.patches.push_back({clip_polygon(patch.shape, -plane), patch.plane, patch.colour});
                patch.shape = clip_polygon(patch.shape, plane);
            }
            (sides == 0 ? within : sides == 1 ? behind : before).patches.push_back(std::move(patch));
        }
        for (Task* next : {&before, &within, &behind})
            tasks.push_back(std::move(*next));
    }
    return inks;
}

} // namespace frusta
