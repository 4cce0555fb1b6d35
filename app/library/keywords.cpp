#include "library/keywords.h"

#include "base/error.h"
#include "base/strings.h"
#include "cli/values.h"
#include "scene/files/camera_file.h"
#include "scene/settings/settings.h"

#include <fmt/format.h>

namespace frusta::library {
namespace {

using OptionNames = std::vector<std::string>;

bool is_among(const OptionNames& names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

const cli::OptionSpec& spec_for(cli::Command command, std::string_view keyword) {
    std::string name = "--" + std::string(keyword);
    std::ranges::replace(name, '_', '-');
    bool known = false;
    for (const cli::OptionSpec& spec : cli::option_specs()) {
        if (spec.name == name && takes(command, spec)) return spec;
        known = known || spec.name == name;
    }
    if (!known) std::ignore = cli::parse_arguments({"render", name}); // which suggests the nearest
    throw usage_error(excerpt(name) + " is an option of the commands that this call does not take");
}

/// Empty if it has none.
std::string opposite_of(std::string_view name) {
    for (const Setting& setting : look_settings())
        if (setting.opposite != nullptr && (name == setting.option || name == setting.opposite))
            return name == setting.option ? setting.opposite : setting.option;
    return {};
}

const OptionNames& whole_cameras() {
    static const OptionNames names{"--camera-in", "--file-camera", "--named-view", "--image"};
    return names;
}

OptionNames projections() {
    OptionNames names;
    for (const ProjectionOption& row : projection_options())
        names.emplace_back(row.option);
    return names;
}

OptionNames displaced_by(const std::string& name) {
    if (name == "--view") return {"--eye", "--center", "--up"};
    OptionNames names = projections();
    if (is_among(names, name)) return names;
    if (!is_among(whole_cameras(), name)) return {opposite_of(name)};
    names.insert(names.end(), {"--eye", "--center", "--up", "--view", "--aspect", "--viewport", "--file-camera",
                               "--named-view", "--image"});
    if (name != "--image") names.insert(names.end(), {"--camera-in", "--distortion"});
    return names;
}

std::shared_ptr<const ImportedCamera> imported(const v1::Camera& given) {
    const auto by_rows = [](const std::array<double, 9>& m) {
        return dmat3(m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]);
    };
    const auto require_finite = [](const char* name, std::span<const double> values) {
        for (const double value : values)
            if (!std::isfinite(value))
                throw usage_error(
                    fmt::format("the camera's {} holds {}", name, std::isnan(value) ? "NaN" : "infinity"));
    };
    require_finite("K", given.K);
    require_finite("R", given.R);
    require_finite("t", given.t);
    require_finite("distortion", given.distortion);
    require_within("the camera's width", given.width, 1, largest_picture_side);
    require_within("the camera's height", given.height, 1, largest_picture_side);
    const auto kind = named<LensKind>(given.lens);
    if (!kind) throw cli::bad_value("the camera's lens", given.lens, listed(names_of(LensKind{})));

    const CalibratedCamera camera{{given.width, given.height},
                                  by_rows(given.K),
                                  by_rows(given.R),
                                  {given.t[0], given.t[1], given.t[2]},
                                  {*kind, given.distortion}};
    if (const char* fault = fault_of(camera)) throw usage_error(std::string("the camera is impossible: ") + fault);
    if (const auto fault = fault_of(camera.lens)) throw usage_error("the camera is impossible: " + *fault);
    return std::make_shared<const ImportedCamera>(ImportedCamera{.camera = camera, .distorted = camera.lens.bends()});
}

} // namespace

bool takes(cli::Command command, const cli::OptionSpec& spec) {
    const std::string_view group = spec.group;
    const OptionNames of_the_picture{"--unit", "--section", "--sheet",    "--paper", "--drawing-scale",
                                     "--trim", "--quality", "--no-scene", "--gpu"};
    return (spec.commands & command) != 0 && group != "Help" &&
           (group != "Output" || is_among(of_the_picture, spec.name));
}

cli::Arguments with_options(cli::Arguments arguments, const v1::Options& options,
                            const std::optional<v1::Camera>& camera) {
    std::vector<cli::Arguments::Given> fresh;
    OptionNames given, displaced;
    for (const auto& [word, value] : options) {
        const cli::OptionSpec& spec = spec_for(arguments.command, word);
        given.emplace_back(spec.name);
        if (is_among(whole_cameras(), spec.name)) arguments.camera.reset();
        if (!value) continue;
        if (spec.value.empty() && !is_among({"", "true", "false"}, *value))
            throw cli::bad_value(spec.name, *value, "true or false");
        const std::string name = spec.value.empty() && value == "false" ? opposite_of(spec.name) : spec.name;
        if (name.empty()) continue;
        fresh.push_back({name, spec.value.empty() ? "" : *value});
        given.push_back(name);
        std::ranges::copy(displaced_by(name), std::back_inserter(displaced));
    }
    if (camera) {
        arguments.camera = imported(*camera);
        std::ranges::copy(displaced_by("--camera-in"), std::back_inserter(displaced));
        displaced.emplace_back("--size");
    }

    // New values stand where the old ones stood, since the order of transforms counts.
    std::vector<cli::Arguments::Given>& all = arguments.options;
    const auto is_given = [&](const auto& option) { return is_among(given, option.name); };
    std::erase_if(all, [&](const auto& option) { return !is_given(option) && is_among(displaced, option.name); });
    const auto is_transform = [](const auto& option) {
        return named<TransformKind>(option.name.substr(2)).has_value();
    };
    const auto place =
        std::ranges::find_if(all, [&](const auto& option) { return is_given(option) && is_transform(option); }) -
        all.begin();
    const auto gone_before = std::count_if(all.begin(), all.begin() + place, is_given);
    std::erase_if(all, is_given);
    all.insert(all.begin() + (place - gone_before), fresh.begin(), fresh.end());
    return arguments;
}

bool moves_camera(const v1::Option& option) {
    const cli::OptionSpec& spec = spec_for(cli::render, option.name);
    return is_among({"Camera", "Projection", "Files"}, spec.group) ||
           is_among({"--size", "--viewport", "--arrange", "--panels", "--lesson", "--step"}, spec.name);
}

bool agree_on(const cli::Arguments& a, const cli::Arguments& b, std::initializer_list<const char*> names) {
    return std::ranges::all_of(names, [&](const char* name) { return a.value(name) == b.value(name); });
}

} // namespace frusta::library
