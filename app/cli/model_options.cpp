#include "cli/model_options.h"

#include "base/strings.h"
#include "cli/look_options.h"
#include "cli/values.h"
#include "scene/arranging.h"

namespace frusta::cli {
namespace {

bool is_called(const SceneModel& entry, const std::string& name) {
    return entry.file == Path(name) || entry.file.filename() == Path(name) || stem_of(entry) == name;
}

/// Those of that name, or else the one of that number.
void change_models(Scene& scene, const std::string& name, const std::function<void(SceneModel&)>& change) {
    std::vector<std::string> names;
    bool found = false;
    for (SceneModel& entry : scene.models) {
        names.push_back(entry.file.filename().string());
        if (!is_called(entry, name)) continue;
        change(entry);
        found = true;
    }
    if (!found) change(scene.models[place_of_name(names, name, "model")]);
}

/// A name that no part has may be a model's, and then stands for all of it.
void change_parts(Scene& scene, const std::string& name,
                  const std::function<void(SceneModel&, const std::vector<Index>&)>& change) {
    bool found = false;
    for (SceneModel& entry : scene.models)
        for (Index part = 0; part < entry.model().parts.size(); ++part) {
            const Part& named = entry.model().parts[part];
            if (named.name != name && (named.other_name.empty() || named.other_name != name)) continue;
            change(entry, family_of(entry.model(), part));
            found = true;
        }
    if (found) return;
    if (std::ranges::none_of(scene.models, [&](const SceneModel& entry) { return is_called(entry, name); }))
        throw usage_error("there is no part called " + excerpt(name) + "; the window's Parts tab lists them");
    change_models(scene, name, [&](SceneModel& entry) { change(entry, all_parts(entry.model())); });
}

/// What stands before the last sign, which may hold more of them, and what follows it.
std::pair<std::string, std::string> sides_of(const Arguments::Given& option, char sign, const char* form) {
    const std::size_t place = option.value.rfind(sign);
    if (place == std::string::npos) throw bad_value(option.name, option.value, form);
    return {option.value.substr(0, place), option.value.substr(place + 1)};
}

void colour_part(const Arguments::Given& option, Scene& scene) {
    constexpr const char* form = "a part's name and a colour, such as 'lid=#d04020'";
    const auto [name, text] = sides_of(option, '=', form);
    const auto colour = parse_colour(text);
    if (!colour) throw bad_value(option.name, option.value, form);
    change_parts(scene, name, [&](SceneModel& entry, const auto& parts) { set_colour(entry, parts, colour); });
}

void give_material(const Arguments::Given& option, Scene& scene) {
    const auto [name, text] = sides_of(option, '=', "a part's name and a material, such as lid=gold");
    const auto material = choice<MaterialName>({.options = {{option.name, text}}}, option.name.c_str());
    change_parts(scene, name, [&](SceneModel& entry, const auto& parts) { set_material(entry, parts, material); });
}

void place_model(const Arguments::Given& option, Scene& scene) {
    const auto [name, text] = sides_of(option, '=', "a model's name and numbers, such as lid=0,2,0");
    std::vector<double> v = numbers_in({option.name, text}, 3, 7);
    if (v.size() == 4 || v.size() == 5) throw bad_value(option.name, option.value);
    const double scale = v.size() == 7 ? v[6] : 1;
    v.resize(6);
    change_models(scene, name, [&](SceneModel& entry) {
        entry.placement = {{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, scale};
    });
    check_limits(scene);
}

/// A switch is turned off by "no-" before its name.
void give_look(const Arguments::Given& option, Scene& scene) {
    const auto [name, text] = sides_of(option, ':', "a model's name and an option, such as ours:shading=flat");
    const std::size_t sign = text.find('=');
    const bool off = text.starts_with("no-");
    const std::string word = "--" + text.substr(0, sign).substr(off ? 3 : 0);
    std::vector<std::string> known;
    for (const Setting& setting : look_settings()) {
        if (!setting.per_model) continue;
        known.emplace_back(setting.option + 2);
        if (setting.option != word || (*setting.value == 0) != (sign == std::string::npos) ||
            (off && *setting.value != 0))
            continue;
        Look look;
        if (!off) apply_look({.options = {{word, text.substr(sign + 1)}}}, look);
        check_limits(look);
        return change_models(scene, name, [&](SceneModel& entry) { entry.look.take(setting, look); });
    }
    throw bad_value(option.name, option.value,
                    "a model's name, a colon, and one of " + listed(known) + ", with =VALUE if it takes one");
}

} // namespace

void apply_models(const Arguments& arguments, Scene& scene) {
    std::size_t captioned = 0;
    for (const Arguments::Given& option : arguments.options) {
        for (const auto& [name, list] :
             {std::pair("--hide", &SceneModel::hidden_parts), {"--see-through", &SceneModel::see_through_parts}})
            if (option.name == name)
                change_parts(scene, option.value, [member = list](SceneModel& entry, const auto& parts) {
                    set_listed(entry.*member, parts, true);
                });
        if (option.name == "--colour-part") colour_part(option, scene);
        if (option.name == "--part-material") give_material(option, scene);
        if (option.name == "--place") place_model(option, scene);
        if (option.name == "--model-look") give_look(option, scene);
        if (option.name != "--caption") continue;
        if (captioned == scene.models.size())
            throw usage_error("there are more captions than the " + counted(captioned, "model"));
        if (captioned == 0 && !scene.has_panels()) print_message("warning: --caption shows nothing without --panels");
        scene.models[captioned++].caption = option.value;
    }
    const auto amount = number(arguments, "--explode");
    if (amount) set_explosion(scene, *amount);
    const auto formation = choice<Formation>(arguments, "--arrange");
    if (!formation) return;
    const UpAxis before = std::exchange(scene.up_axis, choice<UpAxis>(arguments, "--up-axis").value_or(scene.up_axis));
    for (SceneModel& entry : scene.models) // each comes apart about its own middle
        if (amount > 0) entry.explosion.center = entry.model().extent.box.center();
    arrange(scene, *formation);
    scene.up_axis = before;
}

void apply_insets(const Arguments& arguments, Scene& scene) {
    if (!arguments.has("--inset")) return;
    scene.insets.clear();
    const dvec2 view = intersection(scene.viewport_rect(), whole(scene.size)).size();
    for (const Arguments::Given& option : arguments.options) {
        if (option.name != "--inset") continue;
        const std::vector<double> v = numbers_in(option, 4, 4);
        const dvec4 region = dvec4(v[0], v[1], v[2], v[3]) / (std::ranges::max(v) > 1 ? dvec4(view, view) : dvec4(1));
        if (std::max(region.x + region.z, region.y + region.w) > 1 + 1e-9)
            throw bad_value(
                option.name, option.value,
                fmt::format("a region inside the view, which is {}x{} pixels, or 1x1 in shares", view.x, view.y));
        scene.insets.push_back(region);
    }
    check_limits(scene);
}

} // namespace frusta::cli
