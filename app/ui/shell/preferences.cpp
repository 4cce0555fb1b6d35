#include "ui/shell/preferences.h"

#include "base/system.h"
#include "scene/json.h"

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
    } else {
        visit("window_size", settings.window_size);
        visit("recent_files", settings.recent_files);
    }
}

bool is_newer(const Path& file) {
    try {
        return parse_json(file, InputFile(file).bytes()).at("version") > settings_version;
    } catch (const std::exception&) {
        return false;
    }
}

} // namespace

Preferences load_preferences() {
    Preferences settings;
    for (const Store* store : {&configuration, &state}) {
        const JsonPlace place{store->file()};
        try {
            if (!exists(place.file)) continue;
            const Json json = parse_json(place.file, InputFile(place.file).bytes());
            check_version(place.file, json, "settings file", settings_version);
            FieldReader reader{json, place};
            fields_in(*store, reader, settings);
        } catch (const std::exception& error) {
            print_message("warning: " + message_of(error) + "; the defaults are used");
        }
    }
    settings.interface_scale = std::clamp(settings.interface_scale, 0.75, 2.0);
    if (settings.window_size) settings.window_size = clamp(*settings.window_size, ivec2(320, 240), ivec2(8192));
    std::erase(settings.recent_files, Path());
    return settings;
}

void save_preferences(const Preferences& settings) {
    for (const Store* store : {&configuration, &state}) {
        const Path file = store->file();
        try {
            if (is_newer(file)) continue;
            FieldWriter writer;
            writer("version", settings_version);
            fields_in(*store, writer, settings);
            create_directories(file.parent_path());
            write_file(file, pretty_text(writer.json));
        } catch (const std::exception& error) {
            print_message("warning: the settings were not saved: " + message_of(error));
        }
    }
}

Path state_folder() {
    return state.file().parent_path();
}

void remember_file(Preferences& settings, const Path& file) {
    constexpr std::size_t most_files = 10;
    std::error_code ignored;
    if (!is_regular_file(file, ignored)) return;
    const Path whole = absolute(file, ignored).lexically_normal();
    std::erase(settings.recent_files, whole);
    settings.recent_files.insert(settings.recent_files.begin(), whole);
    if (settings.recent_files.size() > most_files) settings.recent_files.resize(most_files);
}

} // namespace frusta::ui
