#include "base/file_calls.h"
#include "base/strings.h"
#include "base/windows/calls.h"

#include <fcntl.h>
#include <io.h>

#include <bit>
#include <csignal>

namespace frusta {
namespace {

/// As on other systems, an open file can still be written, renamed and removed.
windows::Handle open_shared(const Path& path, DWORD access, DWORD disposition) {
    windows::Handle file =
        windows::owned(CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                   nullptr, disposition, FILE_ATTRIBUTE_NORMAL, nullptr));
    if (!file) windows::failed();
    return file;
}

} // namespace

bool windows::failed() {
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE: errno = ENOENT; break;
    case ERROR_ACCESS_DENIED: errno = EACCES; break;
    case ERROR_WRITE_PROTECT: errno = EROFS; break;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION: errno = EBUSY; break;
    case ERROR_DISK_FULL: errno = ENOSPC; break;
    case ERROR_FILENAME_EXCED_RANGE: errno = ENAMETOOLONG; break;
    case ERROR_INVALID_NAME: errno = EINVAL; break;
    default: errno = EIO;
    }
    return false;
}

Path path_from(std::string_view name) {
    return windows::widened(name, is_utf8(name) ? CP_UTF8 : 1252);
}

InputFile::InputFile(const Path& path) {
    const windows::Handle file = open_shared(path, GENERIC_READ, OPEN_EXISTING);
    LARGE_INTEGER length{};
    if (!file || GetFileType(file.get()) != FILE_TYPE_DISK || GetFileSizeEx(file.get(), &length) == 0)
        throw open_error(path);

    const auto size = static_cast<std::size_t>(length.QuadPart);
    if (is_worth_mapping(path, size)) {
        const windows::Handle mapping(CreateFileMappingW(file.get(), nullptr, PAGE_READONLY, 0, 0, nullptr));
        if (const void* address = MapViewOfFile(mapping.get(), FILE_MAP_READ, 0, 0, size)) {
            mapped_ = {static_cast<const char*>(address), size};
            return;
        }
    }
    copy_.resize(size);
    for (std::size_t at = 0; at < copy_.size();) {
        DWORD count = 0;
        if (ReadFile(file.get(), copy_.data() + at, std::min(size - at, smallest_mapped_file), &count, nullptr) == 0) {
            windows::failed();
            throw file_error(path, "cannot be read: " + last_system_error());
        }
        if (count == 0) copy_.resize(at);
        at += count;
    }
}

InputFile::~InputFile() {
    if (!mapped_.empty()) UnmapViewOfFile(mapped_.data());
}

void InputFile::done_with(std::string_view range) const {
    // Unlocking pages that are not locked takes them out of the working set.
    if (!mapped_.empty()) VirtualUnlock(const_cast<char*>(range.data()), range.size());
}

FileLock::FileLock(const Path& path)
    : handle_(reinterpret_cast<std::intptr_t>(open_shared(path, GENERIC_WRITE, OPEN_ALWAYS).release())),
      held_(handle_ != 0 && LockFile(std::bit_cast<HANDLE>(handle_), 0, 0, 1, 0) != 0) {}

FileLock::~FileLock() {
    if (handle_ != 0) CloseHandle(std::bit_cast<HANDLE>(handle_));
}

bool is_device(const Path& path) {
    const int before = errno;
    const windows::Handle file = open_shared(path, 0, OPEN_EXISTING);
    errno = before;
    return file && GetFileType(file.get()) != FILE_TYPE_DISK;
}

std::FILE* open_to_write(const Path& path, bool fresh) {
    windows::Handle file = open_shared(path, GENERIC_WRITE, fresh ? CREATE_NEW : OPEN_EXISTING);
    return file ? _fdopen(_open_osfhandle(reinterpret_cast<std::intptr_t>(file.release()), _O_BINARY), "wb") : nullptr;
}

bool wait_for_disk(std::FILE* stream) {
    return _commit(_fileno(stream)) == 0;
}

bool move_over(const Path& from, const Path& to) {
    // A virus scanner or the indexer may hold either file for a moment.
    for (int tries = 0; MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0; ++tries) {
        windows::failed();
        if (tries == 10 || (errno != EACCES && errno != EBUSY)) return false;
        Sleep(50);
    }
    return true;
}

std::int64_t time_written(const Path& file) {
    WIN32_FILE_ATTRIBUTE_DATA data{};
    GetFileAttributesExW(file.c_str(), GetFileExInfoStandard, &data);
    return std::bit_cast<std::int64_t>(data.ftLastWriteTime);
}

void remove_at_once(const wchar_t* name) {
    DeleteFileW(name);
}

std::vector<int> interrupting_signals() {
    return {SIGINT, SIGTERM, SIGBREAK};
}

bool is_being_written(const Path& /*file*/) {
    return false;
}

int mapped_files_lost() {
    return 0; // Windows does not let that happen
}

} // namespace frusta
