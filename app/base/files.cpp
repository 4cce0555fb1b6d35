#include "base/files.h"

#include "base/error.h"
#include "base/strings.h"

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
#include <utility>

namespace frusta {
namespace {

// A mapped file that another program shortens raises SIGBUS, so mapping is kept for the files where it pays.
constexpr std::size_t smallest_mapped_file = 16 << 20;

// Fixed slots, because a signal handler reads them.
std::array<std::atomic<const char*>, 16> unfinished;

void replace_unfinished(const char* old_name, const char* new_name) {
    for (auto& slot : unfinished) {
        const char* expected = old_name;
        if (slot.compare_exchange_strong(expected, new_name)) return;
    }
}

std::string last_system_error() {
    return lower_case(std::generic_category().message(errno));
}

Error write_error(const Path& path) {
    const char* advice = errno == ENOENT ? "create the folder or choose another" : "choose another place";
    return file_error(path, fmt::format("cannot be written: {}; {}", last_system_error(), advice));
}

} // namespace

InputFile::InputFile(const Path& path) {
    // O_NONBLOCK keeps a named pipe from hanging the call.
    const int descriptor = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        const char* advice = errno == ENOENT ? "check the name and the folder" : "check its permissions";
        throw file_error(path, fmt::format("cannot be opened: {}; {}", last_system_error(), advice));
    }
    const std::unique_ptr<const int, void (*)(const int*)> closer(&descriptor, [](const int* d) { close(*d); });
    struct stat status {};
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        throw file_error(path,
                         S_ISDIR(status.st_mode) ? "is a folder; name a file inside it" : "is not a regular file");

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
    if (mapped_.empty() || before(range.begin(), mapped_.begin()) || before(mapped_.end(), range.end())) return;
    const auto into_page = static_cast<std::size_t>((range.data() - mapped_.data()) % sysconf(_SC_PAGESIZE));
    madvise(const_cast<char*>(range.data()) - into_page, range.size() + into_page, MADV_DONTNEED);
}

MemoryFile::MemoryFile(std::string_view bytes) : descriptor_(memfd_create("frusta", MFD_CLOEXEC)) {
    while (!bytes.empty()) {
        const ssize_t count = write(descriptor_, bytes.data(), bytes.size());
        if (count <= 0) {
            close(descriptor_);
            throw std::bad_alloc();
        }
        bytes.remove_prefix(count);
    }
}

MemoryFile::~MemoryFile() {
    close(descriptor_);
}

Path MemoryFile::path() const {
    return fmt::format("/proc/self/fd/{}", descriptor_);
}

OutputFile::OutputFile(Path path) : path_(std::move(path)) {
    if (path_ == "-") {
        stream_ = stdout;
        return;
    }
    std::error_code ignored;
    const auto status = std::filesystem::status(path_, ignored);
    if (is_directory(status) || !path_.has_filename()) throw file_error(path_, "is a folder; give a file name");
    if (exists(status) && !is_regular_file(status)) {
        // A device or a pipe is written in place: renaming would replace it.
        stream_ = std::fopen(path_.c_str(), "wbe");
    } else {
        if (exists(status) && access(path_.c_str(), W_OK) != 0) throw write_error(path_);
        static std::atomic<int> serial;
        destination_ = exists(status) ? std::filesystem::canonical(path_) : path_;
        temporary_ = destination_.parent_path() / fmt::format(".frusta-{}-{}.part", getpid(), serial++);
        stream_ = std::fopen(temporary_.c_str(), "wbxe");
    }
    if (stream_ == nullptr) throw write_error(path_);
    if (temporary_.empty()) return;
    replace_unfinished(nullptr, temporary_.c_str());
    if (exists(status)) std::filesystem::permissions(temporary_, status.permissions(), ignored);
}

OutputFile::~OutputFile() {
    if (stream_ != nullptr && stream_ != stdout) std::fclose(stream_);
    if (temporary_.empty()) return;
    unlink(temporary_.c_str());
    replace_unfinished(temporary_.c_str(), nullptr);
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) throw write_error(path_);
}

void OutputFile::commit() {
    if (std::fflush(stream_) != 0 || std::ferror(stream_) != 0) throw write_error(path_);
    if (temporary_.empty()) return;
    // Only an earlier file can be lost to a power cut, so only replacing one waits for the disk.
    if (access(destination_.c_str(), F_OK) == 0 && fsync(fileno(stream_)) != 0) throw write_error(path_);
    if (std::fclose(std::exchange(stream_, nullptr)) != 0) throw write_error(path_);
    if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) throw write_error(path_);
}

FileLock::FileLock(const Path& path)
    : descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)),
      held_(descriptor_ >= 0 && flock(descriptor_, LOCK_EX | LOCK_NB) == 0) {}

FileLock::~FileLock() {
    if (descriptor_ >= 0) close(descriptor_);
}

void write_file(const Path& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

Path unused_path(const Path& folder, const std::string& stem, const std::string& extension) {
    for (int number = 1;; ++number) {
        Path path = folder / fmt::format("{}-{:03}{}", stem, number, extension);
        std::error_code ignored;
        if (!exists(std::filesystem::symlink_status(path, ignored))) return path;
    }
}

std::string extension_of(const Path& path) {
    return lower_case(path.extension().string());
}

void remove_unfinished_files_on_interrupt() {
    const auto handler = [](int signal) {
        for (const auto& slot : unfinished)
            if (const char* name = slot.load()) unlink(name);
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    };
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
        if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
    // These then arrive as failed writes, which are reported.
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);
}

} // namespace frusta
