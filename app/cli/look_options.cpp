#include "cli/look_options.h"

#include "base/overloaded.h"
#include "cli/values.h"
#include "scene/settings/settings.h"

namespace frusta::cli {
namespace {

bool is_word_of(const Setting& setting, std::string_view option, const std::string& text) {
    return setting.word != nullptr && setting.option == option && equal_ignoring_case(text, setting.word);
}

void apply_setting(const Arguments& arguments, const Setting& setting, const std::string& text, Look& look) {
    const char* option = setting.option;
    std::visit(
        Overloaded{[&](bool Look::*on) {
                       look.*on = setting.word != nullptr ? is_word_of(setting, option, text) : !(Look().*on);
                   },
                   [&](int Look::*whole) {
                       look.*whole = *whole_number(arguments, option, static_cast<int>(setting.least),
                                                   static_cast<int>(setting.most));
                   },
                   [&](Lighting Look::*light) {
                       if (text.empty()) throw bad_value(option, text, listed(Lighting::built_in) + ", or a file");
                       if ((look.*light).source != text) look.*light = {text};
                   },
                   [&](FieldChoice Look::*field) {
                       if (!(look.*field).values || (look.*field).file != text)
                           look.*field = FieldChoice::from_text(text);
                   },
                   [&](FieldRange Look::*range) {
                       const auto ends = text == "auto" ? std::nullopt : numbers(arguments, option, 2);
                       look.*range = ends ? FieldRange({(*ends)[0], (*ends)[1]}) : std::nullopt;
                   },
                   [&](KeyLight Look::*light) {
                       if (text == "none") return (look.*light).reset();
                       const std::vector<double> v = numbers_in({option, text}, 2, 3);
                       look.*light = {v[0], v[1], v.size() > 2 ? v[2] : KeyLamp().width};
                   },
                   [&](ChosenColour Look::*colour) {
                       look.*colour = parse_colour(text);
                       if (!(look.*colour) && text != "auto")
                           throw bad_value(option, text, "'#rrggbb' (in quotes) or auto");
                   },
                   [&](double Look::*real) { look.*real = *number(arguments, option); },
                   [&](const Choice& choice) { choice.set(look, *choice_among(arguments, option, choice.names)); },
                   [&](Rgba8 Look::*colour) {
                       std::vector<const char*> forms{"'#rrggbb' (in quotes)", "white", "black"};
                       for (const Setting& other : look_settings()) {
                           if (is_word_of(other, option, text)) return;
                           if (other.word != nullptr && is_word_of(other, option, other.word))
                               forms.push_back(other.word);
                       }
                       const auto parsed = parse_colour(text);
                       if (!parsed) throw bad_value(option, text, listed(forms));
                       look.*colour = *parsed;
                   }},
        setting.member);
}

} // namespace

void apply_look(const Arguments& arguments, Look& look) {
    if (arguments.has("--field") && is_colour_map(look.shading)) look.shading = Shading::lit;
    for (const Setting& setting : look_settings()) {
        if (const auto text = setting.option != nullptr ? arguments.value(setting.option) : std::nullopt)
            apply_setting(arguments, setting, *text, look);
        if (setting.opposite == nullptr || !arguments.has(setting.opposite)) continue;
        refuse_together(arguments, {setting.option}, {setting.opposite});
        const auto on = std::get<bool Look::*>(setting.member);
        look.*on = Look().*on;
    }
}

} // namespace frusta::cli
