#pragma once

#include "base/files.h"
#include "base/progress.h"
#include "mesh/model.h"

#include <fmt/format.h>

#include <functional>

namespace frusta {

/// What a writer is given.
struct Target {
    /// As assembled() gives it. No placement mirrors or shears, and a mesh that is placed once stands in its place.
    const Model& model;
    OutputFile& file;
    std::function<OutputFile&(const std::string& name)> side_file;
    std::function<void(const std::string&)> say; ///< what is lost or changed
    Progress& progress;

    /// The file's name without its extension, in letters that any format can name it by.
    [[nodiscard]] std::string plain_stem() const;
};

void write_stl(const Target& target);
void write_obj(const Target& target);
void write_ply(const Target& target);
void write_three_mf(const Target& target);
void write_glb(const Target& target);

/// The plane's cut, as DXF or SVG.
void write_section(const Target& target, dvec4 plane);

/// Gathers bytes, and hands them on in pieces.
class Spool {
public:
    Spool(std::function<void(std::string_view)> take, Progress& progress)
        : take_(std::move(take)), progress_(progress) {}
    Spool(OutputFile& file, Progress& progress)
        : Spool([&file](std::string_view bytes) { file.write(bytes); }, progress) {}

    template <class... Values>
    void print(fmt::format_string<Values...> form, Values&&... values) {
        fmt::format_to(std::back_inserter(bytes_), form, std::forward<Values>(values)...);
        if (bytes_.size() > piece) flush();
    }
    /// As it lies in memory, which is little-endian wherever Frusta runs.
    template <class Value>
    void put(const Value& value) {
        bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
        if (bytes_.size() > piece) flush();
    }
    void put_bytes(std::string_view bytes) {
        bytes_ += bytes;
        flush();
    }
    /// Call it at the end.
    void flush();

private:
    static constexpr std::size_t piece = 1 << 20;
    std::function<void(std::string_view)> take_;
    Progress& progress_;
    std::string bytes_;
};

/// The distinct positions of a mesh.
struct JoinedVertices {
    explicit JoinedVertices(const Mesh& mesh) : JoinedVertices(mesh, [](Index, Index) { return true; }) {}
    /// Vertices at one position stay apart unless they are `alike`.
    JoinedVertices(const Mesh& mesh, const std::function<bool(Index, Index)>& alike);

    std::vector<Index> kept; ///< a vertex for each
    Array<Index> number_of;  ///< for each vertex
};

/// Calls visit(element, its corners, its material).
template <int Corners, class Visit>
void for_each_element(const Elements<Corners>& elements, const Visit& visit) {
    for (std::size_t run = 0; run < elements.runs.size(); ++run)
        for (std::size_t i = elements.runs[run].first; i < elements.end_of_run(run); ++i)
            visit(i, &elements.indices[Corners * i], elements.runs[run].material);
}

/// In sRGB, with a vertex's colour multiplied in.
[[nodiscard]] Rgba8 plain_colour(const Material& material, Rgba8 vertex = Rgba8(255));

/// Where a vertex lies in a map's image, from the bottom left.
[[nodiscard]] vec2 place_in(const TextureUse& use, const Mesh& mesh, Index vertex);

/// Zero where there is none.
[[nodiscard]] vec3 placed_normal(const Mesh& mesh, Index vertex, const dmat3& for_normals);

[[nodiscard]] const Image& image_of(const Model& model, const TextureUse& use);

/// Its runs' materials, each once.
[[nodiscard]] std::vector<Index> materials_in_use(const Model& model);

} // namespace frusta
