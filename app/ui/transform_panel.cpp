#include "ui/panels.h"
#include "ui/widgets.h"

namespace frusta::ui {
namespace {

void draw_transform(App& app, std::size_t i) {
    auto& transforms = app.scene.transforms;
    ImGui::AlignTextToFramePadding();
    text(std::to_string(i + 1) + "  " + name_of(transforms[i].kind));
    const float button = points(24), gap = points(3);
    align_right(3 * button + 2 * gap);
    const auto edit_button = [&](const char* label, bool enabled, const char* explanation,
                                 const std::function<void(std::vector<Transform>&)>& edit) {
        ImGui::BeginDisabled(!enabled);
        if (ImGui::Button(label, {button, 0}))
            app.later([&app, edit] { app.animate([&](Scene& scene) { edit(scene.transforms); }); });
        ImGui::EndDisabled();
        hint(app, explanation);
    };
    edit_button("↑", i > 0, "Move up: it then acts later", [i](auto& list) { std::swap(list.at(i), list.at(i - 1)); });
    ImGui::SameLine(0, gap);
    edit_button("↓", i + 1 < transforms.size(), "Move down: it then acts earlier",
                [i](auto& list) { std::swap(list.at(i), list.at(i + 1)); });
    ImGui::SameLine(0, gap);
    edit_button("×", true, "Remove", [i](auto& list) { list.erase(list.begin() + i); });

    const std::vector<Parameter> all = transform_parameters(app.scene, i);
    const std::span parameters(all);
    if (transforms[i].kind == TransformKind::rotate) {
        slider_row(app, "angle", parameters.first(1));
        slider_row(app, "axis", parameters.last(3));
    } else if (transforms[i].kind == TransformKind::shear) {
        slider_row(app, "xy, xz", parameters.first(2));
        slider_row(app, "yx, yz", parameters.subspan(2, 2));
        slider_row(app, "zx, zy", parameters.last(2));
    } else {
        slider_row(app, "x, y, z", parameters);
    }
}

} // namespace

void draw_transform_panel(App& app) {
    for (std::size_t i = 0; i < app.scene.transforms.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        draw_transform(app, i);
        ImGui::PopID();
    }
    static constexpr std::array labels{"+ Translate", "+ Rotate", "+ Scale", "+ Shear"};
    ImGui::BeginGroup();
    if (int kind = -1; choice_buttons(labels, kind))
        app.scene.transforms.push_back(neutral(static_cast<TransformKind>(kind)));
    ImGui::EndGroup();
    hint(app, "Transforms multiply from top to bottom, like OpenGL calls: the last one acts on the vertex first");
}

} // namespace frusta::ui
