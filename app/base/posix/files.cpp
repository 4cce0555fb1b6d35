#include "base/file_calls.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <memory>

namespace frusta {
namespace {

/// Fixed slots, because a signal handler reads them.
struct Mapping {
    std::atomic<const char*> start = nullptr;
    std::atomic<std::size_t> size = 0;
};
std::array<Mapping, 64> mappings;
std::atomic<int> mappings_lost = 0;

/// Reading past a mapped file's new end raises SIGBUS. Zeros take the file's place, and the read is tried again.
void on_bus_error(int signal, siginfo_t* cause, void* /*context*/) {
    for (const Mapping& each : mappings) {
        const char* start = each.start;
        if (start == nullptr || static_cast<std::size_t>(static_cast<char*>(cause->si_addr) - start) >= each.size)
            continue;
        ++mappings_lost;
        if (mmap(const_cast<char*>(start), each.size, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) !=
            MAP_FAILED)
            return;
    }
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

/// Empty if it cannot be mapped and guarded.
std::string_view map_guarded(int descriptor, std::size_t size) {
    struct sigaction action {};
    action.sa_sigaction = on_bus_error;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGBUS, &action, nullptr);
    void* address = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (address == MAP_FAILED) return {};
    for (Mapping& each : mappings)
        if (const char* free = nullptr; each.start.compare_exchange_strong(free, static_cast<const char*>(address))) {
            each.size = size;
            return {each.start, size};
        }
    munmap(address, size);
    return {};
}

} // namespace

int mapped_files_lost() {
    return mappings_lost;
}

Path path_from(std::string_view name) {
    return name;
}

InputFile::InputFile(const Path& path) {
    // O_NONBLOCK keeps a named pipe from hanging the call.
    const int descriptor = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) throw open_error(path);
    const std::unique_ptr<const int, void (*)(const int*)> closer(&descriptor, [](const int* d) { close(*d); });
    struct stat status {};
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) throw open_error(path);

    const auto size = static_cast<std::size_t>(status.st_size);
    if (is_worth_mapping(path, size)) mapped_ = map_guarded(descriptor, size);
    if (!mapped_.empty()) return;
    copy_.resize(size);
    for (std::size_t at = 0; at < copy_.size();) {
        const ssize_t count = read(descriptor, copy_.data() + at, size - at);
        if (count < 0) throw file_error(path, "cannot be read: " + last_system_error());
        if (count == 0) copy_.resize(at);
        at += count;
    }
}

InputFile::~InputFile() {
    if (mapped_.empty()) return;
    for (Mapping& each : mappings)
        if (each.start == mapped_.data()) {
            each.size = 0;
            each.start = nullptr;
        }
    munmap(const_cast<char*>(mapped_.data()), mapped_.size());
}

void InputFile::done_with(std::string_view range) const {
    const std::less<> before;
    if (mapped_.empty() || before(range.data(), mapped_.data()) ||
        before(mapped_.data() + mapped_.size(), range.data() + range.size()))
        return;
    const auto into_page = static_cast<std::size_t>((range.data() - mapped_.data()) % sysconf(_SC_PAGESIZE));
    madvise(const_cast<char*>(range.data()) - into_page, range.size() + into_page, MADV_DONTNEED);
}

#ifdef FRUSTA_LINUX
MemoryFile::MemoryFile(std::string_view bytes) : stream_(fdopen(memfd_create("frusta", MFD_CLOEXEC), "w+b")) {
#else
MemoryFile::MemoryFile(std::string_view bytes) : stream_(std::tmpfile()) {
#endif
    if (stream_ == nullptr) throw std::bad_alloc();
    if (std::fwrite(bytes.data(), 1, bytes.size(), stream_) == bytes.size() && std::fseek(stream_, 0, SEEK_SET) == 0)
        return;
    std::fclose(stream_);
    throw std::bad_alloc();
}

MemoryFile::~MemoryFile() {
    std::fclose(stream_);
}

Path MemoryFile::path() const {
#ifdef FRUSTA_LINUX
    return fmt::format("/proc/self/fd/{}", fileno(stream_));
#else
    return fmt::format("/dev/fd/{}", fileno(stream_));
#endif
}

FileLock::FileLock(const Path& path)
    : handle_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)),
      held_(handle_ >= 0 && flock(static_cast<int>(handle_), LOCK_EX | LOCK_NB) == 0) {}

FileLock::~FileLock() {
    if (handle_ >= 0) close(static_cast<int>(handle_));
}

bool is_device(const Path& path) {
    std::error_code ignored;
    return is_other(path, ignored);
}

std::FILE* open_to_write(const Path& path, bool fresh) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | (fresh ? O_EXCL : O_TRUNC), 0666);
    return descriptor < 0 ? nullptr : fdopen(descriptor, "wb");
}

bool wait_for_disk(std::FILE* stream) {
    return fsync(fileno(stream)) == 0;
}

bool move_over(const Path& from, const Path& to) {
    return std::rename(from.c_str(), to.c_str()) == 0;
}

std::int64_t time_written(const Path& file) {
    std::error_code ignored;
    return static_cast<std::int64_t>(last_write_time(file, ignored).time_since_epoch().count());
}

bool is_being_written([[maybe_unused]] const Path& file) {
#ifdef FRUSTA_LINUX
    const int descriptor = open(file.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    fcntl(descriptor, F_SETSIG, SIGURG); // which is ignored, should a writer come during the moment of the lease
    const bool refused = fcntl(descriptor, F_SETLEASE, F_RDLCK) != 0 && errno == EAGAIN;
    close(descriptor);
    return refused;
#else
    return false;
#endif
}

void remove_at_once(const char* name) {
    unlink(name);
}

std::vector<int> interrupting_signals() {
    return {SIGINT, SIGTERM, SIGHUP};
}

} // namespace frusta
