#include "formats/obj/obj.h"

#include "base/parallel.h"
#include "base/strings.h"
#include "formats/obj/mtl.h"
#include "formats/text/text.h"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <charconv>
#include <set>
#include <sstream>
#include <utility>

namespace frusta {
namespace {

/// tinyobjloader reads a bad number as zero, knows no line numbers and expects one spelling of everything. This
/// pass checks each statement and writes it again in that spelling, with parts and materials as numbers. It keeps
/// lines, points and vertices for itself: the library's callbacks drop the first two and the vertex colours, and
/// round the last bit of a coordinate.
class ObjChecker {
public:
    ObjChecker(const Source& source, ObjContent& content)
        : source_(source), text_(source.path, source.text, &source.progress), content_(content) {}

    std::string run() {
        while (text_.next_line())
            statement(lower_case(text_.word()));
        for (const auto& [line, kind, index] : forward_references_)
            check_forward_reference(line, kind, index);
        return std::move(plain_);
    }

private:
    enum Kind { vertex, texcoord, normal };
    struct Reference {
        std::size_t line;
        Kind kind;
        std::int64_t index;
    };

    template <class... Values>
    void write(fmt::format_string<Values...> format, Values&&... values) {
        fmt::format_to(std::back_inserter(plain_), format, std::forward<Values>(values)...);
    }

    void statement(const std::string& keyword) {
        static const std::set<std::string> harmless{
            "vp",        "mg",    "lod",   "bevel", "c_interp", "d_interp", "usemap", "maplib", "shadow_obj",
            "trace_obj", "ctech", "stech", "deg",   "parm",     "end",      "cstype", "vw"};
        if (keyword == "v") return read_vertex();
        if (keyword == "vt") return read_texcoord();
        if (keyword == "vn") return read_normal();
        if (keyword == "f" || keyword == "fo") return read_face();
        if (keyword == "l" || keyword == "p") return read_line_or_points(keyword == "l");
        if (keyword == "s") return content_.draft.smoothing.push_back({faces_, smoothing_group(text_.rest())});
        if (content_.names.take(keyword, text_.rest()) || harmless.contains(keyword)) return;
        // Data that has lost its keyword, or the space after it, would shift every later index if it were passed over.
        const std::size_t digit = keyword.find_first_of("0123456789");
        if (!keyword.starts_with("//") && digit != std::string::npos && keyword.find_first_not_of("vtnf+-.") == digit)
            throw text_.expected("a keyword such as v or f, and a space", keyword);
        if (unknown_.size() < 8 && unknown_.insert(keyword).second)
            content_.draft.model.warn(
                fmt::format("line {}: {} statements are not read", text_.line_number(), excerpt(keyword)));
    }

    void read_vertex() {
        const dvec3 position = text_.position();
        std::vector<double> more;
        while (!text_.line_ended())
            more.push_back(text_.number("a vertex's colour or weight"));
        if (more.size() >= 3) {
            content_.colours.pad_to(counts_[vertex]);
            content_.colours.add({more[0], more[1], more[2]}, more.size() > 3 ? more[3] : -1);
        }
        content_.draft.mesh.positions.push_back(position);
        ++counts_[vertex];
    }

    void read_texcoord() {
        const double u = text_.number("a texture coordinate");
        const dvec2 uv = finite_or_zero(dvec2(u, text_.line_ended() ? 0 : text_.number("a texture coordinate")));
        write("vt {} {}\n", uv.x, uv.y);
        ++counts_[texcoord];
    }

    void read_normal() {
        dvec3 n;
        for (int axis = 0; axis < 3; ++axis)
            n[axis] = text_.number("a normal");
        n = finite_or_zero(n);
        write("vn {} {} {}\n", n.x, n.y, n.z);
        ++counts_[normal];
    }

    /// Counted from 1; 0 where a corner has no texture coordinate or normal.
    std::int64_t read_index(std::string_view word, Kind kind) {
        if (word.empty() && kind != vertex) return 0;
        const std::int64_t given = text_.to_integer(word, "an index");
        const std::int64_t index = given < 0 ? counts_[kind] + given + 1 : given;
        if (kind != vertex && (given == 0 || (given < 0 && counts_[kind] == 0))) return 0;
        if (index < 1 || index > static_cast<std::int64_t>(element_limit))
            throw out_of_range(text_.line_number(), kind, given);
        if (index > std::max(counts_[kind], farthest_[kind])) {
            farthest_[kind] = index;
            forward_references_.push_back({text_.line_number(), kind, index});
        }
        return index;
    }

    [[nodiscard]] Error out_of_range(std::size_t line, Kind kind, std::int64_t index) const {
        constexpr std::array names{"vertex", "texture coordinate", "normal"};
        return line_error(source_.path, line,
                          fmt::format("{} index {} is out of range: there are {}, numbered from 1", names[kind], index,
                                      counts_[kind]));
    }

    void check_forward_reference(std::size_t line, Kind kind, std::int64_t index) {
        if (index <= counts_[kind]) return;
        if (kind == vertex || counts_[kind] > 0) throw out_of_range(line, kind, index);
        content_.draft.model.warn(fmt::format("faces refer to {}, but the file has none",
                                              kind == normal ? "normals" : "texture coordinates"));
    }

    void read_face() {
        const std::pair names(content_.names.part(), content_.names.material());
        if (std::exchange(written_names_, names) != names) write("o {}\nusemtl {}\n", names.first, names.second);
        const std::size_t start = plain_.size();
        plain_ += 'f';
        int size = 0;
        for (; !text_.line_ended(); ++size) {
            auto pieces = split(text_.word(), '/');
            pieces.resize(3);
            const auto v = read_index(pieces[0], vertex);
            const auto vt = read_index(pieces[1], texcoord);
            write(" {}/{}/{}", v, vt, read_index(pieces[2], normal));
        }
        plain_ += '\n';
        faces_ += size >= 3 ? 1 : 0;
        if (size >= 3) return;
        if (text_.unread().empty() && !source_.text.ends_with('\n'))
            throw text_.expected("the third corner of a face", "");
        plain_.resize(start);
        content_.draft.model.warn(
            fmt::format("line {}: a face with fewer than three corners is left out", text_.line_number()));
    }

    void read_line_or_points(bool line) {
        Mesh& mesh = content_.draft.mesh;
        continue_run(line ? mesh.lines.runs : mesh.points.runs, line ? mesh.lines.size() : mesh.points.size(),
                     content_.names.part(), content_.names.material());
        for (Index previous = no_index; !text_.line_ended();) {
            const auto index = static_cast<Index>(read_index(split(text_.word(), '/')[0], vertex) - 1);
            if (!line) mesh.points.indices.push_back(index);
            if (line && previous != no_index) mesh.lines.indices.insert(mesh.lines.indices.end(), {previous, index});
            previous = index;
        }
    }

    const Source& source_;
    TextReader text_;
    ObjContent& content_;
    std::string plain_;
    std::size_t faces_ = 0;
    std::array<std::int64_t, 3> counts_{}, farthest_{};
    std::vector<Reference> forward_references_;
    std::pair<Index, Index> written_names_{no_index, no_index};
    std::set<std::string> unknown_;
};

/// Receives what tinyobjloader reads.
struct Receiver {
    Draft& draft;
    Progress& progress;
    Index part = 0, material = no_index;

    void face(std::span<const tinyobj::index_t> corners) {
        progress.check();
        continue_run(draft.face_runs, draft.face_count(), part, material);
        for (const tinyobj::index_t& corner : corners) {
            if (corner.texcoord_index != 0) draft.texcoords.choose(draft.corners.size(), corner.texcoord_index - 1);
            if (corner.normal_index != 0) draft.normals.choose(draft.corners.size(), corner.normal_index - 1);
            draft.corners.push_back(corner.vertex_index - 1);
        }
        draft.end_face(corners.size());
    }

    static Receiver& at(void* address) { return *static_cast<Receiver*>(address); }
    static Index number(const char* name) { return static_cast<Index>(parse_integer(name).value_or(0)); }
};

/// ZBrush puts its vertex colours in comments: "#MRGB ", then eight hexadecimal digits a vertex, of which the first two
/// are a mask.
void read_polypaint(std::string_view text, Draft& draft) {
    constexpr std::string_view mark = "#MRGB ";
    Array<Rgba8> colours;
    for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at)) {
        std::uint32_t value = 0;
        for (at += mark.size();
             text.size() - at >= 8 && std::from_chars(&text[at], &text[at] + 8, value, 16).ptr == &text[at] + 8;
             at += 8)
            colours.emplace_back(value >> 16 & 255, value >> 8 & 255, value & 255, 255);
    }
    if (colours.empty()) return;
    if (colours.size() != draft.mesh.positions.size())
        draft.model.warn(fmt::format("ZBrush's paint has {} for {} vertices", counted(colours.size(), "colour"),
                                     grouped(draft.mesh.positions.size())));
    colours.resize(draft.mesh.positions.size(), to_rgba8(Material().colour));
    draft.mesh.colours = std::move(colours);
}

} // namespace

ObjContent parse_obj(const Source& source) {
    ObjContent content;
    std::istringstream plain(ObjChecker(source, content).run());

    tinyobj::callback_t calls;
    calls.normal_cb = [](void* r, double x, double y, double z) {
        Receiver::at(r).draft.normals.values.emplace_back(x, y, z);
    };
    calls.texcoord_cb = [](void* r, double u, double v, double) {
        Receiver::at(r).draft.texcoords.values.emplace_back(u, v);
    };
    calls.index_cb = [](void* r, tinyobj::index_t* corners, int count) {
        Receiver::at(r).face({corners, corners + count});
    };
    calls.object_cb = [](void* r, const char* name) { Receiver::at(r).part = Receiver::number(name); };
    calls.usemtl_cb = [](void* r, const char* name, int) { Receiver::at(r).material = Receiver::number(name); };
    Receiver receiver{content.draft, source.progress};
    std::string problem;
    if (!tinyobj::LoadObjWithCallback(plain, calls, &receiver, nullptr, nullptr, &problem))
        throw file_error(source.path, problem);
    return content;
}

Draft with_materials(ObjContent content, const Source& source) {
    Draft& draft = content.draft;
    Mesh& mesh = draft.mesh;
    if (content.colours.empty() && content.may_have_polypaint) read_polypaint(source.text, draft);
    if (!content.colours.empty()) {
        content.colours.pad_to(mesh.positions.size());
        mesh.colours = content.colours.resolved();
    }
    if (draft.normals.values.empty()) draft.normals = {};
    if (draft.texcoords.values.empty()) draft.texcoords = {};
    if (draft.corners.empty()) {
        if (mesh.lines.empty() && mesh.points.empty()) use_vertices_as_points(mesh);
        if (draft.normals.values.size() == mesh.positions.size()) mesh.normals = std::move(draft.normals.values);
    }
    mesh.pieces = std::move(content.names.parts);
    read_materials(draft, source, content.names.libraries, content.names.materials);
    return std::move(draft);
}

Draft read_obj(const Source& source) {
    constexpr std::size_t large = 256 << 10;
    auto content = source.text.size() >= large ? scan_obj(source, threads_for(source.text.size() / 32)) : std::nullopt;
    return with_materials(content ? std::move(*content) : parse_obj(source), source);
}

} // namespace frusta
