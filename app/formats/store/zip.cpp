#include "formats/store/zip.h"

#include "base/parallel.h"
#include "base/strings.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>

namespace frusta {
namespace {

zip* open_archive(const Path& file, std::string_view bytes) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    zip* archive = source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, &error);
    const int code = zip_error_code_zip(&error);
    const std::string cause = lower_case(zip_error_strerror(&error));
    zip_error_fini(&error);
    if (archive != nullptr) return archive;
    zip_source_free(source);
    if (code == ZIP_ER_MEMORY) throw std::bad_alloc();
    if (code == ZIP_ER_MULTIDISK)
        throw file_error(file, "a zip archive in several volumes is not read; unpack it first");
    constexpr std::size_t longest_end = 66'000;
    if (bytes.substr(bytes.size() - std::min(bytes.size(), longest_end)).rfind("PK\5\6") == std::string_view::npos)
        throw byte_error(file, bytes.size(), "the file is truncated: its zip archive has no end");
    throw file_error(file, "its zip archive is damaged or truncated: " + cause);
}

/// Without the steps that could lead anywhere but down.
std::string tamed(std::string name) {
    std::ranges::replace(name, '\\', '/');
    std::string result;
    for (const std::string_view step : split(name, '/'))
        if (!step.empty() && step != "." && step != "..") result.append(result.empty() ? "" : "/").append(step);
    return result;
}

} // namespace

Zip::Zip(const Path& file, std::string_view bytes, Budget& budget, Progress& progress, Zip* outer)
    : path_(file), size_(bytes.size()), budget_(budget), progress_(progress), outer_(outer),
      archive_(open_archive(file, bytes), zip_discard) {
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i) {
        zip_stat_t facts;
        if (zip_stat_index(archive_.get(), i, ZIP_FL_ENC_RAW, &facts) != 0 || facts.name == nullptr) continue;
        const std::string_view raw = facts.name;
        const std::string name = tamed(path_from(raw).generic_string());
        if (name.empty() || raw.ends_with('/') || raw.ends_with('\\') || name.starts_with("__MACOSX/") ||
            Path(name).filename().string().starts_with("._"))
            continue;
        entries_[name] = {facts.index, facts.size};
        by_folded_name_[folded(name_in_utf8(name))] = name;
    }
}

std::vector<Path> Zip::files() const {
    std::vector<Path> all;
    all.reserve(entries_.size());
    for (const auto& [name, entry] : entries_)
        all.push_back(path_ / name);
    return all;
}

std::string Zip::name_of(const Path& file) const {
    return name_in_utf8(inner_path(file).value_or(""));
}

std::optional<Path> Zip::member(std::string_view name) const {
    for (const std::string& spelling :
         {tamed(path_from(name).generic_string()), tamed(path_from(unescaped(name)).generic_string())}) {
        if (entries_.contains(spelling)) return path_ / spelling;
        if (const auto found = by_folded_name_.find(folded(name_in_utf8(spelling))); found != by_folded_name_.end())
            return path_ / found->second;
    }
    return std::nullopt;
}

std::optional<std::string> Zip::inner_path(const Path& path) const {
    const std::string whole = (path / "").lexically_normal().generic_string(),
                      root = (path_ / "").lexically_normal().generic_string();
    return whole.starts_with(root) ? std::optional(tamed(whole.substr(root.size()))) : std::nullopt;
}

Folders::Kind Zip::kind_of(const Path& path) const {
    const auto name = inner_path(path);
    if (!name) return Kind::absent;
    if (entries_.contains(*name)) return Kind::file;
    const auto next = entries_.lower_bound(*name + '/');
    return name->empty() || (next != entries_.end() && next->first.starts_with(*name + '/')) ? Kind::folder
                                                                                             : Kind::absent;
}

std::vector<Path> Zip::entries_of(const Path& folder) const {
    const auto name = inner_path(folder);
    if (!name) return {};
    const std::string prefix = name->empty() ? "" : *name + '/';
    std::vector<Path> found;
    for (auto entry = entries_.lower_bound(prefix); entry != entries_.end() && entry->first.starts_with(prefix);
         ++entry)
        if (Path path = path_ / entry->first.substr(0, entry->first.find('/', prefix.size()));
            found.empty() || found.back() != path)
            found.push_back(std::move(path));
    return found;
}

/// Sites that host models put the upload, perhaps still packed, in one folder and its textures in another.
std::optional<Path> Zip::find_elsewhere(const Path& folder, std::string_view name) const {
    const std::string wanted = folded(name_in_utf8(name));
    for (const auto& [inner, entry] : entries_)
        if (is_called(inner, wanted)) return path_ / inner;
    return outer_ != nullptr ? outer_->find_elsewhere(folder, name) : std::nullopt;
}

void Zip::stream(const Path& file, const std::function<void(std::string_view)>& take) {
    const Entry entry = entries_.at(inner_path(file).value());
    budget_.check_unpacking(file, static_cast<double>(size_), unpacked_ + static_cast<double>(entry.size));
    unpacked_ += static_cast<double>(entry.size);
    files_read.push_back(file.lexically_normal());

    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(zip_fopen_index(archive_.get(), entry.index, 0),
                                                                   zip_fclose);
    const auto failure = [&](zip_error_t* error) {
        const int code = zip_error_code_zip(error);
        if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)
            return file_error(file, "it is encrypted, which is not read; unpack it with its password first");
        if (code == ZIP_ER_COMPNOTSUPP)
            return file_error(file,
                              "it is packed by a method that is not read; unpack it first, or pack it with deflate");
        return file_error(file, "its packed data is damaged: " + lower_case(zip_error_strerror(error)));
    };
    if (!member) throw failure(zip_get_error(archive_.get()));
    constexpr std::uint64_t largest_piece = 1 << 20;
    std::vector<char> piece(std::min(entry.size + 1, largest_piece)), next = piece;
    const auto unpack = [&] { return zip_fread(member.get(), next.data(), next.size()); };
    std::uint64_t done = 0;
    for (zip_int64_t count = unpack(); count != 0;) {
        if (count < 0) throw failure(zip_file_get_error(member.get()));
        done += count;
        if (done > entry.size) break;
        progress_.report(0.7 * static_cast<double>(done) / static_cast<double>(entry.size));
        piece.swap(next);
        const std::string_view unpacked(piece.data(), count);
        share_out(2, done < entry.size ? 2 : 1,
                  [&](std::size_t i) { i == 0 ? take(unpacked) : void(count = unpack()); });
    }
    if (done != entry.size)
        throw file_error(file, "its packed data is damaged: it is not of the size that the archive states");
}

Bytes Zip::read(const Path& file) {
    if (kind_of(file) != Kind::file) {
        if (outer_ == nullptr) throw file_error(file, "is not in the archive");
        return outer_->read(file);
    }
    const std::uint64_t size = entries_.at(*inner_path(file)).size;
    budget_.check_unpacking(file, static_cast<double>(size_), unpacked_ + static_cast<double>(size));
    budget_.spend(static_cast<double>(size));
    std::string content;
    content.reserve(size);
    stream(file, [&](std::string_view piece) { content += piece; });
    return owning(std::move(content));
}

} // namespace frusta
