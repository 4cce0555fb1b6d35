#include "support/process.h"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <sstream>
#include <thread>
#include <utility>

namespace frusta::test {

Process::Process(const std::string& command, const Path& folder) {
    static int serial = 0;
    const Path stem = std::filesystem::temp_directory_path() / fmt::format("frusta-test-{}-{}", getpid(), serial++);
    out_ = stem.string() + ".out";
    err_ = stem.string() + ".err";
    const std::string script = fmt::format("cd '{}'; exec >'{}' 2>'{}' </dev/null; {}", folder.string(), out_.string(),
                                           err_.string(), command);
    const std::array<const char*, 4> words{"bash", "-c", script.c_str(), nullptr};
    if (posix_spawnp(&id_, "bash", nullptr, nullptr, const_cast<char**>(words.data()), environ) != 0)
        throw std::runtime_error("bash did not start");
}

Process::~Process() {
    if (id_ != 0) {
        kill(id_, SIGTERM);
        waitpid(id_, nullptr, 0);
    }
    unlink(out_.c_str());
    unlink(err_.c_str());
}

Outcome Process::wait() {
    int status = 0;
    rusage usage{};
    wait4(std::exchange(id_, 0), &status, 0, &usage);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents(out_), contents(err_),
            usage.ru_maxrss};
}

std::string Process::output_so_far() const {
    return contents(out_) + contents(err_);
}

std::string contents(const Path& file) {
    std::ostringstream text;
    text << std::ifstream(file, std::ios::binary).rdbuf();
    return text.str();
}

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(25));
    }
    return true;
}

} // namespace frusta::test
