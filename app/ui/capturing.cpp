#include "ui/capturing.h"

#include "base/system.h"
#include "capture/recipe.h"
#include "capture/still.h"
#include "formats/images/image_reader.h"
#include "formats/images/image_writer.h"

#include <GLFW/glfw3.h>
#include <imgui_impl_opengl3.h>

#include <algorithm>

namespace frusta::ui {
namespace {

Path new_picture_path(const std::string& stem) {
    return unused_path(is_writable(".") ? std::filesystem::current_path() : home_folder(), stem, ".png");
}

void announce(App& app, OutputFile& file) {
    file.commit();
    print_result(absolute(file.path()).string());
    app.tell("Saved " + absolute(file.path()).string());
}

bool is_picture(const Path& file) {
    return extension_of(file) == ".png" || extension_of(file) == ".jpg" || extension_of(file) == ".jpeg";
}

void show_photograph(App& app, const Path& file) {
    app.scene.photograph = {file, app.scene.photograph.over_model, std::make_shared<const Image>(read_image(file))};
}

} // namespace

void refuse_to_overwrite_input(const App& app, const Path& file) {
    std::error_code ignored;
    for (const Path& input : inputs_of(app.scene))
        if (equivalent(input, file, ignored))
            throw file_error(file, "is part of the open scene, and would be overwritten; choose another name");
}

void take_screenshot(App& app, bool transparent) {
    Scene scene = app.good;
    scene.look.transparent = scene.look.transparent || transparent;
    OutputFile file(new_picture_path(stem_of(scene)));
    write_still(app.renderer, scene, file, {.with_scene = app.capture.with_scene});
    announce(app, file);
}

void capture_window(App& app) {
    // The frame is drawn again off screen, because another window may be covering part of this one.
    ivec2 size;
    glfwGetFramebufferSize(app.window, &size.x, &size.y);
    gl::Target target;
    target.bind({size});
    const Colour paper = app.theme.palette().paper;
    glClearColor(paper.r, paper.g, paper.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    Array<Rgba8> pixels(static_cast<std::size_t>(size.x) * size.y);
    target.read(whole(size), GL_UNSIGNED_BYTE, pixels.data());

    OutputFile file(new_picture_path(stem_of(app.good) + "-window"));
    const auto writer = png_writer(file, size, Channels::rgb,
                                   app.capture.with_scene ? scene_text(app.good, file.path().parent_path()) : "");
    for (std::size_t row = size.y; row-- > 0;)
        writer->write_rows(std::span(pixels).subspan(row * size.x, size.x));
    writer->finish();
    announce(app, file);
}

ivec2 capture_size(const App& app) {
    const ivec2 own = app.good.pane == PaneKind::camera ? app.good.size : app.good.classroom.slide_size;
    return app.capture.size.value_or(own) * app.capture.multiplier;
}

Scene scene_to_capture(const App& app) {
    Scene scene = framed_as(app.good, capture_size(app));
    scene.look.transparent = app.capture.transparent;
    return scene;
}

void ask_to_capture(App& app) {
    check_limits(scene_to_capture(app));
    app.file_dialog.ask(
        {.title = "Save the picture",
         .start = new_picture_path(stem_of(app.good)),
         .saving = true,
         .wanted = is_picture,
         .chosen = [&app](const Path& path) {
             refuse_to_overwrite_input(app, path);
             const StillOptions options{.format = image_format_of(path), .with_scene = app.capture.with_scene};
             app.tell("Drawing the picture…");
             app.after_redraw([&app, path, options, scene = scene_to_capture(app)] {
                 OutputFile file(path);
                 write_still(app.renderer,
                             app.capture.trim && scene.pane == PaneKind::camera ? trimmed_to_model(app.renderer, scene)
                                                                                : scene,
                             file, options);
                 announce(app, file);
             });
         }});
}

void copy_view(App& app) {
    app.copy(view_text(app.good), "the view");
}

void paste_view(App& app) {
    const char* text = glfwGetClipboardString(app.window);
    if (text == nullptr) return app.tell("The clipboard holds no text; copy a view first, with Ctrl+C");
    const Scene pasted = with_view_text(app.scene, text);
    app.animate([&](Scene& scene) { scene = pasted; });
}

void copy_render_command(App& app) {
    app.copy(render_command_of(app.side_tab == SideTab::capture ? scene_to_capture(app) : app.good),
             "the render command");
}

void ask_to_export_camera(App& app) {
    app.file_dialog.ask({.title = "Export the camera",
                         .start = stem_of(app.good) + "-camera.json",
                         .saving = true,
                         .wanted = [](const Path& file) { return extension_of(file) == ".json"; },
                         .chosen =
                             [&app, text = camera_text(app.side_tab == SideTab::capture ? scene_to_capture(app)
                                                                                        : app.good)](const Path& file) {
                                 refuse_to_overwrite_input(app, file);
                                 write_file(file, text);
                                 app.tell("Saved " + absolute(file).string());
                             }});
}

void ask_to_import_cameras(App& app) {
    app.file_dialog.ask(
        {.title = "Import a camera: OpenCV's JSON, or COLMAP's images.txt",
         .wanted = [](const Path& file) { return extension_of(file) == ".json" || file.filename() == "images.txt"; },
         .chosen =
             [&app](const Path& file) {
                 app.imported_cameras = read_cameras(file);
                 use_imported_camera(app, 0);
                 app.side_tab = SideTab::capture;
             }});
}

void use_imported_camera(App& app, std::size_t which) {
    const ImportedCamera& imported = app.imported_cameras.at(which);
    app.imported_camera = which;
    app.let_go();
    look_through(app.scene, imported.camera);
    if (app.imported_cameras.size() > 1) app.scene.photograph = {.over_model = app.scene.photograph.over_model};
    if (!imported.photograph.empty()) show_photograph(app, imported.photograph);
    if (imported.distorted) app.tell(imported.name + ": " + distortion_warning);
}

void ask_for_photograph(App& app) {
    app.file_dialog.ask(
        {.title = "Put a photograph behind the model", .wanted = is_picture, .chosen = [&app](const Path& file) {
             show_photograph(app, file);
             if (app.scene.fixed_size) return;
             app.scene = resized(app.scene, app.scene.photograph.image->size);
             app.scene.fixed_size = true;
         }});
}

} // namespace frusta::ui
