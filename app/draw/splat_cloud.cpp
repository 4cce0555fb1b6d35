#include "draw/splat_cloud.h"

#include "viewing/transform.h"

#include <bit>
#include <numeric>
#include <utility>

namespace frusta {
namespace {

/// A coarse level has those that cover most, by the opacity times the area of the largest ellipse in each.
Array<std::uint8_t> reaches_by(const Array<float>& weights) {
    Array<Index> order(weights.size());
    std::iota(order.begin(), order.end(), 0);
    Array<std::uint8_t> reaches(weights.size(), 0);
    for (const std::size_t most : coarse_sizes) {
        if (most < order.size()) {
            std::ranges::nth_element(order, order.begin() + static_cast<std::ptrdiff_t>(most), std::greater(),
                                     [&](Index i) { return weights[i]; });
            order.resize(most);
        }
        for (const Index i : order)
            ++reaches[i];
    }
    return reaches;
}

SplatCloud gather_splats(const std::vector<Shape>& shapes, Progress& progress) {
    SplatCloud cloud{.origin = shapes[0].source->extent.box.center()};
    Array<float> weights;
    for (std::size_t number = 0; number < shapes.size(); ++number) {
        const Shape& shape = shapes[number];
        for (Index i = 0; i < shape.source->placements.size(); ++i) {
            const Placement& placement = shape.source->placements[i];
            const Mesh& mesh = shape.source->mesh_of(placement);
            if (mesh.splats.empty() || std::ranges::binary_search(shape.hidden_parts, placement.part)) continue;
            progress.check();
            const dmat4 matrix = shape.move_of(placement.part) * placement.matrix;
            cloud.pieces.push_back({&mesh, matrix, number, i, placement.part});
            for (const Index vertex : mesh.points.indices) {
                cloud.centers.emplace_back(dvec3(matrix * dvec4(mesh.positions[vertex], 1)) - cloud.origin);
                const Splat& splat = mesh.splats.each[vertex];
                const dmat3 c = splat.covariance();
                const double minors = c[0][0] * c[1][1] + c[0][0] * c[2][2] + c[1][1] * c[2][2] - c[0][1] * c[0][1] -
                                      c[0][2] * c[0][2] - c[1][2] * c[1][2];
                weights.push_back(static_cast<float>(splat.opacity * std::sqrt(std::max(minors, 0.0))));
            }
        }
    }
    cloud.reaches = reaches_by(weights);
    return cloud;
}

} // namespace

Task<SplatCloud> splats_of(const std::vector<Shape>& shapes) {
    return {Key("splats", shapes), {"Gathering the splats", shapes[0].is_small(300'000)}, [=](Progress& progress) {
                return gather_splats(shapes, progress);
            }};
}

vec3 toward_eye(const Pipeline& pipeline) {
    const dvec3 row = transpose(pipeline.view * pipeline.model)[2];
    return length(row) > 0 ? normalize(row) : unit_axis(2);
}

/// A radix sort on the bits of the depths. Of two at one depth the earlier in the file is in front, as the paper's
/// program has it.
SplatOrder sorted_splats(const SplatCloud& cloud, vec3 toward_eye, Progress& progress) {
    constexpr int digit = 11, values = 1 << digit;
    const std::size_t count = cloud.centers.size();
    Array<std::uint64_t> items(count), sorted(count);
    for (std::size_t i = 0; i < count; ++i) {
        const auto bits = std::bit_cast<std::uint32_t>(dot(cloud.centers[i], toward_eye) + 0.0F);
        items[count - 1 - i] = std::uint64_t{bits >> 31 != 0 ? ~bits : bits | 1U << 31} << 32 | i;
    }
    for (int shift = 32; shift < 64; shift += digit) {
        progress.check();
        std::array<Index, values> places{};
        for (const std::uint64_t item : items)
            ++places[item >> shift & (values - 1)];
        for (Index total = 0; Index & place : places)
            total += std::exchange(place, total);
        for (const std::uint64_t item : items)
            sorted[places[item >> shift & (values - 1)]++] = item;
        items.swap(sorted);
    }
    SplatOrder order;
    order[0].reserve(count);
    for (const std::uint64_t item : items)
        for (int level = 0; level <= cloud.reaches[static_cast<Index>(item)]; ++level)
            order[level].push_back(static_cast<Index>(item));
    return order;
}

Task<SplatOrder> order_of(const std::shared_ptr<const SplatCloud>& cloud, vec3 toward_eye) {
    return {Key("splat order", cloud, toward_eye), {"Sorting the splats"}, [=](Progress& progress) {
                return sorted_splats(*cloud, toward_eye, progress);
            }};
}

} // namespace frusta
