#include "base/parallel.h"
#include "base/strings.h"
#include "formats/common/counts.h"
#include "formats/common/fields.h"
#include "formats/images/image_reader.h"
#include "formats/ply/ply_records.h"
#include "formats/readers.h"
#include "formats/splats/splats.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace frusta::ply {
namespace {

/// Where an element keeps a colour, if it has one.
struct ColourPlaces {
    explicit ColourPlaces(const Element& element)
        : at(element.find({"red", "diffuse_red", "r"}), element.find({"green", "diffuse_green", "g"}),
             element.find({"blue", "diffuse_blue", "b"}), element.find({"alpha", "diffuse_alpha", "a"})),
          present(at.r >= 0 && at.g >= 0 && at.b >= 0) {
        if (present && element.properties[at.r].type == Type::uint8) full = 255;
    }
    void add(const Record& record, ColourList& list) const {
        if (present)
            list.add({record.values[at.r], record.values[at.g], record.values[at.b]},
                     at.a < 0 ? -1 : record.values[at.a]);
    }

    glm::ivec4 at;
    bool present;
    std::optional<float> full;
};

/// The numbers of an element that have no other use.
struct Leftovers {
    Leftovers(const Element& element, FieldOn on, const std::vector<int>& used, const ColourPlaces* colour,
              Budget& budget) {
        for (int i = 0; i < std::ssize(element.properties); ++i) {
            const Property& property = element.properties[i];
            if (property.count_type || std::ranges::count(used, i) > 0 ||
                (colour != nullptr && colour->present && any(equal(colour->at, glm::ivec4(i)))))
                continue;
            places.push_back(i);
            fields.push_back(components_of({"", on, property.type}, 1, budget)[0]);
            fields.back().name = property.spelled;
        }
    }
    void add(const Record& record) {
        for (std::size_t k = 0; k < places.size(); ++k)
            fields[k].push_back(record.values[places[k]]);
    }

    std::vector<int> places;
    std::vector<Field> fields;
};

template <class Records>
class BodyReader {
public:
    BodyReader(const Source& source, const Header& header, Records& records)
        : source_(source), header_(header), records_(records) {
        for (const Element& element : header.elements)
            if (element.name == "vertex") vertex_count_ += std::clamp<std::int64_t>(element.count, 0, no_index);
    }

    PolygonModel read() {
        for (const Element& element : header_.elements) {
            if (element.properties.empty()) continue;
            records_.begin(element);
            if (element.name == "vertex")
                read_vertices(element);
            else if (element.name == "face" || element.name == "polygon")
                read_faces(element);
            else if (element.name == "tristrips")
                read_strips(element);
            else if (element.name == "chunk" || element.name == "sh")
                tables_[element.name] = read_table(element);
            else
                read_edges_or_skip(element);
        }
        if (std::ranges::count(mesh_.fields, "packed_position", &Field::name) > 0)
            take_packed_splats(mesh_, polygons_.model, tables_["chunk"], tables_["sh"], source_.path);
        else if (polygons_.corners.empty())
            take_splats(mesh_, polygons_.model);
        add_lengths(mesh_.fields);
        if (std::ssize(mesh_.positions) != vertex_count_)
            throw file_error(source_.path, "the vertices have no x, y and z properties");
        if (polygons_.corners.empty() && mesh_.lines.empty() && mesh_.points.empty()) use_vertices_as_points(mesh_);
        return std::move(polygons_);
    }

private:
    static constexpr bool binary = std::is_same_v<Records, BinaryRecords>;

    template <class Visit>
    void for_each(const Element& element, std::int64_t done, const Visit& visit) {
        Record record{std::vector<double>(element.properties.size()),
                      std::vector<std::vector<double>>(element.properties.size())};
        for (std::int64_t i = done; i < element.count; ++i) {
            if (binary && i % 65536 == 0)
                source_.progress.report(0.7 * static_cast<double>(i) / static_cast<double>(element.count));
            records_.read(element, record);
            visit(record);
        }
    }

    [[nodiscard]] Index vertex_index(double value) const {
        if (!(value >= 0 && value < static_cast<double>(vertex_count_)) || value != std::floor(value))
            throw records_.error(
                fmt::format("vertex index {} is out of range: there are {}, numbered from 0", value, vertex_count_));
        return static_cast<Index>(value);
    }

    /// Binary records of one size with a position, and perhaps a normal and a colour in bytes, are read in parallel.
    /// It gives the number read, and leaves anything unusual to the general path, which can say what is wrong.
    std::int64_t read_plain_vertices(const Element& element, glm::ivec3 position, std::optional<glm::ivec3> normal,
                                     const ColourPlaces& colour, Leftovers& others) {
        const std::vector<Property>& properties = element.properties;
        if (std::ranges::any_of(properties, [](const Property& p) { return p.count_type.has_value(); })) return 0;
        for (int k = 0; k < 4 && colour.present; ++k)
            if (colour.at[k] >= 0 && properties[colour.at[k]].type != Type::uint8) return 0;
        std::vector<std::size_t> offsets{0};
        for (const Property& property : properties)
            offsets.push_back(offsets.back() + size_of(property.type));
        std::atomic<bool> good = true;
        mesh_.positions.resize(element.count);
        mesh_.normals.resize(normal ? element.count : 0);
        mesh_.colours.resize(colour.present ? element.count : 0);
        for (Field& field : others.fields)
            field.resize(element.count);
        in_parallel(element.count, [&, data = records_.rest().data()](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                const char* record = data + i * offsets.back();
                const auto value = [&](int place) {
                    return records_.value_at(record + offsets[place], properties[place].type);
                };
                const auto byte = [&](int place) {
                    return place < 0 ? 255 : stored_at<std::uint8_t>(record + offsets[place]);
                };
                mesh_.positions[i] = {value(position.x), value(position.y), value(position.z)};
                if (!finite(mesh_.positions[i])) good = false;
                if (normal)
                    mesh_.normals[i] = finite_or_zero(dvec3(value(normal->x), value(normal->y), value(normal->z)));
                if (colour.present)
                    mesh_.colours[i] =
                        Rgba8(byte(colour.at.r), byte(colour.at.g), byte(colour.at.b), byte(colour.at.a));
                for (std::size_t k = 0; k < others.places.size(); ++k)
                    others.fields[k].set(i, value(others.places[k]));
            }
        });
        // As ColourList has it, alpha that is never above 1 is out of 1.
        if (std::ranges::all_of(mesh_.colours, [](Rgba8 each) { return each.a < 2; }))
            for (Rgba8& each : mesh_.colours)
                each.a *= 255;
        if (!good) {
            std::tie(mesh_.positions, mesh_.normals, mesh_.colours) =
                std::tuple<Array<dvec3>, Array<vec3>, Array<Rgba8>>();
            for (Field& field : others.fields)
                field.resize(0);
        }
        records_.skip(mesh_.positions.size() * offsets.back());
        return std::ssize(mesh_.positions);
    }

    /// The same for faces that are all triangles and hold only their corners.
    std::int64_t read_bare_triangles(const Element& element) {
        const Property& list = element.properties[0];
        const std::size_t head = size_of(*list.count_type), step = size_of(list.type), size = head + 3 * step;
        if (records_.rest().size() / size < static_cast<std::size_t>(element.count) || list.type == Type::float32 ||
            list.type == Type::float64)
            return 0;
        std::atomic<bool> good = true;
        polygons_.corners.resize(3 * element.count);
        in_parallel(element.count, [&, data = records_.rest().data(),
                                    limit = static_cast<double>(vertex_count_)](std::size_t begin, std::size_t end) {
            bool sound = true;
            for (std::size_t i = begin; i < end && sound; ++i) {
                sound = records_.value_at(data + i * size, *list.count_type) == 3;
                for (std::size_t k = 0; k < 3; ++k) {
                    const double index = records_.value_at(data + i * size + head + k * step, list.type);
                    sound = sound && index >= 0 && index < limit;
                    polygons_.corners[3 * i + k] = sound ? static_cast<Index>(index) : 0;
                }
            }
            if (!sound) good = false;
        });
        if (!good) polygons_.corners.clear();
        records_.skip(polygons_.corners.size() / 3 * size);
        return std::ssize(polygons_.corners) / 3;
    }

    void keep(std::vector<Field> fields) { std::ranges::move(fields, std::back_inserter(mesh_.fields)); }

    void warn_of_lists(const Element& element, const std::vector<int>& used) {
        for (int i = 0; i < std::ssize(element.properties) && element.count > 0; ++i)
            if (element.properties[i].count_type && std::ranges::count(used, i) == 0)
                polygons_.model.warn(fmt::format("each {}'s list {} is no field, and is left out",
                                                 printable(element.name), excerpt(element.properties[i].spelled)));
    }

    std::vector<Field> read_table(const Element& element) {
        Leftovers all(element, FieldOn::vertex, {}, nullptr, source_.budget);
        for_each(element, 0, [&](const Record& record) { all.add(record); });
        return std::move(all.fields);
    }

    void read_vertices(const Element& element) {
        const glm::ivec3 position(element.find({"x"}), element.find({"y"}), element.find({"z"}));
        const glm::ivec3 normal(element.find({"nx", "normal_x"}), element.find({"ny", "normal_y"}),
                                element.find({"nz", "normal_z"}));
        const ivec2 texcoord(element.find({"s", "u", "texture_u", "texture_s"}),
                             element.find({"t", "v", "texture_v", "texture_t"}));
        const ColourPlaces colour(element);
        const bool has_normals = all(greaterThanEqual(normal, glm::ivec3(0))),
                   // u, v and w together are a velocity or a displacement.
            has_texcoords =
                texcoord.x >= 0 && texcoord.y >= 0 && (element.find({"w"}) < 0 || !header_.texture_files.empty());
        if (std::exchange(had_vertices_, true)) throw file_error(source_.path, "the header has two vertex elements");
        if (element.find({"packed_position"}) >= 0) return keep(read_table(element));
        if (position.x < 0 || position.y < 0)
            throw file_error(source_.path, "the vertices have no x, y and z properties");

        std::vector<int> used{position.x, position.y, position.z};
        if (has_normals) used.insert(used.end(), {normal.x, normal.y, normal.z});
        if (has_texcoords) used.insert(used.end(), {texcoord.x, texcoord.y});
        Leftovers others(element, FieldOn::vertex, used, &colour, source_.budget);
        warn_of_lists(element, {});
        if constexpr (binary)
            if (position.z >= 0 && !has_texcoords &&
                read_plain_vertices(element, position, has_normals ? std::optional(normal) : std::nullopt, colour,
                                    others) > 0)
                return keep(std::move(others.fields));
        ColourList colours;
        std::optional<Error> bad_vertex;
        for_each(element, 0, [&](const Record& record) {
            const auto& v = record.values;
            mesh_.positions.emplace_back(v[position.x], v[position.y], position.z < 0 ? 0 : v[position.z]);
            if (!finite(mesh_.positions.back()) && !bad_vertex)
                bad_vertex = records_.error("a coordinate is not a finite number");
            if (has_normals) mesh_.normals.push_back(finite_or_zero(dvec3(v[normal.x], v[normal.y], v[normal.z])));
            if (has_texcoords) mesh_.texcoords.push_back(finite_or_zero(dvec2(v[texcoord.x], v[texcoord.y])));
            colour.add(record, colours);
            others.add(record);
        });
        keep(std::move(others.fields));
        mesh_.colours = colours.resolved(colour.full);
        if (!bad_vertex) return;

        // A scanner writes NaN where it saw nothing. In a point cloud those points are just absent.
        const bool cloud = std::ranges::all_of(header_.elements, [](const Element& e) {
            return e.count == 0 || e.name == "vertex" || e.name == "camera";
        });
        for (Index i = 0; i < mesh_.positions.size() && cloud; ++i)
            if (finite(mesh_.positions[i])) mesh_.points.indices.push_back(i);
        if (mesh_.points.empty()) throw Error(*bad_vertex);
        polygons_.model.warn(fmt::format("{} without a finite position left out",
                                         counted(mesh_.positions.size() - mesh_.points.size(), "point")));
        std::ranges::replace_if(
            mesh_.positions, [](dvec3 p) { return !finite(p); }, dvec3(mesh_.positions[mesh_.points.indices[0]]));
    }

    [[nodiscard]] int corner_list(const Element& element) const {
        const int place = element.find({"vertex_indices", "vertex_index", "vertex_ids", "indices", "vertex"}, true);
        if (place < 0 && element.count > 0) throw file_error(source_.path, "the faces have no vertex_indices list");
        return place;
    }

    void read_faces(const Element& element) {
        const int corners = corner_list(element), texcoords = element.find({"texcoord"}, true),
                  texture = element.find({"texnumber"});
        const ColourPlaces colour(element);
        std::int64_t done = 0;
        if constexpr (binary)
            if (corners == 0 && element.properties.size() == 1 && polygons_.corners.empty())
                done = read_bare_triangles(element);
        ColourList colours;
        Leftovers others(element, FieldOn::face, {texture}, &colour, source_.budget);
        warn_of_lists(element, {corners, texcoords});
        for_each(element, done, [&](const Record& record) {
            const std::vector<double>& list = record.lists[corners];
            if (list.size() < 3) {
                for (const double index : list)
                    (list.size() == 2 ? mesh_.lines.indices : mesh_.points.indices).push_back(vertex_index(index));
                return;
            }
            others.add(record);
            if (texture >= 0 && record.values[texture] >= 0 &&
                record.values[texture] < static_cast<double>(header_.texture_files.size()))
                continue_run(polygons_.face_runs, polygons_.face_count(), 0,
                             static_cast<Index>(record.values[texture]));
            for (std::size_t k = 0; k < list.size(); ++k) {
                if (texcoords >= 0 && record.lists[texcoords].size() == 2 * list.size()) {
                    polygons_.texcoords.choose(polygons_.corners.size(),
                                               static_cast<Index>(polygons_.texcoords.values.size()));
                    polygons_.texcoords.values.push_back(
                        finite_or_zero(dvec2(record.lists[texcoords][2 * k], record.lists[texcoords][2 * k + 1])));
                }
                if (colour.present)
                    polygons_.colours.choose(polygons_.corners.size(), static_cast<Index>(colours.size()));
                polygons_.corners.push_back(vertex_index(list[k]));
            }
            polygons_.end_face(list.size());
            colour.add(record, colours);
        });
        std::ranges::copy(colours.resolved(colour.full), std::back_inserter(polygons_.colours.values));
        if (!polygons_.corners.empty()) keep(std::move(others.fields));
    }

    /// An index of -1 starts a new strip. Every other triangle is turned, and those that repeat a vertex only join
    /// strips.
    void read_strips(const Element& element) {
        const int place = corner_list(element);
        for_each(element, 0, [&](const Record& record) {
            std::size_t length = 0;
            Index a = 0, b = 0;
            for (const double value : record.lists[place]) {
                if (value == -1 || value == no_index) {
                    length = 0;
                    continue;
                }
                const Index c = vertex_index(value);
                if (++length >= 3 && a != b && b != c && a != c) {
                    polygons_.corners.insert(polygons_.corners.end(),
                                             {length % 2 == 1 ? a : b, length % 2 == 1 ? b : a, c});
                    polygons_.end_face(3);
                }
                a = std::exchange(b, c);
            }
        });
    }

    void read_edges_or_skip(const Element& element) {
        const int from = element.find({"vertex1"}), to = element.find({"vertex2"});
        for_each(element, 0, [&](const Record& record) {
            if (element.name == "edge" && from >= 0 && to >= 0)
                mesh_.lines.indices.insert(mesh_.lines.indices.end(),
                                           {vertex_index(record.values[from]), vertex_index(record.values[to])});
        });
    }

    const Source& source_;
    const Header& header_;
    Records& records_;
    std::int64_t vertex_count_ = 0;
    bool had_vertices_ = false;
    std::map<std::string, std::vector<Field>> tables_; ///< of compressed splats
    PolygonModel polygons_;
    Mesh& mesh_ = polygons_.mesh;
};

PolygonModel read_text_body(const Source& source, Header header, TextReader& text) {
    const auto read = [&](TextReader& body) {
        TextRecords records(body);
        return BodyReader(source, header, records).read();
    };
    auto& elements = header.elements;
    if (elements.empty() || elements.size() > 2 || elements[0].name != "vertex" ||
        (elements.size() == 2 && elements[1].name != "face"))
        return read(text);
    return read_counted(text, {elements[0].count, elements.size() == 2 ? elements[1].count : 0},
                        [&](TextReader& body, Counts counts) {
                            if (elements.size() == 1 && counts.faces > 0) throw body.error("the header has no faces");
                            elements.back().count = counts.faces;
                            elements.front().count = counts.vertices;
                            return read(body);
                        });
}

/// How many records of the last element the file really holds, if it ends exactly where one of them does.
std::optional<std::int64_t> records_at_end(const Source& source, const Header& header) {
    try {
        BinaryRecords records(source, header);
        std::int64_t count = 0;
        for (const Element& element : header.elements) {
            Record record{std::vector<double>(element.properties.size()),
                          std::vector<std::vector<double>>(element.properties.size())};
            const bool last = &element == &header.elements.back();
            for (count = 0; !element.properties.empty() && (last ? !records.rest().empty() : count < element.count);
                 ++count)
                records.read(element, record);
        }
        return count;
    } catch (const Error&) {
        return std::nullopt;
    }
}

PolygonModel read_binary_body(const Source& source, Header header) {
    std::optional<PolygonModel> as_declared;
    std::optional<Error> failure;
    try {
        BinaryRecords records(source, header);
        as_declared = BodyReader(source, header, records).read();
        if (records.rest().find_first_not_of(std::string_view("\0\r\n ", 4)) == std::string_view::npos)
            return std::move(*as_declared);
    } catch (const Error& error) {
        failure = error;
    }
    if (const auto found = records_at_end(source, header);
        found && !header.elements.empty() && *found != header.elements.back().count) {
        const std::int64_t declared = std::exchange(header.elements.back().count, *found);
        BinaryRecords records(source, header);
        PolygonModel polygons = BodyReader(source, header, records).read();
        polygons.model.warn(fmt::format("the header counts {} {} records, but the file holds {}; all are read",
                                        declared, printable(header.elements.back().name), *found));
        if (*found > declared || is_closed(polygons)) return polygons;
    }
    if (failure) throw Error(*failure);
    as_declared->model.warn("the bytes after the counted records are left out");
    return std::move(*as_declared);
}

} // namespace
} // namespace frusta::ply

namespace frusta {

PolygonModel read_ply(const Source& source) {
    TextReader text(source.path, source.text, &source.progress);
    const ply::Header header = ply::read_header(text, source);
    PolygonModel polygons = header.encoding == ply::Encoding::ascii ? ply::read_text_body(source, header, text)
                                                                    : ply::read_binary_body(source, header);

    TextureLoader textures(polygons.model, source);
    for (const std::string& file : header.texture_files) {
        Material material{.name = printable(file), .opacity_unstated = true};
        material.map(Map::colour).image = textures.from_file(source.folder(), file);
        if (material.map(Map::colour).image >= 0) material.colour = vec4(1);
        polygons.model.materials.push_back(material);
    }
    if (!header.texture_files.empty() && polygons.face_runs.empty()) polygons.face_runs = {{0, 0, 0}};
    return polygons;
}

} // namespace frusta
