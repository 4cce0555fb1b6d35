#include "lessons/exercises/exercise.h"

#include "base/error.h"
#include "base/strings.h"

#include <algorithm>
#include <fmt/format.h>

namespace frusta {
namespace {

using Grade = Mark::Grade;

bool agrees(double given, double wanted, std::optional<double> within) {
    // Three digits will do, and so will two decimals where those are not too few.
    const double size = std::abs(wanted);
    return std::abs(given - wanted) <= within.value_or(std::max(0.01 * size, size > 0.1 || size < 1e-9 ? 0.0051 : 0));
}

Mark mark_numbers(const Exercise& exercise, const std::vector<double>& numbers) {
    if (numbers.size() != exercise.questions.size()) return {Grade::wrong, "Each box needs a number."};
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const Question& question = exercise.questions[i];
        if (agrees(numbers[i], question.value, exercise.within)) continue;
        const auto slip = std::ranges::find_if(
            question.slips, [&](const Slip& each) { return agrees(numbers[i], each.value, exercise.within); });
        const bool close = !exercise.within && std::abs(numbers[i] / question.value - 1) < 0.04;
        return {Grade::wrong,
                (numbers.size() > 1 ? question.name + " is not right. " : exercise.wrong + ' ') +
                    (slip != question.slips.end() ? slip->hint
                     : close                      ? "It is close: keep three digits at every step."
                                                  : exercise.hint),
                i};
    }
    return {Grade::right, exercise.because};
}

/// Where the corners of the models' box are drawn, in heights of the picture.
using Outline = std::array<dvec2, 8>;

Outline outline_of(const Scene& scene) {
    const Pipeline pipeline = pipeline_of(scene);
    Outline outline{};
    std::ranges::transform(world_extent(scene.models, dmat4(1)).box.corners(), outline.begin(), [&](dvec3 corner) {
        const Trace traced = trace(pipeline, {corner, 1});
        return traced.window && traced.clip.w > 0 ? dvec2(*traced.window) / (1.0 * scene.size.y) : dvec2(1e9);
    });
    return outline;
}

bool alike(const Outline& a, const Outline& b) {
    return std::ranges::equal(a, b, [](dvec2 one, dvec2 other) { return distance(one, other) < 0.012; });
}

std::string difference(const Outline& seen, const Outline& wanted) {
    std::array<Box, 2> boxes;
    for (int i = 0; i < 8; ++i) {
        boxes[0].add({seen[i], 0});
        boxes[1].add({wanted[i], 0});
    }
    const dvec2 off = boxes[0].center() - boxes[1].center(), larger = boxes[0].size() - boxes[1].size();
    const double moved = std::max(std::abs(off.x), std::abs(off.y));
    const double grown = std::max(std::abs(larger.x), std::abs(larger.y));
    if (boxes[0].max.x > 1e8) return "Part of the model is behind the eye.";
    if (std::max(moved, grown) < 0.02) return "Its size and place are right, but not yet its shape.";
    if (moved > grown / 2)
        return std::abs(off.x) > std::abs(off.y)
                   ? off.x > 0 ? "The model is drawn too far right." : "The model is drawn too far left."
               : off.y > 0 ? "The model is drawn too high."
                           : "The model is drawn too low.";
    if (larger.x * larger.y > 0.2 * grown * grown)
        return larger.x > 0 ? "The model is drawn too large." : "The model is drawn too small.";
    return std::abs(larger.x) > std::abs(larger.y)
               ? larger.x > 0 ? "The model is drawn too wide." : "The model is drawn too narrow."
           : larger.y > 0 ? "The model is drawn too tall."
                          : "The model is drawn too short.";
}

/// A model that is drawn too large needs a larger fovy, which is easily taken the wrong way round.
std::string about_fovy(const Scene& scene, const Scene& solved) {
    const Projection &own = scene.view.projection, &right = solved.view.projection;
    if (has_window(own.kind) || has_window(right.kind) || std::abs(own.fovy - right.fovy) < 1) return "";
    return own.fovy < right.fovy ? " A wider fovy draws it smaller." : " A narrower fovy draws it larger.";
}

Mark mark_picture(const Exercise& exercise, Scene scene) {
    const Outline seen = outline_of(scene), wanted = outline_of(exercise.solved);
    if (const auto why = why_blank(scene)) return {Grade::wrong, "Nothing shows, because " + *why + '.'};
    if (alike(seen, wanted)) return {Grade::right, exercise.because};

    const std::vector<Parameter> right = all_parameters(exercise.solved, pipeline_of(exercise.solved));
    for (const Parameter& given : all_parameters(scene, pipeline_of(scene)))
        for (const Parameter& other : right)
            if (given.id == other.id && (given.id == "fovy" || given.id.ends_with("angle")) && other.value != 0 &&
                agrees(given.value, glm::radians(other.value), 0.05))
                return {Grade::wrong, exercise.wrong + " That angle is in radians, and Frusta takes degrees."};
    if (exercise.asked.view.camera == exercise.solved.view.camera && scene.view.camera != exercise.asked.view.camera)
        return {Grade::wrong,
                exercise.wrong + " The camera has been moved, and it was in the right place. R starts again."};
    std::ranges::reverse(scene.transforms);
    if (alike(outline_of(scene), wanted))
        return {Grade::wrong, exercise.wrong + " The numbers are right, but the transforms are in the wrong order."};
    return {Grade::wrong,
            exercise.wrong + ' ' + difference(seen, wanted) + about_fovy(scene, exercise.solved) + ' ' + exercise.hint};
}

Mark mark_cause(const Exercise& exercise, std::optional<Cause> cause, const Scene& scene) {
    if (!cause) return {Grade::on_the_way, "Choose a cause first."};
    if (cause != exercise.cause) return {Grade::wrong, "Not that. " + evidence_about(*cause, exercise.asked)};
    if (!shows_models(scene))
        return {Grade::on_the_way, "That is the cause. Now mend it in the calls, until all of the model shows."};
    return {Grade::right, exercise.because.empty() ? evidence_about(*cause, exercise.asked) : exercise.because};
}

} // namespace

std::string Exercise::number_text(double value, int significant) const {
    return digits > 0 && value == std::floor(value) ? fmt::format("{:0{}.0f}", value, digits)
                                                    : short_number(value, significant);
}

Mark mark(const Exercise& exercise, const Answer& answer) {
    if (!exercise.questions.empty()) return mark_numbers(exercise, answer.numbers);
    const Scene scene = answer.arrangement ? arranged(exercise.asked, *answer.arrangement) : exercise.asked;
    try {
        check_limits(scene);
        return exercise.cause ? mark_cause(exercise, answer.cause, scene) : mark_picture(exercise, scene);
    } catch (const Error& error) {
        return {Grade::wrong, std::string("That camera is impossible: ") + error.what() + '.'};
    }
}

} // namespace frusta
