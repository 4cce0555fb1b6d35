#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// What is worked out about the models after their first picture, off the interface thread.
class Background {
public:
    /// Decodes the models' images, analyses them, and simplifies them if drawing them has proved slow.
    void work(Workspace& ui, bool slow);

private:
    void fetch_textures(Workspace& ui);

    Job<SceneModel> settling_;
    Job<bool> analysis_, simplifying_;
    std::weak_ptr<const LoadedModel> settled_, analysed_, simplified_; ///< the last that each was started on
};

/// Takes out of a scene what would have to wait for long work, and asks for that work.
void leave_out_unready(Workspace& ui, Scene& scene);

} // namespace frusta::ui
