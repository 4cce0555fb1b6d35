#include "ui/capture/capturing.h"

#include "base/strings.h"
#include "base/system.h"
#include "capture/recipe.h"
#include "capture/still.h"
#include "document/reconstructions.h"
#include "formats/images/image_writer.h"
#include "lessons/formula.h"
#include "lessons/slides/handout.h"
#include "scene/files/link.h"
#include "ui/platform/platform.h"
#include "ui/widgets/widgets.h"

#include <utility>

namespace frusta::ui {
namespace {

Path screenshot_folder(const Workspace& ui) {
    if (in_browser)
        return download_folder(ui.scene().models.empty() ? Path() : ui.scene().models[0].file.parent_path());
    if (!ui.preferences.screenshot_folder.empty()) return ui.preferences.screenshot_folder;
    return is_writable(".") ? std::filesystem::current_path() : home_folder();
}

/// The folder is made again if it has gone.
Path new_screenshot_path(const Path& folder, const std::string& stem) {
    std::error_code ignored;
    create_directories(folder, ignored);
    return unused_path(folder, stem, ".png");
}

/// With the textures that the window may still be waiting for.
Scene finished(Renderer& renderer, const Scene& scene, bool trim) {
    const Scene whole = with_images_decoded(scene, renderer.progress());
    return trim && scene.pane == PaneKind::camera && !scene.paper ? trimmed_to_model(renderer, whole) : whole;
}

Path committed(OutputFile& file) {
    file.commit();
    if (!in_browser) print_result(absolute(file.path()).string());
    return absolute(file.path());
}

} // namespace

Path suggested_path(const Workspace& ui, const char* kind, const std::string& stem, const char* extension) {
    return unused_path(last_save_folder(ui, kind, screenshot_folder(ui)), stem, extension);
}

Capturing::Capturing(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] {
        if (auto own = reconstructed_cameras(ui.scene()); !own.empty()) imported_ = std::move(own);
        transparent_ = transparent_ || ui.scene().look.transparent;
        guides_asked_for_ = ui.scene().look.transparent || !ui.layout.panels; // otherwise they are the window's own
        // So that the picture which a scene was saved as can be made again.
        if (const auto paper = ui.layout.saved_paper)
            std::tie(paper_, sheet_, scale_) =
                std::tuple(paper, ui.layout.saved_sheet, paper->scale ? scale_text(*paper->scale) : "");
        if (const auto saved = std::exchange(ui.layout.saved_size, {})) {
            size_ = saved;
            multiplier_ = 1;
            size_chosen_ = false;
        }
    });
}

void Capturing::make_transparent(Scene& scene) const {
    scene.look.transparent = true;
    if (!guides_asked_for_) scene.look.grid = scene.look.axes = false;
}

void Capturing::preview(Scene& scene) const {
    scene.look.transparent = false;
    if (transparent_ && tab_shows()) make_transparent(scene);
    pairing_.preview(scene);
}

bool Capturing::size_applies() const {
    return !paper_ && (tab_shows() || size_chosen_);
}

void Capturing::place_frame() {
    const auto frame = size_applies() && !ui.in_classroom() ? std::optional(capture_size()) : std::nullopt;
    if (frame != ui.scene().frame) ui.edit([frame](Scene& scene) { scene.frame = frame; });
}

Scene Capturing::scene_in_frame() const {
    Scene scene = size_applies() ? framed_as(ui.good(), capture_size()) : ui.good();
    if (transparent_ && tab_shows()) make_transparent(scene);
    check_limits(scene);
    return scene;
}

void Capturing::take_screenshot(bool transparent) {
    Scene scene = scene_in_frame();
    if (transparent) make_transparent(scene);
    queue_.start([scene, folder = screenshot_folder(ui), with_scene = with_scene_](Renderer& renderer) {
        OutputFile file(new_screenshot_path(folder, stem_of(scene)));
        write_still(renderer, finished(renderer, scene, false), file, {.with_scene = with_scene});
        renderer.progress().check();
        return committed(file);
    });
}

void Capturing::ask_for_screenshot_folder() {
    ui.file_dialog.ask({.title = "Where are screenshots to go?",
                        .start = screenshot_folder(ui),
                        .choosing = Choosing::folder,
                        .chosen = [this](const Path& folder) {
                            if (!is_writable(folder))
                                throw file_error(folder, "cannot be written to; choose another folder");
                            ui.preferences.screenshot_folder = std::filesystem::canonical(folder);
                            ui.tell("F12 now saves in " + ui.preferences.screenshot_folder.string());
                        }});
}

void Capturing::draw_screenshot_folder() {
    const std::string name = printable(screenshot_folder(ui).string());
    ui.theme.will_show(name);
    row_label("F12 to");
    const float room = ImGui::GetContentRegionAvail().x - points(146);
    text(elided(name, room) == name ? name : elided("…/" + printable(screenshot_folder(ui).filename().string()), room));
    hint(ui, name);
    align_right(points(140));
    if (button("Change…", points(80))) ui.later([this] { ask_for_screenshot_folder(); });
    ImGui::SameLine(0, points(3));
    if (button("Show", points(57))) ui.later([this] { show_folder(screenshot_folder(ui)); });
}

void Capturing::capture_window() {
    // The frame is drawn again off screen, because another window may be covering part of this one.
    const ivec2 size = display().pixels;
    gl::Target target;
    target.bind({size});
    draw_interface(ui.palette().background);
    Array<Rgba8> pixels(static_cast<std::size_t>(size.x) * size.y);
    target.read(whole(size), GL_UNSIGNED_BYTE, pixels.data());

    OutputFile file(new_screenshot_path(screenshot_folder(ui), stem_of(ui.good()) + "-window"));
    const auto writer =
        png_writer(file, size, Channels::rgb, with_scene_ ? scene_text(ui.good(), file.path().parent_path()) : "");
    for (std::size_t row = size.y; row-- > 0;)
        writer->write_rows(std::span(pixels).subspan(row * size.x, size.x));
    writer->finish();
    ui.tell_saved(committed(file));
}

ivec2 Capturing::capture_size() const {
    const ivec2 own = ui.good().pane == PaneKind::camera ? ui.good().size : ui.good().classroom.slide_size;
    return size_.value_or(own) * multiplier_;
}

Scene Capturing::scene_to_capture() const {
    Scene scene = paper_ ? ui.good() : framed_as(ui.good(), capture_size());
    scene.paper = paper_;
    if (paper_ && !trimmed(scale_).empty()) {
        const auto sides = split(scale_, ':');
        scene.paper->scale = sides.size() == 2
                                 ? parse_scale(fmt::format("{}:{}", typed_number(sides[0]), typed_number(sides[1])))
                                 : std::nullopt;
        if (!scene.paper->scale) throw usage_error("the scale must be a ratio, such as 1:2 or 5:1");
    }
    if (paper_ && sheet_) std::tie(scene.contact_sheet, scene.look.shading) = std::pair(true, Shading::outline);
    scene.look.transparent = false;
    if (transparent_) make_transparent(scene);
    return scene;
}

void Capturing::ask_to_capture() {
    const Scene scene = scene_to_capture();
    check_limits(scene);
    if (scene.paper) std::ignore = still_of(scene); // so that a scale which cannot be kept is refused now
    const bool lines = scene.paper || scene.look.shading == Shading::outline;
    ui.file_dialog.ask(
        {.title = in_browser ? "Download the picture as PNG, JPEG or SVG" : "Save the picture as PNG, JPEG, SVG or PDF",
         .start = suggested_path(ui, ".png", stem_of(scene),
                                 !lines       ? ".png"
                                 : in_browser ? ".svg"
                                              : ".pdf"),
         .choosing = Choosing::file_to_save,
         .kinds = {".png", ".jpg", ".jpeg", ".svg", ".pdf"},
         .format_by_name = true,
         .chosen = [this, scene](const Path& path) {
             refuse_to_overwrite_input(ui.scene(), path);
             const StillOptions options{.format = image_format_of(path), .with_scene = with_scene_};
             queue_.start([=, trim = trim_](Renderer& renderer) {
                 OutputFile file(path);
                 write_still(renderer, finished(renderer, scene, trim), file, options);
                 renderer.progress().check();
                 return committed(file);
             });
         }});
}

void Capturing::ask_for_handout(bool with_answers) {
    const Classroom& room = ui.scene().classroom;
    ui.file_dialog.ask(
        {.title = "Save the lesson as a handout",
         .start = suggested_path(ui, ".pdf", room.lesson.stem().string(), ".pdf"),
         .choosing = Choosing::file_to_save,
         .kinds = {".pdf"},
         .chosen = [=, this, lesson = room.lesson, student = room.student,
                    convention = ui.layout.convention](const Path& path) {
             refuse_to_overwrite_input(ui.scene(), path);
             queue_.start([=, paper = paper_](Renderer& renderer) {
                 OutputFile file(path);
                 write_pages(
                     renderer,
                     handout_of(load_lesson(lesson, renderer.progress(), {}, student, convention), with_answers), paper,
                     file);
                 renderer.progress().check();
                 return committed(file);
             });
         }});
}

void Capturing::copy_picture() {
    queue_.start([scene = scene_to_export(), trim = trim_ && ui.layout.tab == SideTab::capture](Renderer& renderer) {
        const Picture picture = still_of(finished(renderer, scene, trim));
        require_within("the megapixels of a copied picture", 1e-6 * picture.size.x * picture.size.y, 0, 100);
        const Image image = capture_image(renderer, picture);
        const std::string bytes = png_bytes(image);
        renderer.progress().check();
        copy_picture_to_clipboard(bytes, as_bytes(std::span(image.pixels)), image.size.x);
        return Path();
    });
}

Scene Capturing::scene_to_export() const {
    return tab_shows() ? scene_to_capture() : scene_in_frame();
}

void Capturing::paste_view() {
    paste_text([this](const std::optional<std::string>& text) {
        if (!text) return ui.tell(keyed("The clipboard holds no text; copy a view first, with Ctrl+C"));
        if (!is_link(*text) && text->find("\"version\"") == std::string::npos) return ui.explain(*text);
        ui.animate([pasted = is_link(*text) ? scene_text_in_link(*text) : *text](Scene& scene) {
            scene = with_view_text(scene, pasted);
        });
    });
}

void Capturing::copy_render_command() {
    ui.copy(render_command_of(scene_to_export()), "the render command");
}

void Capturing::ask_to_export_camera() {
    ui.file_dialog.ask({.title = "Export the camera",
                        .start = last_save_folder(ui, ".json", {}) / (stem_of(ui.good()) + "-camera.json"),
                        .choosing = Choosing::file_to_save,
                        .kinds = {".json"},
                        .chosen = [this, text = camera_text(paper_ ? ui.good() : scene_to_export())](const Path& file) {
                            refuse_to_overwrite_input(ui.scene(), file);
                            write_file(file, text);
                            ui.tell_saved(file);
                        }});
}

void Capturing::ask_to_import_cameras() {
    ui.file_dialog.ask({.title = "Import a camera: OpenCV's or NeRF's JSON, or COLMAP's images.txt or images.bin",
                        .kinds = {".json", ".txt", ".bin"},
                        .chosen = [this](const Path& file) {
                            imported_ = read_cameras(file);
                            use_imported_camera(0);
                            ui.layout.tab = SideTab::capture;
                        }});
}

void Capturing::use_imported_camera(std::size_t which) {
    const ImportedCamera& imported = imported_.at(which);
    chosen_camera_ = which;
    const bool bent = with_distortion_ || !reconstructed_cameras(ui.scene()).empty();
    const Photograph own = imported.photograph.empty() ? Photograph() : read_photograph(imported.photograph);
    ui.edit([own, camera = camera_of(imported, bent), several = imported_.size() > 1](Scene& scene) {
        look_through(scene, camera);
        if (several || own.image) scene.photograph = {own.file, scene.photograph.over_model, own.image};
    });
    if (const auto warnings = warnings_about(imported, ui.scene(), bent); !warnings.empty())
        ui.report(fmt::format("warning: {}: {}", imported.name, fmt::join(warnings, "; ")));
}

bool Capturing::point_at_cameras(const PanePointer& pointer) {
    const bool through = camera_in_use(ui.good()) != nullptr;
    // Once the view has left a camera, its photograph and its lens no longer apply.
    if (!ImGui::IsAnyMouseDown() && std::exchange(through_camera_, through) && !through &&
        !reconstructed_cameras(ui.good()).empty())
        ui.edit([](Scene& scene) {
            scene.photograph = {.over_model = scene.photograph.over_model};
            scene.lens = {};
            scene.fixed_size = false;
            scene.view.projection.automatic_width = true;
        });
    const auto which = pointer.hovered && (!pointer.held || pointer.clicked)
                           ? camera_at(ui.good(), ui.pipeline(), pointer.position)
                           : std::nullopt;
    if (!which) return false;
    imported_ = reconstructed_cameras(ui.good());
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    ui.pointing.help = "Click to look through " + printable(imported_[*which].name);
    if (pointer.clicked) use_imported_camera(*which);
    return true;
}

void Capturing::ask_for_photograph() {
    ui.file_dialog.ask({.title = "Put a photograph behind the model",
                        .kinds = {".png", ".jpg", ".jpeg"},
                        .chosen = [this](const Path& file) {
                            Photograph photograph = read_photograph(file);
                            photograph.over_model = ui.scene().photograph.over_model;
                            ui.edit([photograph](Scene& scene) { put_behind(scene, photograph); });
                            ui.layout.tab = SideTab::capture;
                        }});
}

Actions Capturing::actions() {
    const auto with_panels = [this] {
        ui.notice.reset();
        ui.after_redraw([this] { capture_window(); });
    };
    const auto show = [this] {
        ui.layout.panels = true;
        ui.layout.tab = SideTab::capture;
    };
    const auto has_handout = [this] { return !ui.scene().classroom.lesson.empty(); };
    return {
        {"File"},
        {"File", "Screenshot", "F12", [this] { take_screenshot(false); }},
        {"File", "Transparent screenshot", "Ctrl+F12", [this] { take_screenshot(true); }},
        {"File", "Screenshot with panels", "Shift+F12", with_panels},
        {"File", "Capture at any size…", "Ctrl+P", show},
        only_if(!in_browser, {"File", "Where screenshots go…", "", [this] { ask_for_screenshot_folder(); }}),
        only_if(!in_browser, {"File", "Show that folder", "", [this] { show_folder(screenshot_folder(ui)); }}),
        {"File", "Save the lesson as a handout…", "Ctrl+Shift+H", [this] { ask_for_handout(true); }, {}, has_handout},
        {"File", "The same without answers…", "", [this] { ask_for_handout(false); }, {}, has_handout},
        {"File"},
        {"File", "Import a camera…", "Ctrl+I", [this] { ask_to_import_cameras(); }},
        {"File", "Export the camera…", "Ctrl+E", [this] { ask_to_export_camera(); }},
        {"File", "Photograph behind the model…", "Ctrl+B", [this] { ask_for_photograph(); }},
        {"Edit"},
        {"Edit", "Copy the view", "Ctrl+C", [this] { ui.copy(view_text(ui.good()), "the view"); }},
        {"Edit", "Paste a view, a matrix or a call", "Ctrl+V", [this] { paste_view(); }},
        {"Edit", "Copy the picture", "Ctrl+Shift+P", [this] { copy_picture(); }},
        {"Edit", "Copy as a render command", "Ctrl+Shift+C", [this] { copy_render_command(); }},
    };
}

} // namespace frusta::ui
