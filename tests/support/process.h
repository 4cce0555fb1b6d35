#pragma once

#include "base/files.h"

#include <functional>
#include <vector>

namespace frusta::test {

struct Outcome {
    int status; ///< 128 plus the signal, if one ended it
    std::string out, err;
    long peak_kilobytes;
};

/// A shell command running in a folder. It is ended with the object, if it has not ended before.
class Process {
public:
    Process(const std::string& command, const Path& folder);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    Outcome wait();
    [[nodiscard]] int id() const { return id_; }
    [[nodiscard]] std::string output_so_far() const;

private:
    int id_ = 0;
    Path out_, err_;
};

[[nodiscard]] std::string contents(const Path& file);

/// Polls until the condition holds. False after a minute.
[[nodiscard]] bool eventually(const std::function<bool()>& condition);

} // namespace frusta::test
