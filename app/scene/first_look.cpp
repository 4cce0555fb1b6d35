#include "scene/first_look.h"

#include "scene/fields.h"

namespace frusta {
namespace {

bool is_machined(const Scene& scene) {
    return std::ranges::any_of(scene.models, [](const SceneModel& entry) {
        return entry.data &&
               (entry.model().format == "stl" || std::ranges::any_of(entry.model().meshes, &Mesh::curved_faces));
    });
}

} // namespace

void suit_look(Scene& scene, const Scene& before) {
    constexpr std::size_t few = 500; // points, which are landmarks and no surface
    if (is_machined(scene) != is_machined(before)) scene.look.creases = is_machined(scene);
    if (is_bare_cloud(scene) == is_bare_cloud(before)) return;
    scene.look.eye_dome = is_bare_cloud(scene) && !scene.models[0].reconstruction; // whose points are too sparse
    scene.look.spaced_points = scene.look.eye_dome && scene.models[0].model().totals.points > few;
}

} // namespace frusta
