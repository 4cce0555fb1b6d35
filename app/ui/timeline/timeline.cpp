#include "ui/timeline/timeline.h"

#include "ui/widgets/sliders.h"

#include <fmt/format.h>

#include <utility>

namespace frusta::ui {
namespace {

std::vector<std::string> clips_of(const Scene& scene) {
    std::vector<std::string> names{"Stored pose"};
    for (const SceneModel& entry : scene.models)
        for (const Animation& animation : entry.model().animations)
            names.push_back(animation.name);
    return names;
}

const SceneModel* first_moving(const Scene& scene) {
    const auto found =
        std::ranges::find_if(scene.models, [](const SceneModel& entry) { return entry.animation.has_value(); });
    return found == scene.models.end() ? nullptr : &*found;
}

} // namespace

Timeline::Timeline(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] { play(false); });
}

bool Timeline::wanted() const {
    return std::ranges::any_of(ui.scene().models,
                               [](const SceneModel& entry) { return !entry.model().animations.empty(); });
}

void Timeline::choose(std::size_t clip) {
    // A view that the user has not touched makes room for the whole clip.
    const bool untouched = ui.scene().view == ui.document.initial().view &&
                           ui.document.initial().classroom.lesson.empty() && is_fitted(ui.good());
    ui.edit([clip](Scene& scene) {
        std::size_t first = 1;
        for (SceneModel& entry : scene.models) {
            const std::size_t count = entry.model().animations.size();
            if (clip >= first && clip < first + count) entry.animation = static_cast<Index>(clip - first);
            if (clip == 0) entry.animation.reset();
            entry.time = 0;
            first += count;
        }
    });
    ui.layout.refit = untouched;
}

void Timeline::play(bool on) {
    if (on && first_moving(ui.scene()) == nullptr) choose(1);
    clock_ = clock_time();
    ui.playing = on;
    ui.document.set_playing(on);
}

void Timeline::advance() {
    if (!ui.playing) return;
    const double now = clock_time(), passed = (now - std::exchange(clock_, now)) * speed_;
    const SceneModel* moving = first_moving(ui.scene());
    const double duration = duration_of(ui.scene()).value_or(0);
    if (moving == nullptr || !(duration > 0)) return play(false);
    ui.edit(
        [time = std::fmod(std::max(moving->time, 0.0) + passed, duration)](Scene& scene) { set_time(scene, time); });
}

void Timeline::draw(Area area) {
    begin_region("timeline", area.position, area.size,
                 ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::SetCursorPosY(std::round((static_cast<float>(area.size.y) - ImGui::GetFrameHeight()) / 2));
    if (toggle_button(ui.playing ? "Pause###play" : "Play###play", ui.playing, points(58))) play(!ui.playing);
    hint(ui, "Space");

    const SceneModel* moving = first_moving(ui.scene());
    const std::vector<std::string> clips = clips_of(ui.scene());
    ImGui::SameLine();
    const float menu = std::min(points(170), ImGui::GetContentRegionAvail().x / 3);
    if (const auto clip =
            text_menu(ui, "##clip", moving == nullptr ? clips[0] : moving->model().animations[*moving->animation].name,
                      clips, menu))
        choose(*clip);

    const auto first = std::ranges::find_if(ui.scene().models,
                                            [](const SceneModel& entry) { return !entry.model().animations.empty(); });
    const double duration = duration_of(ui.scene()).value_or(first->model().animations[0].duration);
    const std::string format = fmt::format("%.2f s of {:.2f}", duration);
    double time = moving == nullptr ? 0 : moving->time;
    const double start = 0;
    ImGui::SameLine();
    const float width = std::max(ImGui::GetContentRegionAvail().x - points(74), 1.0F);
    std::optional<double> chosen_time;
    if (ui.number_boxes.is_open("time")) {
        chosen_time = ui.number_boxes.draw(ui, {"time", time, fmt::format("{:.2f}", time), width});
    } else {
        ImGui::SetNextItemWidth(width);
        ImGui::PushStyleColor(ImGuiCol_SliderGrab, im(faded(ui.palette().accent, 0.6)));
        if (ImGui::SliderScalar("##time", ImGuiDataType_Double, &time, &start, &duration, format.c_str(),
                                ImGuiSliderFlags_NoRoundToFormat | ImGuiSliderFlags_NoInput) &&
            !ui.input.ctrl())
            chosen_time = time;
        ImGui::PopStyleColor();
        name_item("time");
        if (ImGui::IsItemDeactivated() && ui.input.ctrl()) ui.number_boxes.open(ui, "time");
    }
    hint(ui, keyed("Drag through the animation, or Ctrl+click to type a time"));
    if (chosen_time) {
        if (moving == nullptr) choose(1);
        play(false);
        ui.edit([chosen_time](Scene& scene) { set_time(scene, *chosen_time); });
    }

    static constexpr std::array speeds{0.1, 0.25, 0.5, 1.0, 2.0, 4.0};
    static constexpr std::array labels{"0.1×", "0.25×", "0.5×", "1×", "2×", "4×"};
    ImGui::SameLine();
    if (int chosen = static_cast<int>(std::ranges::find(speeds, speed_) - speeds.begin());
        choice_menu("speed", labels, chosen))
        speed_ = speeds[chosen];
    hint(ui, "The speed");
    ImGui::End();
}

Actions Timeline::actions() {
    return {{"View"},
            {"View", "Play the animation", "Space", [this] { play(!ui.playing); }, [this] { return ui.playing; },
             [this] { return wanted(); }}};
}

} // namespace frusta::ui
