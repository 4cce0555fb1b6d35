#include "ui/shell/reading.h"

#include "document/following.h"

namespace frusta::ui {

void read_again(Workspace& ui, const SceneModel& before, const ReadOptions& reading, const Mending& mending) {
    const bool same_shapes = reading.member == before.reading.member;
    Scene unread = unloaded({.models = {same_shapes ? before : SceneModel{before.file}}});
    unread.models[0].reading = reading;
    unread.models[0].mending = mending;
    const auto done = [&ui, old = before.data, same_shapes](const ParsedScene& parsed) {
        ui.edit([=](Scene& scene) {
            std::ranges::replace(scene.models, old, parsed.scene.models[0], &SceneModel::data);
            follow_surface(scene);
            if (!same_shapes) fit(scene);
        });
    };
    ui.loader.start(before.file.filename().string(), loading_of(unread), {done});
}

bool is_environment_file(const Path& file) {
    return extension_of(file) == ".hdr" || extension_of(file) == ".exr";
}

void light_by(Workspace& ui, const Path& environment) {
    const auto done = [&ui](const ParsedScene& parsed) {
        ui.edit([lighting = parsed.scene.look.lighting](Scene& scene) { scene.look.lighting = lighting; });
    };
    ui.loader.start(environment.filename().string(), loading_of({.look = {.lighting = {absolute(environment)}}}),
                    {done});
}

} // namespace frusta::ui
