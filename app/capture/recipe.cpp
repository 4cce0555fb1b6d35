#include "capture/recipe.h"

#include "formats/load.h"
#include "scene/json.h"
#include "scene/scene_file.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

Json view_fields(const Json& scene) {
    Json view{{"version", scene_version}};
    for (const char* key : {"camera", "projection", "transforms", "up_axis"})
        if (scene.contains(key)) view[key] = scene[key];
    return view;
}

std::string shell_word(std::string_view text) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:";
    if (!text.empty() && text.find_first_not_of(harmless) == std::string_view::npos) return std::string(text);
    std::string word = "'";
    for (const char c : text)
        word += c == '\'' ? "'\\''" : std::string(1, c);
    return word + '\'';
}

/// Whether the ordinary options can say all that is in the scene.
bool fits_options(const Scene& scene) {
    const auto plain = [](const SceneModel& entry) {
        return entry.hidden_parts.empty() && entry.selected_parts.empty() && entry.defect == Defect::none &&
               entry.reading == ReadOptions();
    };
    return !scene.models.empty() && std::ranges::all_of(scene.models, plain) && scene.measurements.empty() &&
           scene.photograph.file.empty() && scene.pane == PaneKind::camera && scene.classroom.figure.empty() &&
           !scene.classroom.traced && !scene.contact_sheet && scene.view.projection.skew == 0 &&
           scene.look.depth_bits == 24 && (!scene.look.transparent || scene.look.background == dark_background);
}

std::vector<std::string> options_of(const Scene& scene) {
    std::vector<std::string> words;
    const auto add = [&](const std::string& name, const std::vector<double>& numbers) {
        words.insert(words.end(), {name, fmt::format("{}", fmt::join(numbers, ","))});
    };
    const auto add_vector = [&](const char* name, dvec3 v) { add(name, {v.x, v.y, v.z}); };
    for (const SceneModel& entry : scene.models)
        words.push_back(is_builtin(entry.file) ? entry.file : absolute(entry.file).lexically_normal());
    words.insert(words.end(),
                 {"--size", fmt::format("{}x{}", scene.size.x, scene.size.y), "--up-axis", name_of(scene.up_axis)});
    if (const auto v = scene.viewport)
        words.insert(words.end(), {"--viewport", fmt::format("{},{},{},{}", v->x, v->y, v->width, v->height)});
    add_vector("--eye", scene.view.camera.eye);
    add_vector("--center", scene.view.camera.center);
    add_vector("--up", scene.view.camera.up);

    const Projection& projection = scene.view.projection;
    const auto [l, r, b, t, n, f] = pipeline_of(scene).volume;
    if (projection.kind == ProjectionKind::perspective) {
        add("--fovy", {projection.fovy});
        for (const auto& [name, value] : {std::pair("--aspect", projection.aspect),
                                          {"--near", projection.near_distance},
                                          {"--far", projection.far_distance}})
            if (value) add(name, {*value});
    } else {
        add(projection.kind == ProjectionKind::frustum ? "--frustum" : "--ortho", {l, r, b, t, n, f});
    }
    if (projection.kind == ProjectionKind::oblique)
        add("--oblique", {projection.oblique_length, projection.oblique_angle});
    for (const auto& [kind, values] : scene.transforms)
        add(std::string("--") + name_of(kind), {values.begin(), values.begin() + value_names(kind).size()});
    for (const dvec4 plane : scene.clip_planes)
        add("--clip-plane", {plane.x, plane.y, plane.z, plane.w});

    const Look &look = scene.look, usual;
    if (look.shading != usual.shading) words.insert(words.end(), {"--shading", name_of(look.shading)});
    if (look.transparent || look.background != usual.background)
        words.insert(words.end(), {"--background", look.transparent ? "transparent" : colour_text(look.background)});
    if (look.samples != usual.samples) add("--samples", {1.0 * look.samples});
    if (look.point_size != usual.point_size) add("--point-size", {look.point_size});
    if (!scene.unit.empty()) words.insert(words.end(), {"--unit", scene.unit});
    for (const auto& [name, flag] : look_flags)
        if (look.*flag != usual.*flag) words.emplace_back(name);
    return words;
}

} // namespace

std::string view_text(const Scene& scene) {
    return one_line_text(view_fields(Json::parse(scene_text(scene, {}))));
}

Scene with_view_text(Scene scene, std::string_view text) {
    const Path name = "the pasted text";
    const Json json = parse_json(name, text);
    check_version(name, json, "view", scene_version);
    edit_scene(scene, view_fields(json), {name});
    std::ignore = pipeline_of(scene);
    return scene;
}

std::string render_command_of(const Scene& scene) {
    std::vector<std::string> words{"--scene", one_line_text(Json::parse(scene_text(scene, "/")))};
    if (fits_options(scene)) words = options_of(scene);
    std::string command = "frusta render";
    for (const std::string& word : words)
        command += ' ' + shell_word(word);
    return command + " -o " + shell_word("./" + stem_of(scene) + "-view.png");
}

} // namespace frusta
