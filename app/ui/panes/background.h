#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// What is worked out about the models after their first picture, before anyone has asked for it.
class Background {
public:
    /// Decodes the models' images, and then readies the models for picking and cutting.
    void work(Workspace& ui);

private:
    void fetch_textures(Workspace& ui);

    Job<SceneModel> decoding_{wake_window};
    std::weak_ptr<const Model> decoded_; ///< the last that it was started on
};

} // namespace frusta::ui
