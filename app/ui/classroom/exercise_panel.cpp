#include "ui/classroom/exercise_panel.h"

#include "base/strings.h"
#include "lessons/formula.h"
#include "lessons/slides/tex.h"
#include "ui/classroom/progress.h"
#include "ui/widgets/prose.h"
#include "ui/widgets/widgets.h"
#include "viewing/notation.h"

#include <fmt/format.h>
#include <imgui_internal.h>

namespace frusta::ui {

const Record& ExercisePanel::record() {
    if (!record_) {
        record_.emplace();
        ui.attempt([this] { record_ = load_progress(); });
        name_ = record_->student;
    }
    return *record_;
}

void ExercisePanel::set_student(const std::string& name) {
    std::ignore = record();
    name_ = record_->student = name;
}

void ExercisePanel::keep(const std::function<void(Record&)>& change) {
    // If the file cannot be kept, the answers can still be handed in from this window.
    change(*record_);
    ui.attempt([&] { change_progress(change); });
}

bool ExercisePanel::is_solved(const Exercise& exercise) {
    const Attempt* attempt = record().find(exercise);
    return attempt != nullptr && attempt->solved && mark(exercise, attempt->answer).right();
}

Scene ExercisePanel::scene_of(const Exercise& exercise) {
    if (!is_solved(exercise)) return exercise.asked;
    const auto& own = record().find(exercise)->answer.arrangement;
    return own ? arranged(exercise.solved, *own) : exercise.solved;
}

void ExercisePanel::take_up(const Exercise& exercise) {
    if (asked_ == exercise.asked.classroom && typed_.size() == exercise.questions.size()) return;
    asked_ = exercise.asked.classroom;
    const Attempt* attempt = record().find(exercise);
    const Answer last = attempt != nullptr ? attempt->answer : Answer();
    typed_.assign(exercise.questions.size(), "");
    for (std::size_t i = 0; i < std::min(typed_.size(), last.numbers.size()); ++i)
        typed_[i] = exercise.number_text(last.numbers[i], 6);
    cause_ = last.cause;
    mark_ = is_solved(exercise) ? std::optional(mark(exercise, last)) : std::nullopt;
    if (const Attempt* other = record().solved_otherwise(exercise))
        mark_ = {Mark::Grade::on_the_way,
                 other->nameless ? "✓ You solved this before you gave your name, with other numbers. That still counts."
                                 : "✓ You solved this for " + title_of(other->convention) + ". That still counts."};
    solution_shown_ = false;
    focus_ = 0;
}

void ExercisePanel::check(const Exercise& exercise) {
    Answer answer{.cause = cause_};
    if (exercise.questions.empty()) answer.arrangement = arrangement_of(ui.scene());
    scroll_to_mark_ = true;
    focus_ = 0;
    try {
        for (const std::string& typed : typed_) {
            if (trimmed(typed).empty())
                throw usage_error(exercise.choices.empty() ? "Each box needs a number" : "Choose one first");
            answer.numbers.push_back(typed_number(typed));
            focus_ = answer.numbers.size();
        }
    } catch (const Error& error) {
        mark_ = {Mark::Grade::on_the_way, error.what()};
        return;
    }
    mark_ = mark(exercise, answer);
    focus_ = mark_->question;
    if (mark_->grade != Mark::Grade::on_the_way)
        keep([&](Record& kept) { kept.note(exercise, answer, mark_->right()); });
}

std::string ExercisePanel::verdict(const Exercise& exercise) const {
    return !mark_ ? "" : printable(mark_->right() ? "✓ " + exercise.right + ' ' + mark_->words : mark_->words);
}

Questions ExercisePanel::questions_of(const Exercise& exercise) {
    take_up(exercise);
    Questions asked{{}, exercise.kind == ExerciseKind::blank, without_tex(verdict(exercise))};
    for (const Question& question : exercise.questions)
        asked.names.push_back(question.name);
    return asked;
}

bool ExercisePanel::answer(const Exercise& exercise, std::vector<std::string> typed, std::optional<Cause> cause) {
    take_up(exercise);
    if (mark_ && mark_->right()) return false;
    typed.resize(typed_.size());
    std::tie(typed_, cause_) = std::pair(std::move(typed), cause);
    check(exercise);
    return mark_->right();
}

bool ExercisePanel::draw_box(std::size_t question, float width) {
    ImGui::PushID(static_cast<int>(question));
    // A keyboard that comes up on the screen would cover the question, a frame must not take the page's, and a
    // lecturer needs the keys.
    if (focus_ == question) {
        focus_.reset();
        if (!display().fingers && !ui.layout.embedded && !ui.layout.presenting) {
            give_keyboard_to_next();
            ui.input.hold_for(4);
        }
    }
    ImGui::SetNextItemWidth(width);
    const bool entered = text_box("##answer", width < 0 ? "A number, or such as 2*tan(30)" : "?", typed_[question],
                                  ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    name_item(fmt::format("answer {}", question + 1));
    ImGui::PopID();
    return entered;
}

bool ExercisePanel::draw_matrix(const Exercise& exercise) {
    const int size = exercise.matrix.name == "N" ? 3 : 4;
    bool entered = false;
    if (!ImGui::BeginTable("matrix", size, ImGuiTableFlags_SizingStretchSame | ImGuiTableFlags_BordersOuterV))
        return false;
    const UsingFont font(ui, Typeface::mono);
    for (const MatrixEntry& entry : entries_of(exercise.matrix.name[0])) {
        if (entry.row >= size || entry.column >= size) continue;
        ImGui::TableNextColumn();
        const auto question = std::ranges::find(exercise.questions, entry.name(), &Question::name);
        if (question != exercise.questions.end()) {
            entered |= draw_box(question - exercise.questions.begin(), ImGui::GetContentRegionAvail().x);
        } else {
            ImGui::AlignTextToFramePadding();
            text(' ' + entry_text(exercise.matrix.matrix, entry.row, entry.column));
        }
    }
    ImGui::EndTable();
    return entered;
}

void ExercisePanel::draw_causes() {
    for (const Named<Cause>& cause : spellings_of(Cause{}))
        if (ImGui::RadioButton(words_for(cause.value), cause_ == cause.value)) cause_ = cause.value;
}

void ExercisePanel::draw_choices(const Exercise& exercise) {
    for (std::size_t i = 0; i < exercise.choices.size(); ++i) {
        const std::string number = std::to_string(i + 1);
        const bool from_right = prose_reads_from_right(exercise.asked.classroom.caption.text);
        const auto words = [&] {
            prose(ui, exercise.choices[i], ui.palette().text, from_right ? ImGui::GetFrameHeightWithSpacing() : 0);
            if (ImGui::IsItemClicked()) typed_[0] = number;
        };
        if (from_right) {
            words();
            align_right(ImGui::GetFrameHeight());
        }
        ImGui::PushID(static_cast<int>(i));
        if (ImGui::RadioButton("##choice", typed_[0] == number)) typed_[0] = number;
        name_item("choice " + number);
        ImGui::PopID();
        if (from_right) continue;
        ImGui::SameLine();
        words();
    }
}

/// It is offered once the exercise is solved, or has been tried twice.
void ExercisePanel::draw_solution(const Exercise& exercise) {
    const Attempt* attempt = record().find(exercise);
    if (attempt == nullptr || (!attempt->solved && attempt->tries < 2)) return;
    if (!solution_shown_) {
        const bool solved = attempt->solved;
        solution_shown_ = button(solved ? "Show the worked solution" : "Give up, and show the solution", -FLT_MIN);
        if (!solved) hint(ui, "The record will say so, and the exercise then earns no points");
        if (!solution_shown_) return;
        keep([&](Record& kept) { kept.note_help(exercise); });
    }
    for (const std::string& line : exercise.solution)
        prose(ui, line, ui.palette().accent);
}

bool ExercisePanel::draw(const Exercise& exercise, bool with_solution) {
    take_up(exercise);
    const bool was_right = mark_ && mark_->right();
    if (was_right) focus_.reset();
    bool entered = false;
    ImGui::BeginDisabled(was_right);
    if (exercise.kind == ExerciseKind::blank) draw_causes();
    if (exercise.kind == ExerciseKind::choose) draw_choices(exercise);
    if (exercise.kind == ExerciseKind::fill) entered = draw_matrix(exercise);
    for (std::size_t i = 0; i < typed_.size() && exercise.kind == ExerciseKind::predict; ++i) {
        ui.theme.will_show(exercise.questions[i].name);
        row_label(printable(exercise.questions[i].name));
        entered |= draw_box(i, -FLT_MIN);
    }
    ImGui::EndDisabled();
    ImGui::Spacing();
    if (!was_right && (toggle_button("Check", true, -FLT_MIN) || entered)) check(exercise);
    if (mark_) {
        const std::string words = verdict(exercise);
        const UsingFont font(ui, Typeface::regular, true);
        prose(ui, words, words.starts_with("✓") ? ui.palette().green() : ui.palette().gold);
        if (std::exchange(scroll_to_mark_, false)) ImGui::SetScrollHereY(1);
    }
    if (with_solution) draw_solution(exercise);
    return mark_ && mark_->right() && !was_right;
}

std::optional<std::string> ExercisePanel::draw_name() {
    const std::string student = record().student;
    ui.theme.will_show(name_);
    ImGui::SetNextItemWidth(-points(92));
    ImGui::PushItemFlag(ImGuiItemFlags_NoTabStop, true); // Tab goes round the answers, and must not land here
    text_box("##student", "Your name or number", name_);
    name_item("student");
    ImGui::PopItemFlag();
    const bool typed = ImGui::IsItemDeactivatedAfterEdit();
    hint(ui, "Give it before you begin. Each name gets its own numbers, and its own record");
    ImGui::SameLine();
    if (button("Hand in…", -FLT_MIN)) ui.later([this] { hand_in(); });
    hint(ui, "Save all your answers as a file");
    if (typed) name_ = printable(trimmed(name_));
    if (!typed || name_ == student) return std::nullopt;
    keep([this](Record& kept) { kept.rename(name_); });
    return name_;
}

void ExercisePanel::hand_in() {
    const Record own = record().own_part();
    if (own.attempts.empty()) return ui.tell("There are no answers to hand in yet");
    std::string stem = own.student.empty() ? "answers" : "answers-" + own.student;
    std::ranges::replace_if(
        stem, [](char c) { return std::string_view(" /\\:").find(c) != std::string_view::npos; }, '-');
    ui.file_dialog.ask({.title = "Save the answers to hand in",
                        .start = last_save_folder(ui, ".json", {}) / (stem + ".json"),
                        .choosing = Choosing::file_to_save,
                        .kinds = {".json"},
                        .chosen = [this, own](const Path& file) {
                            write_record(own, file);
                            ui.tell_saved(file, counted(own.attempts.size(), "answer") + " in ");
                        }});
}

} // namespace frusta::ui
