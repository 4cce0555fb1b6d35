#pragma once

#include "base/files.h"
#include "base/progress.h"

#include <memory>
#include <span>
#include <vector>

namespace frusta {

/// Another program, started without a shell. It is ended with the object if it is still running.
class Child {
public:
    /// What is joined to this process: its standard input, or its standard output too.
    enum class Pipe { to_child, both_ways };

    /// The first word is looked up in PATH. Throws if it cannot be started.
    Child(const std::vector<std::string>& words, Pipe pipe);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// Fills the place from its standard output. False if that has ended. Cancelling the progress ends the wait.
    [[nodiscard]] bool read(std::span<char> place, const Progress& progress) const;

    /// All of its standard output.
    [[nodiscard]] std::string read_all(const Progress& progress) const;

    /// False if it has stopped listening.
    [[nodiscard]] bool write(std::string_view bytes) const;

    /// Its exit status. If it crashed or was ended, that is negative: minus the signal, where there are signals.
    int wait();

private:
    /// It waits for something, and gives 0 at the end.
    [[nodiscard]] std::size_t read_some(std::span<char> place, const Progress& progress) const;

    struct Handles;
    std::unique_ptr<Handles> handles_;
};

/// In a child that is joined both ways, the process that started it. From its making on, whatever a library prints goes
/// nowhere. This process ends if the other has gone.
class Caller {
public:
    Caller();
    void read(std::span<char> place) const;
    void write(std::string_view bytes) const;

private:
    std::intptr_t pipe_;
};

/// For a child that runs code which cannot be trusted: it leaves no core file, cannot take all the memory, and dies
/// with its parent.
void confine_this_process();

/// Gives this process that much more processor time, after which `time_limit_signal` ends it.
void extend_time_limit(double seconds);
extern const int time_limit_signal;

/// By which the system ends a process when the memory has run out.
extern const int memory_limit_signal;

} // namespace frusta
