#include "ui/actions.h"
#include "ui/panels.h"
#include "ui/widgets.h"

namespace frusta::ui {
namespace {

void draw_switch(App& app, const char* label, bool& value, const char* explanation) {
    ImGui::Checkbox(label, &value);
    hint(app, explanation);
}

void draw_picture_settings(App& app) {
    Look& look = app.scene.look;
    row_label("colour");
    vec3 background = vec3(look.background) / 255.0F;
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::ColorEdit3("##background", &background.r,
                          ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions))
        look.background = to_rgba8(vec4(background, 1));
    hint(app, "The background");

    static constexpr std::array counts{"1", "4", "16", "64"};
    int chosen = look.samples > 16 ? 3 : look.samples > 4 ? 2 : look.samples > 1 ? 1 : 0;
    row_label("samples");
    ImGui::BeginGroup();
    if (choice_buttons(counts, chosen)) look.samples = 1 << 2 * chosen;
    ImGui::EndGroup();
    hint(app, "Antialiasing. The window uses as many as the driver has; a screenshot uses them all");
    const Parameter size{.id = "point_size",
                         .label = "points",
                         .explanation = "The size of points, in pixels",
                         .value = look.point_size,
                         .least = 1,
                         .most = 16,
                         .bounded = true,
                         .whole = true,
                         .set = [](Scene& scene, double v) { scene.look.point_size = std::clamp(v, 1.0, 32.0); }};
    slider_rows(app, {&size, 1});
}

} // namespace

void draw_look_panel(App& app) {
    Look& look = app.scene.look;
    if (section(app, "Surface")) {
        row_label("shading");
        choice_menu("##shading", look.shading);
        draw_switch(app, "Edges", look.edges, "The sides of the polygons (E)");
        draw_switch(app, "Normals", look.normals, "A short line along each vertex's normal (Shift+N)");
        draw_switch(app, "Tint back faces", look.tint_back_faces,
                    "Shows the insides of triangles in red, to reveal holes and wrong winding (Shift+B)");
        draw_switch(app, "Ambient occlusion", look.occlusion, "Darkens creases and hollows (O)");
        draw_switch(app, "Cull back faces", look.cull_back_faces, "Leave out the triangles that face away");
        draw_switch(app, "Two-sided", look.two_sided, "Draw the backs of materials that the file calls single-sided");
    }
    if (section(app, "Surroundings")) {
        static constexpr std::array axes{"Y is up", "Z is up"};
        if (int axis = static_cast<int>(app.scene.up_axis); choice_buttons(axes, axis))
            app.later([&app, axis] { set_up_axis(app, static_cast<UpAxis>(axis)); });
        draw_switch(app, "Grid", look.grid, "A ground grid with its coordinates (G)");
        draw_switch(app, "Ground shadow", look.shadow, "A soft shadow under the model (Shift+G)");
        draw_switch(app, "Bounding box", look.bounding_box, "The box around the model, with its dimensions (B)");
        draw_switch(app, "Axes", look.axes, "The axis indicator, and a scale bar in parallel views (X)");
    }
    if (section(app, "Picture")) draw_picture_settings(app);
}

} // namespace frusta::ui
