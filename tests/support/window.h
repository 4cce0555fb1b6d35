#pragma once

#include "support/fixture.h"

namespace frusta::test {

/// A test with a real window on an X server of its own, driven by real events. The window lies at the screen's top
/// left corner, and positions are pixels from there.
class InWindow : public InFolder {
public:
    /// `dots_per_inch` of 192 makes a high-density display.
    void open(const std::string& arguments, int dots_per_inch = 96);

    /// The same without --save-scene, so that quitting asks about unsaved work.
    void start(const std::string& command, int dots_per_inch = 96);

    /// Waits for the program to end, after a signal if one is given.
    Outcome wait(int signal = 0);

    /// Starts the X server if need be, and gives the shell's words that aim a command at it.
    [[nodiscard]] std::string on_display();

    /// Starts a command, and waits for an X window of that class.
    void launch(const std::string& command, const std::string& name);

    [[nodiscard]] std::string title() const;
    [[nodiscard]] std::string clipboard(const std::string& kind = "UTF8_STRING") const;

    /// Runs xdotool with these commands.
    void send(const std::string& commands) const;
    void click(dvec2 at) const { send(fmt::format("mousemove {} {} click 1", std::lround(at.x), std::lround(at.y))); }
    void drag(ivec2 from, ivec2 to, int button = 1) const;

    /// Where the control or the text of that name is, once the window has settled. Throws if none shows.
    [[nodiscard]] Rect control(const std::string& name) const;

    /// All that the panels show, a name or a text a line.
    [[nodiscard]] std::string shown() const;

    void use(const std::string& name) const;
    void type_into(const std::string& name, const std::string& text) const;
    void slide(const std::string& name, int pixels) const;

    /// Presses keys, and waits for the window to settle.
    void press(const std::string& keys) const;

    /// Gives a path to the file dialog that a key opens.
    void answer_dialog(const std::string& key, const std::string& path) const;

    /// Waits until the program has used no processor time for a moment.
    void settle() const;
    [[nodiscard]] long processor_ticks() const;
    [[nodiscard]] int process_id() const { return program_->id(); }

    /// What is on the screen once it has settled.
    [[nodiscard]] Image screen(Rect area) const;

    /// Presses F12, or another key, and gives the file that it wrote.
    Path screenshot(const std::string& key = "F12") const;

    /// Quits, expects no complaint about OpenGL, and gives the scene that was last shown.
    Scene close();

    [[nodiscard]] std::string output() const { return program_->output_so_far(); }

private:
    std::optional<Process> server_, program_;
    std::string display_;
};

/// Where a world point is on the screen, given the top left corner of the camera's pane.
[[nodiscard]] dvec2 on_screen(const Scene& scene, dvec3 point, dvec2 pane_corner = {0, 0});

[[nodiscard]] Scene open_scene(const Path& file);

} // namespace frusta::test
