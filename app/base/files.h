#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace frusta {

using Path = std::filesystem::path;

/// A name that came from inside a file, and so may be in any encoding. Windows has no place for bytes that are not
/// UTF-8, and there they are read as Windows-1252.
[[nodiscard]] Path path_from(std::string_view name);

/// The bytes of a regular file. Large files are mapped rather than copied.
class InputFile {
public:
    explicit InputFile(const Path& path);
    ~InputFile();
    InputFile(const InputFile&) = delete;
    InputFile& operator=(const InputFile&) = delete;

    [[nodiscard]] std::string_view bytes() const { return mapped_.empty() ? std::string_view(copy_) : mapped_; }

    /// Says that a range has been read, so that its pages need not stay in memory. It remains readable.
    void done_with(std::string_view range) const;

private:
    std::string_view mapped_;
    std::string copy_;
};

/// How often another program has shortened a mapped file. All its bytes then read as zeros.
[[nodiscard]] int mapped_files_lost();

/// Bytes that a library can open by a path, though they have no name in any folder. Not on Windows.
class MemoryFile {
public:
    explicit MemoryFile(std::string_view bytes);
    ~MemoryFile();
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;

    [[nodiscard]] Path path() const;

private:
    std::FILE* stream_;
};

/// A file that appears whole on commit(), or not at all. The path "-" is standard output.
class OutputFile {
public:
    explicit OutputFile(Path path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void write(std::string_view bytes);
    void commit();

    [[nodiscard]] const Path& path() const { return path_; }

    /// Where the bytes lie until commit(), for another program to write.
    [[nodiscard]] Path staging_path() const { return temporary_.empty() ? path_ : temporary_; }
    [[nodiscard]] std::FILE* stream() const { return stream_; }

private:
    Path path_;
    Path destination_;
    Path temporary_;
    std::FILE* stream_ = nullptr;
};

/// An exclusive lock on a file, which is made if need be. The system lets it go when the process ends, however it ends.
class FileLock {
public:
    explicit FileLock(const Path& path);
    ~FileLock();
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;

    /// False if another has it, or the file cannot be opened.
    [[nodiscard]] bool held() const { return held_; }

private:
    [[maybe_unused]] std::intptr_t handle_; // a browser has no locks
    bool held_;
};

/// Or a pipe: something that exists and is neither a file nor a folder.
[[nodiscard]] bool is_device(const Path& path);

void write_file(const Path& path, std::string_view bytes);

/// folder/stem-001.extension, or the first such name that is free.
[[nodiscard]] Path unused_path(const Path& folder, const std::string& stem, const std::string& extension);

/// The folder in which a file really lies. It is spelled as in `file`, unless a link leads there.
[[nodiscard]] Path real_folder_of(const Path& file);

/// Whether both name one file.
[[nodiscard]] bool same_file(const Path& a, const Path& b);

/// One spelling for all the names of a file, which need not exist.
[[nodiscard]] Path identity_of(const Path& file);

/// The extension with its dot, in lower case.
[[nodiscard]] std::string extension_of(const Path& path);

/// Makes an interrupt remove the temporary files of unfinished outputs.
void remove_unfinished_files_on_interrupt();

} // namespace frusta
