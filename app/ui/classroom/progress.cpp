#include "ui/classroom/progress.h"

#include "base/error.h"
#include "ui/shell/preferences.h"

namespace frusta::ui {
namespace {

Path progress_file() {
    return state_folder() / "progress.json";
}

} // namespace

Record load_progress() {
    std::error_code ignored;
    return exists(progress_file(), ignored) ? read_record(progress_file()) : Record();
}

Record change_progress(const std::function<void(Record&)>& change) {
    Record record = load_progress();
    change(record);
    create_directories(state_folder());
    write_record(record, progress_file());
    return record;
}

std::string last_student() {
    try {
        return load_progress().student;
    } catch (const Error&) {
        return {}; // the window reports it
    }
}

} // namespace frusta::ui
