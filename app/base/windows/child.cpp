#include "base/child.h"

#include "base/error.h"
#include "base/file_calls.h"
#include "base/system.h"
#include "base/windows/calls.h"

#include <fmt/format.h>
#include <io.h>

#include <atomic>
#include <bit>
#include <mutex>
#include <thread>

namespace frusta {
namespace {

constexpr std::size_t pipe_size = 1 << 20;

/// The one line that CommandLineToArgvW splits into these words again.
std::wstring command_line(const std::vector<std::string>& words) {
    std::string line;
    for (const std::string& word : words) {
        line += '"';
        std::size_t slashes = 0;
        for (const char c : word) {
            if (c == '"') line.append(slashes + 1, '\\');
            slashes = c == '\\' ? slashes + 1 : 0;
            line += c;
        }
        line.append(slashes, '\\') += "\" ";
    }
    return windows::widened(line);
}

windows::Handle job_with(DWORD limits, std::size_t memory = 0) {
    windows::Handle job(CreateJobObjectW(nullptr, nullptr));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION information{};
    information.BasicLimitInformation.LimitFlags = limits;
    information.ProcessMemoryLimit = memory;
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &information, sizeof information);
    return job;
}

/// One reading or writing of an overlapped pipe. It is called off if the object goes first.
class Transfer {
public:
    explicit Transfer(HANDLE pipe) : pipe_(pipe) { state.hEvent = done_.get(); }
    ~Transfer() {
        DWORD count = 0;
        if (CancelIoEx(pipe_, &state) != 0) GetOverlappedResult(pipe_, &state, &count, TRUE);
    }
    Transfer(const Transfer&) = delete;
    Transfer& operator=(const Transfer&) = delete;

    /// How many bytes it moved, given what ReadFile or WriteFile said.
    std::size_t finish(BOOL started, const Progress& progress) {
        if (started == 0 && GetLastError() != ERROR_IO_PENDING) return 0;
        do
            progress.check();
        while (WaitForSingleObject(done_.get(), 50) == WAIT_TIMEOUT);
        DWORD count = 0;
        return GetOverlappedResult(pipe_, &state, &count, FALSE) != 0 ? count : 0;
    }

    OVERLAPPED state{};

private:
    HANDLE pipe_;
    windows::Handle done_{CreateEventW(nullptr, TRUE, FALSE, nullptr)};
};

double processor_seconds() {
    FILETIME created, ended, kernel, user;
    GetProcessTimes(GetCurrentProcess(), &created, &ended, &kernel, &user);
    return static_cast<double>(std::bit_cast<std::uint64_t>(kernel) + std::bit_cast<std::uint64_t>(user)) / 1e7;
}

} // namespace

const int time_limit_signal = 27, memory_limit_signal = -static_cast<int>(STATUS_NO_MEMORY);

struct Child::Handles {
    windows::Handle pipe, process;
    windows::Handle job =
        job_with(JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE); ///< ends it with this process, however that ends
};

Child::Child(const std::vector<std::string>& words, Pipe pipe) : handles_(std::make_unique<Handles>()) {
    // One at a time, so that no child inherits another's end.
    static std::mutex starting;
    static int serial = 0;
    const std::lock_guard lock(starting);
    const std::wstring name = windows::widened(fmt::format(R"(\\.\pipe\frusta-{}-{})", process_id(), serial++));
    handles_->pipe = windows::owned(
        CreateNamedPipeW(name.c_str(), PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                         PIPE_REJECT_REMOTE_CLIENTS, 1, pipe_size, pipe_size, 0, nullptr));
    SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
    const auto open = [&](const wchar_t* what) {
        return windows::owned(
            CreateFileW(what, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_WRITE, &inherited, OPEN_EXISTING, 0, nullptr));
    };
    const windows::Handle theirs = open(name.c_str()), nowhere = open(L"NUL");
    if (!handles_->pipe || !theirs) throw file_error(words[0], "cannot be started: no pipe could be made");

    STARTUPINFOW start{.cb = sizeof start,
                       .dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK,
                       .hStdInput = theirs.get(),
                       .hStdOutput = pipe == Pipe::both_ways ? theirs.get() : nowhere.get(),
                       .hStdError = pipe == Pipe::both_ways ? nowhere.get() : GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION started{};
    const DWORD priority = GetThreadPriority(GetCurrentThread()) < 0 ? BELOW_NORMAL_PRIORITY_CLASS : 0;
    if (CreateProcessW(nullptr, command_line(words).data(), nullptr, nullptr, TRUE, CREATE_NO_WINDOW | priority,
                       nullptr, nullptr, &start, &started) == 0) {
        windows::failed();
        throw file_error(words[0], "cannot be started: " + last_system_error());
    }
    CloseHandle(started.hThread);
    handles_->process.reset(started.hProcess);
    AssignProcessToJobObject(handles_->job.get(), started.hProcess);
}

Child::~Child() {
    if (!handles_->process) return;
    TerminateProcess(handles_->process.get(), 1);
    wait();
}

std::size_t Child::read_some(std::span<char> place, const Progress& progress) const {
    Transfer transfer(handles_->pipe.get());
    return transfer.finish(
        ReadFile(handles_->pipe.get(), place.data(), std::min(place.size(), pipe_size), nullptr, &transfer.state),
        progress);
}

bool Child::write(std::string_view bytes) const {
    const Progress endless;
    for (std::size_t count = 1; !bytes.empty() && count > 0; bytes.remove_prefix(count)) {
        Transfer transfer(handles_->pipe.get());
        count = transfer.finish(
            WriteFile(handles_->pipe.get(), bytes.data(), std::min(bytes.size(), pipe_size), nullptr, &transfer.state),
            endless);
    }
    return bytes.empty();
}

int Child::wait() {
    handles_->pipe.reset();
    const windows::Handle process = std::move(handles_->process);
    DWORD status = 1;
    WaitForSingleObject(process.get(), INFINITE);
    GetExitCodeProcess(process.get(), &status);
    return static_cast<int>(status);
}

Caller::Caller() : pipe_(_get_osfhandle(_dup(_fileno(stdout)))) {
    _dup2(_fileno(stderr), _fileno(stdout));
}

void Caller::read(std::span<char> place) const {
    for (DWORD count = 0; !place.empty(); place = place.subspan(count))
        if (ReadFile(std::bit_cast<HANDLE>(pipe_), place.data(), std::min(place.size(), pipe_size), &count, nullptr) ==
            0)
            _exit(1);
}

void Caller::write(std::string_view bytes) const {
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count))
        if (WriteFile(std::bit_cast<HANDLE>(pipe_), bytes.data(), std::min(bytes.size(), pipe_size), &count, nullptr) ==
            0)
            _exit(1);
}

void confine_this_process() {
    // A crash is the caller's to report, so it ends this process without a dialog or a debugger.
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    _set_error_mode(_OUT_TO_STDERR);
    SetUnhandledExceptionFilter([](EXCEPTION_POINTERS*) -> LONG { return EXCEPTION_EXECUTE_HANDLER; });
    AssignProcessToJobObject(job_with(JOB_OBJECT_LIMIT_PROCESS_MEMORY, usable_memory() / 2).release(),
                             GetCurrentProcess());
}

void extend_time_limit(double seconds) {
    static std::atomic<double> limit = 0;
    const bool first = limit == 0;
    limit = (first ? processor_seconds() : limit.load()) + seconds;
    if (!first) return;
    std::thread([] {
        while (processor_seconds() < limit)
            Sleep(250);
        TerminateProcess(GetCurrentProcess(), -time_limit_signal);
    }).detach();
}

} // namespace frusta
