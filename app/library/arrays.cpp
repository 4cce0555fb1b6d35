#include "library/arrays.h"

#include "base/error.h"
#include "base/strings.h"
#include "formats/load.h"

#include <fmt/format.h>

#include <bit>

namespace frusta::library {
namespace {

struct Counts {
    std::size_t vertices, faces;

    explicit Counts(const v1::Geometry& geometry)
        : vertices(geometry.vertices.size() / 3), faces(geometry.faces.size() / geometry.corners) {}

    [[nodiscard]] FieldOn owner_of(std::size_t count) const {
        return count == vertices ? FieldOn::vertex : FieldOn::face;
    }
};

void check_arrays(const v1::Geometry& geometry) {
    const auto& [name, vertices, faces, corners, colours, fields] = geometry;
    if (name.empty() || name.find_first_of(std::string_view("/\0", 2)) != std::string::npos)
        throw usage_error(
            fmt::format("the name {} must be fit for a file, and so not be empty or hold a /", excerpt(name)));
    if (vertices.empty() || vertices.size() % 3 != 0)
        throw usage_error(
            fmt::format("vertices has {} numbers, and needs x, y and z for each of one or more", vertices.size()));
    for (std::size_t i = 0; i < vertices.size(); ++i)
        if (!(std::abs(vertices[i]) <= largest_coordinate))
            throw usage_error(fmt::format("vertices[{}, {}] is {}; coordinates must be finite, and within ±{:g}", i / 3,
                                          i % 3, std::isnan(vertices[i]) ? "NaN" : short_number(vertices[i]),
                                          largest_coordinate));
    require_within("the number of corners of a face", corners, 2, 255);
    if (faces.size() % corners != 0)
        throw usage_error(
            fmt::format("faces has {} numbers, which is no multiple of {} corners", faces.size(), corners));

    const Counts count(geometry);
    for (std::size_t i = 0; i < faces.size(); ++i)
        if (faces[i] < 0 || static_cast<std::size_t>(faces[i]) >= count.vertices)
            throw usage_error(fmt::format("faces[{}, {}] is {}, an index out of range: the vertices count from 0 to {}",
                                          i / corners, i % corners, faces[i], count.vertices - 1));
    const auto require_fit = [&](const std::string& what, std::size_t size, std::size_t each) {
        if (size != each * count.vertices && (size == 0 || corners == 2 || size != each * count.faces))
            throw usage_error(fmt::format("{} has the wrong shape: {} entries, for {} vertices and {} faces", what,
                                          size / each, count.vertices, corners == 2 ? 0 : count.faces));
    };
    if (!colours.empty()) require_fit("colours", colours.size(), 4);
    for (const auto& field : fields) {
        if (field.name.empty()) throw usage_error("a field needs a name");
        require_fit("the field " + excerpt(field.name), field.values.size(), 1);
    }
}

std::string ply_of(const v1::Geometry& geometry, bool with_fields) {
    const Counts count(geometry);
    std::string header = fmt::format("ply\nformat binary_{}_endian 1.0\n",
                                     std::endian::native == std::endian::big ? "big" : "little"),
                body;
    const auto put = [&](auto value) { body.append(reinterpret_cast<const char*>(&value), sizeof value); };

    const auto add_element = [&](FieldOn on, std::size_t size, const auto& put_own) {
        const bool coloured = !geometry.colours.empty() && count.owner_of(geometry.colours.size() / 4) == on;
        if (coloured) header += "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty uchar alpha\n";
        std::vector<const double*> columns;
        for (std::size_t k = 0; k < geometry.fields.size() && with_fields; ++k)
            if (count.owner_of(geometry.fields[k].values.size()) == on) {
                header += "property double " + name_in_ply(geometry, k) + '\n';
                columns.push_back(geometry.fields[k].values.data());
            }
        for (std::size_t i = 0; i < size; ++i) {
            put_own(i);
            if (coloured) body.append(reinterpret_cast<const char*>(&geometry.colours[4 * i]), 4);
            for (const double* column : columns)
                put(column[i]);
        }
    };

    header +=
        fmt::format("element vertex {}\nproperty double x\nproperty double y\nproperty double z\n", count.vertices);
    add_element(FieldOn::vertex, count.vertices, [&](std::size_t i) {
        body.append(reinterpret_cast<const char*>(&geometry.vertices[3 * i]), 3 * sizeof(double));
    });
    if (count.faces == 0) return header + "end_header\n" + body;

    const bool lines = geometry.corners == 2;
    header += lines ? fmt::format("element edge {}\nproperty uint vertex1\nproperty uint vertex2\n", count.faces)
                    : fmt::format("element face {}\nproperty list uchar uint vertex_indices\n", count.faces);
    add_element(FieldOn::face, count.faces, [&](std::size_t i) {
        if (!lines) put(static_cast<std::uint8_t>(geometry.corners));
        for (const std::int64_t vertex : std::span(geometry.faces).subspan(i * geometry.corners, geometry.corners))
            put(static_cast<std::uint32_t>(vertex));
    });
    return header + "end_header\n" + body;
}

} // namespace

SceneModel model_from(const v1::Geometry& geometry) {
    check_arrays(geometry);
    const Path file = geometry.name + ".ply";
    Progress progress;
    Model model = read_model(file, ply_of(geometry, false), progress);
    for (const auto& [name, values] : geometry.fields) {
        Field& field = model.meshes[0].fields.emplace_back(
            Field{name, Counts(geometry).owner_of(values.size()), NumberType::float64});
        field.resize(values.size());
        std::memcpy(field.packed.data(), values.data(), field.packed.size());
    }
    return {.file = file, .data = std::make_shared<const Model>(std::move(model))};
}

std::string ply_with_fields(const v1::Geometry& geometry) {
    return ply_of(geometry, true);
}

std::string name_in_ply(const v1::Geometry& geometry, std::size_t field) {
    std::string name = geometry.fields[field].name;
    std::ranges::replace_if(
        name, [](unsigned char c) { return c <= ' '; }, '_');
    // Those that end in _ are beginnings.
    const auto taken =
        split("a b g r s t u v w x y z nx ny nz red green blue alpha opacity texcoord texnumber diffuse_ "
              "normal_ texture_ vertex_ f_dc_ packed_",
              ' ');
    const auto is_it = [plain = lower_case(name)](std::string_view word) {
        return word.ends_with('_') ? plain.starts_with(word) : plain == word;
    };
    return std::ranges::any_of(taken, is_it) ? "field_" + name : name;
}

} // namespace frusta::library
