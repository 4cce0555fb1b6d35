#include "document/document.h"

#include "analysis/comparison.h"
#include "base/strings.h"
#include "document/open.h"
#include "formats/load.h"

namespace frusta {
namespace {

bool same_subject(const Scene& a, const Scene& b) {
    const Classroom &first = a.classroom, &second = b.classroom;
    if (!same_file(first.lesson, second.lesson) ||
        (!first.lesson.empty() && (first.step != second.step || first.exercise != second.exercise)))
        return false;
    return !a.models.empty() && !b.models.empty() && same_file(a.models[0].file, b.models[0].file);
}

} // namespace

bool SceneFile::changed() const {
    std::error_code ignored;
    return is_regular_file(path, ignored) && fingerprint_of(InputFile(path).bytes()) != fingerprint;
}

std::string OpenedScene::name() const {
    if (!scene.classroom.lesson.empty())
        return printable("the lesson " + scene.classroom.lesson.filename().string()) +
               (scene.classroom.exercise > 0 ? ", exercise " + std::to_string(scene.classroom.exercise)
                                             : ", step " + std::to_string(scene.classroom.step));
    return scene.models.empty() ? "the empty scene" : printable(scene.models[0].file.filename().string());
}

void Document::check_camera() {
    ++revision_;
    try {
        check_limits(scene());
        pipeline_ = pipeline_of(scene());
        good_ = scene();
        camera_problem_.clear();
    } catch (const Error& error) {
        camera_problem_ = error.what();
    }
}

void Document::edit(Edit change) {
    waiting_.push_back(std::move(change));
    if (!holding_) release_edits();
}

void Document::release_edits() {
    holding_ = false;
    while (!waiting_.empty()) {
        const Edit change = std::move(waiting_.front());
        waiting_.pop_front();
        Scene changed = scene();
        change(changed);
        if (changed == scene()) continue;
        if (std::tie(changed.transforms, changed.reference, changed.measurements) !=
            std::tie(scene().transforms, scene().reference, scene().measurements))
            update_deviations(changed);
        current_.scene = std::move(changed);
        check_camera();
    }
}

void Document::edit_throughout(const Edit& change) {
    change(initial_);
    change(good_);
    if (before_lesson_) change(*before_lesson_);
    history_.rewrite(change);
    edit(change);
}

void Document::undo() {
    edit([this](Scene& scene) { history_.undo(scene); });
}

void Document::redo() {
    edit([this](Scene& scene) { history_.redo(scene); });
}

OpenedScene Document::snapshot() const {
    return {current_.id, with_work(good_, work_in(scene())), current_.file, current_.saved};
}

void Document::open(Scene fresh, const SceneFile& file, std::optional<int> resumed) {
    OpenedScene old = snapshot();
    if (fresh.classroom.lesson.empty())
        before_lesson_.reset();
    else if (old.scene.classroom.lesson.empty() && !old.scene.models.empty())
        before_lesson_ = old.scene;
    std::erase_if(kept_, [&](const OpenedScene& each) {
        const bool superseded = each.file.path.empty() || same_file(each.file.path, old.file.path);
        return each.id != resumed && each.unsaved().empty() && superseded && same_subject(each.scene, old.scene);
    });
    old.scene = unloaded(old.scene);
    // A lesson brings its own planes back by itself.
    if (!old.file.path.empty() || !(old.scene.classroom.lesson.empty() ? work_in(old.scene) : old.unsaved()).empty())
        kept_.insert(kept_.begin(), old);

    initial_ = fresh;
    current_ = {++last_id_, fresh, file, work_in(fresh)};
    if (const auto found = std::ranges::find(kept_, resumed, &OpenedScene::id); found != kept_.end()) {
        current_ = {found->id, with_work(std::move(fresh), work_in(found->scene)), found->file, found->saved};
        kept_.erase(found);
    }
    waiting_.clear();
    check_camera();
    history_.restart(scene());
}

std::vector<OpenedScene> Document::opened() const {
    std::vector<OpenedScene> all = kept_;
    all.insert(all.begin(), snapshot());
    return all;
}

std::vector<OpenedScene> Document::with_unsaved_work() const {
    std::vector<OpenedScene> all = opened();
    std::erase_if(all, [](const OpenedScene& each) { return each.unsaved().empty(); });
    return all;
}

std::optional<OpenedScene> Document::find(int id) const {
    for (const OpenedScene& each : opened())
        if (each.id == id) return each;
    return std::nullopt;
}

std::optional<OpenedScene> Document::find_work_on(const Scene& like) const {
    for (const OpenedScene& each : opened())
        if ((!work_in(each.scene).empty() || !each.file.path.empty()) && same_subject(each.scene, like)) return each;
    return std::nullopt;
}

int Document::keep(const Scene& scene) {
    ++revision_;
    kept_.insert(kept_.begin(), {++last_id_, unloaded(scene)});
    return last_id_;
}

void Document::note_saved(const OpenedScene& written, const SceneFile& file) {
    ++revision_;
    const auto found = std::ranges::find(kept_, written.id, &OpenedScene::id);
    if (found == kept_.end() && written.id != current_.id) return;
    OpenedScene& each = found == kept_.end() ? current_ : *found;
    each.file = file;
    each.saved = work_in(written.scene);
}

} // namespace frusta
