#include "base/strings.h"
#include "ui/capturing.h"
#include "ui/matrix_view.h"
#include "ui/panels.h"
#include "ui/widgets.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace frusta::ui {
namespace {

void draw_size(App& app) {
    static constexpr std::array names{"As the window",          "HD, 1280×720",        "Full HD, 1920×1080",
                                      "4K, 3840×2160",          "8K, 7680×4320",       "Square, 2048×2048",
                                      "A4 at 300 dpi, upright", "A4 at 300 dpi, wide", "Custom"};
    static constexpr std::array<ivec2, 7> sizes{
        {{1280, 720}, {1920, 1080}, {3840, 2160}, {7680, 4320}, {2048, 2048}, {2480, 3508}, {3508, 2480}}};
    CaptureChoices& choices = app.capture;
    ivec2 size = capture_size(app) / choices.multiplier;
    int preset = choices.size ? 1 + static_cast<int>(std::ranges::find(sizes, size) - sizes.begin()) : 0;
    row_label("size");
    if (choice_menu("##preset", names, preset))
        choices.size =
            preset == 0 ? std::nullopt : std::optional(preset <= std::ssize(sizes) ? sizes[preset - 1] : size);
    row_label("pixels");
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::InputInt2("##pixels", &size.x)) choices.size = clamp(size, 1, largest_picture_side);
    static constexpr std::array multipliers{"×1", "×2", "×4", "×8"};
    row_label("times");
    if (int power = std::countr_zero(static_cast<unsigned>(choices.multiplier)); choice_buttons(multipliers, power))
        choices.multiplier = 1 << power;
}

void draw_picture(App& app) {
    draw_size(app);
    CaptureChoices& choices = app.capture;
    ImGui::Checkbox("Transparent background", &choices.transparent);
    ImGui::Checkbox("Grid", &app.scene.look.grid);
    ImGui::SameLine();
    ImGui::Checkbox("Axes", &app.scene.look.axes);
    if (app.scene.pane == PaneKind::camera) ImGui::Checkbox("Trim to the model", &choices.trim);
    ImGui::Checkbox("Keep the scene in the PNG", &choices.with_scene);
    hint(app,
         "Opening the picture then brings this view back. It holds the model's name, and its path from the picture");
    const ivec2 size = capture_size(app);
    if (toggle_button(fmt::format("Save {} × {}…###save", size.x, size.y).c_str(), true, -FLT_MIN))
        app.later([&app] { ask_to_capture(app); });
    hint(app, "End the name in .png or .jpg");
    if (ImGui::Button("Copy as a command", {-FLT_MIN, 0})) app.later([&app] { copy_render_command(app); });
}

void draw_calibration(App& app) {
    if (app.pipeline.parallel)
        return wrapped_text("A parallel camera has no K: its focal length is infinite.", app.theme.palette().gold);
    const Scene scene = scene_to_capture(app);
    const CalibratedCamera camera = calibrated_camera(pipeline_of(scene), scene.size);
    std::array<Grid, 3> grids{{{fmt::format("K, for {} × {}", camera.size.x, camera.size.y)}, {"R"}, {"t"}}};
    const auto rounded = [](double value, int digits) {
        return short_number(std::abs(value) < 1e-12 ? 0 : value, digits);
    };
    for (int row = 0; row < 3; ++row) {
        grids[0].rows.push_back(
            {rounded(camera.K[0][row], 5), rounded(camera.K[1][row], 5), rounded(camera.K[2][row], 5)});
        grids[1].rows.push_back(
            {rounded(camera.R[0][row], 4), rounded(camera.R[1][row], 4), rounded(camera.R[2][row], 4)});
        grids[2].rows.push_back({rounded(camera.t[row], 5)});
    }
    grids[2].sign = " ";
    draw_grids(app, std::span(grids).first(1), ImGui::GetContentRegionAvail().x);
    draw_grids(app, std::span(grids).last(2), ImGui::GetContentRegionAvail().x);
    value_row(app, "Focal length", short_number(focal_length_in_millimetres(camera)) + " mm on 36 mm film");
}

void draw_cameras(App& app) {
    static constexpr std::array labels{"Export…", "Import…", "Photograph…"};
    static constexpr std::array runs{ask_to_export_camera, ask_to_import_cameras, ask_for_photograph};
    if (int chosen = -1; choice_buttons(labels, chosen)) app.later([&app, chosen] { runs[chosen](app); });
    if (app.scene.photograph.image) {
        const Parameter over{
            .id = "over",
            .label = "photo",
            .explanation = "How strongly the photograph shows through the model",
            .value = app.scene.photograph.over_model,
            .bounded = true,
            .set = [](Scene& scene, double v) { scene.photograph.over_model = std::clamp(v, 0.0, 1.0); }};
        slider_rows(app, {&over, 1});
        if (ImGui::Button("Remove the photograph")) app.scene.photograph = {};
    }
    if (app.imported_cameras.size() > 1) {
        ImGui::BeginChild("images", {0, points(110)}, true);
        for (std::size_t i = 0; i < app.imported_cameras.size(); ++i) {
            ImGui::PushID(static_cast<int>(i));
            app.theme.will_show(app.imported_cameras[i].name);
            if (selectable_text(app.imported_cameras[i].name, i == app.imported_camera))
                app.later([&app, i] { use_imported_camera(app, i); });
            ImGui::PopID();
        }
        ImGui::EndChild();
    }
    app.attempt([&] { draw_calibration(app); });
}

} // namespace

void draw_capture_panel(App& app) {
    if (section(app, "Picture")) draw_picture(app);
    if (section(app, "Camera, as OpenCV has it")) draw_cameras(app);
}

void draw_crop_frame(const App& app, Area area) {
    const dvec2 wanted = capture_size(app), size = wanted * std::min(area.size.x / wanted.x, area.size.y / wanted.y);
    const dvec2 low = area.position + (area.size - size) / 2.0, high = low + size, end = area.position + area.size;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const bool tall = size.x < area.size.x - 1;
    for (const auto& [from, to] : {std::pair(area.position, tall ? dvec2(low.x, end.y) : dvec2(end.x, low.y)),
                                   {tall ? dvec2(high.x, low.y) : dvec2(low.x, high.y), end}})
        list.AddRectFilled(im(from), im(to), packed({0, 0, 0, 0.55F}));
    list.AddRect(im(low), im(high), packed(app.theme.palette().accent), 0, 0, points(1.5));
}

} // namespace frusta::ui
