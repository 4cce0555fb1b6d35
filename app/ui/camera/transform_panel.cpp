#include "ui/camera/camera_panel.h"

#include "ui/widgets/sliders.h"

namespace frusta::ui {
namespace {

void draw_transform(Workspace& ui, std::size_t i) {
    const auto& transforms = ui.scene().transforms;
    ImGui::AlignTextToFramePadding();
    text(std::to_string(i + 1) + "  " + name_of(transforms[i].kind));
    const float side = points(24), gap = points(3);
    align_right(3 * side + 2 * gap);
    const auto edit_button = [&](const char* label, bool enabled, const char* explanation,
                                 const std::function<void(std::vector<Transform>&)>& edit) {
        ImGui::BeginDisabled(!enabled);
        if (button(label, side)) ui.animate([edit](Scene& scene) { edit(scene.transforms); });
        ImGui::EndDisabled();
        hint(ui, explanation);
    };
    edit_button("↑", i > 0, "Move up: it then acts later", [i](auto& list) { std::swap(list.at(i), list.at(i - 1)); });
    ImGui::SameLine(0, gap);
    edit_button("↓", i + 1 < transforms.size(), "Move down: it then acts earlier",
                [i](auto& list) { std::swap(list.at(i), list.at(i + 1)); });
    ImGui::SameLine(0, gap);
    edit_button("×", true, "Remove", [i](auto& list) { list.erase(list.begin() + i); });

    const std::vector<Parameter> all = transform_parameters(ui.scene(), i);
    const std::span parameters(all);
    if (transforms[i].kind == TransformKind::rotate) {
        slider_row(ui, "angle", parameters.first(1));
        slider_row(ui, "axis", parameters.last(3));
    } else if (transforms[i].kind == TransformKind::shear) {
        slider_row(ui, "xy, xz", parameters.first(2));
        slider_row(ui, "yx, yz", parameters.subspan(2, 2));
        slider_row(ui, "zx, zy", parameters.last(2));
    } else {
        slider_row(ui, "x, y, z", parameters);
    }
}

} // namespace

void draw_transforms(Workspace& ui) {
    for (std::size_t i = 0; i < ui.scene().transforms.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        draw_transform(ui, i);
        ImGui::PopID();
    }
    using enum TransformKind;
    ImGui::BeginGroup();
    if (const auto kind = pick_button<TransformKind>(
            {{translate, "+ Translate"}, {rotate, "+ Rotate"}, {scale, "+ Scale"}, {shear, "+ Shear"}}))
        ui.edit([kind](Scene& scene) { scene.transforms.push_back(neutral(*kind)); });
    ImGui::EndGroup();
    hint(ui, "Transforms multiply from top to bottom, like OpenGL calls: the last one acts on the vertex first");
}

} // namespace frusta::ui
