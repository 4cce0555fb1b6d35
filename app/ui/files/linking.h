#pragma once

#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Copies links to the present view. The desktop has to be told where the browser's page lies.
class Linking {
public:
    explicit Linking(Workspace& workspace) : ui(workspace) {}

    [[nodiscard]] Actions actions();
    void draw_dialog();

    [[nodiscard]] std::string link() const;

private:
    void ask_for_site();

    Workspace& ui;
    bool asking_ = false;
    std::string typed_;
};

} // namespace frusta::ui
