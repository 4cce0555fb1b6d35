#include "library/turns.h"

#include "base/error.h"
#include "base/pool.h"
#include "base/system.h"
#include "gl/headless.h"

#include <frusta/frusta.h>

#include <dlfcn.h>
#include <pthread.h>

#include <condition_variable>
#include <future>

namespace frusta {
namespace {

thread_local v1::Listener* listener = nullptr;

constexpr std::chrono::milliseconds between_questions(20);

struct Graphics {
    std::optional<std::string> device;
    gl::HeadlessContext context{device};
    Renderer renderer = {};
};

/// It is never destroyed, since its thread lasts until the program ends.
struct Worker {
    std::mutex mutex;
    std::condition_variable changed;
    bool started = false, taken = false;
    std::packaged_task<void()> next;
    std::string results;
    std::vector<std::string> messages;
    Graphics* graphics = nullptr;
    bool driver_lost = false; ///< it was started before a fork

    [[noreturn]] void serve() {
        for (std::unique_lock lock(mutex);; lock.lock()) {
            changed.wait(lock, [&] { return next.valid(); });
            std::packaged_task<void()> task = std::move(next);
            lock.unlock();
            task();
        }
    }
};

Worker* worker = nullptr;

/// A fork waits for the call that is under way, so that the child finds no lock held.
void prepare_for_forks() {
    pthread_atfork(
        [] {
            std::unique_lock lock(worker->mutex);
            worker->changed.wait(lock, [] { return !worker->taken; });
            std::ignore = lock.release();
        },
        [] { worker->mutex.unlock(); },
        [] {
            const bool lost = worker->driver_lost || worker->graphics != nullptr;
            worker = new Worker;
            worker->driver_lost = lost;
            forget_threads();
        });
}

void start_library() {
    worker = new Worker;
    act_for(library::own_program());
    divert_printing([](std::FILE* stream, std::string_view text) {
        const std::lock_guard lock(worker->mutex);
        if (stream == stdout)
            worker->results.append(text) += '\n';
        else
            worker->messages.emplace_back(text.substr(text.starts_with("warning: ") ? 9 : 0));
    });
    prepare_for_forks();
}

/// What a listener throws interrupts too, since the work must end before its caller can.
bool is_interrupted() {
    try {
        return listener != nullptr && listener->interrupted();
    } catch (...) {
        return true;
    }
}

} // namespace

v1::Listener::Listener() : outer_(std::exchange(listener, this)) {}

v1::Listener::~Listener() {
    listener = outer_;
}

void v1::Listener::warn(const std::string& message) {
    print_text(stderr, "frusta: " + message + '\n');
}

bool v1::Listener::interrupted() {
    return false;
}

void library::start() {
    static std::once_flag once;
    std::call_once(once, start_library);
}

std::string library::in_turn(const std::function<void()>& work) {
    start();

    std::unique_lock lock(worker->mutex);
    while (!worker->changed.wait_for(lock, between_questions, [] { return !worker->taken; })) {
        lock.unlock();
        if (is_interrupted()) throw v1::Error(Cancelled().what());
        lock.lock();
    }
    if (!worker->started) start_thread([own = worker] { own->serve(); });
    worker->started = worker->taken = true;
    worker->next = std::packaged_task<void()>(work);
    std::future<void> done = worker->next.get_future();
    worker->changed.notify_all();
    lock.unlock();

    while (done.wait_for(between_questions) != std::future_status::ready)
        if (is_interrupted()) Progress::all_cancelled = true;
    Progress::all_cancelled = false;

    lock.lock();
    std::string results = std::exchange(worker->results, {});
    const std::vector<std::string> messages = std::exchange(worker->messages, {});
    worker->taken = false;
    worker->changed.notify_all();
    lock.unlock();

    for (const std::string& message : messages)
        listener != nullptr ? listener->warn(message) : v1::Listener().warn(message);
    try {
        done.get();
    } catch (const std::exception& error) {
        throw v1::Error(message_of(error));
    }
    return results;
}

Renderer& library::shared_renderer(const std::optional<std::string>& device) {
    if (worker->driver_lost)
        throw driver_error("this process was forked from one that had drawn, and a graphics driver does not survive "
                           "that; fork before the first picture, or use multiprocessing.get_context('spawn')");
    if (worker->graphics == nullptr) worker->graphics = new Graphics{device};
    if (device && device != worker->graphics->device)
        throw usage_error("a process keeps the device of its first picture; give gpu to the first scene that is drawn");
    return worker->graphics->renderer;
}

Path library::own_program() {
    static const Path program = [] {
        Dl_info own{};
        dladdr(&worker, &own);
        std::error_code ignored;
        const Path folder = std::filesystem::canonical(own.dli_fname, ignored).parent_path();
        return is_regular_file(folder / "frusta", ignored) ? folder / "frusta" : folder / FRUSTA_INSTALLED_PROGRAM;
    }();
    return program;
}

} // namespace frusta
