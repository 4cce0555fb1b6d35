#include "base/strings.h"
#include "formats/obj/obj.h"
#include "formats/text/text.h"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <istream>
#include <set>

namespace frusta {
namespace {

/// The stream that tinyobjloader reads, and the receiver of what it finds there. The library knows one spelling of
/// everything and reads a bad number as zero, so each statement comes through the text layer that all formats share.
/// It is given one at a time, so the text layer knows the line of any fault.
class ObjStream : public std::streambuf {
public:
    ObjStream(const Source& source, ObjContent& content)
        : source_(source), text_(source.path, source.text, &source.progress), content_(content), draft_(content.draft) {
    }

    void read() {
        static const auto self = [](void* address) { return static_cast<ObjStream*>(address); };
        tinyobj::callback_t calls;
        calls.normal_cb = [](void* s, double x, double y, double z) {
            self(s)->draft_.normals.values.emplace_back(x, y, z);
        };
        calls.texcoord_cb = [](void* s, double u, double v, double) {
            self(s)->draft_.texcoords.values.emplace_back(u, v);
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
        for (statement_.clear(); statement_.empty(); respell_statement())
            if (!text_.next_line()) return traits_type::eof();
        statement_ += '\n';
        setg(statement_.data(), statement_.data(), statement_.data() + statement_.size());
        return traits_type::to_int_type(statement_[0]);
    }

    void respell_statement() {
        keyword_ = lower_case(text_.word());
        if (keyword_ == "v") return take_vertex();
        if (keyword_ == "vt") return respell_numbers(1, 2, "a texture coordinate");
        if (keyword_ == "vn") return respell_numbers(3, 3, "a normal");
        if (keyword_ == "f" || keyword_ == "fo" || keyword_ == "l" || keyword_ == "p") return respell_corners();
        if (keyword_ == "s") return draft_.smoothing.push_back({draft_.face_count(), smoothing_group(text_.rest())});
        if (!content_.names.take(keyword_, text_.rest())) pass_over();
    }

    /// The library would round the last bits of a coordinate, so that 0.3 is not 0.3, and its callback has no colours.
    void take_vertex() {
        const dvec3 position = text_.position();
        std::vector<double> more;
        while (!text_.line_ended())
            more.push_back(text_.number("a vertex's colour or weight"));
        if (more.size() >= 3) {
            content_.colours.pad_to(count_of(vertex));
            content_.colours.add({more[0], more[1], more[2]}, more.size() > 3 ? more[3] : -1);
        }
        draft_.mesh.positions.push_back(position);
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
            draft_.model.warn(
                fmt::format("line {}: {} statements are not read", text_.line_number(), excerpt(keyword_)));
    }

    void take_corners(std::span<const tinyobj::index_t> corners) {
        const Index part = content_.names.part(), material = content_.names.material();
        if (keyword_ == "l") return take_chain(draft_.mesh.lines, corners, part, material);
        if (keyword_ == "p") return take_chain(draft_.mesh.points, corners, part, material);
        if (corners.size() < 3) {
            if (text_.unread().empty() && !source_.text.ends_with('\n'))
                throw text_.expected("the third corner of a face", "");
            for (const tinyobj::index_t& corner : corners)
                resolve(corner.vertex_index, vertex);
            return draft_.model.warn(
                fmt::format("line {}: a face with fewer than three corners is left out", text_.line_number()));
        }
        continue_run(draft_.face_runs, draft_.face_count(), part, material);
        for (const tinyobj::index_t& corner : corners) {
            const Index position = resolve(corner.vertex_index, vertex), uv = resolve(corner.texcoord_index, texcoord),
                        direction = resolve(corner.normal_index, normal);
            if (uv != no_index) draft_.texcoords.choose(draft_.corners.size(), uv);
            if (direction != no_index) draft_.normals.choose(draft_.corners.size(), direction);
            draft_.corners.push_back(position);
        }
        draft_.end_face(corners.size());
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
        return kind == vertex     ? std::ssize(draft_.mesh.positions)
               : kind == texcoord ? std::ssize(draft_.texcoords.values)
                                  : std::ssize(draft_.normals.values);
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
        draft_.model.warn(fmt::format("faces refer to {}, but the file has none",
                                      reference.kind == normal ? "normals" : "texture coordinates"));
    }

    const Source& source_;
    TextReader text_;
    ObjContent& content_;
    Draft& draft_;
    std::string keyword_, statement_;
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
