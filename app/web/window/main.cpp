#include "base/strings.h"
#include "draw/font.h"
#include "ui/features.h"
#include "web/host.h"
#include "web/window/calls.h"
#include "web/window/platform.h"
#include "web/window/pool.h"

#include <emscripten/html5_webgl.h>
#include <imgui_impl_opengl3.h>

/// The window, in a page. It never waits for events: the page asks for each frame.
namespace frusta::web {
namespace {

Json as_rect(ui::Area area) {
    return to_json(dvec4(area.position, area.size));
}

Json lesson_json(const ui::Transcript& words, const Classroom& room) {
    Json json{
        {"name", is_remote(room.lesson) && room.lesson_is_file() ? address_of(room.lesson) : room.lesson.string()},
        {"step", room.step},
        {"exercise", room.exercise},
        {"place", words.place},
        {"places", words.places},
        {"lesson", words.lesson},
        {"title", words.caption.title},
        {"text", words.caption.text},
        {"task", words.caption.task},
        {"language", words.language},
        {"fromRight", words.from_right},
        {"labels", {{"step", words.labels.step}, {"exercise", words.labels.exercise}, {"try", words.labels.task}}},
        {"readouts", Json::array()},
        {"questions", nullptr}};
    for (const Readout& readout : words.readouts)
        json["readouts"].push_back(readout.name + ": " + readout.value);
    if (!words.questions) return json;
    Json causes = Json::array();
    for (const auto& [cause, name] : spellings_of(Cause{}))
        if (words.questions->cause) causes.push_back({{"name", name}, {"words", words_for(cause)}});
    json["questions"] = {{"names", words.questions->names}, {"causes", causes}, {"verdict", words.questions->verdict}};
    return json;
}

class PageWindow {
public:
    explicit PageWindow(const Json& start) : ui_(loader_, ui::load_preferences(warnings_)) {
        ui_.layout.embedded = start["embedded"];
        ui_.layout.gliding = start["gliding"];
        if (start["empty"] == false)
            loader_.start("", [](Progress& progress) { return open_files({}, progress); }, {});
        else
            loader_.start("", [](Progress&) { return ParsedScene(); }, {});
        features_.emplace(ui_, options_, ui_.preferences);
        calls_.emplace(*features_);
    }

    void run_frame() {
        const Json news = ask("news");
        emscripten_webgl_make_context_current(news["context"]);
        if (news["wasLost"] == true) start_afresh();
        ui_.input.note_polling();
        ui_.attempt([&] { take_news(news, ui_.input); });
        if (std::exchange(first_frame_, false)) begin();
        for (const Json& call : news["calls"])
            ui_.attempt([&] { calls_->add(call); });

        if (news["lost"] == true) {
            calls_->serve(); // the scene can still be had
            return;
        }
        features_->run_frame([] {});
        const bool more = calls_->serve();
        ask("shown", what_is_shown());
        if (more || ui::take_wake_up() || ui_.wants_frames() || news["stirred"] == true)
            frames_left_ = ui::frames_to_settle;
        frames_left_ = std::max(frames_left_ - 1, 0);
        if (const double wait = frames_left_ > 0 ? 0 : features_->next_due() - ui::clock_time() + 0.005;
            std::isfinite(wait))
            ask("frame", 1000 * std::max(wait, 0.0));
    }

private:
    void begin() {
        features_->draw_frame(); // it tells the camera's pane its size
        features_->files.poll(infinity);
        ui_.finish_frame();
        for (const std::string& warning : warnings_)
            ui_.report("warning: " + warning);
    }

    /// It lets go of all that was made in a lost context. The next frame that is drawn makes it again.
    void start_afresh() {
        std::destroy_at(&ui_.renderer);
        std::construct_at(&ui_.renderer);
        ui_.theme.glyphs = GlyphAtlas(GL_RGBA8);
        for (const auto& call : ui_.on_new_context)
            call();
        ImGui_ImplOpenGL3_DestroyDeviceObjects();
        while (glGetError() != GL_NO_ERROR) {
        }
        ui_.notice.reset();
    }

    Json what_is_shown() {
        const auto words = features_->teaching.loading() ? std::nullopt : features_->teaching.transcript();
        const bool menu_open = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
        Json shown{{"panes", as_rect(ui_.layout.panes)},
                   {"menuOpen", menu_open},
                   {"hand", ImGui::GetMouseCursor() == ImGuiMouseCursor_Hand},
                   {"light", ui_.preferences.light_theme},
                   {"unsaved", !ui_.document.with_unsaved_work().empty()},
                   {"notice", ui_.notice ? ui_.notice->text : ""},
                   {"failed", ui_.notice && ui_.notice->error}};
        if (!ui_.input.pending()) shown["boxes"] = text_boxes();
        if (!features_->teaching.loading())
            shown["lesson"] = words ? lesson_json(*words, ui_.scene().classroom) : Json();
        return shown;
    }

    std::vector<std::string> warnings_;
    ui::Loader loader_;
    const ui::WindowOptions options_{.configure =
                                         [](ParsedScene parsed) {
                                             if (!parsed.scene.models.empty()) place_camera(parsed.scene);
                                             return parsed.scene;
                                         },
                                     .stay_open = true};
    ui::Workspace ui_;
    std::optional<ui::Features> features_;
    std::optional<Calls> calls_;
    bool first_frame_ = true;
    int frames_left_ = 0;
};

void start() {
    const Json start = ask("start up");
    enter_folder(start["folder"]);
    emscripten_webgl_make_context_current(start["context"]);
    for (const auto& [face, name] : {std::pair(Typeface::regular, "Frusta"), {Typeface::mono, "Frusta Mono"}}) {
        give(font_file(face));
        ask("font", name);
    }
    ui::start_imgui();
    static std::optional<PageWindow> window;
    serve([start] {
        if (!window) window.emplace(start);
        window->run_frame();
    });
}

} // namespace
} // namespace frusta::web

int main() { // NOLINT(bugprone-exception-escape): the page reports a crash
    frusta::web::start();
}
