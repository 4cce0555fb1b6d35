#pragma once

#include "formats/common/budget.h"

#include <memory>
#include <optional>
#include <vector>

namespace frusta {

/// A file's content, with whatever keeps it in memory.
struct Bytes {
    std::string_view view;
    std::shared_ptr<const void> owner;
};

[[nodiscard]] Bytes owning(std::string content);

/// Where a model's side files lie: on the disk, or in an archive, whose own path then stands for a folder.
class Store {
public:
    Store() = default;
    Store(const Store&) = delete;
    Store& operator=(const Store&) = delete;
    virtual ~Store() = default;

    /// Finds a file that a model names, such as a texture, starting from `folder`. It allows for quotes, backslashes,
    /// another machine's absolute path, the wrong letter case, code page or Unicode form, an escaped URI, and a file
    /// that has moved into a subfolder. Only a regular file of this store is ever returned.
    [[nodiscard]] virtual std::optional<Path> find(const Path& folder, std::string_view reference) = 0;

    /// Throws if it cannot be read.
    [[nodiscard]] virtual Bytes read(const Path& file) = 0;
};

/// A store that can list its folders, which is all that finding needs.
class Folders : public Store {
public:
    [[nodiscard]] std::optional<Path> find(const Path& folder, std::string_view reference) override;

    std::vector<Path> files_read;

protected:
    enum class Kind { absent, file, folder };

    [[nodiscard]] virtual Kind kind_of(const Path& path) const = 0;

    [[nodiscard]] virtual bool is_on_a_server(const Path& /*folder*/) const { return false; }

    /// Sorted, so that the same file is found every time.
    [[nodiscard]] virtual std::vector<Path> entries_of(const Path& folder) const = 0;

    /// The last place to look for a file of this name.
    [[nodiscard]] virtual std::optional<Path> find_elsewhere(const Path& folder, std::string_view name) const;

    /// Whether a file's name is the same but for letter case, code page and Unicode form. `wanted` is from folded().
    [[nodiscard]] static bool is_called(const Path& file, const std::string& wanted);

private:
    [[nodiscard]] std::optional<Path> follow(Path path, const std::vector<std::string_view>& steps,
                                             std::size_t first) const;
    [[nodiscard]] std::optional<Path> find_spelling(const Path& folder, std::string name) const;
};

class Disk final : public Folders {
public:
    explicit Disk(Budget& budget) : budget_(budget) {}
    [[nodiscard]] Bytes read(const Path& file) override;

private:
    [[nodiscard]] Kind kind_of(const Path& path) const override;
    [[nodiscard]] bool is_on_a_server(const Path& folder) const override;
    [[nodiscard]] std::vector<Path> entries_of(const Path& folder) const override;

    Budget& budget_;
};

} // namespace frusta
