#include "base/child.h"

#include "base/error.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <utility>

namespace frusta {

const int time_limit_signal = SIGPROF;

Child::Child(const std::vector<std::string>& words, Pipe pipe) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw file_error(words[0], "cannot be started: no pipe could be made");
    const bool reading = pipe == Pipe::from_child;
    const int theirs = ends[reading ? 1 : 0];
    pipe_ = ends[reading ? 0 : 1];

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, theirs, reading ? STDOUT_FILENO : STDIN_FILENO);
    if (reading) posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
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

std::string Child::read_all(const Progress& progress) const {
    std::string output;
    std::vector<char> buffer(1 << 16);
    for (pollfd waiting{pipe_, POLLIN, 0};; progress.check()) {
        if (poll(&waiting, 1, 50) <= 0) continue;
        const ssize_t count = read(pipe_, buffer.data(), buffer.size());
        if (count <= 0) return output;
        output.append(buffer.data(), count);
    }
}

bool Child::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t count = ::write(pipe_, bytes.data(), bytes.size());
        if (count < 0) return false;
        bytes.remove_prefix(count);
    }
    return true;
}

int Child::wait() {
    close(std::exchange(pipe_, -1));
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

void confine_this_process() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    prctl(PR_SET_DUMPABLE, 0);
#ifndef FRUSTA_SANITIZED // the sanitizers reserve terabytes of address space
    const auto half_the_memory = static_cast<rlim_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE) / 2;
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
