#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The vertex shader's lines and the matrices' entries, to be edited. Only text that compiles reaches the scene.
class ShaderPanel {
public:
    explicit ShaderPanel(Workspace& workspace);

    void draw();
    void draw_editor();

    /// Asks before text from a file runs, and says so where edits are in force out of sight.
    void draw_card(Area area);

private:
    void try_text();
    void draw_entries(char matrix);
    void draw_question();

    Workspace& ui;
    std::string text_;
    std::string in_use_; ///< what the scene had when the text was last taken from it or given to it
    std::optional<ShaderFault> fault_;
};

/// Puts the shader and the matrices back as the calls make them.
void undo_shader_edits(Scene& scene);

} // namespace frusta::ui
