#pragma once

#include "scene/files/camera_file.h"
#include "ui/capture/capture_queue.h"
#include "ui/capture/handing_over.h"
#include "ui/capture/pairing.h"
#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Makes pictures from the window, and moves cameras and views in and out of it.
class Capturing {
public:
    explicit Capturing(Workspace& workspace);

    [[nodiscard]] Actions actions();
    void draw();

    /// While the tab is up, makes a scene look as its capture will.
    void preview(Scene& scene) const;

    /// Tells the scene whether a crop frame shows. Call it in each frame.
    void place_frame();

    /// Dims the part of the camera's view that the capture will leave out.
    void draw_crop_frame(Area area) const;

    /// A click on one of a reconstruction's cameras looks through it. True while the pointer is on one.
    bool point_at_cameras(const PanePointer& pointer);

    void draw_progress(Area area) { queue_.draw(area); }
    [[nodiscard]] HandingOver& handing_over() { return handing_over_; }
    [[nodiscard]] Pairing& pairing() { return pairing_; }

private:
    void make_transparent(Scene& scene) const;

    [[nodiscard]] bool tab_shows() const { return ui.layout.panels && ui.layout.tab == SideTab::capture; }

    /// Whether screenshots have the tab's size: while it is up, and from when the user has chosen one.
    [[nodiscard]] bool size_applies() const;
    [[nodiscard]] Scene scene_in_frame() const;

    /// What the tab is set to, with its multiplier.
    [[nodiscard]] ivec2 capture_size() const;
    [[nodiscard]] Scene scene_to_capture() const;

    /// That scene while the tab is up, and otherwise what the frame shows.
    [[nodiscard]] Scene scene_to_export() const;

    /// Saves the view without panels under a new name, and says where.
    void take_screenshot(bool transparent);

    /// Saves the frame that has just been drawn, panels and all.
    void capture_window();
    void ask_to_capture();
    void ask_for_handout(bool with_answers);
    void copy_picture();
    void copy_render_command();
    void paste_view();
    void ask_to_export_camera();
    void ask_to_import_cameras();
    void use_imported_camera(std::size_t which);
    void ask_for_photograph();

    void draw_size();
    void draw_screenshot_folder();
    void ask_for_screenshot_folder();
    void draw_paper();
    void draw_picture();
    void draw_photograph();
    void draw_cameras();

    Workspace& ui;
    CaptureQueue queue_{ui};
    Pairing pairing_{ui};
    HandingOver handing_over_{ui, queue_};
    std::optional<Paper> paper_;
    std::string scale_;         ///< as it was typed
    bool sheet_ = false;        ///< on paper, the four views
    std::optional<ivec2> size_; ///< the view's own unless set
    int multiplier_ = 1;
    bool size_chosen_ = false; ///< by the user, and not by a scene
    bool transparent_ = false, trim_ = false, with_scene_ = true;
    bool guides_asked_for_ = false; ///< a transparent picture is to keep the grid and the axes
    std::vector<ImportedCamera> imported_;
    std::size_t chosen_camera_ = 0;
    bool with_distortion_ = false, through_camera_ = false;
};

} // namespace frusta::ui
