#include "formats/gltf/animations.h"

#include "base/strings.h"
#include "formats/gltf/accessor.h"

#include <fmt/format.h>

namespace frusta::gltf {
namespace {

std::vector<double> numbers_in(Document& document, const Value& reference, int width) {
    const Accessor accessor = accessor_of(document, reference, width);
    document.source.budget.spend(static_cast<double>(accessor.count * width * sizeof(double)));
    std::vector<double> numbers(accessor.count * width);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        numbers[i] = accessor.at(i / width, static_cast<int>(i % width));
        if (!(std::abs(numbers[i]) < largest_coordinate))
            throw reference.error("it holds a number that is too large, or none");
    }
    return numbers;
}

Track::Interpolation interpolation_of(const Value& given) {
    const std::string_view name = given.text("LINEAR");
    if (name == "STEP") return Track::Interpolation::step;
    if (name == "CUBICSPLINE") return Track::Interpolation::cubic;
    if (name != "LINEAR") throw given.error("it must be LINEAR, STEP or CUBICSPLINE");
    return Track::Interpolation::linear;
}

/// Nothing if its target is one that only an extension knows.
std::optional<Track> track_of(Document& document, const Value& entry, const Value& samplers) {
    using enum Track::Property;
    static const std::map<std::string_view, std::pair<Track::Property, int>> paths{{"translation", {translation, 3}},
                                                                                   {"rotation", {rotation, 4}},
                                                                                   {"scale", {scale, 3}},
                                                                                   {"weights", {weights, 1}}};
    const Value target = entry["target"];
    const auto path = paths.find(target["path"].text());
    if (!target["node"] || path == paths.end()) return std::nullopt;
    const auto [property, width] = path->second;
    const Value sampler = samplers.at(entry["sampler"].whole());
    Track track{static_cast<Index>(document.index_in("nodes", target["node"])), property,
                interpolation_of(sampler["interpolation"]), numbers_in(document, sampler["input"], 1),
                numbers_in(document, sampler["output"], width)};
    if (track.times.empty() || !std::ranges::is_sorted(track.times))
        throw sampler["input"].error("it needs times that rise");
    const std::size_t needed =
        track.times.size() * width * (track.interpolation == Track::Interpolation::cubic ? 3 : 1);
    if (property == weights ? track.values.empty() || track.values.size() % needed != 0 : track.values.size() != needed)
        throw sampler["output"].error("its count does not fit that of the times");
    return track;
}

} // namespace

void read_animations(Document& document) {
    Model& model = document.model;
    int number = 0;
    for (const Value& entry : document["animations"].items()) {
        Animation animation{entry.name().value_or("")};
        ++number;
        if (animation.name.empty()) animation.name = fmt::format("animation {}", number);
        try {
            for (const Value& each : entry["channels"].items())
                if (auto track = track_of(document, each, entry["samplers"])) {
                    animation.duration = std::max(animation.duration, track->times.back());
                    animation.tracks.push_back(std::move(*track));
                }
            if (!animation.tracks.empty()) model.animations.push_back(std::move(animation));
        } catch (const Error& error) {
            if (is_too_large(error)) throw;
            const std::string_view cause = error.what();
            const std::string prefix = document.source.path.string() + ": ";
            model.warn(fmt::format("the animation {} is left out: {}", excerpt(animation.name),
                                   cause.starts_with(prefix) ? cause.substr(prefix.size()) : cause));
        }
    }
}

} // namespace frusta::gltf
