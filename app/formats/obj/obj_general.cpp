#include "base/strings.h"
#include "formats/obj/obj.h"
#include "formats/obj/ordinary.h"
#include "formats/text/text.h"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <istream>
#include <set>

namespace frusta {
namespace {

/// The stream that tinyobjloader reads, and the receiver of what it finds there. It is given one line at a time, so the
/// text layer that all formats share knows the line of any fault.
class ObjStream : public std::streambuf {
public:
    ObjStream(const Source& source, ObjContent& content)
        : source_(source), text_(source.path, source.text, &source.progress), content_(content),
          polygons_(content.polygons) {}

    void read() {
        static const auto self = [](void* address) { return static_cast<ObjStream*>(address); };
        tinyobj::callback_t calls;
        calls.vertex_cb = [](void* s, double x, double y, double z, double) {
            // The library adds up the decimals one by one, so its 0.3 is not quite 0.3. Rounding to as many mends that.
            self(s)->polygons_.mesh.positions.push_back(round(dvec3(x, y, z) * self(s)->per_unit_) /
                                                        self(s)->per_unit_);
        };
        calls.normal_cb = [](void* s, double x, double y, double z) {
            self(s)->polygons_.normals.values.emplace_back(x, y, z);
        };
        calls.texcoord_cb = [](void* s, double u, double v, double) {
            self(s)->polygons_.texcoords.values.emplace_back(u, v);
        };
        calls.index_cb = [](void* s, tinyobj::index_t* corners, int count) {
            self(s)->take_corners({corners, corners + count});
        };
        std::istream stream(this);
        stream.exceptions(std::ios::badbit);
        tinyobj::LoadObjWithCallback(stream, calls, this);
        std::ranges::for_each(forward_references_, [&](const Reference& each) { check_reference(each); });
    }

private:
    enum Kind { vertex = 0, texcoord = 1, normal = 2 };
    struct Reference {
        std::size_t line;
        Kind kind;
        std::int64_t index;
    };

    int_type underflow() override {
        for (statement_.clear(); statement_.empty(); take_line())
            if (!text_.next_line()) return traits_type::eof();
        statement_ += '\n';
        setg(statement_.data(), statement_.data(), statement_.data() + statement_.size());
        return traits_type::to_int_type(statement_[0]);
    }

    void take_line() {
        const std::string_view line = text_.line(), word = text_.word();
        keyword_ = lower_case(word);
        if (word == keyword_ && is_ordinary(text_.line()))
            statement_ = line;
        else
            repair_statement();
    }

    /// Such a line goes to tinyobjloader as it stands. Its positions are then rounded to the decimals that the line
    /// has, which makes them exact.
    bool is_ordinary(std::string_view rest) {
        constexpr int exact_digits = 14;
        if (keyword_ == "f") return are_plain_corners(rest);
        const auto numbers = keyword_[0] == 'v' ? plain_numbers(rest) : std::nullopt;
        if (!numbers || numbers->count > 3 || numbers->count < (keyword_ == "vt" ? 2 : 3)) return false;
        per_unit_ = 1;
        for (int i = 0; i < numbers->decimals; ++i)
            per_unit_ *= 10;
        return keyword_ == "vt" || keyword_ == "vn" ||
               (keyword_ == "v" && numbers->whole_digits + numbers->decimals <= exact_digits);
    }

    void repair_statement() {
        if (keyword_ == "v") return take_vertex();
        if (keyword_ == "vt") return respell_numbers(1, 2, "a texture coordinate");
        if (keyword_ == "vn") return respell_numbers(3, 3, "a normal");
        if (keyword_ == "f" || keyword_ == "fo" || keyword_ == "l" || keyword_ == "p") return respell_corners();
        if (keyword_ == "s")
            return polygons_.smoothing.push_back({polygons_.face_count(), smoothing_group(text_.rest())});
        if (!content_.names.take(keyword_, text_.rest())) pass_over();
    }

    /// For one with colours, which the library's callback lacks, or with digits that it would lose.
    void take_vertex() {
        const dvec3 position = text_.position();
        std::vector<double> more;
        while (!text_.line_ended())
            more.push_back(text_.number("a vertex's colour or weight"));
        if (more.size() >= 3) {
            content_.colours.pad_to(count_of(vertex));
            content_.colours.add({more[0], more[1], more[2]}, more.size() > 3 ? more[3] : -1);
        }
        polygons_.mesh.positions.push_back(position);
    }

    void respell_numbers(int least, int most, const char* what) {
        dvec3 numbers(0);
        for (int i = 0; i < most && (i < least || !text_.line_ended()); ++i)
            numbers[i] = text_.number(what);
        numbers = finite_or_zero(numbers);
        statement_ = fmt::format("{} {} {} {}", keyword_, numbers.x, numbers.y, numbers.z);
    }

    /// The library has no callback for lines and points, so their corners go to it as a face's.
    void respell_corners() {
        if (text_.line_ended()) return take_corners({});
        for (statement_ = "f"; !text_.line_ended();) {
            const auto pieces = split(text_.word(), '/');
            for (std::size_t i = 0; i < std::min<std::size_t>(pieces.size(), keyword_[0] == 'f' ? 3 : 1); ++i) {
                const std::int64_t index = i > 0 && pieces[i].empty() ? 0 : text_.to_integer(pieces[i], "an index");
                if (std::abs(index) > static_cast<std::int64_t>(element_limit))
                    throw out_of_range({text_.line_number(), static_cast<Kind>(i), index});
                (statement_ += i == 0 ? ' ' : '/') += std::to_string(index);
            }
        }
    }

    void pass_over() {
        static const std::set<std::string> harmless{
            "vp",        "mg",    "lod",   "bevel", "c_interp", "d_interp", "usemap", "maplib", "shadow_obj",
            "trace_obj", "ctech", "stech", "deg",   "parm",     "end",      "cstype", "vw"};
        // Data that has lost its keyword, or the space after it, would shift every later index if it were passed over.
        const std::size_t digit = keyword_.find_first_of("0123456789");
        if (!keyword_.starts_with("//") && digit != std::string::npos && keyword_.find_first_not_of("vtnf+-.") == digit)
            throw text_.expected("a keyword such as v or f, and a space", keyword_);
        if (!harmless.contains(keyword_) && unknown_.size() < 8 && unknown_.insert(keyword_).second)
            polygons_.model.warn(
                fmt::format("line {}: {} statements are not read", text_.line_number(), excerpt(keyword_)));
    }

    void take_corners(std::span<const tinyobj::index_t> corners) {
        const Index part = content_.names.part(), material = content_.names.material();
        if (keyword_ == "l") return take_chain(polygons_.mesh.lines, corners, part, material);
        if (keyword_ == "p") return take_chain(polygons_.mesh.points, corners, part, material);
        if (corners.size() < 3) {
            if (text_.unread().empty() && !source_.text.ends_with('\n'))
                throw text_.expected("the third corner of a face", "");
            for (const tinyobj::index_t& corner : corners)
                resolve(corner.vertex_index, vertex);
            return polygons_.model.warn(
                fmt::format("line {}: a face with fewer than three corners is left out", text_.line_number()));
        }
        continue_run(polygons_.face_runs, polygons_.face_count(), part, material);
        for (const tinyobj::index_t& corner : corners) {
            const Index position = resolve(corner.vertex_index, vertex), uv = resolve(corner.texcoord_index, texcoord),
                        direction = resolve(corner.normal_index, normal);
            if (uv != no_index) polygons_.texcoords.choose(polygons_.corners.size(), uv);
            if (direction != no_index) polygons_.normals.choose(polygons_.corners.size(), direction);
            polygons_.corners.push_back(position);
        }
        polygons_.end_face(corners.size());
    }

    /// Each `Size` corners in a row make a point or a segment.
    template <int Size>
    void take_chain(Elements<Size>& elements, std::span<const tinyobj::index_t> corners, Index part, Index material) {
        continue_run(elements.runs, elements.size(), part, material);
        for (std::size_t first = 0; first + Size <= corners.size(); ++first)
            for (const tinyobj::index_t& corner : corners.subspan(first, Size))
                elements.indices.push_back(resolve(corner.vertex_index, vertex));
    }

    [[nodiscard]] std::int64_t count_of(Kind kind) const {
        return kind == vertex     ? std::ssize(polygons_.mesh.positions)
               : kind == texcoord ? std::ssize(polygons_.texcoords.values)
                                  : std::ssize(polygons_.normals.values);
    }

    /// Counted from 0; `no_index` where a corner has no texture coordinate or normal.
    Index resolve(std::int64_t given, Kind kind) {
        if (kind != vertex && (given == 0 || (given < 0 && count_of(kind) == 0))) return no_index;
        const std::int64_t index = given < 0 ? count_of(kind) + given + 1 : given;
        if (index < 1) throw out_of_range({text_.line_number(), kind, given});
        if (index > std::max(count_of(kind), farthest_[kind])) {
            farthest_[kind] = index;
            forward_references_.push_back({text_.line_number(), kind, index});
        }
        return static_cast<Index>(index - 1);
    }

    [[nodiscard]] Error out_of_range(const Reference& reference) const {
        const auto [line, kind, index] = reference;
        const char* name = kind == vertex ? "vertex" : kind == texcoord ? "texture coordinate" : "normal";
        return line_error(
            source_.path, line,
            fmt::format("{} index {} is out of range: there are {}, numbered from 1", name, index, count_of(kind)));
    }

    void check_reference(const Reference& reference) {
        if (reference.index <= count_of(reference.kind)) return;
        if (reference.kind == vertex || count_of(reference.kind) > 0) throw out_of_range(reference);
        polygons_.model.warn(fmt::format("faces refer to {}, but the file has none",
                                         reference.kind == normal ? "normals" : "texture coordinates"));
    }

    const Source& source_;
    TextReader text_;
    ObjContent& content_;
    PolygonModel& polygons_;
    std::string keyword_, statement_;
    double per_unit_ = 1; ///< of the last decimal place in the line
    std::array<std::int64_t, 3> farthest_{};
    std::vector<Reference> forward_references_;
    std::set<std::string> unknown_;
};

} // namespace

ObjContent parse_obj(const Source& source) {
    ObjContent content;
    ObjStream(source, content).read();
    return content;
}

} // namespace frusta
