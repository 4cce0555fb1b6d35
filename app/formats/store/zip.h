#pragma once

#include "base/progress.h"
#include "formats/store/store.h"

#include <functional>
#include <map>

struct zip;

namespace frusta {

/// A zip archive in memory. Its member "a/b.obj" has the path ARCHIVE/a/b.obj. No name in it, and no reference from
/// it, leads outside it or the archives around it.
class Zip final : public Folders {
public:
    /// `bytes` must outlive it. `outer` is the archive that this one lies in, if any.
    Zip(const Path& file, std::string_view bytes, Budget& budget, Progress& progress, Zip* outer = nullptr);

    [[nodiscard]] const Path& path() const { return path_; }

    /// Sorted, and without the folders and the litter of macOS.
    [[nodiscard]] std::vector<Path> files() const;

    /// A member's path inside the archive, in UTF-8.
    [[nodiscard]] std::string name_of(const Path& file) const;

    /// The member of just this name, allowing only for letter case, a leading slash and escapes.
    [[nodiscard]] std::optional<Path> member(std::string_view name) const;

    [[nodiscard]] Bytes read(const Path& file) override;

    /// Hands over a member a piece at a time, so that it is never all in memory. The next piece is unpacked meanwhile,
    /// so `take` must leave the archive alone.
    void stream(const Path& file, const std::function<void(std::string_view)>& take);

private:
    [[nodiscard]] Kind kind_of(const Path& path) const override;
    [[nodiscard]] std::vector<Path> entries_of(const Path& folder) const override;
    [[nodiscard]] std::optional<Path> find_elsewhere(const Path& folder, std::string_view name) const override;

    /// Empty for the archive itself, and nothing for a path outside it.
    [[nodiscard]] std::optional<std::string> inner_path(const Path& path) const;

    struct Entry {
        std::uint64_t index, size;
    };

    Path path_;
    std::size_t size_;
    Budget& budget_;
    Progress& progress_;
    Zip* outer_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::map<std::string, Entry> entries_;
    std::map<std::string, std::string> by_folded_name_;
    double unpacked_ = 0;
};

[[nodiscard]] inline bool is_zip(std::string_view bytes) {
    return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6") || bytes.starts_with("PK\7\10PK");
}

} // namespace frusta
