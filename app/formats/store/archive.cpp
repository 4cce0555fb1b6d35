#include "formats/store/archive.h"

#include "base/strings.h"
#include "formats/detect.h"
#include "formats/repair/materials.h"
#include "formats/text/encoding.h"
#include "formats/text/xml.h"
#include "formats/unread.h"
#include "mesh/placing.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace frusta {
namespace {

/// One that is no format's by its name counts as an archive.
int rank_of(const Path& file) {
    return row_of(format_by_extension(without_gz(file)).value_or(Format::zip)).rank;
}

std::string stem_key(const Path& file) {
    return folded(name_in_utf8(without_gz(file).stem().string()));
}

std::string some_of(std::vector<std::string> names) {
    constexpr std::size_t most = 12;
    if (names.size() > most) {
        const std::string rest = fmt::format("{} more", names.size() - most);
        names.resize(most);
        names.push_back(rest);
    }
    return listed(names);
}

/// Its name and its folders, but for those that are called after its format, as in OBJ/chair.obj beside FBX/chair.fbx.
std::string place_key(const Path& file, const Path& archive) {
    const std::string format = extension_of(without_gz(file)),
                      name = name_of(format_by_extension(without_gz(file)).value_or(Format::zip));
    std::string key;
    for (const Path& folder : file.parent_path().lexically_relative(archive))
        if (const std::string word = lower_case(folder.string()); word != "." && word != name && '.' + word != format)
            key += word + '/';
    return key + stem_key(file);
}

bool same_shape(const Model& a, const Model& b) {
    const double tolerance = 1e-5 * length(a.bounds.size());
    return a.format != b.format && a.totals.triangles == b.totals.triangles && a.totals.points == b.totals.points &&
           distance(a.bounds.min, b.bounds.min) <= tolerance && distance(a.bounds.max, b.bounds.max) <= tolerance;
}

/// Whether one could be an export of the other, which may have another unit, another up axis, and from CAD other
/// triangles.
bool could_be_export(const Model& a, const Model& b) {
    const auto sorted = [](dvec3 v) {
        std::sort(&v.x, &v.x + 3);
        return v;
    };
    const auto is_cad = [](const Model& model) { return std::ranges::any_of(model.meshes, &Mesh::curved_faces); };
    if (a.format == b.format || (a.totals.triangles != b.totals.triangles && !is_cad(a) && !is_cad(b))) return false;
    for (const double ratio : {1.0, 10.0, 100.0, 1000.0, 2.54, 25.4, 1 / 0.0254})
        for (const double scale : {ratio, 1 / ratio})
            if (distance(sorted(a.bounds.size()), scale * sorted(b.bounds.size())) +
                    distance(sorted(abs(a.bounds.center())), scale * sorted(abs(b.bounds.center()))) <=
                0.01 * length(a.bounds.size()))
                return true;
    return false;
}

class ArchiveReader {
public:
    ArchiveReader(const Source& source, Zip& zip, const std::function<Model(const Path&, const ReadOptions&)>& read)
        : source_(source), zip_(zip), read_member_(read) {
        const std::vector<Path> files = zip.files();
        std::ranges::copy_if(files, std::back_inserter(models_), has_model_extension);
        // A zipped AMF file holds one file, which may be called anything.
        if (models_.empty() && files.size() == 1 && !unread_kind_of(files[0]) &&
            (!files[0].has_extension() || format_by_extension(zip.path()) == Format::amf ||
             extension_of(files[0]) == ".xml"))
            models_ = files;
    }

    Model run() {
        if (models_.empty()) throw nothing_to_read();
        if (!source_.options.member.empty())
            read_chosen();
        else if (const auto root = collada_root())
            shown_.push_back({*root, read_member_(*root, source_.options)});
        else
            read_all();

        Model model = shown_.size() == 1 ? std::move(shown_[0].model) : together();
        std::vector<std::string> inner = std::exchange(model.members, {});
        for (const Path& file : models_) {
            if (!side_files_.contains(file.lexically_normal())) model.members.push_back(zip_.name_of(file));
            if (shown_.size() == 1 && file == shown_[0].file && inner.size() > 1)
                for (const std::string& name : inner)
                    model.members.push_back(zip_.name_of(file) + '/' + name);
        }
        for (const std::string& warning : warnings_)
            model.warn(warning);
        return model;
    }

private:
    struct Shown {
        Path file;
        Model model;
    };

    [[nodiscard]] Error nothing_to_read() const {
        std::vector<std::string> names;
        for (const Path& file : zip_.files()) {
            if (const auto kind = unread_kind_of(file)) return file_error(file, *kind);
            names.push_back(zip_.name_of(file));
        }
        return file_error(source_.path,
                          names.empty() ? "this zip archive is empty"
                                        : "this zip archive holds no model that Frusta reads, only " + some_of(names));
    }

    /// What a .zae file's manifest names.
    std::optional<Path> collada_root() {
        const auto manifest = zip_.member("manifest.xml");
        if (!manifest) return std::nullopt;
        const Bytes bytes = zip_.read(*manifest);
        if (bytes.view.find("dae_root") == std::string_view::npos) return std::nullopt;
        std::string name;
        XmlReader xml(*manifest);
        xml.on_end = [&](std::string_view element) {
            if (element == "dae_root") name = xml.text();
        };
        xml.read(bytes.view);
        return zip_.member(name.substr(0, name.find('#')));
    }

    [[nodiscard]] ReadOptions for_a_member() const {
        ReadOptions options = source_.options;
        options.member.clear();
        return options;
    }

    void read_chosen() {
        const std::string wanted = folded(source_.options.member);
        std::vector<std::string> names, matches;
        for (const Path& file : models_) {
            const std::string name = names.emplace_back(zip_.name_of(file)), key = folded(name);
            ReadOptions inner = for_a_member();
            if (wanted.starts_with(key + '/')) inner.member = wanted.substr(key.size() + 1);
            if (name == source_.options.member || !inner.member.empty())
                return shown_.push_back({file, read_member_(file, inner)});
            if (key == wanted || key.ends_with('/' + wanted)) matches.push_back(name);
        }
        if (matches.size() != 1)
            throw Error(
                Fault::usage,
                file_error(source_.path,
                           fmt::format("{} called {}; choose {}",
                                       matches.empty() ? "it holds no model" : "several of its models are",
                                       excerpt(source_.options.member), some_of(matches.empty() ? names : matches)))
                    .what());
        const Path& file = models_[std::ranges::find(names, matches[0]) - names.begin()];
        shown_.push_back({file, read_member_(file, for_a_member())});
    }

    /// An assembly is read before the files that it refers to, so that they need not be read twice.
    std::vector<Path> reading_order() {
        std::vector<std::pair<std::pair<int, bool>, Path>> keyed;
        for (const Path& file : models_) {
            bool plain = true;
            try {
                if (format_by_extension(file) == Format::step && models_.size() > 1)
                    plain = zip_.read(file).view.find("DOCUMENT_FILE") == std::string_view::npos;
            } catch (const Error&) {
                // It will be reported when its turn comes.
            }
            keyed.push_back({{rank_of(file), plain}, file});
        }
        std::ranges::sort(keyed);
        std::vector<Path> order(keyed.size());
        std::ranges::transform(keyed, order.begin(), [](const auto& each) { return each.second; });
        return order;
    }

    void read_all() {
        std::optional<Error> first_failure;
        std::map<std::string, int> rank_of_place;
        std::set<std::string> stems;
        std::vector<std::string> copies;
        for (const Path& file : reading_order()) {
            if (side_files_.contains(file.lexically_normal())) continue;
            const auto known = rank_of_place.find(place_key(file, zip_.path()));
            if (known != rank_of_place.end() && known->second != rank_of(file)) {
                copies.push_back(zip_.name_of(file));
                continue;
            }
            try {
                zip_.files_read.clear();
                Model model = read_member_(file, source_.options);
                std::erase(zip_.files_read, file.lexically_normal());
                side_files_.insert(zip_.files_read.begin(), zip_.files_read.end());
                rank_of_place[place_key(file, zip_.path())] = rank_of(file);
                stems.insert(stem_key(file));
                if (std::ranges::any_of(shown_, [&](const Shown& other) {
                        return same_shape(other.model, model) ||
                               (stem_key(other.file) == stem_key(file) && could_be_export(other.model, model));
                    }))
                    copies.push_back(zip_.name_of(file));
                else
                    shown_.push_back({file, std::move(model)});
            } catch (const Error& error) {
                if (is_too_large(error)) throw;
                if (!first_failure) first_failure = error;
                warnings_.push_back("left out: " + std::string(error.what()).substr(zip_.path().string().size() + 1));
            }
        }
        if (shown_.empty()) throw Error(*first_failure);
        const Path last = shown_.back().file;
        std::erase_if(shown_, [&](const Shown& each) { return side_files_.contains(each.file.lexically_normal()); });
        if (shown_.empty()) shown_.push_back({last, read_member_(last, source_.options)}); // they refer to one another
        std::ranges::sort(shown_, {}, &Shown::file);
        if (!copies.empty())
            warnings_.push_back(
                fmt::format("copies in other formats are left out; --member shows {}", some_of(copies)));
        for (const Path& file : zip_.files())
            if (const auto kind = unread_kind_of(file); kind && !stems.contains(stem_key(file)))
                warnings_.push_back(fmt::format("left out: {}: {}", zip_.name_of(file), *kind));
    }

    Model together() {
        Model model{.format = shown_[0].model.format};
        for (auto& [file, member] : shown_) {
            const std::string name = zip_.name_of(file);
            resolve_materials(member, source_.progress);
            if (member.format != model.format) model.format = name_of(Format::zip);
            if (!model.up_axis) model.up_axis = member.up_axis;
            if (model.unit.empty()) model.unit = member.unit;
            if (!member.unit.empty() && member.unit != model.unit)
                model.warn(fmt::format("{} is in {}, not {}; nothing is rescaled", name, member.unit, model.unit));
            for (const std::string& warning : member.warnings)
                model.warn(fmt::format("{}: {}", name, warning));
            // A model of one part needs no second name for it.
            if (member.parts.size() == 1) {
                for (Node& node : member.nodes)
                    node.listing = Listing::never;
                for (Mesh& mesh : member.meshes)
                    mesh.pieces.clear();
            }
            graft(model, std::move(member), {.name = name, .apart = true});
        }
        check_placing(model, source_.path);
        place_meshes(model);
        return model;
    }

    const Source& source_;
    Zip& zip_;
    const std::function<Model(const Path&, const ReadOptions&)>& read_member_;
    std::vector<Path> models_;
    std::vector<Shown> shown_;
    std::set<Path> side_files_;
    std::vector<std::string> warnings_;
};

} // namespace

Model read_archive(const Source& source, Zip& zip,
                   const std::function<Model(const Path&, const ReadOptions&)>& read_member) {
    return ArchiveReader(source, zip, read_member).run();
}

} // namespace frusta
