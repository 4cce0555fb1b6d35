#include "scene/files/scene_file.h"

#include "base/overloaded.h"
#include "base/system.h"
#include "formats/load.h"
#include "formats/text/json.h"

#include <algorithm>

namespace frusta {

template <>
struct JsonForm<Rgba8> {
    static Json write(Rgba8 value) { return colour_text(value); }
    static void read(const Json& json, Rgba8& value, const JsonPlace& place) {
        const auto colour = json.is_string() ? parse_colour(json.get<std::string>()) : std::nullopt;
        place.expect(colour.has_value(), "a colour such as \"#204060\"", json);
        value = *colour;
    }
};

template <>
struct JsonForm<Lighting> {
    static Json write(const Lighting& value) { return frusta::to_json(value.source); }
    static void read(const Json& json, Lighting& value, const JsonPlace& place) {
        value = {};
        frusta::from_json(json, value.source, place);
        place.expect(!value.source.empty(), listed(Lighting::built_in) + ", or a file", json);
    }
};

template <>
struct JsonForm<FieldChoice> {
    static Json write(const FieldChoice& value) {
        return value.file.empty() ? Json(value.name) : frusta::to_json(value.file);
    }
    static void read(const Json& json, FieldChoice& value, const JsonPlace& place) {
        place.expect(json.is_string(), "a field's name, or an .npy file", json);
        value = FieldChoice::from_text(json.get<std::string>());
        if (!value.file.empty()) frusta::from_json(json, value.file, place);
    }
};

template <>
struct JsonForm<ShaderText> {
    static Json write(const ShaderText& value) { return value.lines; }
    static void read(const Json& json, ShaderText& value, const JsonPlace& place) {
        value = {};
        frusta::from_json(json, value.lines, place);
    }
};

struct FarPlane {
    std::optional<double>& distance;
};

template <>
struct JsonForm<FarPlane> {
    static Json write(const FarPlane& value) {
        return value.distance == infinity ? Json("infinite") : frusta::to_json(value.distance);
    }
    static void read(const Json& json, FarPlane& value, const JsonPlace& place) {
        place.expect(json.is_null() || json.is_number() || json == "infinite", "a number, null or \"infinite\"", json);
        if (json.is_string())
            value.distance = infinity;
        else
            frusta::from_json(json, value.distance, place);
    }
};

struct ChoiceIn {
    const Choice& choice;
    Look& look;
};

template <>
struct JsonForm<ChoiceIn> {
    static Json write(const ChoiceIn& value) { return value.choice.names[value.choice.get(value.look)]; }
    static void read(const Json& json, ChoiceIn& value, const JsonPlace& place) {
        value.choice.set(value.look, place_among(value.choice.names, json, place));
    }
};

/// {"rotate": [60, 0, 0, 1]}
template <>
struct JsonForm<Transform> {
    static Json write(const Transform& value) {
        const auto count = static_cast<std::ptrdiff_t>(value_names(value.kind).size());
        return {{name_of(value.kind), std::vector(value.values.begin(), value.values.begin() + count)}};
    }
    static void read(const Json& json, Transform& value, const JsonPlace& place) {
        place.expect(json.is_object() && json.size() == 1, "one transform, such as {\"scale\": [2, 2, 2]}", json);
        frusta::from_json(Json(json.begin().key()), value.kind, place);
        std::vector<double> numbers;
        const JsonPlace inner = place / json.begin().key();
        frusta::from_json(json.front(), numbers, inner);
        const std::size_t count = value_names(value.kind).size();
        inner.expect(numbers.size() == count, std::to_string(count) + " numbers", json.front());
        std::ranges::copy(numbers, value.values.begin());
    }
};

void fields(auto& visit, KeyLamp& lamp) {
    visit("azimuth", lamp.azimuth);
    visit("elevation", lamp.elevation);
    visit("width", lamp.width);
}

void visit_setting(auto& visit, const Setting& setting, Look& look) {
    std::visit(Overloaded{[&](const Choice& choice) {
                              ChoiceIn chosen{choice, look};
                              visit(setting.name, chosen);
                          },
                          [&](auto member) { visit(setting.name, look.*member); }},
               setting.member);
}

void fields(auto& visit, Look& look) {
    for (const Setting& setting : look_settings())
        visit_setting(visit, setting, look);
}

/// Only the settings that a model has of its own.
template <>
struct JsonForm<OwnLook> {
    static Json write(const OwnLook& value) {
        Json own = Json::object();
        const Json all = value.names.empty() ? Json() : frusta::to_json(value.values);
        for (const std::string& name : value.names)
            own[name] = all[name];
        return own;
    }
    static void read(const Json& json, OwnLook& value, const JsonPlace& place) {
        frusta::from_json(json, value.values, place);
        for (const auto& item : json.items()) {
            if (!look_setting(item.key()).per_model)
                throw(place / item.key()).error("all the models share this setting; it belongs in the scene's look");
            value.names.insert(item.key());
        }
    }
};

void fields(auto& visit, ModelPlacement& placement) {
    visit("translate", placement.translate);
    visit("rotate", placement.rotate);
    visit("scale", placement.scale);
}

void fields(auto& visit, PartMaterial& named) {
    visit("part", named.part);
    visit("material", named.material);
}

void fields(auto& visit, PartColour& painted) {
    visit("part", painted.part);
    visit("colour", painted.colour);
}

void fields(auto& visit, Explosion& explosion) {
    visit("amount", explosion.amount);
    visit("center", explosion.center);
}

void fields(auto& visit, PartName& named) {
    visit("part", named.part);
    visit("name", named.name);
    visit("within", named.within);
    visit("center", named.center);
    visit("place", named.place);
    visit("namesakes", named.namesakes);
}

void fields(auto& visit, SceneModel& model) {
    visit("file", model.file);
    visit("member", model.reading.member);
    visit("tolerance", model.reading.tolerance);
    visit("variant", model.reading.variant);
    visit("repair", model.mending.repair);
    visit("fill_holes", model.mending.fill_holes);
    visit("simplify", model.mending.triangles);
    visit("animation", model.animation);
    visit("time", model.time);
    visit("hidden_parts", model.hidden_parts);
    visit("selected_parts", model.selected_parts);
    visit("see_through_parts", model.see_through_parts);
    visit("part_colours", model.part_colours);
    visit("part_names", model.part_names);
    visit("part_materials", model.part_materials);
    visit("explosion", model.explosion);
    visit("placement", model.placement);
    visit("look", model.look);
    visit("caption", model.caption);
    visit("defect", model.defect);
    visit("defect_place", model.defect_place);
}

void fields(auto& visit, Feature& feature) {
    visit("kind", feature.kind);
    visit("center", feature.center);
    visit("direction", feature.direction);
    visit("size", feature.size);
    visit("reach", feature.reach);
    visit("residual", feature.residual);
}

void fields(auto& visit, Anchor& anchor) {
    visit("model", anchor.model);
    visit("part", anchor.part);
    visit("on_surface", anchor.on_surface);
}

void fields(auto& visit, Measurement& measurement) {
    visit("kind", measurement.kind);
    visit("points", measurement.points);
    visit("features", measurement.features);
    visit("anchors", measurement.anchors);
    visit("out_of_date", measurement.out_of_date);
    visit("name", measurement.name);
    visit("lower_limit", measurement.lower_limit);
    visit("upper_limit", measurement.upper_limit);
    visit("deviation", measurement.deviation);
}

void fields(auto& visit, Camera& camera) {
    visit("eye", camera.eye);
    visit("center", camera.center);
    visit("up", camera.up);
    visit("pivot", camera.pivot);
}

void fields(auto& visit, Projection& projection) {
    visit("kind", projection.kind);
    visit("near", projection.near_distance);
    FarPlane far_plane{projection.far_distance};
    visit("far", far_plane);
    visit("aspect", projection.aspect);
    visit("left", projection.left);
    visit("right", projection.right);
    visit("bottom", projection.bottom);
    visit("top", projection.top);
    visit("automatic_width", projection.automatic_width);
    for (const ProjectionOption& option : projection_options())
        for (const ProjectionNumber& number : option.numbers)
            visit(number.field, projection.*number.member);
}

void fields(auto& visit, View& view) {
    visit("camera", view.camera);
    visit("projection", view.projection);
}

void fields(auto& visit, NamedView& named) {
    visit("name", named.name);
    fields(visit, named.view);
}

void fields(auto& visit, Arrangement& arrangement) {
    fields(visit, arrangement.view);
    visit("transforms", arrangement.transforms);
    visit("viewport", arrangement.viewport);
}

void fields(auto& visit, Distortion& lens) {
    visit("kind", lens.kind);
    visit("distortion", lens.coefficients);
}

void fields(auto& visit, Paper& paper) {
    visit("size", paper.size);
    visit("scale", paper.scale);
}

void fields(auto& visit, PhotoPair& pair) {
    visit("point", pair.point);
    visit("pixel", pair.pixel);
}

void fields(auto& visit, Photograph& photograph) {
    visit("file", photograph.file);
    visit("over_model", photograph.over_model);
    visit("pairs", photograph.pairs);
}

void fields(auto& visit, Caption& caption) {
    visit("title", caption.title);
    visit("text", caption.text);
    visit("try", caption.task);
    visit("controls", caption.controls);
}

void fields(auto& visit, Classroom& classroom) {
    visit("panes", classroom.panes);
    visit("slide_size", classroom.slide_size);
    visit("observer", classroom.observer);
    visit("observer_direction", classroom.observer_direction);
    visit("landmarks", classroom.landmarks);
    visit("camera_axes", classroom.camera_axes);
    visit("volume", classroom.volume);
    visit("film", classroom.film);
    visit("morph", classroom.morph);
    visit("clip_observer", classroom.clip_observer);
    visit("traced", classroom.traced);
    visit("matrices", classroom.matrices);
    visit("symbols", classroom.symbols);
    visit("shader", classroom.shader);
    visit("entries", classroom.entries);
    visit("lesson", classroom.lesson);
    visit("step", classroom.step);
    visit("exercise", classroom.exercise);
    visit("student", classroom.student);
    visit("target", classroom.target);
    visit("fitting_transforms", classroom.fitting_transforms);
    visit("caption", classroom.caption);
    visit("captioned", classroom.captioned);
    visit("figure", classroom.figure);
    visit("knobs", classroom.knobs);
}

void fields(auto& visit, Scene& scene) {
    int version = scene_version();
    visit("version", version);
    visit("models", scene.models);
    visit("reference", scene.reference);
    visit("transforms", scene.transforms);
    fields(visit, scene.view);
    visit("lens", scene.lens);
    visit("up_axis", scene.up_axis);
    visit("api", scene.convention.api);
    visit("reversed_z", scene.convention.reversed_z);
    visit("size", scene.size);
    visit("fixed_size", scene.fixed_size);
    visit("viewport", scene.viewport);
    visit("look", scene.look);
    visit("clip_planes", scene.clip_planes);
    visit("measurements", scene.measurements);
    visit("unit", scene.unit);
    visit("named_views", scene.named_views);
    visit("photograph", scene.photograph);
    visit("contact_sheet", scene.contact_sheet);
    visit("paper", scene.paper);
    visit("insets", scene.insets);
    visit("pane", scene.pane);
    visit("classroom", scene.classroom);
}

namespace {

void make_relative(Path& file, const Path& folder) {
    if (is_remote(file)) {
        const Path below =
            absolute(file).lexically_normal().lexically_relative(absolute(folder / ".").lexically_normal());
        file = is_remote(folder) && *below.begin() != ".." ? below : Path(address_of(file));
        return;
    }
    // The file's own name is kept, even if it is a link: its side files lie beside that name.
    std::error_code error;
    const Path place = absolute(file, error).parent_path(), base = absolute(folder / ".", error), home = home_folder();
    const auto at_home = [&](const Path& path) {
        const Path down = relative(path, home, error); // there is no way from one of Windows' drives to another
        return home != "/" && !down.empty() && *down.begin() != "..";
    };
    // The way from outside the home folder into it would spell out the user's name.
    Path way = at_home(place) && !at_home(base) ? "~" / relative(place, home, error) : relative(place, base, error);
    // A way down through a linked folder is kept as it is, so that it still holds when all of it has moved.
    const Path down = place.lexically_normal().lexically_relative(base.lexically_normal());
    if (std::error_code ignored; !way.generic_string().starts_with("~/") && !down.empty() && *down.begin() != ".." &&
                                 equivalent(base / down, place, ignored))
        way = down;
    if (!error && !way.empty()) file = (way / file.filename()).lexically_normal();
}

/// A path starts from where the scene really lies. If it is named by a link, and only the link has the file beside it,
/// it starts from there.
void make_usable(Path& file, const Path& scene_file) {
    if (file.empty() || is_builtin(file)) return;
    if (const auto remote = path_at(file.string())) {
        file = *remote;
        return;
    }
    if (file.generic_string().starts_with("~/")) {
        file = home_folder() / file.native().substr(2);
        return;
    }
    std::error_code ignored;
    const Path named = scene_file.parent_path() / file, real = real_folder_of(scene_file) / file;
    file = exists(named, ignored) && !exists(real, ignored) ? named : real;
}

Json scene_json(Scene scene, const Path& folder) {
    name_parts(scene);
    for_each_path(scene, [&](Path& file) { make_relative(file, folder); });
    return to_json(scene);
}

Json view_fields(const Json& scene) {
    Json view{{"version", scene_version()}};
    for (const char* key : {"camera", "projection", "lens", "transforms", "up_axis"})
        if (scene.contains(key)) view[key] = scene[key];
    return view;
}

} // namespace

Path usable_path(Path file, const Path& scene_file) {
    make_usable(file, scene_file);
    return file;
}

void for_each_path(Scene& scene, const std::function<void(Path&)>& change) {
    for (SceneModel& model : scene.models)
        if (!is_builtin(model.file)) change(model.file);
    if (scene.reference && !is_builtin(scene.reference->file)) change(scene.reference->file);
    if (!scene.photograph.file.empty()) change(scene.photograph.file);
    if (scene.look.lighting.is_file()) change(scene.look.lighting.source);
    if (!scene.look.field.file.empty()) change(scene.look.field.file);
    if (scene.classroom.lesson.has_extension()) change(scene.classroom.lesson);
}

std::string scene_text(const Scene& scene, const Path& folder) {
    return pretty_text(scene_json(scene, folder));
}

std::string scene_line(const Scene& scene) {
    return one_line_text(scene_json(scene, "/"));
}

std::string view_text(const Scene& scene) {
    return one_line_text(view_fields(scene_json(scene, {})));
}

Scene with_view_text(Scene scene, std::string_view text) {
    const Path name = "the pasted text";
    const Json json = parse_json(name, text);
    check_version(name, json, "view", scene_version());
    edit_scene(scene, view_fields(json), {name});
    std::ignore = pipeline_of(scene);
    return scene;
}

Json arrangement_json(const Arrangement& arrangement) {
    return to_json(arrangement);
}

Arrangement parse_arrangement(const Json& json, const JsonPlace& place) {
    Arrangement arrangement;
    from_json(json, arrangement, place);
    return arrangement;
}

std::size_t save_scene(const Scene& scene, const Path& file) {
    const std::string text = scene_text(scene, real_folder_of(file));
    write_file(file, text);
    return fingerprint_of(text);
}

std::size_t fingerprint_of(std::string_view text) {
    return std::hash<std::string_view>()(text);
}

void edit_scene(Scene& scene, const Json& json, const JsonPlace& place) {
    from_json(json, scene, place);
    if (json.contains("photograph") && json["photograph"].contains("file")) {
        make_usable(scene.photograph.file, *place.file);
        scene.photograph.image.reset();
    }
    if (json.contains("look") && json["look"].contains("lighting") && scene.look.lighting.is_file())
        make_usable(scene.look.lighting.source, *place.file);
    if (json.contains("look") && json["look"].contains("field")) make_usable(scene.look.field.file, *place.file);
    const auto finish_entry = [](SceneModel& model, const JsonPlace& where) {
        if (model.file.empty()) throw where.error("the field \"file\" is missing");
        make_usable(model.file, *where.file);
        renumber_parts(model, [](Index part) { return std::vector{part}; }); // which sorts them
    };
    for (std::size_t i = 0; json.contains("models") && i < scene.models.size(); ++i)
        finish_entry(scene.models[i], (place / "models")[i]);
    if (json.contains("reference") && scene.reference &&
        (scene.reference->file.empty() || json["reference"].contains("file"))) {
        finish_entry(*scene.reference, place / "reference");
        scene.reference->data.reset();
    }
    try {
        check_limits(scene);
    } catch (const Error& error) {
        throw place.error(error.what());
    }
}

void migrate(Scene& scene, const Json& json, int version) {
    for (const Setting& setting : look_settings()) {
        if (version >= setting.since || setting.before == nullptr) continue;
        if (!json.contains("look") || !json["look"].contains(setting.name))
            from_json({{setting.name, Json::parse(setting.before)}}, scene.look, {});
    }
    for (SceneModel& entry : scene.models)
        entry.parts_as_in_version_1 = version < 2 && !entry.data;
}

ParsedScene parse_scene(const Path& file, std::string_view text) {
    const Json json = parse_json(file, text);
    check_version(file, json, "scene", scene_version());
    ParsedScene parsed{
        .has_camera = json.contains("camera"), .from_scene_file = true, .fingerprint = fingerprint_of(text)};
    edit_scene(parsed.scene, json, {file});
    migrate(parsed.scene, json, json["version"].get<int>());
    if (Path& lesson = parsed.scene.classroom.lesson; lesson.has_extension()) make_usable(lesson, file);
    return parsed;
}

} // namespace frusta
