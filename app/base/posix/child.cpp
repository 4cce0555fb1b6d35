#include "base/child.h"

#include "base/error.h"
#include "base/system.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <utility>

#ifdef FRUSTA_LINUX
#include <sys/prctl.h>
#endif

extern "C" char** environ; // NOLINT(readability-redundant-declaration): macOS does not declare it

namespace frusta {

namespace {

/// No child inherits either end.
bool open_pair(std::array<int, 2>& ends) {
#ifdef FRUSTA_LINUX
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
#else
    return socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
#endif
}

bool send_all(int socket, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (count < 0) return false;
        bytes.remove_prefix(count);
    }
    return true;
}

} // namespace

const int time_limit_signal = SIGPROF, memory_limit_signal = SIGKILL;

struct Child::Handles {
    pid_t id = 0;
    int pipe = -1;
};

Child::Child(const std::vector<std::string>& words, Pipe pipe) : handles_(std::make_unique<Handles>()) {
    std::array<int, 2> ends{};
    if (!open_pair(ends)) throw file_error(words[0], "cannot be started: no pipe could be made");
    handles_->pipe = ends[0];
    const int theirs = ends[1];

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, theirs, STDIN_FILENO);
    if (pipe == Pipe::both_ways) {
        posix_spawn_file_actions_adddup2(&actions, theirs, STDOUT_FILENO);
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    }
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i)
        arguments[i] = const_cast<char*>(words[i].c_str());
    const int failure = posix_spawnp(&handles_->id, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(theirs);
    if (failure == 0) return;
    close(handles_->pipe);
    throw file_error(words[0], "cannot be started: " + std::generic_category().message(failure));
}

Child::~Child() {
    if (handles_->id == 0) return;
    kill(handles_->id, SIGKILL);
    wait();
}

std::size_t Child::read_some(std::span<char> place, const Progress& progress) const {
    pollfd waiting{handles_->pipe, POLLIN, 0};
    do
        progress.check();
    while (poll(&waiting, 1, 50) <= 0);
    return std::max<ssize_t>(::read(handles_->pipe, place.data(), place.size()), 0);
}

bool Child::write(std::string_view bytes) const {
    return send_all(handles_->pipe, bytes);
}

int Child::wait() {
    close(std::exchange(handles_->pipe, -1));
    int status = 0;
    waitpid(std::exchange(handles_->id, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

Caller::Caller() : pipe_(dup(STDOUT_FILENO)) {
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

void Caller::read(std::span<char> place) const {
    while (!place.empty()) {
        const ssize_t count = recv(static_cast<int>(pipe_), place.data(), place.size(), 0);
        if (count <= 0) _exit(1);
        place = place.subspan(count);
    }
}

void Caller::write(std::string_view bytes) const {
    if (!send_all(static_cast<int>(pipe_), bytes)) _exit(1);
}

void confine_this_process() {
#ifdef FRUSTA_LINUX
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    const rlimit no_core{1, 1}; // a size of 1, unlike 0, also keeps a core from a handler such as systemd's
    setrlimit(RLIMIT_CORE, &no_core);
#ifndef FRUSTA_SANITIZED // the sanitizers reserve terabytes of address space
    const auto half_the_memory = static_cast<rlim_t>(usable_memory() / 2);
    const rlimit memory{half_the_memory, half_the_memory};
    setrlimit(RLIMIT_DATA, &memory);
#endif
}

void extend_time_limit(double seconds) {
    itimerval timer{};
    getitimer(ITIMER_PROF, &timer);
    timer.it_value.tv_sec += static_cast<time_t>(seconds);
    setitimer(ITIMER_PROF, &timer, nullptr);
}

} // namespace frusta
