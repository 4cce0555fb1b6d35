#include "ui/capture/handing_over.h"

#include "base/strings.h"
#include "capture/report/report.h"
#include "convert/convert.h"
#include "formats/common/units.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {

HandingOver::HandingOver(Workspace& workspace, CaptureQueue& queue) : ui(workspace), queue_(queue) {
    ui.on_open.emplace_back([this] {
        said_.reset();
        unit_.clear();
    });
}

void HandingOver::ask_to_export(const char* extension) {
    const bool cut = std::ranges::count(section_kinds, std::string_view(extension)) > 0;
    const std::vector<std::string> kinds = cut ? std::vector<std::string>(section_kinds.begin(), section_kinds.end())
                                               : std::vector<std::string>(model_kinds.begin(), model_kinds.end());
    ui.file_dialog.ask(
        {.title = cut ? "Export the section as DXF or SVG" : "Export the model as STL, OBJ, PLY, 3MF or GLB",
         .start = suggested_path(ui, kinds[0].c_str(), stem_of(ui.scene()), extension),
         .choosing = Choosing::file_to_save,
         .kinds = kinds,
         .format_by_name = true,
         .chosen = [this, cut, scene = ui.good()](const Path& path) {
             refuse_to_overwrite_input(scene, path);
             const Conversion conversion{path, metres_in(unit_of(scene)) ? unit_ : "",
                                         cut ? std::optional(scene.clip_planes.at(0)) : std::nullopt};
             check_conversion(conversion);
             said_ = std::make_shared<std::vector<std::string>>();
             ui.layout.panels = true;
             ui.show_tab(SideTab::capture);
             queue_.start(
                 [scene, conversion, said = said_](Renderer& renderer) {
                     *said = convert_scene(scene, conversion, renderer.progress());
                     return conversion.file;
                 },
                 "Writing the file");
         }});
}

void HandingOver::ask_for_report(const char* extension) {
    ui.file_dialog.ask({.title = in_browser ? "Download a report" : "Save a report as PDF or HTML",
                        .start = suggested_path(ui, ".pdf", stem_of(ui.scene()) + "-report", extension),
                        .choosing = Choosing::file_to_save,
                        .kinds = {".pdf", ".html"},
                        .chosen = [this, scene = ui.good()](const Path& path) {
                            refuse_to_overwrite_input(scene, path);
                            queue_.start(
                                [=](Renderer& renderer) {
                                    OutputFile file(path);
                                    write_report(renderer, with_images_decoded(scene, renderer.progress()), file);
                                    renderer.progress().check();
                                    file.commit();
                                    return path;
                                },
                                "Checking, and writing the report");
                        }});
}

void HandingOver::draw() {
    if (ui.scene().models.empty() || ui.in_classroom() || !section(ui, "Send it on")) return;
    const auto row = [this](const char* label, const std::vector<Named<const char*>>& kinds,
                            void (HandingOver::*ask)(const char*)) {
        row_label(label);
        ImGui::PushID(label);
        if (const auto kind = pick_button<const char*>(kinds)) ui.later([=, this] { (this->*ask)(*kind); });
        ImGui::PopID();
    };
    row("model", {{".stl", "STL"}, {".obj", "OBJ"}, {".ply", "PLY"}, {".3mf", "3MF"}, {".glb", "GLB"}},
        &HandingOver::ask_to_export);
    if (!ui.good().clip_planes.empty())
        row("section", {{".dxf", "As DXF"}, {".svg", "As SVG"}}, &HandingOver::ask_to_export);
    if (metres_in(unit_of(ui.scene()))) name_menu(ui, "in", "Its own unit", {"mm", "cm", "m", "in", "ft"}, unit_);
    std::vector<Named<const char*>> reports{{".html", "As HTML"}};
    if (!in_browser) reports.insert(reports.begin(), {".pdf", "As PDF"});
    row("report", reports, &HandingOver::ask_for_report);
    for (std::size_t i = 0; said_ && !queue_.busy() && i < said_->size(); ++i) {
        ui.theme.will_show((*said_)[i]);
        wrapped_text(capitalized((*said_)[i]) + '.', ui.palette().gold);
    }
}

Actions HandingOver::actions() {
    const auto any = [this] { return !ui.good().models.empty(); };
    return {{"File"},
            {"File", "Export the model…", "Ctrl+Shift+E", [this] { ask_to_export(".stl"); }, {}, any},
            {"File",
             "Export the section…",
             "",
             [this] { ask_to_export(".dxf"); },
             {},
             [=, this] { return any() && !ui.good().clip_planes.empty(); }},
            {"File", "Write a report…", "", [this] { ask_for_report(in_browser ? ".html" : ".pdf"); }, {}, any}};
}

} // namespace frusta::ui
