#include "base/strings.h"
#include "formats/common/fields.h"
#include "formats/readers.h"
#include "formats/scans/cloud.h"
#include "formats/scans/e57_pages.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"
#include "formats/text/xml_tree.h"
#include "viewing/transform.h"

#include <fmt/format.h>
#include <glm/gtc/quaternion.hpp>

#include <charconv>
#include <utility>

/// ASTM E2807. XML describes each scan, whose columns are streams of bits, cut up among packets.
namespace frusta {
namespace {

/// One column of a scan, as its bytes arrive.
class E57Column {
public:
    E57Column(const XmlNode& node, std::string name, const Path& file) : field{std::move(name)} {
        const std::string_view kind = node.attribute("type");
        if (kind == "Float") {
            field.type = node.attribute("precision") == "single" ? NumberType::float32 : NumberType::float64;
            bits = 8 * size_of(field.type);
            most = parse_number(node.attribute("maximum")).value_or(missing_value);
            return;
        }
        if (kind != "Integer" && kind != "ScaledInteger") return;
        const auto limit = [&](const char* key, std::int64_t value) {
            const std::string_view text = trimmed(node.attribute(key));
            std::from_chars(text.data(), text.data() + text.size(), value);
            return value;
        };
        least_ = limit("minimum", INT64_MIN);
        const std::int64_t greatest = limit("maximum", INT64_MAX);
        if (greatest < least_)
            throw line_error(file, node.line, excerpt(field.name) + " has a maximum below its minimum");
        bits = std::bit_width(static_cast<std::uint64_t>(greatest) - static_cast<std::uint64_t>(least_));
        field.type = bits > 32 ? NumberType::int64 : *number_type('u', std::bit_ceil((bits + 7) / 8));
        field.scale = parse_number(node.attribute("scale")).value_or(1);
        field.offset = parse_number(node.attribute("offset")).value_or(0);
        most = static_cast<double>(greatest) * field.scale + field.offset;
        if (bits <= 32) field.offset += static_cast<double>(std::exchange(least_, 0)) * field.scale;
        whole_ = true;
    }

    Field field;
    std::size_t bits = 0;
    double most = missing_value;

    [[nodiscard]] bool is_number() const { return whole_ || bits > 0; }
    [[nodiscard]] bool is_complete() const { return done_ == field.size() || bits == 0; }

    void expect(std::size_t count) {
        if (is_number()) field.packed.resize(count * size_of(field.type), 0);
    }

    void take(std::string_view bytes) {
        if (is_complete()) return;
        waiting_ += bytes;
        const std::size_t step = size_of(field.type), size = waiting_.size();
        waiting_.append(9, '\0');
        for (const std::size_t count = field.size(); done_ < count && bit_ + bits <= 8 * size; bit_ += bits) {
            const char* first = &waiting_[bit_ / 8];
            std::uint64_t value = stored_at<std::uint64_t>(first) >> bit_ % 8;
            if (bit_ % 8 + bits > 64) value |= std::uint64_t{stored_at<std::uint8_t>(first + 8)} << (64 - bit_ % 8);
            value = (value & ~std::uint64_t{0} >> (64 - bits)) + static_cast<std::uint64_t>(least_);
            std::memcpy(&field.packed[step * done_++], &value, step);
        }
        waiting_ = waiting_.substr(bit_ / 8, size - bit_ / 8);
        bit_ %= 8;
    }

private:
    bool whole_ = false;
    std::int64_t least_ = 0;
    std::string waiting_;
    std::size_t bit_ = 0, done_ = 0;
};

double e57_number(const XmlNode& node, double fallback = 0) {
    if (!node) return fallback;
    return parse_number(trimmed(node.text)).value_or(0) * parse_number(node.attribute("scale")).value_or(1) +
           parse_number(node.attribute("offset")).value_or(0);
}

dmat4 e57_pose(const XmlNode& pose) {
    const XmlNode &shift = pose["translation"], &turn = pose["rotation"];
    return translation({e57_number(shift["x"]), e57_number(shift["y"]), e57_number(shift["z"])}) *
           mat4_cast(normalize(glm::dquat(e57_number(turn["w"], 1), e57_number(turn["x"]), e57_number(turn["y"]),
                                          e57_number(turn["z"]))));
}

class E57Reader {
public:
    explicit E57Reader(const Source& source) : source_(source), pages_(source) {}

    Model read() {
        const XmlNode root = parse_xml(source_.path, {without_padding(pages_.xml())}, source_.budget);
        for (const XmlNode& scan : root["data3D"].children) {
            const std::string name = name_in_utf8(trimmed(scan["name"].text));
            add_part(model_, cloud_of(scan), name.empty() ? fmt::format("scan {}", model_.nodes.size() + 1) : name,
                     e57_pose(scan["pose"]));
        }
        if (const std::size_t pictures = root["images2D"].children.size(); pictures > 0)
            model_.warn(fmt::format("{} beside the scans left out", counted(pictures, "photograph")));
        return std::move(model_);
    }

private:
    void list_columns(const XmlNode& structure, const std::string& prefix, std::vector<E57Column>& columns) {
        for (const XmlNode& node : structure.children) {
            const std::string name = prefix + name_in_utf8(node.name);
            if (node.attribute("type") == "Structure" || node.attribute("type") == "Vector")
                list_columns(node, name + '.', columns);
            else if (!columns.emplace_back(node, name, source_.path).is_number())
                model_.warn(fmt::format("the points' {} is no number, and is left out", excerpt(name)));
        }
    }

    void read_packets(std::uint64_t place, std::vector<E57Column>& columns) {
        constexpr int data_packet = 1;
        const auto fault = [&](std::uint64_t at, const char* cause) {
            return byte_error(source_.path, static_cast<std::size_t>(at), cause);
        };
        const std::uint64_t section = place;
        const std::string head = pages_.read(place, 32, "a scan's points");
        if (head[0] != 1) throw fault(section, "a scan's points should begin here, but do not");
        auto left = stored_at<std::uint64_t>(&head[8]);
        place = stored_at<std::uint64_t>(&head[16]);
        while (!std::ranges::all_of(columns, &E57Column::is_complete)) {
            const std::uint64_t start = place;
            source_.progress.report(0.8 * static_cast<double>(place) / static_cast<double>(source_.bytes.size()));
            if (left <= head.size())
                throw fault(start, "the file is truncated: a scan ends here with fewer points than it promises");
            const std::string kind = pages_.read(place, 4, "a packet of points");
            const std::size_t size = stored_at<std::uint16_t>(&kind[2]) + 1;
            if (size < 4 || kind[0] < 0 || kind[0] > 2) throw fault(start, "the packet that begins here is damaged");
            const std::string packet = pages_.read(place, size - 4, "a packet of points");
            left -= std::min<std::uint64_t>(left, size);
            if (kind[0] != data_packet) continue;
            std::size_t at = 2 + 2 * columns.size();
            if (at > packet.size() || stored_at<std::uint16_t>(packet.data()) != columns.size())
                throw fault(start, "the packet that begins here has other columns than its scan");
            for (std::size_t i = 0; i < columns.size(); ++i) {
                const std::size_t length = stored_at<std::uint16_t>(&packet[2 + 2 * i]);
                if (length > packet.size() - at) throw fault(start, "the packet that begins here is damaged");
                columns[i].take(std::string_view(packet).substr(std::exchange(at, at + length), length));
            }
            source_.done_with(source_.bytes.substr(static_cast<std::size_t>(start), size));
        }
    }

    std::vector<E57Column> columns_of(const XmlNode& points) {
        std::vector<E57Column> columns;
        list_columns(points["prototype"], "", columns);
        const double count = parse_number(points.attribute("recordCount")).value_or(-1);
        const auto place = parse_integer(points.attribute("fileOffset"));
        if (!(count >= 0) || !place)
            throw file_error(
                source_.path,
                fmt::format("the scan at line {} of its XML does not say where its points are", points.line));
        double bits = 0;
        for (const E57Column& column : columns)
            bits += static_cast<double>(column.bits);
        if (const double room = 8 * static_cast<double>(source_.bytes.size()) / std::max(bits, 1.0); count > room)
            throw byte_error(
                source_.path, source_.bytes.size(),
                fmt::format("the file is truncated: a scan promises {} points, but there is room for at most {}", count,
                            std::floor(room)));
        source_.budget.spend_on_mesh(count, count);
        source_.budget.spend(count * (bits / 4 + static_cast<double>(columns.size())));
        for (E57Column& column : columns)
            column.expect(static_cast<std::size_t>(count));
        if (count >= 1) read_packets(static_cast<std::uint64_t>(*place), columns);
        return columns;
    }

    static Array<dvec3> positions_from(std::vector<Field>& fields) {
        Array<dvec3> positions;
        const auto x = take_field(fields, "cartesianX"), y = take_field(fields, "cartesianY"),
                   z = take_field(fields, "cartesianZ");
        const bool cartesian = x && y && z;
        const auto state = take_field(fields, cartesian ? "cartesianInvalidState" : "sphericalInvalidState");
        if (cartesian) {
            positions = vectors_from(*x, *y, *z);
        } else if (const auto azimuth = take_field(fields, "sphericalAzimuth"),
                   elevation = take_field(fields, "sphericalElevation"), range = take_field(fields, "sphericalRange");
                   azimuth && elevation && range) {
            positions = vectors_from(*range, *azimuth, *elevation);
            for (dvec3& p : positions)
                p = p.x * dvec3(std::cos(p.z) * std::cos(p.y), std::cos(p.z) * std::sin(p.y), std::sin(p.z));
        }
        for (std::size_t i = 0; state && i < positions.size(); ++i)
            if ((*state)[i] != 0) positions[i] = dvec3(missing_value);
        return positions;
    }

    static void take_colours(Mesh& mesh, const XmlNode& limits, dvec3 most) {
        const auto red = take_field(mesh.fields, "colorRed"), green = take_field(mesh.fields, "colorGreen"),
                   blue = take_field(mesh.fields, "colorBlue"), invalid = take_field(mesh.fields, "isColorInvalid");
        if (!red || !green || !blue) return;
        dvec3 least(0);
        const double brightest = std::max({range_of(*red).max, range_of(*green).max, range_of(*blue).max});
        for (int k = 0; const std::string name : {"colorRed", "colorGreen", "colorBlue"}) {
            least[k] = e57_number(limits[name + "Minimum"]);
            most[k] = e57_number(limits[name + "Maximum"], most[k]);
            if (!(most[k] > least[k] && most[k] <= 65535))
                most[k] = least[k] + (brightest > 255 ? 65535 : brightest > 1 ? 255 : 1);
            ++k;
        }
        mesh.colours.resize(mesh.positions.size());
        for (std::size_t i = 0; i < mesh.colours.size(); ++i) {
            const dvec3 colour = (dvec3((*red)[i], (*green)[i], (*blue)[i]) - least) / (most - least);
            mesh.colours[i] = to_rgba8(finite(colour) && !(invalid && (*invalid)[i] != 0) ? dvec4(colour, 1)
                                                                                          : dvec4(Material().colour));
        }
    }

    static void mark_missing(std::vector<Field>& fields, const char* name, const char* flag) {
        const auto invalid = take_field(fields, flag);
        const auto field = std::ranges::find(fields, name, &Field::name);
        if (!invalid || field == fields.end() || !(range_of(*invalid).max > 0)) return;
        Field marked{name, FieldOn::vertex, NumberType::float64};
        for (std::size_t i = 0; i < field->size(); ++i)
            marked.push_back((*invalid)[i] != 0 ? missing_value : (*field)[i]);
        *field = std::move(marked);
    }

    PolygonMesh cloud_of(const XmlNode& scan) {
        PolygonMesh polygons;
        Mesh& mesh = polygons.mesh;
        dvec3 brightest(missing_value);
        for (E57Column& column : columns_of(scan["points"])) {
            for (int k = 0; k < 3; ++k)
                if (column.field.name == std::array{"colorRed", "colorGreen", "colorBlue"}[k])
                    brightest[k] = column.most;
            if (!column.field.packed.empty()) mesh.fields.push_back(std::move(column.field));
        }
        if (mesh.fields.empty()) return {};
        mesh.positions = positions_from(mesh.fields);
        if (mesh.positions.empty())
            throw file_error(source_.path,
                             fmt::format("the points of the scan at line {} of its XML have no positions", scan.line));
        take_colours(mesh, scan["colorLimits"], brightest);
        take_normals(mesh, {"normalX", "normalY", "normalZ"});
        mark_missing(mesh.fields, "intensity", "isIntensityInvalid");
        mark_missing(mesh.fields, "timeStamp", "isTimeStampInvalid");
        drop_unseen(mesh);
        use_vertices_as_points(mesh);
        return polygons;
    }

    const Source& source_;
    E57Pages pages_;
    Model model_{.up_axis = UpAxis::z, .unit = "m"};
};

} // namespace

Model read_e57(const Source& source) {
    return E57Reader(source).read();
}

} // namespace frusta
