#include "web/window/pool.h"

#include "base/pool.h"
#include "web/host.h"

#include <emscripten/emscripten.h>
#include <emscripten/html5_webgl.h>
#include <emscripten/stack.h>
#include <fmt/format.h>

#include <deque>
#include <utility>

// See bridge.js.
extern "C" bool host_serve(void (*run)(int lane));
extern "C" void host_pause(double milliseconds);

// Emscripten's own, and the C++ ABI's.
extern "C" void _emscripten_stack_restore(std::uintptr_t pointer);
extern "C" std::array<void*, 2>* __cxa_get_globals();

/// The pool on one thread. Each piece of work has a stack of its own, and WebAssembly's JSPI switches among them. A
/// browser without that runs each to its end, and work that would have to wait for the page is postponed.
namespace frusta {
namespace {

enum Lane : int { frame_lane = 0, normal_lane = 1, low_lane = 2 };

struct PoolWork {
    std::function<void()> run;
    Lane lane;
    int number;
};

std::function<void()> draw_one_frame;
std::deque<PoolWork> unstarted;
const PoolWork* current_work = nullptr;
int works_begun = 0;
bool can_switch = false;
double turn_began = 0;

/// Until announce(), or for so long. Whatever belongs to a thread elsewhere is put back afterwards.
void pause_for(double milliseconds) {
    const PoolWork* const work = current_work;
    const auto exceptions = std::exchange(*__cxa_get_globals(), {});
    const auto context = emscripten_webgl_get_current_context();
    const std::uintptr_t stack = emscripten_stack_get_current();
    host_pause(milliseconds);
    _emscripten_stack_restore(stack);
    emscripten_webgl_make_context_current(context);
    *__cxa_get_globals() = exceptions;
    current_work = work;
    turn_began = emscripten_get_now();
}

void run_work(PoolWork work) {
    const PoolWork* const outer = std::exchange(current_work, &work);
    turn_began = emscripten_get_now();
    try {
        work.run();
        web::ask("ended", work.number);
    } catch (const Postponed&) {
        web::ask("start", {{"lane", work.lane}, {"later", true}});
        unstarted.push_back(std::move(work));
    }
    current_work = can_switch ? nullptr : outer;
}

bool run_first_in(int lane) {
    const auto first = std::ranges::find(unstarted, lane, &PoolWork::lane);
    if (first == unstarted.end()) return false;
    PoolWork work = std::move(*first);
    unstarted.erase(first);
    run_work(std::move(work));
    return true;
}

} // namespace

bool has_threads() {
    return false;
}

std::size_t most_threads() {
    return 1;
}

void start_on_pool(Priority priority, std::function<void()> work) {
    const Lane lane = priority == Priority::low || (current_work != nullptr && current_work->lane == low_lane)
                          ? low_lane
                          : normal_lane;
    unstarted.push_back({std::move(work), lane, ++works_begun});
    web::ask("start", {{"lane", lane}});
}

bool wait_until(const std::function<bool()>& done, double seconds) {
    const double end = emscripten_get_now() + 1000 * seconds;
    for (std::size_t left = unstarted.size(); !done() && emscripten_get_now() < end;)
        if (can_switch)
            pause_for(end - emscripten_get_now());
        else if (left-- == 0 || !(run_first_in(normal_lane) || (std::isinf(seconds) && run_first_in(low_lane))))
            break;
    return done();
}

void announce() {
    web::ask("announce");
}

void pause_if_due() {
    constexpr double turn = 8; // milliseconds
    if (can_switch && current_work != nullptr && current_work->lane != frame_lane &&
        emscripten_get_now() > turn_began + turn)
        pause_for(0);
}

std::size_t web::run_errand(const char* kind, const Json& about, Progress& progress, const Path& file) {
    constexpr double between_looks = 100; // milliseconds
    const Json errand{{"kind", kind}, {"about", about}, {"work", current_work != nullptr ? current_work->number : 0}};
    while (true) {
        const Json state = ask("errand", errand);
        if (const auto size = outcome_of(state, file)) return *size;
        progress.report(state["fraction"]);
        if (can_switch)
            pause_for(between_looks);
        else if (current_work != nullptr && current_work->lane != frame_lane)
            throw Postponed();
        else
            throw file_error(file,
                             "this browser cannot wait for it here; use a newer one, or the desktop program Frusta");
    }
}

void web::serve(std::function<void()> frame) {
    draw_one_frame = std::move(frame);
    can_switch = host_serve([](int lane) {
        if (lane == frame_lane)
            run_work({draw_one_frame, frame_lane, ++works_begun});
        else
            run_first_in(lane);
    });
}

} // namespace frusta
