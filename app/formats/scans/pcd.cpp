#include "base/strings.h"
#include "formats/common/cursor.h"
#include "formats/common/fields.h"
#include "formats/readers.h"
#include "formats/scans/cloud.h"
#include "formats/store/blocks.h"
#include "formats/text/text.h"
#include "viewing/transform.h"

#include <fmt/format.h>
#include <glm/gtc/quaternion.hpp>

#include <map>

/// The Point Cloud Library's files. A header lists the columns, which follow as text, as records, or packed one column
/// after another.
namespace frusta {
namespace {

struct PcdColumn {
    std::string name; ///< "_" is padding
    NumberType type;
    std::size_t count;
    std::vector<Field> components;

    [[nodiscard]] bool is_colour() const {
        return (name == "rgb" || name == "rgba") && size_of(type) == 4 && count == 1;
    }
};

class PcdReader {
public:
    explicit PcdReader(const Source& source) : source_(source), cursor_(source) {}

    Model read() {
        for (std::string key; key != "DATA";) {
            key = upper_case(std::string(cursor_.word()));
            if (key.empty() || parse_number(key)) throw cursor_.expected("the header's DATA", key);
            const std::string line = with_replaced(std::string(cursor_.line()), "\t", " ");
            header_[key].clear();
            for (const std::string_view word : split(line, ' '))
                if (!word.empty()) header_[key].emplace_back(word);
        }
        const double points =
            header_.contains("POINTS") ? number("POINTS", 0) : number("WIDTH", 0) * number("HEIGHT", 0, 1);
        count_ = cursor_.as_count(points, "a number of points");
        list_columns();
        const std::string encoding = header_["DATA"].empty() ? "" : lower_case(header_["DATA"][0]);
        if (encoding != "ascii" && encoding != "binary" && encoding != "binary_compressed")
            throw cursor_.expected("ascii, binary or binary_compressed", encoding);
        cursor_.binary = encoding != "ascii";
        encoding == "ascii" ? read_text() : encoding == "binary" ? read_records() : read_packed();
        return model();
    }

private:
    double number(const char* key, std::size_t place, std::optional<double> fallback = {}) {
        const std::vector<std::string>& words = header_[key];
        const auto value = place < words.size() ? parse_number(words[place]) : fallback;
        if (!value || !std::isfinite(*value)) throw cursor_.error(fmt::format("the header's {} lacks a number", key));
        return *value;
    }

    void list_columns() {
        const std::vector<std::string> names = header_[header_.contains("COLUMNS") ? "COLUMNS" : "FIELDS"],
                                       kinds = header_["TYPE"];
        for (std::size_t i = 0; i < names.size(); ++i) {
            const auto type =
                number_type(i < kinds.size() ? kinds[i][0] : 'F', cursor_.as_count(number("SIZE", i, 4), "a size"));
            if (!type)
                throw cursor_.error(fmt::format("the TYPE and SIZE of {} are no kind of number", excerpt(names[i])));
            PcdColumn& column =
                columns_.emplace_back(PcdColumn{names[i], *type, cursor_.as_count(number("COUNT", i, 1), "a count")});
            column.components = components_of({.type = column.is_colour() ? NumberType::uint32 : *type},
                                              column.name == "_" ? 0 : column.count, source_.budget);
            numbers_ += column.name == "_" ? 0 : static_cast<double>(column.count);
            record_size_ += static_cast<double>(column.count) * static_cast<double>(size_of(*type));
        }
        if (numbers_ == 0) throw cursor_.error("the header lists no FIELDS");
    }

    void pay() const {
        source_.budget.spend(static_cast<double>(count_) * record_size_);
        source_.budget.spend_on_mesh(static_cast<double>(count_), static_cast<double>(count_));
    }

    /// A colour is spelled as a whole number, or as the float that has its bits.
    void read_text() {
        cursor_.require_room(static_cast<double>(count_), 2 * numbers_, "points");
        pay();
        for (std::size_t i = 0; i < count_; ++i)
            for (PcdColumn& column : columns_)
                for (Field& component : column.components) {
                    double value = cursor_.number("a point's number");
                    if (column.is_colour() && !(value >= 0 && value < 0x1p32 && value == std::floor(value)))
                        value = is_whole(column.type) && std::abs(value) < 0x1p32
                                    ? static_cast<std::uint32_t>(static_cast<std::int64_t>(value))
                                    : std::bit_cast<std::uint32_t>(
                                          static_cast<float>(std::abs(value) < 3.4e38 ? value : 0));
                    component.push_back(value);
                }
        if (!cursor_.word().empty()) model_.warn("what follows the counted points is left out");
    }

    void copy_column(PcdColumn& column, const char* first, std::size_t stride) const {
        const std::size_t step = size_of(column.type);
        for (Field& component : column.components) {
            source_.progress.check();
            component.resize(count_);
            for (std::size_t i = 0; i < count_; ++i)
                std::memcpy(&component.packed[i * step], first + i * stride, step);
            first += step;
        }
    }

    void read_records() {
        cursor_.require_room(static_cast<double>(count_), record_size_, "points");
        pay();
        std::size_t offset = 0;
        for (PcdColumn& column : columns_) {
            if (count_ > 0) copy_column(column, &cursor_.rest()[offset], static_cast<std::size_t>(record_size_));
            offset += column.count * size_of(column.type);
        }
    }

    void read_packed() {
        const double packed = cursor_.value(NumberType::uint32, "a size"),
                     size = cursor_.value(NumberType::uint32, "a size");
        cursor_.require_room(packed, 1, "packed bytes");
        double needed = record_size_;
        if (size < needed * static_cast<double>(count_)) // padding is listed, but may not be stored
            std::erase_if(columns_, [&](const PcdColumn& column) {
                if (column.name == "_") needed -= static_cast<double>(column.count * size_of(column.type));
                return column.name == "_";
            });
        if (size < needed * static_cast<double>(count_))
            throw cursor_.error(
                fmt::format("the file is truncated: the header promises {} points, but there is room for at most {}",
                            grouped(count_), std::floor(size / needed)));
        source_.budget.check_unpacking(source_.path, packed, size);
        source_.budget.spend(size);
        pay();
        Array<char> content(static_cast<std::size_t>(size));
        if (!unpack_block(Packing::lzf, cursor_.rest().substr(0, static_cast<std::size_t>(packed)), content))
            throw cursor_.error("the packed points that begin here are damaged");
        const char* next = content.data();
        for (PcdColumn& column : columns_) {
            copy_column(column, next, column.count * size_of(column.type));
            next += count_ * column.count * size_of(column.type);
        }
    }

    Model model() {
        PolygonMesh polygons;
        Mesh& mesh = polygons.mesh;
        for (PcdColumn& column : columns_) {
            if (!column.is_colour()) {
                add_field(mesh.fields, column.name, std::move(column.components));
                continue;
            }
            mesh.colours.resize(count_);
            for (std::size_t i = 0; i < count_; ++i) {
                const auto bgra = stored_at<Rgba8>(&column.components[0].packed[4 * i]);
                mesh.colours[i] = {bgra.b, bgra.g, bgra.r, 255};
            }
        }
        const auto x = take_field(mesh.fields, "x"), y = take_field(mesh.fields, "y"), z = take_field(mesh.fields, "z");
        if (!x || !y || !z) throw file_error(source_.path, "its FIELDS have no x, y and z");
        mesh.positions = vectors_from(*x, *y, *z);
        take_normals(mesh, {"normal_x", "normal_y", "normal_z"});
        // An organized cloud is a picture, with a point for every pixel whether or not anything was seen there.
        if (const std::size_t unseen = drop_unseen(mesh); unseen > 0 && number("HEIGHT", 0, 1) == 1)
            model_.warn(fmt::format("{} without a finite position left out", counted(unseen, "point")));
        add_lengths(mesh.fields);
        use_classes_as_pieces(mesh, "label", [](int value) { return fmt::format("label {}", value); });

        const auto pose = [&](std::size_t place) { return number("VIEWPOINT", place, place == 3 ? 1 : 0); };
        const dmat4 viewpoint = translation({pose(0), pose(1), pose(2)}) *
                                mat4_cast(normalize(glm::dquat(pose(3), pose(4), pose(5), pose(6))));
        add_part(model_, std::move(polygons), "cloud", viewpoint);
        return std::move(model_);
    }

    const Source& source_;
    Cursor cursor_;
    std::map<std::string, std::vector<std::string>> header_;
    std::vector<PcdColumn> columns_;
    std::size_t count_ = 0;
    double numbers_ = 0, record_size_ = 0; ///< of a point
    Model model_;
};

} // namespace

Model read_pcd(const Source& source) {
    return PcdReader(source).read();
}

} // namespace frusta
