#include "ui/capture/capturing.h"

#include "base/strings.h"
#include "scene/reconstruction.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/sliders.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>

namespace frusta::ui {
namespace {

void draw_calibration(Workspace& ui, const Scene& scene) {
    if (ui.pipeline().parallel)
        return wrapped_text("A parallel camera has no K: its focal length is infinite.", ui.palette().gold);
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
    draw_grids(ui, std::span(grids).first(1), ImGui::GetContentRegionAvail().x);
    draw_grids(ui, std::span(grids).last(2), ImGui::GetContentRegionAvail().x);
    value_row(ui, "Focal length", short_number(focal_length_in_millimetres(camera)) + " mm on 36 mm film");
}

} // namespace

void Capturing::draw_size() {
    static constexpr std::array names{"As the window",          "HD, 1280×720",        "Full HD, 1920×1080",
                                      "4K, 3840×2160",          "8K, 7680×4320",       "Square, 2048×2048",
                                      "A4 at 300 dpi, upright", "A4 at 300 dpi, wide", "Custom"};
    static constexpr std::array<ivec2, 7> sizes{
        {{1280, 720}, {1920, 1080}, {3840, 2160}, {7680, 4320}, {2048, 2048}, {2480, 3508}, {3508, 2480}}};
    ivec2 size = capture_size() / multiplier_;
    const auto before = std::pair(size_, multiplier_);
    int preset = size_ ? 1 + static_cast<int>(std::ranges::find(sizes, size) - sizes.begin()) : 0;
    row_label("size");
    const bool picked = choice_menu("size", names, preset);
    if (picked)
        size_ = preset == 0 ? std::nullopt : std::optional(preset <= std::ssize(sizes) ? sizes[preset - 1] : size);
    row_label("pixels");
    const float width = (ImGui::GetContentRegionAvail().x - points(3)) / 2;
    for (const int side : {0, 1}) {
        if (side == 1) ImGui::SameLine(0, points(3));
        const auto typed = ui.number_boxes.draw(
            ui, {side == 0 ? "width" : "height", 1.0 * size[side], std::to_string(size[side]), width});
        if (!typed) continue;
        size[side] = static_cast<int>(std::clamp<double>(std::round(*typed), 1, largest_picture_side));
        size_ = size;
    }
    row_label("times");
    multiplier_ = pick_button<int>({{1, "×1"}, {2, "×2"}, {4, "×4"}, {8, "×8"}}, multiplier_).value_or(multiplier_);
    if (picked || before != std::pair(size_, multiplier_)) size_chosen_ = size_ || multiplier_ > 1;
}

void Capturing::draw_paper() {
    static constexpr std::array sizes{PaperSize::a4, PaperSize::a3, PaperSize::letter};
    int chosen = paper_ ? 1 + static_cast<int>(std::ranges::find(sizes, paper_->size) - sizes.begin()) : 0;
    row_label("paper");
    if (choice_buttons(std::array{"None", "A4", "A3", "Letter"}, chosen))
        paper_ = chosen > 0 ? std::optional(Paper{sizes[chosen - 1]}) : std::nullopt;
    if (!paper_) return draw_size();
    row_label("scale");
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputTextWithHint("##scale", "As large as fits; or such as 1:2", &scale_);
    hint(ui, "It holds for the drawing, and for a parallel view");
    checkbox("A drawing: four views, with dimensions", sheet_);
    if (sheet_ || ui.scene().look.shading == Shading::outline) setting_rows(ui, "Outline");
    if (sheet_) setting_rows(ui, "Drawing");
}

void Capturing::draw_picture() {
    draw_paper();
    checkbox("Transparent background", transparent_);
    if (transparent_) {
        checkbox("Keep the grid and the axes", guides_asked_for_);
    } else {
        setting_row(ui, look_setting("grid"));
        ImGui::SameLine();
        setting_row(ui, look_setting("axes"));
    }
    if (ui.scene().pane == PaneKind::camera && !paper_) checkbox("Trim to the model", trim_);
    checkbox("Keep the scene in the PNG", with_scene_);
    hint(ui,
         "Opening the picture then brings this view back. It holds the model's name, and its path from the picture");
    const ivec2 size = capture_size();
    if (toggle_button(paper_ ? "Save the page…###save" : fmt::format("Save {} × {}…###save", size.x, size.y).c_str(),
                      true, -FLT_MIN))
        ui.later([this] { ask_to_capture(); });
    hint(ui, "End the name in .png, .jpg, .svg or .pdf");
    using Run = void (Capturing::*)();
    if (const auto run = pick_button<Run>(
            {{&Capturing::copy_picture, "Copy the picture"}, {&Capturing::copy_render_command, "Copy as a command"}}))
        ui.later([this, run] { (this->**run)(); });
}

void Capturing::draw_photograph() {
    const Parameter over{.id = "over",
                         .label = "photo",
                         .explanation = "How strongly the photograph shows through the model",
                         .value = ui.scene().photograph.over_model,
                         .bounded = true,
                         .set = [](Scene& scene, double v) { scene.photograph.over_model = std::clamp(v, 0.0, 1.0); }};
    slider_rows(ui, {&over, 1});
    if (!ui.in_classroom()) pairing_.draw();
    if (button("Remove the photograph")) ui.edit([](Scene& scene) { scene.photograph = {}; });
}

void Capturing::draw_cameras() {
    using Run = void (Capturing::*)();
    if (const auto run = pick_button<Run>({{&Capturing::ask_to_export_camera, "Export…"},
                                           {&Capturing::ask_to_import_cameras, "Import…"},
                                           {&Capturing::ask_for_photograph, "Photograph…"}}))
        ui.later([this, run] { (this->**run)(); });
    if (std::ranges::any_of(imported_, &ImportedCamera::distorted) && reconstructed_cameras(ui.scene()).empty() &&
        checkbox("Apply the lens's distortion", with_distortion_))
        ui.later([this] { use_imported_camera(chosen_camera_); });
    if (ui.scene().lens.bends()) {
        wrapped_text(fmt::format("Distortion, {}: {:.5g}", name_of(ui.scene().lens.kind),
                                 fmt::join(ui.scene().lens.coefficients, ", ")));
        if (button("Make it a pinhole")) ui.edit([](Scene& scene) { scene.lens = {}; });
    }
    if (imported_.size() > 1) {
        ImGui::BeginChild("images", {0, points(110)}, true);
        for (std::size_t i = 0; i < imported_.size(); ++i) {
            ImGui::PushID(static_cast<int>(i));
            ui.theme.will_show(imported_[i].name);
            if (selectable_text(imported_[i].name, i == chosen_camera_))
                ui.later([this, i] { use_imported_camera(i); });
            ImGui::PopID();
        }
        ImGui::EndChild();
    }
    ui.attempt([&] { draw_calibration(ui, paper_ ? ui.good() : scene_to_capture()); });
}

void Capturing::draw() {
    // With a photograph, finding its camera is the first thing to do.
    if (ui.scene().photograph.image && section(ui, "Photograph")) draw_photograph();
    if (section(ui, "Picture")) draw_picture();
    handing_over_.draw();
    if (section(ui, "A set of pictures")) {
        if (!in_browser) draw_screenshot_folder();
        row_label("next file");
        using enum KeptView;
        ImGui::BeginGroup();
        KeptView& kept = ui.layout.kept_view;
        kept = pick_button<KeptView>({{none, "Own view"}, {refitted, "This, refitted"}, {exact, "This exactly"}}, kept)
                   .value_or(kept);
        ImGui::EndGroup();
        hint(ui, "How the next model is seen, as with ← and →. Refitted keeps the direction and the lens");
    }
    if (section(ui, "Camera, as OpenCV has it")) draw_cameras();
}

void Capturing::draw_crop_frame(Area area) const {
    if (!ui.scene().frame) return;
    const ivec2 wanted = *ui.scene().frame;
    const dvec2 size = frame_size(area.size, wanted);
    const dvec2 low = area.position + (area.size - size) / 2.0, high = low + size, end = area.position + area.size;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const bool tall = size.x < area.size.x - 1;
    for (const auto& [from, to] : {std::pair(area.position, tall ? dvec2(low.x, end.y) : dvec2(end.x, low.y)),
                                   {tall ? dvec2(high.x, low.y) : dvec2(low.x, high.y), end}})
        list.AddRectFilled(im(from), im(to), packed({0, 0, 0, 0.55F}));
    list.AddRect(im(low), im(high), packed(ui.palette().accent), 0, 0, points(1.5));
    const std::string words = keyed(fmt::format("F12 saves {} × {}", wanted.x, wanted.y));
    const dvec2 room = vec(ImGui::CalcTextSize(words.c_str())) + double{points(5)};
    if (size_chosen_)
        list.AddText(im(round(dvec2(high.x - room.x, std::max(low.y - room.y, area.position.y + points(4))))),
                     packed(ui.palette().accent), words.c_str());
}

} // namespace frusta::ui
