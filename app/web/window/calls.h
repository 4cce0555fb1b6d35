#pragma once

#include "formats/text/json.h"
#include "ui/features.h"

#include <deque>

namespace frusta::web {

/// What the page asks of the program, for its `frusta` object, its address and its history. Calls are answered in
/// order.
class Calls {
public:
    explicit Calls(ui::Features& features);

    void add(Json call);

    /// Call it after each frame. True if another is needed.
    bool serve();

private:
    enum class Waiting { nothing, scene, picture };

    /// It gives the answer, unless that has to be waited for.
    Json begin(const Json& call);
    void open(const std::string& method, const Json& about);
    void go_to(const Json& place);
    void start_picture(const Json& about);
    [[nodiscard]] bool is_done();
    void answer(const char* key, const Json& value);

    ui::Features& features_;
    ui::Workspace& ui_;
    std::deque<Json> calls_;
    Waiting waiting_ = Waiting::nothing;
    bool opened_ = false;
    int quiet_frames_ = 0;
    Job<Path> picture_{ui::wake_window};
};

} // namespace frusta::web
