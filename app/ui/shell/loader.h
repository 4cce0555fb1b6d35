#pragma once

#include "base/job.h"
#include "document/open.h"
#include "ui/platform/wake.h"

namespace frusta::ui {

/// Reads a scene's files off the interface thread, one request at a time. The current scene stays until they are read,
/// and if they cannot be.
class Loader {
public:
    struct Outcomes {
        std::function<void(ParsedScene)> done;
        std::function<void(const std::exception&)> failed; ///< called before the fault is passed on
        bool ends_program = false;                         ///< a fault is not just to be reported
    };

    /// It cancels the request before. `name` is for the progress bar.
    void start(std::string name, std::function<ParsedScene(Progress&)> work, Outcomes outcomes);

    /// For a request that was started before there was a window.
    void expect(Outcomes outcomes) { outcomes_ = std::move(outcomes); }

    /// Acts on a result that is ready within so many seconds, and throws what the work or the action threw.
    void poll(double patience = 0);
    void cancel() { job_.cancel(); }

    [[nodiscard]] bool running() const { return job_.running(); }
    [[nodiscard]] bool fault_ends_program() const { return outcomes_.ends_program; }
    [[nodiscard]] double fraction() const { return job_.fraction(); }
    [[nodiscard]] const std::string& name() const { return name_; }

private:
    Job<ParsedScene> job_{wake_window};
    std::string name_;
    Outcomes outcomes_;
};

/// The work of reading a scene's models and photograph, as far as they are not in memory.
[[nodiscard]] std::function<ParsedScene(Progress&)> loading_of(Scene scene, Extras extras = Extras::needed);

} // namespace frusta::ui
