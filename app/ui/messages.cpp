#include "base/strings.h"
#include "ui/panels.h"
#include "ui/widgets.h"

#include <GLFW/glfw3.h>

namespace frusta::ui {
namespace {

/// A card over the pane: at its top, middle or bottom for `height` 0, 0.5 or 1.
void card(const char* id, Area area, double height, Colour rim, bool interactive,
          const std::function<void()>& content) {
    const double margin = points(16);
    ImGui::SetNextWindowPos(im(area.position + dvec2(area.size.x / 2, std::lerp(margin, area.size.y - margin, height))),
                            ImGuiCond_Always, im({0.5, height}));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, points(6));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    ImGui::PushStyleColor(ImGuiCol_Border, im(rim));
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoFocusOnAppearing | (interactive ? 0 : ImGuiWindowFlags_NoInputs));
    ImGui::PushTextWrapPos(std::clamp(static_cast<float>(area.size.x - 3 * margin), points(60), points(560)));
    content();
    ImGui::PopTextWrapPos();
    ImGui::End();
    ImGui::PopStyleColor();
    ImGui::PopStyleVar(2);
}

} // namespace

void draw_messages(App& app, Area area) {
    const Palette& palette = app.theme.palette();
    if (!app.camera_problem.empty())
        card("impossible camera", area, 0, palette.gold, true, [&] {
            text("This camera is impossible, so the last good picture stays", palette.gold);
            text(app.camera_problem + '.');
            if (ImGui::Button("Go back to that picture")) app.scene = app.good;
        });

    const auto reason = why_blank(app.good);
    const bool swapped = app.pipeline.volume.near_distance > app.pipeline.volume.far_distance;
    if ((reason || swapped) && app.camera_problem.empty() && app.scene.classroom.lesson.empty())
        card("odd camera", area, 0, palette.faint, false, [&] {
            text((swapped ? "Near is beyond far, so depth is reversed"
                          : "The camera shows nothing, because " + *reason) +
                 ". Enter fits the model.");
        });

    if (app.loading.running())
        card("loading", area, 0.5, palette.accent, true, [&] {
            text("Opening " + printable(app.loading_name));
            ImGui::ProgressBar(static_cast<float>(app.loading.fraction()), {points(260), 0}, "");
            ImGui::SameLine();
            if (!ImGui::Button("Cancel") && !app.pressed(GLFW_KEY_ESCAPE)) return;
            app.loading.cancel();
            app.started = true;
        });

    if (app.notice && (glfwGetTime() > app.notice->expiry || app.pressed(GLFW_KEY_ESCAPE))) app.notice.reset();
    if (const auto notice = app.notice)
        card("notice", area, 1, notice->error ? palette.red() : palette.accent, notice->error, [&] {
            text(notice->text);
            if (notice->error && ImGui::Button("Close")) app.notice.reset();
        });
}

} // namespace frusta::ui
