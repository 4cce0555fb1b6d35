#include "formats/common/budget.h"

#include "base/strings.h"
#include "base/system.h"

#include <fmt/format.h>

namespace frusta {
namespace {

constexpr double gigabyte = 1e9;
constexpr const char* too_large_words = "the model is too large: ";

/// A mesh with what is made from it: normals, the analysis, and the driver's copy.
double bytes_of_mesh(double vertices, double elements) {
    return 70 * vertices + 50 * elements;
}

std::string amount(double bytes) {
    return bytes < gigabyte ? short_number(bytes / 1e6, 3) + " MB" : short_number(bytes / gigabyte, 3) + " GB";
}

} // namespace

Error too_large(const Path& file, const std::string& cause) {
    return file_error(file, too_large_words + cause);
}

bool is_too_large(const Error& error) {
    return std::string_view(error.what()).find(too_large_words) != std::string_view::npos;
}

void check_placing(const Model& model, const Path& file) {
    std::uint64_t elements = 0, parts = model.nodes.size();
    std::vector<dmat4> matrices;
    matrices.reserve(model.nodes.size());
    for (const Node& node : model.nodes) {
        matrices.push_back(node.parent == no_index ? node.transform : matrices[node.parent] * node.transform);
        if (node.mesh == no_index) continue;
        if (!finite(matrices.back()))
            throw file_error(file, fmt::format("the transform of {} is not finite", excerpt(node.name)));
        const Mesh& mesh = model.meshes[node.mesh];
        elements += std::max(mesh.positions.size(), mesh.triangles.size() + mesh.lines.size() + mesh.points.size());
        parts += mesh.pieces.size();
    }
    if (parts > most_nodes)
        throw too_large(file, fmt::format("it has more than the limit of {} parts", grouped(most_nodes)));
    if (elements > most_placed_elements)
        throw too_large(file, fmt::format("its placements come to {} triangles or vertices, past the limit of {}",
                                          grouped(elements), grouped(most_placed_elements)));
}

Budget::Budget(Path file) : file_(std::move(file)), memory_(0.8 * static_cast<double>(usable_memory())) {}

void Budget::check(double bytes) const {
    // Draco and beam lattices, the tightest that real files get, unfold to less than a fifth of this.
    constexpr double always_allowed = 1.5 * gigabyte, most_growth = 10'000;
    const double needed = spent_ + bytes;
    if (!(needed <= memory_))
        throw too_large(
            file_, fmt::format("it needs {} of memory or more, and {} can be had", amount(needed), amount(memory_)));
    if (needed > always_allowed + most_growth * input_)
        throw too_large(file_, fmt::format("it unfolds to {} or more, past the limit of {} and {} times its own size",
                                           amount(needed), amount(always_allowed), grouped(most_growth)));
}

void Budget::spend(double bytes) {
    check(bytes);
    spent_ += bytes;
}

void Budget::check_mesh(double vertices, double elements) const {
    if (std::max(vertices, elements) > element_limit)
        throw too_large(file_,
                        fmt::format("a mesh is past the limit of {} triangles or vertices", grouped(element_limit)));
    check(bytes_of_mesh(vertices, elements));
}

void Budget::spend_on_mesh(double vertices, double elements) {
    check_mesh(vertices, elements);
    spent_ += bytes_of_mesh(vertices, elements);
}

void Budget::check_unpacking(const Path& what, double packed, double unpacked) const {
    // The text of a model packs to a twentieth at best, and deflate can reach a thousandth.
    constexpr double always_allowed = 0.25 * gigabyte, most_growth = 100, largest = 16 * gigabyte;
    if (unpacked > largest)
        throw too_large(what, fmt::format("it unpacks to {}, past the limit of {}", amount(unpacked), amount(largest)));
    if (unpacked > always_allowed + most_growth * std::min(packed, input_))
        throw too_large(what, fmt::format("it unpacks to {} or more, past the limit of {} and {} times its packed size",
                                          amount(unpacked), amount(always_allowed), most_growth));
}

} // namespace frusta
