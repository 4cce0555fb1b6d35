#include "ui/frame/frame.h"

#include "base/strings.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {

void draw_messages(Workspace& ui, Area area) {
    const Palette& palette = ui.palette();
    if (!ui.document.camera_problem().empty())
        card("impossible camera", area, 0, palette.gold, true, [&] {
            text("This camera is impossible, so the last good picture stays", palette.gold);
            text(ui.document.camera_problem() + '.');
            if (button("Go back to that picture")) ui.edit([good = ui.good()](Scene& scene) { scene = good; });
        });

    const auto reason = why_blank(ui.good());
    const bool swapped = ui.pipeline().volume.near_distance > ui.pipeline().volume.far_distance;
    const Classroom& classroom = ui.scene().classroom;
    // An exercise may be to find the reason, and edited lines may bring the model back from anywhere.
    if ((reason || swapped) && ui.document.camera_problem().empty() && classroom.exercise == 0 &&
        !classroom.shader.runs() && std::ranges::count(shown_panes(ui.scene()), PaneKind::camera) > 0)
        card("odd camera", area, 0, palette.faint, false, [&] {
            text((swapped && !reason ? "Near is beyond far, so depth is reversed"
                                     : "The camera shows nothing, because " + *reason) +
                 (classroom.lesson.empty() && !classroom.edited() ? ". Enter fits the model."
                                                                  : keyed(". Ctrl+Z undoes the last change.")));
        });

    if (ui.loader.running())
        card("loading", area, 0.5, palette.accent, true, [&] {
            text("Opening " + printable(ui.loader.name()));
            ImGui::ProgressBar(static_cast<float>(ui.loader.fraction()), {points(260), 0}, "");
            ImGui::SameLine();
            if (button("Cancel") || ui.input.escaped()) ui.loader.cancel();
        });

    if (ui.notice && (clock_time() > ui.notice->expiry || ui.input.escaped())) ui.notice.reset();
    if (const auto notice = ui.notice)
        card("notice", area, 1, notice->error ? palette.red() : palette.accent,
             notice->error || !notice->folder.empty(), [&] {
                 text(notice->text);
                 if (notice->error && button("Close")) ui.notice.reset();
                 if (!notice->folder.empty() && button("Show the folder"))
                     ui.later([folder = notice->folder] { show_folder(folder); });
             });
}

} // namespace frusta::ui
