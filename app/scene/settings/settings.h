#pragma once

#include "draw/look.h"
#include "viewing/projection.h"

#include <set>
#include <variant>
#include <vector>

/// The tables from which options, scene fields, widgets, help and the copied command are made: one of the look's
/// settings, whose rows are in look_table.h, and one of the projections.
namespace frusta {

/// What a row says besides its type, name and default. What it leaves out, the setting does not have.
struct Facets {
    const char* help = "";

    const char* option = nullptr;   ///< a switch's option makes it what it is not by default
    const char* opposite = nullptr; ///< undoes a switch that the window or an old scene has set
    const char* value = "";         ///< what follows the option, for the help
    const char* word = nullptr;     ///< a switch that is on when another row's option is given this word
    const char* group = "Picture";  ///< the heading in the help
    bool for_info = false;          ///< `frusta info` takes the option too

    const char* section = ""; ///< the heading that the widget stands under
    const char* label = nullptr;
    const char* key = nullptr; ///< puts it in the Show menu, where it is toggled or goes to its next choice
    std::size_t cycle = 0;     ///< how many of the choices the key goes round, if not all

    bool per_model = false; ///< a model may have its own

    double least = 0, most = 0;
    double reach = 0;       ///< if the slider spans less than that, how far it goes either way
    std::vector<int> steps; ///< what the widget offers; without a range, no other value is allowed

    int since = 1;                ///< the version of scenes that brought it
    const char* before = nullptr; ///< as JSON, what it is in older scenes, unless that is the default
};

/// A member that is an enumeration, by its place among the names.
struct Choice {
    Names names;
    std::size_t (*get)(const Look&);
    void (*set)(Look&, std::size_t);
};

struct Setting : Facets {
    const char* name;
    std::variant<bool Look::*, int Look::*, double Look::*, Rgba8 Look::*, Lighting Look::*, FieldChoice Look::*,
                 FieldRange Look::*, KeyLight Look::*, ChosenColour Look::*, Choice>
        member;

    /// As the option takes it; "true" or "false" for a switch.
    [[nodiscard]] std::string text_in(const Look& look) const;
    void copy(const Look& from, Look& to) const;
    [[nodiscard]] bool is_default_in(const Look& look) const { return text_in(look) == text_in({}); }
};

[[nodiscard]] std::span<const Setting> look_settings();
[[nodiscard]] const Setting& look_setting(std::string_view name);

/// The settings in which one model differs from its scene.
struct OwnLook {
    std::set<std::string> names;
    Look values;

    [[nodiscard]] Look over(Look look) const;
    void take(const Setting& setting, const Look& from);
    bool operator==(const OwnLook&) const = default;
};

/// Throws a usage error if a setting is outside its limits.
void check_limits(const Look& look);

/// The newest version of scenes and lessons.
[[nodiscard]] int scene_version();

/// A number that only one kind of projection has.
struct ProjectionNumber {
    const char* field; ///< in a scene file
    const char* id;    ///< of its slider, in lessons and in calls
    double Projection::*member;
    const char* help;
    double least, most; ///< of its slider
    bool bounded = false;
};

/// An option that chooses a kind of projection. Of two that may be given together, the later row decides.
struct ProjectionOption {
    ProjectionKind kind;
    const char* option;
    const char* value;
    const char* help;
    bool takes_volume = false; ///< left, right, bottom, top, near and far, in place of its numbers
    std::vector<ProjectionNumber> numbers;
    std::vector<Named<const char*>> presets; ///< names that stand for numbers
};

[[nodiscard]] std::span<const ProjectionOption> projection_options();

} // namespace frusta
