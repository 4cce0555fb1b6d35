#include "ui/shell/preferences.h"

#include "base/system.h"
#include "formats/text/json.h"

#include <climits>

#include <fmt/format.h>

namespace frusta::ui {
namespace {

/// Preferences are configuration; what the user last did is state.
struct Store {
    const char* variable;
    Path (*usual)();
    const char* name;

    [[nodiscard]] Path file() const {
        const Path folder = environment(variable);
        return (folder.is_absolute() ? folder : usual()) / "frusta" / name;
    }
};
constexpr Store configuration{"XDG_CONFIG_HOME", usual_settings_folder, "settings.json"};
constexpr Store state{"XDG_STATE_HOME", usual_state_folder, "state.json"};

void fields_in(const Store& store, auto& visit, auto& settings) {
    if (&store == &configuration) {
        visit("light_theme", settings.light_theme);
        visit("interface_scale", settings.interface_scale);
        visit("orbit", settings.orbit);
        visit("screenshot_folder", settings.screenshot_folder);
        visit("site", settings.site);
    } else {
        visit("window_size", settings.window_size);
        visit("recent_files", settings.recent_files);
        visit("save_folders", settings.save_folders);
    }
}

constexpr std::size_t most_recent_files = 10;

/// The file that holds a store's values, and its content. It is empty if it does not exist.
struct Stored {
    Path file;
    Json json = Json::object();
};

Stored read_store(const Store& store, std::vector<std::string>& warnings) {
    const Path own = store.file(), stand_in = Path(own).replace_extension(".meanwhile.json");
    for (const Path& file : {own, stand_in}) {
        try {
            if (std::error_code ignored; !exists(file, ignored)) return {file};
            const Json json = parse_json(file, InputFile(file).bytes());
            check_version(file, json, "settings file", INT_MAX);
            return {file, json};
        } catch (const Error& error) {
            if (file == own)
                warnings.push_back(
                    fmt::format("{}. The file is left as it is, and until it is mended the settings are kept in {}",
                                error.what(), stand_in.filename().string()));
        }
    }
    return {stand_in};
}

Json json_of(const Store& store, const Preferences& settings) {
    FieldWriter writer;
    fields_in(store, writer, settings);
    return writer.json;
}

/// The files that this window has opened go to the front of those that the file lists.
Json merged_recent_files(const Json& stored, const Json& before, const Json& now) {
    auto old = now.begin();
    const auto kept_their_order = [&](auto from) {
        auto place = before.begin();
        return std::all_of(from, now.end(), [&](const Json& file) {
            return (place = std::find(place, before.end(), file)) != before.end();
        });
    };
    while (!kept_their_order(old))
        ++old;
    Json merged(now.begin(), old);
    for (const Json& file : stored.is_array() ? stored : now)
        if (merged.size() < most_recent_files && std::find(merged.begin(), merged.end(), file) == merged.end())
            merged.push_back(file);
    return merged;
}

void apply_changes(Json& stored, const Json& before, const Json& now) {
    for (const auto& item : now.items()) {
        const Json was = before.value(item.key(), Json());
        if (was == item.value() && stored.contains(item.key())) continue;
        Json& value = stored[item.key()];
        if (item.key() == "recent_files")
            value = merged_recent_files(value, was, item.value());
        else if (value.is_object() && was.is_object())
            apply_changes(value, was, item.value());
        else
            value = item.value();
    }
}

} // namespace

Preferences load_preferences(std::vector<std::string>& warnings) {
    Preferences settings;
    for (const Store* store : {&configuration, &state}) {
        const auto [file, json] = read_store(*store, warnings);
        const auto read = [&, &file = file, &json = json](const char* key, auto& value) {
            try {
                auto fresh = value;
                if (json.contains(key)) from_json(json[key], fresh, JsonPlace{file} / key);
                value = fresh;
            } catch (const Error& error) {
                warnings.push_back(std::string(error.what()) + "; the default is used");
            }
        };
        if (json.value("version", Json(0)) > settings_version)
            warnings.push_back(file.string() +
                               ": is from a newer Frusta; the defaults are used, and it is left as it is");
        else
            fields_in(*store, read, settings);
    }
    settings.interface_scale = std::clamp(settings.interface_scale, 0.75, 2.0);
    if (settings.window_size) settings.window_size = clamp(*settings.window_size, ivec2(320, 240), ivec2(8192));
    std::erase(settings.recent_files, Path());
    return settings;
}

void save_preferences(const Preferences& before, const Preferences& now) {
    for (const Store* store : {&configuration, &state}) {
        const Json was = json_of(*store, before), is = json_of(*store, now);
        std::vector<std::string> told_at_start;
        auto [file, json] = read_store(*store, told_at_start);
        if (was == is || json.value("version", Json(0)) > settings_version) continue;
        json["version"] = settings_version;
        apply_changes(json, was, is);
        create_directories(file.parent_path());
        write_file(file, pretty_text(json));
    }
}

Path state_folder() {
    return state.file().parent_path();
}

void remember_file(Preferences& settings, const Path& file) {

    std::error_code ignored;
    if (in_browser || !is_regular_file(file, ignored)) return;
    const Path whole = absolute(file, ignored).lexically_normal();
    std::erase(settings.recent_files, whole);
    settings.recent_files.insert(settings.recent_files.begin(), whole);
    if (settings.recent_files.size() > most_recent_files) settings.recent_files.resize(most_recent_files);
}

} // namespace frusta::ui
