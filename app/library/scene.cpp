#include "base/error.h"
#include "base/strings.h"
#include "base/system.h"
#include "capture/tiles.h"
#include "cli/commands.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "document/open.h"
#include "document/reconstructions.h"
#include "formats/detect.h"
#include "library/arrays.h"
#include "library/keywords.h"
#include "library/picture.h"
#include "library/turns.h"
#include "scene/files/scene_file.h"

#include <fmt/format.h>

#include <list>

namespace frusta {
namespace library {

struct Added {
    std::shared_ptr<const v1::Geometry> geometry;
    SceneModel entry;
};

/// A scene is always what its files and all its options so far would give a command. The steps are kept, so that a
/// change repeats only those that it bears on.
struct Steps {
    cli::Arguments arguments{cli::render};
    ParsedScene read;
    std::vector<Added> added;
    ParsedScene loaded;
    std::optional<Scene> configured; ///< it waits while there is no model, since options may speak of those to come
    std::optional<View> held;        ///< while vertices move, in place of a fitted view

    void read_files() {
        Progress progress;
        const bool none = arguments.files.empty() && !arguments.has("--lesson") && !arguments.has("--scene");
        read = none ? ParsedScene() : cli::load_subject(arguments, progress, Decoding::together);
    }

    void load() {
        Progress progress;
        ParsedScene all = read;
        for (const Added& each : added)
            all.scene.models.push_back(each.entry);
        loaded = cli::finish_loading(arguments, std::move(all), progress);
    }

    /// `before` are the arguments that it was last configured by.
    void configure(const cli::Arguments& before) {
        if (loaded.scene.models.empty()) return;
        ParsedScene start = loaded;
        cli::Arguments unchanged = arguments;
        std::erase_if(unchanged.options, [&](const auto& option) { return before.value(option.name) != option.value; });
        if (configured) cli::keep_files(start.scene, *configured, unchanged);
        configured = cli::configure(arguments, std::move(start));
        configured->view = held.value_or(configured->view);
    }

    [[nodiscard]] Scene scene() const { return configured ? *configured : cli::configure(arguments, loaded); }

    [[nodiscard]] Sitting sitting() const {
        Sitting result{scene(), {}, arguments.value("--gpu")};
        result.options.quality = cli::whole_number(arguments, "--quality", 1, 100).value_or(result.options.quality);
        result.options.with_scene =
            added.empty() && !arguments.has("--no-scene"); // arrays are in no file that it could name
        if (const auto reason = why_blank(result.scene))
            print_message("warning: the camera shows nothing, because " + *reason);
        if (arguments.has("--trim")) result.scene = trimmed_to_model(shared_renderer(result.device), result.scene);
        load_photograph(result.scene);
        return result;
    }

    /// The scene with its arrays as files in that folder. They are written last, and all or none.
    void save_with_arrays(const Path& file, const Path& folder) const {
        Scene saved = scene();
        refuse_foreign_extension(file, {".frusta", ".json"});
        refuse_to_overwrite_input(saved, file);
        OutputFile output(file);
        std::list<OutputFile> arrays;
        const std::string shown = saved.look.field.name;
        for (std::size_t i = 0; i < added.size(); ++i) {
            const v1::Geometry& geometry = *added[i].geometry;
            const Path place = folder / added[i].entry.file;
            std::error_code ignored;
            create_directory(folder, ignored);
            refuse_to_overwrite_input(loaded.scene, place);
            arrays.emplace_back(place).write(ply_with_fields(geometry));
            saved.models[read.scene.models.size() + i].file = place;
            for (std::size_t k = 0; k < geometry.fields.size(); ++k)
                if (geometry.fields[k].name == shown) saved.look.field.name = name_in_ply(geometry, k);
        }
        output.write(scene_text(saved, real_folder_of(file)));
        for (OutputFile& each : arrays)
            each.commit();
        output.commit();
    }

    void save_page(const Path& file) const {
        std::string name = (std::filesystem::temp_directory_path() / "frusta-XXXXXX").string();
        if (mkdtemp(name.data()) == nullptr) throw file_error(name, "cannot be made");
        const Path folder = name;
        const std::unique_ptr<const Path, void (*)(const Path*)> remover(&folder, [](const Path* own) {
            std::error_code ignored;
            remove_all(*own, ignored);
        });
        save_with_arrays(folder / "scene.frusta", folder);
        cli::run_page({cli::page, {folder / "scene.frusta"}, {{"--output", file.string()}}});
    }
};

} // namespace library

namespace {

using library::Added, library::Steps;

template <int Size>
std::array<double, Size> as_array(glm::vec<Size, double> vector) {
    std::array<double, Size> numbers{};
    std::copy_n(&vector.x, Size, numbers.begin());
    return numbers;
}

std::array<double, 9> as_rows(const dmat3& m) {
    return {m[0].x, m[1].x, m[2].x, m[0].y, m[1].y, m[2].y, m[0].z, m[1].z, m[2].z};
}

std::string json_from(cli::Command command, const std::vector<Path>& files, const v1::Options& options,
                      void (*run)(const cli::Arguments&)) {
    return library::in_turn([&] {
        cli::Arguments arguments = library::with_options({command, files}, options);
        arguments.options.push_back({"--json", ""});
        cli::check_values(arguments);
        run(arguments);
    });
}

} // namespace

struct v1::Scene::State : library::Steps {
    /// Changes a copy, so that a failure leaves the scene as it was.
    static void change(std::shared_ptr<const State>& state, const std::function<void(Steps&)>& edit) {
        library::in_turn([&] {
            auto next = state ? std::make_shared<State>(*state) : std::make_shared<State>();
            edit(*next);
            Progress().check();
            state = std::move(next);
        });
    }
};

v1::Scene::Scene(const std::vector<std::string>& files, const Options& options) {
    State::change(state_, [&](Steps& steps) {
        steps.arguments = library::with_options({cli::render, {files.begin(), files.end()}}, options);
        for (Path& file : steps.arguments.files) // the working folder may change before the scene is saved
            if (std::error_code ignored; exists(file, ignored)) file = absolute(file);
        cli::check_values(steps.arguments);
        steps.read_files();
        steps.load();
        cli::tell_about(steps.loaded.scene);
        steps.configure(steps.arguments);
    });
}

void v1::Scene::set(const Options& options, const std::optional<Camera>& camera) {
    State::change(state_, [&](Steps& steps) {
        const cli::Arguments before =
            std::exchange(steps.arguments, library::with_options(steps.arguments, options, camera));
        cli::check_values(steps.arguments);
        const bool same_files = library::agree_on(
            before, steps.arguments,
            {"--member", "--variant", "--tolerance", "--scene", "--lesson", "--step", "--exercise", "--student"});
        if (!same_files) steps.read_files();
        if (!same_files ||
            !library::agree_on(before, steps.arguments,
                               {"--repair", "--fill-holes", "--simplify", "--compare", "--align"}) ||
            (!steps.loaded.scene.has_reference() && steps.arguments.value("--shading") == "deviation")) {
            steps.load();
            cli::tell_about(steps.loaded.scene);
        }
        if (camera || std::ranges::any_of(options, library::moves_camera)) steps.held.reset();
        steps.configure(before);
    });
}

void v1::Scene::add(Geometry geometry) {
    State::change(state_, [&](Steps& steps) {
        const SceneModel entry = library::model_from(geometry);
        cli::tell_about({.models = {entry}});
        auto place = std::ranges::find(steps.added, entry.file, [](const Added& each) { return each.entry.file; });
        if (place == steps.added.end()) place = steps.added.emplace(place);
        *place = {std::make_shared<const Geometry>(std::move(geometry)), entry};
        steps.held.reset();
        steps.load();
        steps.configure(steps.arguments);
    });
}

void v1::Scene::set_vertices(const std::string& name, std::vector<double> vertices) {
    State::change(state_, [&](Steps& steps) {
        const auto place = std::ranges::find_if(steps.added, [&](const Added& each) {
            return each.geometry->name == name || (name.empty() && steps.added.size() == 1);
        });
        if (place == steps.added.end())
            throw usage_error(name.empty() ? "name the arrays whose vertices these are"
                                           : "no arrays were added under the name " + excerpt(name));
        Geometry geometry = *place->geometry;
        if (vertices.size() != geometry.vertices.size())
            throw usage_error(fmt::format("vertices has the wrong shape: {} of them, where {} has {}",
                                          vertices.size() / 3, excerpt(geometry.name), geometry.vertices.size() / 3));
        geometry.vertices = std::move(vertices);
        place->entry = library::model_from(geometry);
        place->geometry = std::make_shared<const Geometry>(std::move(geometry));
        steps.held = steps.scene().view;
        steps.load();
        steps.configure(steps.arguments);
    });
}

v1::Camera v1::Scene::camera() const {
    CalibratedCamera own;
    library::in_turn([&] {
        const frusta::Scene scene = state_->scene();
        own = calibrated_camera(pipeline_of(scene), scene.size);
    });
    return {as_rows(own.K),
            as_rows(own.R),
            as_array(own.t),
            own.size.x,
            own.size.y,
            own.lens.coefficients,
            std::string(name_of(own.lens.kind))};
}

v1::Picture v1::Scene::render() const {
    const auto made = std::make_shared<Picture::State>();
    library::in_turn([&] {
        made->sitting = state_->sitting();
        const frusta::Picture picture = still_of(made->sitting.scene);
        made->size = picture.size;
        made->rgba.reserve(std::size_t{4} * picture.size.x * picture.size.y);
        capture(library::shared_renderer(made->sitting.device), picture, [&](std::span<const Rgba8> rows) {
            made->rgba.insert(made->rgba.end(), &rows[0].r, &rows[0].r + rows.size_bytes());
        });
        if (!picture.look.transparent)
            for (std::size_t i = 3; i < made->rgba.size(); i += 4)
                made->rgba[i] = 255;
    });
    return Picture(made);
}

std::vector<v1::Trace> v1::Scene::trace(const std::vector<std::array<double, 4>>& points) const {
    std::vector<Trace> traces;
    library::in_turn([&] {
        const frusta::Scene scene = state_->scene();
        std::vector<dvec4> own;
        own.reserve(points.size());
        for (const auto& [x, y, z, w] : points) {
            if (!std::isfinite(x + y + z + w))
                throw usage_error(fmt::format("points[{}] holds NaN or infinity", own.size()));
            own.emplace_back(x, y, z, w);
        }
        const auto traced = cli::traces_of(scene, own,
                                           scene.classroom.shader.runs()
                                               ? &library::shared_renderer(state_->arguments.value("--gpu")).feedback
                                               : nullptr);
        traces.reserve(points.size());
        for (const frusta::Trace& t : traced)
            traces.push_back({as_array(t.world), as_array(t.eye), as_array(t.clip),
                              as_array(t.ndc.value_or(dvec3(missing_value))),
                              as_array(t.window.value_or(dvec3(missing_value))), t.inside});
    });
    return traces;
}

void v1::Scene::save(const std::string& file) const {
    library::in_turn([&] {
        const std::string kind = extension_of(file);
        if (kind == ".frusta" || kind == ".json")
            state_->save_with_arrays(file, Path(file).replace_extension() += "-arrays");
        else if (kind.starts_with(".htm"))
            state_->save_page(file);
        else
            state_->sitting().save(file);
    });
}

std::string v1::info(const std::string& file, const Options& options) {
    return json_from(cli::info, {file}, options, [](const cli::Arguments& arguments) {
        cli::describe(arguments, arguments.files[0], cli::section_plane(arguments));
    });
}

std::string v1::compare(const std::string& a, const std::string& b, const Options& options) {
    return json_from(cli::compare, {a, b}, options,
                     [](const cli::Arguments& arguments) { cli::run_compare(arguments); });
}

} // namespace frusta
