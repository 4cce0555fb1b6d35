#include "base/parallel.h"
#include "base/strings.h"
#include "formats/obj/obj.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace frusta {
namespace {

/// One thread's share of the file, read as if it were a file of its own.
struct Share {
    PolygonModel polygons;
    ColourList colours;

    /// The statements that name things, each text once, and the face before which each stands.
    std::vector<std::pair<std::string_view, std::string_view>> statements;
    Array<std::array<Index, 2>> events;

    /// For vertices, texture coordinates and normals: the corners whose index was negative, and so counts from this
    /// share's start until the shares are joined.
    std::array<Array<Index>, 3> relative;
    bool plain = true, has_polypaint = false;
};

/// Reads only the commonest spelling of the commonest statements. At anything else it gives up.
class Scanner {
public:
    Scanner(std::string_view text, Share& share)
        : at_(text.data()), end_(text.data() + text.size()), share_(share), polygons_(share.polygons) {
        // Reserved memory costs nothing until it is used, and saves copying as the arrays grow.
        polygons_.mesh.positions.reserve(text.size() / 12);
        polygons_.corners.reserve(text.size() / 3);
    }

    /// The text must end in a line feed, which is what stops every scan.
    void run(const Source& source, double share_of_work) {
        constexpr std::ptrdiff_t piece = 4 << 20;
        for (const char* const start = at_; at_ < end_ && share_.plain;) {
            const char* const from = at_;
            const char* const pause = at_ + std::min(piece, end_ - at_);
            while (at_ < pause && share_.plain)
                share_.plain = statement() && line_end();
            source.done_with({from, at_});
            source.progress.report(share_of_work * static_cast<double>(at_ - start) /
                                   static_cast<double>(end_ - start));
        }
    }

private:
    static bool blank(char c) { return c == ' ' || c == '\t'; }
    [[nodiscard]] bool ended() const { return *at_ == '\n' || *at_ == '\r'; }

    void skip_blanks() {
        while (blank(*at_))
            ++at_;
    }

    bool line_end() {
        skip_blanks();
        if (!ended()) return false;
        ++at_;
        return true;
    }

    std::string_view rest() {
        const char* const from = at_;
        while (!ended())
            ++at_;
        return {from, at_};
    }

    bool number(double& value) {
        skip_blanks();
        const auto [stop, error] = fast_float::from_chars(at_, end_, value);
        at_ = stop;
        return error == std::errc() && std::abs(value) < 1e30 && (blank(*at_) || ended());
    }

    bool triple(dvec3& v) { return number(v.x) && number(v.y) && number(v.z); }

    bool statement() {
        skip_blanks();
        if (ended()) return true;
        if (at_[0] == 'f' && blank(at_[1])) return face();
        if (at_[0] == 'v' && blank(at_[1])) return vertex();
        if (at_[0] == 'v' && (at_[1] == 't' || at_[1] == 'n') && blank(at_[2]))
            return at_[1] == 't' ? texcoord() : normal();
        const std::string_view line = rest();
        share_.has_polypaint = share_.has_polypaint || line.starts_with("#MRGB");
        return line[0] == '#' || line.find_first_not_of('\0') == std::string_view::npos || named(line);
    }

    bool vertex() {
        ++at_;
        dvec3 position, colour;
        if (!triple(position)) return false;
        polygons_.mesh.positions.push_back(position);
        skip_blanks();
        if (ended()) return true;
        if (!triple(colour)) return false;
        share_.colours.pad_to(polygons_.mesh.positions.size() - 1);
        share_.colours.add(colour);
        return true;
    }

    bool texcoord() {
        at_ += 2;
        dvec3 uvw;
        if (!number(uvw.x) || !number(uvw.y)) return false;
        polygons_.texcoords.values.emplace_back(uvw.x, uvw.y);
        skip_blanks();
        return ended() || number(uvw.z);
    }

    bool normal() {
        at_ += 2;
        dvec3 n;
        if (!triple(n)) return false;
        polygons_.normals.values.emplace_back(n);
        return true;
    }

    /// Counted from 0. One that is not a plain number clears `sound_`.
    Index index(int kind, std::size_t count_so_far) {
        const bool negative = *at_ == '-';
        at_ += negative ? 1 : 0;
        const char* const from = at_;
        Index value = 0;
        for (unsigned digit = 0; (digit = static_cast<unsigned>(*at_ - '0')) < 10; ++at_)
            value = 10 * value + digit;
        sound_ = sound_ && value != 0 && at_ - from <= 9;
        if (!negative) return value - 1;
        share_.relative[kind].push_back(static_cast<Index>(polygons_.corners.size()));
        return static_cast<Index>(count_so_far) - value;
    }

    bool face() {
        ++at_;
        std::size_t size = 0;
        for (skip_blanks(); !ended() && sound_; skip_blanks(), ++size) {
            const Index position = index(0, polygons_.mesh.positions.size());
            if (*at_ == '/' && *++at_ != '/')
                polygons_.texcoords.choose(polygons_.corners.size(), index(1, polygons_.texcoords.values.size()));
            if (*at_ == '/') {
                ++at_;
                polygons_.normals.choose(polygons_.corners.size(), index(2, polygons_.normals.values.size()));
            }
            polygons_.corners.push_back(position);
            sound_ = sound_ && (blank(*at_) || ended());
        }
        if (size < 3 || !sound_) return false;
        polygons_.end_face(size);
        return true;
    }

    bool named(std::string_view line) {
        const auto [known, fresh] = numbers_.try_emplace(line, static_cast<Index>(share_.statements.size()));
        if (fresh) {
            const std::string_view keyword = line.substr(0, line.find_first_of(" \t")),
                                   name = trimmed(line.substr(keyword.size()));
            if (name.ends_with('\\') || (keyword != "s" && !ObjNames().take(keyword, name))) return false;
            share_.statements.emplace_back(keyword, name);
        }
        share_.events.push_back({static_cast<Index>(polygons_.face_count()), known->second});
        return true;
    }

    const char* at_;
    const char* const end_;
    Share& share_;
    PolygonModel& polygons_;
    bool sound_ = true;
    std::unordered_map<std::string_view, Index> numbers_;
};

/// Plays the naming statements in the file's order.
void add_runs(const std::vector<Share>& shares, ObjNames& names, std::vector<Run>& runs,
              std::vector<SmoothingRun>& smoothing) {
    std::size_t faces_before = 0;
    std::string_view material_name;
    std::optional<Index> material = no_index;
    for (const Share& share : shares) {
        // A file may switch material on every face, so each statement's material is looked up only once.
        std::vector<std::optional<Index>> looked_up(share.statements.size());
        std::optional<Index>* current = &material;
        std::size_t first = 0;
        const auto end_run_at = [&](std::size_t face) {
            if (face == first) return;
            if (!*current) {
                names.take("usemtl", material_name);
                *current = names.material();
            }
            continue_run(runs, faces_before + std::exchange(first, face), names.part(), **current);
        };
        for (const auto& [face, number] : share.events) {
            end_run_at(face);
            const auto& [keyword, name] = share.statements[number];
            if (keyword == "usemtl") {
                material_name = name;
                current = &looked_up[number];
            } else if (keyword == "s") {
                smoothing.push_back({faces_before + face, smoothing_group(name)});
            } else {
                names.take(keyword, name);
            }
        }
        end_run_at(share.polygons.face_count());
        material = *current;
        faces_before += share.polygons.face_count();
    }
}

template <class T>
void append(Array<T>& whole, Array<T>& more) {
    whole.insert(whole.end(), more.begin(), more.end());
    more = Array<T>();
}

/// Appends the share to the content. False if a negative index reaches back before the first of its kind.
bool join(ObjContent& content, Share& share) {
    PolygonModel &whole = content.polygons, &part = share.polygons;
    const std::array lists{&part.corners, &part.texcoords.indices, &part.normals.indices};
    const std::array before{whole.mesh.positions.size(), whole.texcoords.values.size(), whole.normals.values.size()};
    for (int kind = 0; kind < 3; ++kind)
        for (const Index corner : share.relative[kind]) {
            Index& index = (*lists[kind])[corner];
            index += static_cast<Index>(before[kind]);
            if (index > element_limit) return false;
        }
    if (!share.colours.empty()) content.colours.pad_to(before[0]);
    content.colours.append(share.colours);
    if (before[0] == 0 && before[1] == 0 && before[2] == 0 && whole.corners.empty()) {
        whole = std::move(part);
        return true;
    }

    if (whole.face_sizes.empty() != part.face_sizes.empty())
        for (PolygonModel* polygons : {&whole, &part})
            polygons->face_sizes.resize(polygons->face_count(), 3);
    append(whole.face_sizes, part.face_sizes);
    const auto append_values = [&](auto& to, auto& from) {
        if (!from.indices.empty()) to.indices.resize(whole.corners.size(), no_index);
        append(to.indices, from.indices);
        append(to.values, from.values);
    };
    append_values(whole.texcoords, part.texcoords);
    append_values(whole.normals, part.normals);
    append(whole.corners, part.corners);
    append(whole.mesh.positions, part.mesh.positions);
    return true;
}

bool in_range(const Array<Index>& indices, std::size_t count) {
    Index highest = 0;
    for (const Index index : indices)
        highest = std::max(highest, index + 1); // `no_index` wraps to 0
    return highest <= count;
}

} // namespace

std::optional<ObjContent> scan_obj(const Source& source, std::size_t threads) {
    // The last line may lack its line feed, so it is copied and given one.
    const std::string_view body = source.text.substr(0, source.text.rfind('\n') + 1);
    const std::string last_line = std::string(source.text.substr(body.size())) + '\n';
    const auto cut = [&](std::size_t i) {
        return i == 0 ? 0 : i == threads ? body.size() : body.find('\n', body.size() * i / threads) + 1;
    };
    std::vector<Share> shares(threads + 1);
    on_threads(threads,
               [&](std::size_t i) { Scanner(body.substr(cut(i), cut(i + 1) - cut(i)), shares[i]).run(source, 0.7); });
    Scanner(last_line, shares.back()).run(source, 0.7);
    if (!std::ranges::all_of(shares, &Share::plain)) return std::nullopt;

    ObjContent content;
    std::vector<Run> runs;
    std::vector<SmoothingRun> smoothing;
    add_runs(shares, content.names, runs, smoothing);
    content.may_have_polypaint = std::ranges::any_of(shares, &Share::has_polypaint);
    for (Share& share : shares)
        if (!join(content, share)) return std::nullopt;
    PolygonModel& polygons = content.polygons;
    polygons.face_runs = std::move(runs);
    polygons.smoothing = std::move(smoothing);
    if (!in_range(polygons.corners, polygons.mesh.positions.size()) ||
        !in_range(polygons.texcoords.indices, polygons.texcoords.values.size()) ||
        !in_range(polygons.normals.indices, polygons.normals.values.size()))
        return std::nullopt;
    return content;
}

} // namespace frusta
