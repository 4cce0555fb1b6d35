#include "base/files.h"

#include "base/error.h"
#include "base/file_calls.h"
#include "base/strings.h"
#include "base/system.h"

#include <fmt/format.h>

#include <array>
#include <atomic>
#include <csignal>
#include <utility>

namespace frusta {
namespace {

const auto program_start = std::filesystem::file_time_type::clock::now();

// Fixed slots, because a signal handler reads them.
std::array<std::atomic<const Path::value_type*>, 16> unfinished;

void replace_unfinished(const Path::value_type* old_name, const Path::value_type* new_name) {
    for (auto& slot : unfinished) {
        const auto* expected = old_name;
        if (slot.compare_exchange_strong(expected, new_name)) return;
    }
}

Error write_error(const Path& path) {
    const char* advice = errno == ENOENT ? "create the folder or choose another" : "choose another place";
    return file_error(path, fmt::format("cannot be written: {}; {}", last_system_error(), advice));
}

} // namespace

bool is_worth_mapping(const Path& path, std::size_t size) {
    std::error_code ignored;
    return size >= smallest_mapped_file && last_write_time(path, ignored) < program_start;
}

std::string last_system_error() {
    return lower_case(std::generic_category().message(errno));
}

Error open_error(const Path& path) {
    const char* advice = errno == ENOENT ? "check the name and the folder" : "check its permissions";
    const std::string cause = last_system_error();
    std::error_code ignored;
    if (is_directory(path, ignored)) return file_error(path, "is a folder; name a file inside it");
    return file_error(path, is_device(path) ? "is not a regular file"
                                            : fmt::format("cannot be opened: {}; {}", cause, advice));
}

OutputFile::OutputFile(Path path) : path_(std::move(path)) {
    if (path_ == "-") {
        stream_ = stdout;
        return;
    }
    std::error_code ignored;
    const auto status = std::filesystem::status(path_, ignored);
    if (is_directory(status) || !path_.has_filename()) throw file_error(path_, "is a folder; give a file name");
    if (is_device(path_)) {
        // A device or a pipe is written in place: renaming would replace it.
        stream_ = open_to_write(path_, false);
    } else {
        if (exists(status) && !is_writable(path_)) throw write_error(path_);
        static std::atomic<int> serial;
        destination_ = exists(status) ? std::filesystem::canonical(path_) : path_;
        temporary_ = destination_.parent_path() / fmt::format(".frusta-{}-{}.part", process_id(), serial++);
        stream_ = open_to_write(temporary_, true);
    }
    if (stream_ == nullptr) throw write_error(path_);
    if (temporary_.empty()) return;
    replace_unfinished(nullptr, temporary_.c_str());
    if (exists(status)) std::filesystem::permissions(temporary_, status.permissions(), ignored);
}

OutputFile::~OutputFile() {
    if (stream_ != nullptr && stream_ != stdout) std::fclose(stream_);
    if (temporary_.empty()) return;
    remove_at_once(temporary_.c_str());
    replace_unfinished(temporary_.c_str(), nullptr);
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) throw write_error(path_);
}

void OutputFile::commit() {
    if (std::fflush(stream_) != 0 || std::ferror(stream_) != 0) throw write_error(path_);
    if (temporary_.empty()) return;
    // Only an earlier file can be lost to a power cut, so only replacing one waits for the disk.
    std::error_code ignored;
    if (exists(destination_, ignored) && !wait_for_disk(stream_)) throw write_error(path_);
    if (std::fclose(std::exchange(stream_, nullptr)) != 0) throw write_error(path_);
    if (!move_over(temporary_, destination_)) throw write_error(path_);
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

Path identity_of(const Path& file) {
    std::error_code error;
    const Path real = weakly_canonical(absolute(file, error), error);
    return error ? file : real;
}

bool same_file(const Path& a, const Path& b) {
    std::error_code ignored;
    return a == b || equivalent(a, b, ignored);
}

Path real_folder_of(const Path& file) {
    std::error_code ignored;
    const Path real = identity_of(file);
    return real == absolute(file, ignored).lexically_normal() ? file.parent_path() : real.parent_path();
}

std::string extension_of(const Path& path) {
    return lower_case(path.extension().string());
}

void remove_unfinished_files_on_interrupt() {
    const auto handler = [](int signal) {
        for (const auto& slot : unfinished)
            if (const auto* name = slot.load()) remove_at_once(name);
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    };
    for (const int signal : interrupting_signals())
        if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
}

} // namespace frusta
