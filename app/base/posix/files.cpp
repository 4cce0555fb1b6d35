#include "base/file_calls.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <memory>

namespace frusta {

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
    if (size >= smallest_mapped_file) {
        const void* address = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (address != MAP_FAILED) {
            mapped_ = {static_cast<const char*>(address), size};
            return;
        }
    }
    copy_.resize(size);
    for (std::size_t at = 0; at < copy_.size();) {
        const ssize_t count = read(descriptor, copy_.data() + at, size - at);
        if (count < 0) throw file_error(path, "cannot be read: " + last_system_error());
        if (count == 0) copy_.resize(at);
        at += count;
    }
}

InputFile::~InputFile() {
    if (!mapped_.empty()) munmap(const_cast<char*>(mapped_.data()), mapped_.size());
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

void remove_at_once(const char* name) {
    unlink(name);
}

std::vector<int> interrupting_signals() {
    return {SIGINT, SIGTERM, SIGHUP};
}

} // namespace frusta
