#include "capture/recipe.h"

#include "base/system.h"
#include "formats/load.h"
#include "scene/files/scene_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace frusta {
namespace {

using Words = std::vector<std::string>;

void add_numbers(Words& words, const std::string& option, const std::vector<double>& numbers) {
    words.insert(words.end(), {option, fmt::format("{}", fmt::join(numbers, ","))});
}

/// False if the projection has a number that no option takes.
bool add_projection(Words& words, const Scene& scene) {
    const Projection& projection = scene.view.projection;
    const bool window = has_window(projection.kind), parallel = is_parallel(projection.kind);
    auto [l, r, b, t, n, f] = pipeline_of(scene).volume;
    // While near is automatic, a frustum's window lies at distance 1.
    const double scale = parallel || projection.near_distance ? 1 : n;
    for (const ProjectionOption& row : projection_options()) {
        if (row.takes_volume && window && is_parallel(row.kind) == parallel)
            add_numbers(words, row.option, {l / scale, r / scale, b / scale, t / scale, n / scale, f});
        if (row.kind != projection.kind) continue;
        std::vector<double> numbers;
        for (const ProjectionNumber& number : row.numbers)
            if (!row.takes_volume)
                numbers.push_back(projection.*number.member);
            else if (projection.*number.member != Projection().*number.member)
                return false;
        if (!numbers.empty()) add_numbers(words, row.option, numbers);
        if (*row.value == 0) words.emplace_back(row.option);
    }
    if (!window && projection.aspect) add_numbers(words, "--aspect", {*projection.aspect});
    // A plane that the user has set also cuts the grid and the labels, and an automatic one does not.
    for (const auto& [option, value] :
         {std::pair("--near", projection.near_distance), {"--far", projection.far_distance}}) {
        if (value == infinity) words.insert(words.end(), {option, "infinite"});
        if (value && value != infinity && !window) add_numbers(words, option, {*value});
        if (!value && window) words.insert(words.end(), {option, "auto"});
    }
    return true;
}

/// False if a setting has no option, or two need the same one.
bool add_look(Words& words, const Look& look) {
    std::set<std::string_view> used;
    for (const Setting& setting : look_settings()) {
        if (setting.is_default_in(look)) continue;
        if (setting.option == nullptr || !used.insert(setting.option).second) return false;
        words.emplace_back(setting.option);
        if (setting.word != nullptr) words.emplace_back(setting.word);
        if (*setting.value != 0) words.push_back(setting.text_in(look));
    }
    return true;
}

/// Nothing if the scene holds more than the ordinary options can say.
std::optional<Words> options_of(const Scene& scene) {
    // Listed here is what the words below say, and what makes no difference to the camera's picture.
    Scene said{.transforms = scene.transforms,
               .view = scene.view,
               .up_axis = scene.up_axis,
               .convention = scene.convention,
               .size = scene.size,
               .fixed_size = scene.fixed_size,
               .viewport = scene.viewport,
               .look = scene.look,
               .clip_planes = scene.clip_planes,
               .unit = scene.unit,
               .named_views = scene.named_views,
               .classroom = scene.classroom,
               .frame = scene.frame,
               .switched = scene.switched};
    said.classroom.figure.clear();
    said.classroom.traced.reset();
    said.classroom.target.reset();
    said.classroom.entries.clear();
    said.classroom.shader = {};
    Words words;
    for (const SceneModel& entry : scene.models) {
        SceneModel& plain = said.models.emplace_back(SceneModel{.file = entry.file,
                                                                .data = entry.data,
                                                                .reconstruction = entry.reconstruction,
                                                                .warnings = entry.warnings});
        if (scene.models.size() == 1 && entry.animation) {
            plain.animation = entry.animation;
            plain.time = entry.time;
        }
        words.push_back((is_builtin(entry.file) ? entry.file : absolute(entry.file).lexically_normal()).string());
    }
    // The option --shading deviation is refused without a reference.
    if (scene.models.empty() || said != scene || scene.look.shading == Shading::deviation) return std::nullopt;

    words.insert(words.end(),
                 {"--size", fmt::format("{}x{}", scene.size.x, scene.size.y), "--up-axis", name_of(scene.up_axis)});
    if (const auto v = scene.viewport)
        words.insert(words.end(), {"--viewport", fmt::format("{},{},{},{}", v->x, v->y, v->width, v->height)});
    const Camera& camera = scene.view.camera;
    for (const auto& [option, v] : {std::pair("--eye", camera.eye), {"--center", camera.center}, {"--up", camera.up}})
        add_numbers(words, option, {v.x, v.y, v.z});
    if (!add_projection(words, scene) || !add_look(words, scene.look)) return std::nullopt;
    for (const auto& [kind, values] : scene.transforms)
        add_numbers(words, std::string("--") + name_of(kind),
                    {values.begin(), values.begin() + value_names(kind).size()});
    for (const dvec4 plane : scene.clip_planes)
        add_numbers(words, "--clip-plane", {plane.x, plane.y, plane.z, plane.w});
    if (const SceneModel& first = scene.models[0]; first.animation) {
        const std::string number = std::to_string(*first.animation + 1);
        if (std::ranges::count(first.model().animations, number, &Animation::name) > 0) return std::nullopt;
        words.insert(words.end(), {"--animation", number});
        add_numbers(words, "--time", {first.time});
    }
    if (!scene.unit.empty()) words.insert(words.end(), {"--unit", scene.unit});
    return words;
}

} // namespace

std::string render_command_of(const Scene& scene) {
    const Words words = options_of(scene).value_or(Words{"--scene", scene_line(scene)});
    std::string command = "frusta render";
    for (const std::string& word : words)
        command += ' ' + shell_word(word);
    if (scene.classroom.shader.runs()) command += " --run-shader";
    return command + " -o " + shell_word("./" + stem_of(scene) + "-view.png");
}

} // namespace frusta
