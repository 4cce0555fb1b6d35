#include "web/window/calls.h"

#include "base/strings.h"
#include "capture/still.h"
#include "capture/trace_json.h"
#include "formats/load.h"
#include "ui/shell/reading.h"
#include "ui/widgets/controls.h"
#include "web/host.h"
#include "web/window/platform.h"
#include "web/window/reading.h"

namespace frusta::web {
namespace {

Path path_for(const std::string& address) {
    if (is_builtin(address)) return address;
    if (const auto remote = path_at(address)) return *remote;
    throw usage_error(excerpt(address) + " is no web address; it must begin with http or https");
}

std::vector<Path> paths_in(const Json& names) {
    const auto all = names.get<std::vector<std::string>>();
    return {all.begin(), all.end()};
}

/// What a scene's paths start from: the page's folder, or that of a model which was handed to the page.
Path folder_for(const Scene& scene) {
    const Path own = ui::folder_of(scene);
    return own.string().starts_with(handed_folder) ? own : std::filesystem::current_path();
}

/// What is in memory already is not read again.
ParsedScene scene_in(const std::string& text, const Scene& present) {
    const Path folder = folder_for(present);
    ParsedScene parsed = parse_scene(folder / "the scene", text);
    for_each_path(parsed.scene, [&](Path& file) {
        if (std::error_code ignored; !is_remote(file) && !exists(file, ignored))
            file = std::filesystem::current_path() / file.lexically_relative(folder);
    });
    for (SceneModel& entry : parsed.scene.models)
        for (const SceneModel& old : present.models)
            if (old.file.lexically_normal() == entry.file.lexically_normal() && old.reading == entry.reading)
                entry.data = old.data;
    return parsed;
}

Json trace_of(ui::Workspace& ui, const Json& given) {
    const bool numbers =
        given.is_array() && (given.size() == 3 || given.size() == 4) && std::ranges::all_of(given, &Json::is_number);
    if (!numbers) throw usage_error("trace takes a point: [x, y, z], or [x, y, z, w]");
    const dvec4 point(given[0].get<double>(), given[1].get<double>(), given[2].get<double>(),
                      given.size() == 4 ? given[3].get<double>() : 1);
    const Scene scene = ui.as_stated();
    const Pipeline pipeline = stated_pipeline_of(scene);
    const ShaderText& shader = scene.classroom.shader;
    return trace_json(
        scene, pipeline,
        {shader.runs() ? ui.renderer.feedback.trace(pipeline, shader.lines, point) : trace(pipeline, point)});
}

} // namespace

Calls::Calls(ui::Features& features) : features_(features), ui_(features.ui) {
    ui_.on_open.emplace_back([this] { opened_ = true; });
}

void Calls::add(Json call) {
    const std::string method = call["method"];
    const Json& about = call["about"];
    // What the user does by hand does not wait its turn.
    if (method == "drop")
        features_.files.open(files_to_open(paths_in(about["paths"]), about["folder"]));
    else if (method == "chosen")
        take_chosen_files(paths_in(about["paths"]), about["folder"]);
    else if (method == "step")
        features_.teaching.go_to_step(about);
    else if (method == "answer")
        features_.teaching.answer(about["numbers"], named<Cause>(about["cause"].get<std::string>()));
    else if (method == "report")
        ui_.report(about);
    else if (method == "controls")
        ui_.later([id = call["id"]] { ask("answer", {{"id", id}, {"value", Json::parse(ui::controls_text())}}); });
    else
        calls_.push_back(std::move(call));
}

void Calls::go_to(const Json& place) {
    const std::string name = place["lesson"];
    const Path lesson = name.find("://") != std::string::npos ? path_for(name) : Path(name);
    if (place.contains("place") && lesson == ui_.scene().classroom.lesson &&
        features_.teaching.transcript()->places > 0)
        features_.teaching.go_to_step(place["place"]);
    else
        features_.teaching.open_lesson(lesson, place["step"], place["exercise"]);
}

void Calls::open(const std::string& method, const Json& about) {
    opened_ = false;
    ui_.notice.reset();
    if (method == "lesson") {
        go_to(about);
    } else if (method == "setScene") {
        features_.files.open_scene(scene_in(about, ui_.scene()));
    } else if (method == "follow") {
        features_.files.open({about.get<std::string>()});
    } else if (method == "settle") {
        opened_ = true;
        if (about == "outside lessons" && !ui_.scene().classroom.lesson.empty()) features_.teaching.leave_lesson();
    } else {
        const auto files =
            about.is_string() ? std::vector{path_for(about)} : files_to_open(paths_in(about["paths"]), false);
        opened_ = ui::is_environment_file(files[0]); // which only lights the scene that is there
        features_.files.open(files);
    }
    waiting_ = Waiting::scene;
    quiet_frames_ = 0;
}

void Calls::start_picture(const Json& about) {
    Scene scene = ui_.as_stated();
    const ivec2 own = scene.pane == PaneKind::camera ? scene.size : scene.classroom.slide_size;
    const auto side = [&](const char* name, int usual) {
        const Json given = about.value(name, Json(usual));
        if (!given.is_number_integer()) throw usage_error(std::string(name) + " must be a whole number of pixels");
        require_within(name, given, 1, largest_picture_side);
        return given.get<int>();
    };
    scene = sized_for_still(scene, {side("width", own.x), side("height", own.y)});
    check_limits(scene);
    const Path file = ui::download_folder(ui::folder_of(scene)) / about["name"].get<std::string>();
    picture_.start([scene, file](Progress& progress) {
        return ui::run_capture(
            [&](Renderer& renderer) {
                OutputFile output(file);
                write_still(renderer, scene, output, {});
                output.commit();
                return Path(file);
            },
            progress);
    });
    waiting_ = Waiting::picture;
}

Json Calls::begin(const Json& call) {
    const std::string method = call["method"];
    const Json& about = call["about"];
    if (method == "scene") return Json::parse(scene_text(ui_.as_stated(), folder_for(ui_.scene())));
    if (method == "trace") return trace_of(ui_, about);
    if (method == "link") return features_.linking.link();
    method == "picture" ? start_picture(about) : open(method, about);
    return {};
}

bool Calls::is_done() {
    if (waiting_ == Waiting::picture) return picture_.take().has_value();
    const bool reading = ui_.loader.running() || features_.teaching.loading();
    if (!reading && ui_.notice && ui_.notice->error && std::isinf(ui_.notice->expiry))
        throw Error(Fault::file_or_driver, ui_.notice->text);
    if (!reading && !opened_) throw Cancelled();
    const bool busy =
        reading || ui_.moving() || std::ranges::count(ui_.requests.pending(), false, &Requests::Pending::stopped) > 0;
    quiet_frames_ = busy ? 0 : quiet_frames_ + 1;
    return quiet_frames_ >= 2;
}

void Calls::answer(const char* key, const Json& value) {
    ask("answer", {{"id", calls_.front()["id"]}, {key, value}});
    calls_.pop_front();
    waiting_ = Waiting::nothing;
}

bool Calls::serve() {
    while (!calls_.empty()) {
        const bool fresh = waiting_ == Waiting::nothing;
        try {
            if (!fresh && !is_done()) return quiet_frames_ == 1;
            const Json value = fresh ? begin(calls_.front()) : Json();
            if (fresh && waiting_ != Waiting::nothing) return true;
            answer("value", value);
        } catch (const std::exception& error) {
            const std::string method = calls_.front()["method"];
            if (fresh && (method == "open" || method == "lesson")) ui_.report(message_of(error));
            answer("error", message_of(error));
        }
    }
    return false;
}

} // namespace frusta::web
