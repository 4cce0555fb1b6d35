#include "base/child.h"

#include "base/error.h"
#include "base/system.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <utility>

namespace frusta {

namespace {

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

Child::Child(const std::vector<std::string>& words, Pipe pipe) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw file_error(words[0], "cannot be started: no pipe could be made");
    pipe_ = ends[0];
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
    const int failure = posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(theirs);
    if (failure == 0) return;
    close(pipe_);
    throw file_error(words[0], "cannot be started: " + std::generic_category().message(failure));
}

Child::~Child() {
    if (id_ == 0) return;
    kill(id_, SIGKILL);
    wait();
}

std::size_t Child::read_some(std::span<char> place, const Progress& progress) const {
    pollfd waiting{pipe_, POLLIN, 0};
    do
        progress.check();
    while (poll(&waiting, 1, 50) <= 0);
    return std::max<ssize_t>(::read(pipe_, place.data(), place.size()), 0);
}

bool Child::read(std::span<char> place, const Progress& progress) const {
    for (std::size_t count = 1; !place.empty() && count > 0; place = place.subspan(count))
        count = read_some(place, progress);
    return place.empty();
}

std::string Child::read_all(const Progress& progress) const {
    std::string all;
    std::array<char, 4096> piece{};
    while (const std::size_t count = read_some(piece, progress))
        all.append(piece.data(), count);
    return all;
}

bool Child::write(std::string_view bytes) const {
    return send_all(pipe_, bytes);
}

int Child::wait() {
    close(std::exchange(pipe_, -1));
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

Caller::Caller() : socket_(dup(STDOUT_FILENO)) {
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

void Caller::read(std::span<char> place) const {
    while (!place.empty()) {
        const ssize_t count = recv(socket_, place.data(), place.size(), 0);
        if (count <= 0) _exit(1);
        place = place.subspan(count);
    }
}

void Caller::write(std::string_view bytes) const {
    if (!send_all(socket_, bytes)) _exit(1);
}

void confine_this_process() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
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
