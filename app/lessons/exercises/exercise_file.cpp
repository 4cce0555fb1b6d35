#include "lessons/exercises/exercise_file.h"

#include "base/strings.h"
#include "lessons/composition.h"
#include "lessons/exercises/slips.h"
#include "lessons/exercises/solution.h"
#include "lessons/slides/tex.h"

#include <fmt/format.h>

namespace frusta {
namespace {

struct ChoiceText {
    std::string text, because;
    bool right = false;
};

void fields(auto& visit, ChoiceText& choice) {
    visit("text", choice.text);
    visit("right", choice.right);
    visit("because", choice.because);
}

struct ExerciseText {
    std::vector<ChoiceText> choose;
    std::vector<std::string> solution;
    int digits = 0;
    Json given = Json::object(), mistakes = Json::object();
    std::optional<Json> predict, match, before;
    std::vector<Cause> blank;
    std::vector<std::string> fill;
    std::optional<double> within;
    std::string hint, because;
};

void fields(auto& visit, ExerciseText& exercise) {
    visit("given", exercise.given);
    visit("predict", exercise.predict);
    visit("match", exercise.match);
    visit("blank", exercise.blank);
    visit("fill", exercise.fill);
    visit("choose", exercise.choose);
    visit("solution", exercise.solution);
    visit("digits", exercise.digits);
    visit("before", exercise.before);
    visit("within", exercise.within);
    visit("mistakes", exercise.mistakes);
    visit("hint", exercise.hint);
    visit("because", exercise.because);
}

/// From 0 up to 1. FNV-1a gathers the text, and SplitMix64's finalizer spreads its bits.
double chance_of(const std::string& text) {
    std::uint64_t state = 0xCBF29CE484222325;
    for (const char c : text)
        state = (state ^ static_cast<unsigned char>(c)) * 0x100000001B3;
    state = (state ^ state >> 30) * 0xBF58476D1CE4E5B9;
    state = (state ^ state >> 27) * 0x94D049BB133111EB;
    return std::ldexp(static_cast<double>((state ^ state >> 31) >> 11), -53);
}

std::string formula_in(const Json& formula) {
    const std::string text = formula.is_string() ? formula.get<std::string>() : formula.dump();
    return text.substr(text.starts_with('=') ? 1 : 0);
}

double worked_out(const Json& formula, const Values& values, const JsonPlace& place) {
    if (formula.is_number()) return formula.get<double>();
    place.expect(formula.is_string(), "a number, or a formula in quotes", formula);
    double value = 0;
    try {
        value = evaluate(formula_in(formula), values);
    } catch (const Error& error) {
        throw place.error(error.what());
    }
    if (!std::isfinite(value))
        throw place.error(excerpt(formula.get<std::string>()) + " has no value for this student's numbers");
    return value;
}

Values draw_numbers(const Json& given, const std::string& seed, const JsonPlace& place) {
    place.expect(given.is_object(), "an object in { }", given);
    Values values;
    for (const auto& item : given.items()) {
        const JsonPlace here = place / item.key();
        if (!item.value().is_array()) {
            values[item.key()] = worked_out(item.value(), values, here);
            continue;
        }
        dvec3 range;
        from_json(item.value(), range, here);
        const double count = std::floor((range[1] - range[0]) / range[2] + 1e-9) + 1;
        here.expect(range[2] > 0 && count >= 1 && count < 1e9, "[least, most, step]", item.value());
        values[item.key()] =
            range[0] + range[2] * std::floor(count * chance_of(fmt::format("{}\n{}", seed, item.key())));
    }
    return values;
}

/// Each "=formula" becomes its value.
void put_numbers(Json& json, const Values& values, const JsonPlace& place) {
    if (json.is_string() && json.get<std::string>().starts_with('=')) json = worked_out(json, values, place);
    if (!json.is_structured()) return;
    for (const auto& item : json.items())
        put_numbers(item.value(), values, json.is_array() ? place : place / item.key());
}

/// With a `place` for its faults, it also works out each "{=formula}".
std::string with_values(const std::string& text, const Values& values, const JsonPlace* place = nullptr) {
    return with_placeholders(text, [&](const std::string& name, bool) -> std::optional<std::string> {
        const bool formula = place != nullptr && name.starts_with('=');
        if (!formula && !values.contains(name)) return std::nullopt;
        const double value = formula ? worked_out(name, values, *place) : values.at(name);
        return short_number(std::abs(value) < 1e-12 ? 0 : value);
    });
}

void add_question(Exercise& exercise, const std::string& name, const Json& formula, const ExerciseText& source,
                  const Values& given, const JsonPlace& whole, const char* field) {
    const Values values = values_of(exercise.solved, given);
    Question question{name, worked_out(formula, values, whole / field)};
    (whole / "mistakes").expect(source.mistakes.is_object(), "formulas and their hints, in { }", source.mistakes);
    for (const auto& item : source.mistakes.items()) {
        Slip& slip = question.slips.emplace_back(Slip{worked_out(item.key(), values, whole / "mistakes")});
        from_json(item.value(), slip.hint, whole / "mistakes" / item.key());
        slip.hint = with_values(slip.hint, values);
    }
    const std::string text = formula_in(formula);
    std::ranges::move(usual_slips(text, exercise.solved, given), std::back_inserter(question.slips));
    exercise.questions.push_back(question);
    const std::string answer = exercise.number_text(question.value, exercise.within ? 6 : 4);
    const auto entry = entry_named(text);
    exercise.solution.push_back(entry ? worked_line(name, entry_form(exercise.solved, *entry), {}, answer)
                                      : worked_line(name, text, values, answer));
}

void read_prediction(Exercise& exercise, const ExerciseText& source, const Values& given, const JsonPlace& place) {
    const Json wanted = source.predict->is_object() ? *source.predict : Json{{"answer", *source.predict}};
    (place / "predict").expect(!wanted.empty(), "a formula, or several under their names", wanted);
    for (const auto& item : wanted.items())
        add_question(exercise, item.key(), item.value(), source, given, place, "predict");
}

void read_fill(Exercise& exercise, const ExerciseText& source, const Values& given, const JsonPlace& place) {
    const char letter = source.fill[0].empty() ? ' ' : source.fill[0][0];
    const Values values = values_of(exercise.solved, {});
    const std::vector<MatrixEntry> entries = entries_of(letter);
    for (const std::string& name : source.fill) {
        const auto entry = std::ranges::find(entries, name, &MatrixEntry::name);
        (place / "fill")
            .expect(entry != entries.end() && values.contains(name), "entries of one of M, V, P and N, such as \"P34\"",
                    name);
        add_question(exercise, name, name, source, given, place, "fill");
        exercise.questions.back().entry = *entry;
    }
    exercise.matrix.name = {letter};
    for (const MatrixEntry& entry : entries)
        exercise.matrix.matrix[entry.column][entry.row] = values.at(entry.name());
    exercise.solved.classroom.matrices = letter == 'N' ? exercise.solved.classroom.matrices : MatrixStrip::product;
}

/// The student's name decides the order.
void read_choices(Exercise& exercise, std::vector<ChoiceText> choices, const std::string& seed, const Values& given,
                  const JsonPlace& place) {
    if (choices.size() < 2 || choices.size() > 9 || std::ranges::count(choices, true, &ChoiceText::right) != 1)
        throw place.error("needs from 2 to 9 choices, of which just one has \"right\": true");
    for (std::size_t i = 0; i < choices.size(); ++i)
        if (choices[i].text.empty() || (!choices[i].right && choices[i].because.empty()))
            throw place[i].error("needs its \"text\", and a wrong choice its \"because\"");
    for (std::size_t i = choices.size(); i > 1; --i)
        std::swap(choices[i - 1], choices[static_cast<std::size_t>(chance_of(fmt::format("{}\nchoice {}", seed, i)) *
                                                                   static_cast<double>(i))]);
    const Values values = values_of(exercise.solved, given);
    Question& question = exercise.questions.emplace_back(Question{"choice"});
    exercise.within = 0.1;
    for (const ChoiceText& choice : choices) {
        exercise.choices.push_back(with_values(choice.text, values, &place));
        const auto number = static_cast<double>(exercise.choices.size());
        const std::string because = with_values(choice.because, values, &place);
        if (choice.right)
            question.value = number;
        else
            question.slips.push_back({number, because});
        exercise.solution.push_back(fmt::format("{} {}. {}", choice.right ? "✓" : "×", number,
                                                because.empty() ? exercise.choices.back() : because));
    }
}

/// An exercise whose answers are the same in every convention is asked as its author wrote it. Any other says whose it
/// is in, and gives up a hint that is about OpenGL's.
void follow_convention(Exercise& exercise, const std::string& formulas, const Values& given) {
    const Convention convention = exercise.solved.convention;
    if (convention == Convention() || exercise.questions.empty()) return;
    Scene plain = exercise.solved;
    plain.convention = {};
    const Values own = values_of(exercise.solved, given), opengl = values_of(plain, given);
    if (std::ranges::none_of(own, [&](const auto& each) {
            return formulas.find(each.first) != std::string::npos &&
                   std::abs(each.second - opengl.at(each.first)) > 1e-12;
        })) {
        exercise.asked.convention = exercise.solved.convention = {};
        return;
    }
    for (Scene* scene : {&exercise.asked, &exercise.solved})
        scene->classroom.caption.text +=
            fmt::format(" Answer for {}, where {}.", title_of(convention), rules_of(convention));
    exercise.hint = "Work it out for OpenGL, and then change it. " + exercise.hint;
}

void read_match(Exercise& exercise, const Json& match, const Values& given, const JsonPlace& place) {
    place.expect(match.is_object() && !match.empty(), "parameters and their values, in { }", match);
    Scene& solved = exercise.solved = exercise.asked;
    Caption& caption = exercise.asked.classroom.caption;
    const bool own_controls = !caption.controls.empty();
    for (const auto& item : match.items()) {
        const double value = worked_out(item.value(), given, place / item.key());
        try {
            const std::vector<Parameter> found =
                parameters_named(compose_classroom(solved, solved.size, 1), item.key());
            if (found.size() != 1 || !found[0].choices.empty()) throw usage_error("this scene has no such number");
            found[0].set(solved, value);
            std::ignore = pipeline_of(solved);
        } catch (const Error& error) {
            throw(place / item.key()).error(error.what());
        }
        if (!own_controls) caption.controls.push_back(item.key());
        exercise.solution.push_back(item.key() + " = " + short_number(value));
    }
    exercise.asked.classroom.target = arrangement_of(solved);
    solved.classroom = exercise.asked.classroom;
}

/// What the student sees at first, as fields to be laid over the exercise's own.
Json before_solving(ExerciseKind kind, const std::optional<Json>& own) {
    Json before = Json::parse(R"({"figure": "", "knobs": null, "panes": ["camera"], "controls": null})");
    if (kind == ExerciseKind::match) before = {{"figure", ""}, {"panes", Json::array({"camera", "figure"})}};
    if (own) before = {{"controls", nullptr}};
    before["scene"]["classroom"]["matrices"] = kind == ExerciseKind::blank ? "product" : "none";
    return before;
}

} // namespace

Exercise read_exercise(const Json& json, const std::string& seed, const JsonPlace& place,
                       const std::function<Scene(const Json&)>& scene_of) {
    place.expect(json.is_object(), "an object in { }", json);
    ExerciseText source;
    FieldReader reader{json, place};
    fields(reader, source);
    const Values given = draw_numbers(source.given, seed, place / "given");
    Json step = json;
    for (const char* key : reader.keys)
        step.erase(key);
    for (const auto& item : step.items()) {
        if (item.value().is_string()) item.value() = with_values(item.value().get<std::string>(), given);
        if (item.value().is_object()) put_numbers(item.value(), given, place / item.key());
    }

    const std::array kinds{
        std::pair(source.predict.has_value(), ExerciseKind::predict),
        std::pair(source.match.has_value(), ExerciseKind::match), std::pair(!source.blank.empty(), ExerciseKind::blank),
        std::pair(!source.fill.empty(), ExerciseKind::fill), std::pair(!source.choose.empty(), ExerciseKind::choose)};
    (place / "digits").expect(source.digits >= 0 && source.digits <= 15, "a number from 0 to 15", source.digits);
    Exercise exercise{.within = source.within, .digits = source.digits};
    const auto is_given = [](const auto& kind) { return kind.first; };
    if (std::ranges::count_if(kinds, is_given) != 1)
        throw place.error("an exercise needs just one of predict, match, blank, fill and choose");
    exercise.kind = std::ranges::find_if(kinds, is_given)->second;

    exercise.solved = scene_of(step);
    step.merge_patch(before_solving(exercise.kind, source.before));
    if (source.before) {
        (place / "before").expect(source.before->is_object(), "an object in { }", *source.before);
        put_numbers(*source.before, given, place / "before");
        step.merge_patch(*source.before);
    }
    exercise.asked = scene_of(step);

    if (source.predict) read_prediction(exercise, source, given, place);
    if (!source.fill.empty()) read_fill(exercise, source, given, place);
    if (!source.choose.empty()) read_choices(exercise, source.choose, seed, given, place / "choose");
    if (source.match) read_match(exercise, *source.match, given, place / "match");
    if (!source.blank.empty()) {
        if (!shows_models(exercise.asked))
            throw(place / "scene").error("must show its model, so that the fault can be put in and mended");
        exercise.solved = exercise.asked;
        exercise.cause =
            source.blank[static_cast<std::size_t>(chance_of(seed) * static_cast<double>(source.blank.size()))];
        exercise.asked = with_fault(exercise.asked, *exercise.cause, chance_of(seed + '\n'));
        exercise.solution = {std::string(words_for(*exercise.cause)) + ". " +
                             evidence_about(*exercise.cause, exercise.asked)};
    }
    const Values values = values_of(exercise.solved, given);
    exercise.hint = with_values(source.hint, values);
    exercise.because = with_values(source.because, values);

    const std::string formulas = source.predict.value_or(Json(source.fill)).dump();
    const std::vector<std::string> groundwork = groundwork_for(exercise, formulas);
    exercise.solution.insert(exercise.solution.begin(), groundwork.begin(), groundwork.end());
    follow_convention(exercise, formulas, given);
    if (!source.solution.empty() && exercise.solved.convention == Convention()) {
        exercise.solution.clear();
        const JsonPlace of_solution = place / "solution";
        for (const std::string& line : source.solution)
            exercise.solution.push_back(with_values(line, values, &of_solution));
    }
    return exercise;
}

} // namespace frusta
