#include "scene/settings/settings.h"

#include "base/error.h"
#include "base/overloaded.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace frusta {
namespace {

template <auto Member>
auto access_to() {
    using Type = std::remove_reference_t<decltype(Look().*Member)>;
    if constexpr (NamedEnum<Type>)
        return Choice{names_of(Type{}), [](const Look& look) { return place_of(look.*Member); },
                      [](Look& look, std::size_t place) { look.*Member = spellings_of(Type{})[place].value; }};
    else
        return Member;
}

} // namespace

std::span<const Setting> look_settings() {
    static const std::vector<Setting> table{
#define SETTING(type, name, initial, ...) {{__VA_ARGS__}, #name, access_to<&Look::name>()},
#include "draw/look_table.h"
#undef SETTING
    };
    return table;
}

std::span<const ProjectionOption> projection_options() {
    using enum ProjectionKind;
    static const std::vector<ProjectionOption> table{
        {perspective,
         "--fovy",
         "DEGREES",
         "The vertical angle of a perspective view",
         false,
         {{"fovy", "fovy", &Projection::fovy, "The angle from the bottom of the picture to its top, in degrees", 1, 179,
           true}}},
        {frustum,
         "--frustum",
         "L,R,B,T,N,F",
         "As glFrustum",
         true,
         {{"skew", "skew", &Projection::skew, "How far the picture's columns lean, as in a calibrated camera", -0.5,
           0.5}}},
        {orthographic, "--ortho", "L,R,B,T,N,F", "As glOrtho", true},
        {orthographic, "--orthographic", "", "A fitted parallel projection"},
        {oblique,
         "--oblique",
         "LENGTH,ANGLE",
         "An oblique projection, by its numbers or its name",
         false,
         {{"oblique_length", "length", &Projection::oblique_length,
           "How long a unit of depth is drawn: 1 is cavalier, 0.5 is cabinet", 0, 1.5},
          {"oblique_angle", "angle", &Projection::oblique_angle, "The direction in which depth is drawn, in degrees",
           -180, 180}},
         {{"1,45", "cavalier"}, {"0.5,45", "cabinet"}}},
    };
    return table;
}

const Setting& look_setting(std::string_view name) {
    return *std::ranges::find(look_settings(), name, &Setting::name);
}

std::string Setting::text_in(const Look& look) const {
    return std::visit(
        Overloaded{
            [&](const Choice& choice) { return std::string(choice.names[choice.get(look)]); },
            [&](Rgba8 Look::*colour) { return colour_text(look.*colour); },
            [&](Lighting Look::*light) {
                const Lighting& lighting = look.*light;
                return (lighting.is_file() ? absolute(lighting.source).lexically_normal() : lighting.source).string();
            },
            [&](FieldChoice Look::*field) {
                const FieldChoice& chosen = look.*field;
                return chosen.file.empty() ? chosen.name : absolute(chosen.file).lexically_normal().string();
            },
            [&](FieldRange Look::*range) {
                return look.*range ? fmt::format("{},{}", (look.*range)->x, (look.*range)->y) : std::string("auto");
            },
            [&](KeyLight Look::*light) {
                const KeyLight& lamp = look.*light;
                return lamp ? fmt::format("{},{},{}", lamp->azimuth, lamp->elevation, lamp->width)
                            : std::string("none");
            },
            [&](ChosenColour Look::*colour) {
                return look.*colour ? colour_text(*(look.*colour)) : std::string("auto");
            },
            [&](auto plain) { return fmt::format("{}", look.*plain); }},
        member);
}

void Setting::copy(const Look& from, Look& to) const {
    std::visit(Overloaded{[&](const Choice& choice) { choice.set(to, choice.get(from)); },
                          [&](auto plain) { to.*plain = from.*plain; }},
               member);
}

Look OwnLook::over(Look look) const {
    for (const std::string& name : names)
        look_setting(name).copy(values, look);
    return look;
}

void OwnLook::take(const Setting& setting, const Look& from) {
    names.insert(setting.name);
    setting.copy(from, values);
}

void check_limits(const Look& look) {
    if (const KeyLight lamp = look.key_light) {
        require_within("the key light's azimuth", lamp->azimuth, -360, 360);
        require_within("the key light's elevation", lamp->elevation, -90, 90);
        require_within("the key light's width", lamp->width, 0, 180);
    }
    if (look.column_width > 0) require_within("column_width", look.column_width, 10, 2000);
    if (const FieldRange range = look.field_range;
        range && !(range->x != range->y && std::isfinite(range->y - range->x)))
        throw usage_error("a field's range needs two different numbers");
    for (const Setting& setting : look_settings()) {
        const auto* whole = std::get_if<int Look::*>(&setting.member);
        const auto* real = std::get_if<double Look::*>(&setting.member);
        if (whole == nullptr && real == nullptr) continue;
        const double value = whole != nullptr ? look.**whole : look.**real;
        if (setting.least < setting.most)
            require_within(setting.name, value, setting.least, setting.most);
        else if (!setting.steps.empty() && std::ranges::count(setting.steps, value) == 0)
            throw usage_error(fmt::format("{} must be {}", setting.name, fmt::join(setting.steps, " or ")));
    }
}

int scene_version() {
    constexpr int newest_outside_the_table = 7; // a lesson's language
    return std::max(newest_outside_the_table, std::ranges::max_element(look_settings(), {}, &Setting::since)->since);
}

} // namespace frusta
