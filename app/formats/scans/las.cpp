#include "base/parallel.h"
#include "base/strings.h"
#include "formats/common/counts.h"
#include "formats/common/fields.h"
#include "formats/readers.h"
#include "formats/scans/laz.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>

#include <atomic>
#include <utility>

/// The ASPRS's LAS 1.0 to 1.4. The fields have the names that laspy gives them.
namespace frusta {
namespace {

/// Where a record holds a field.
struct LasColumn {
    Field field;
    std::size_t at = 0;
    int shift = 0, bits = 0; ///< if it is only part of a byte
};

struct LasLayout {
    std::vector<LasColumn> columns;
    std::size_t colour = 0, size = 0; ///< a colour at 0 is none
};

LasLayout layout_of_format(int format) {
    using enum NumberType;
    LasLayout layout;
    const auto add = [&](const char* name, NumberType type, std::size_t at, int shift = 0, int bits = 0) {
        layout.columns.push_back({{name, FieldOn::vertex, type}, at, shift, bits});
    };
    const bool newer = format >= 6;
    const int returns = newer ? 4 : 3;
    add("intensity", uint16, 12);
    newer ? add("classification", uint8, 16) : add("classification", uint8, 15, 0, 5);
    add("return_number", uint8, 14, 0, returns);
    add("number_of_returns", uint8, 14, returns, returns);
    newer ? add("scan_angle", int16, 18) : add("scan_angle_rank", int8, 16);
    if (newer) layout.columns.back().field.scale = 0.006; // degrees
    add("user_data", uint8, 17);
    add("point_source_id", uint16, newer ? 20 : 18);
    if (format != 0 && format != 2) add("gps_time", float64, newer ? 22 : 20);
    if (format == 8 || format == 10) add("nir", uint16, 36);
    add("scan_direction_flag", uint8, newer ? 15 : 14, 6, 1);
    add("edge_of_flight_line", uint8, newer ? 15 : 14, 7, 1);
    int bit = newer ? 0 : 5;
    for (const char* flag : {"synthetic", "key_point", "withheld", "overlap"})
        if (bit < 8) add(flag, uint8, 15, bit++, 1);
    if (newer) add("scanner_channel", uint8, 15, 4, 2);
    layout.colour = std::array<std::size_t, 11>{0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30}[format];
    layout.size = std::array<std::size_t, 11>{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67}[format];
    return layout;
}

std::string_view up_to_zero(std::string_view bytes) {
    return trimmed(bytes.substr(0, bytes.find('\0')));
}

/// Types 1 to 10 are numbers, 11 to 30 two or three of them, and 0 is bytes that are not described.
void add_extra_bytes(LasLayout& layout, std::string_view descriptors, std::size_t record_size) {
    using enum NumberType;
    constexpr std::array types{uint8, int8, uint16, int16, uint32, int32, uint64, int64, float32, float64};
    for (constexpr std::size_t size = 192; descriptors.size() >= size; descriptors.remove_prefix(size)) {
        const char* entry = descriptors.data();
        const std::size_t kind = stored_at<std::uint8_t>(entry + 2), options = stored_at<std::uint8_t>(entry + 3);
        if (kind > 3 * types.size()) return;
        if (kind == 0) layout.size += options;
        const std::size_t count = (kind + types.size() - 1) / types.size();
        for (std::size_t k = 0; k < count; ++k) {
            Field field{name_in_utf8(up_to_zero(descriptors.substr(4, 32))), FieldOn::vertex,
                        types[(kind - 1) % types.size()]};
            if (layout.size + size_of(field.type) > record_size) return;
            if (count > 1) field.name += {'.', "xyz"[k]};
            if ((options & 1) != 0)
                field.no_data = number_at(entry + 40 + 8 * k, !is_whole(field.type) ? float64
                                                              : kind % 2 == 1       ? uint64
                                                                                    : int64);
            if ((options & 8) != 0) field.scale = stored_at<double>(entry + 112 + 8 * k);
            if ((options & 16) != 0) field.offset = stored_at<double>(entry + 136 + 8 * k);
            const std::size_t at = std::exchange(layout.size, layout.size + size_of(field.type));
            layout.columns.push_back({std::move(field), at});
        }
    }
}

std::string las_class_name(int value) {
    static const auto names = split(
        "never classified,unclassified,ground,low vegetation,medium vegetation,high vegetation,building,low noise,"
        "key point,water,rail,road,overlap,guard wire,conductor,tower,wire connector,bridge deck,high noise,"
        "overhead structure,ignored ground,snow,temporal exclusion",
        ',');
    return value < std::ssize(names) ? std::string(names[value]) : fmt::format("class {}", value);
}

/// The unit of a projected system: in GeoTIFF's key 3076, or the last one in well-known text before any heights.
std::string unit_in_system(std::string_view keys, std::string_view text) {
    for (std::size_t at = 8; at + 8 <= keys.size(); at += 8)
        if (const int code = stored_at<std::uint16_t>(&keys[at + 6]); stored_at<std::uint16_t>(&keys[at]) == 3076)
            return code == 9001 ? "m" : code == 9002 || code == 9003 ? "ft" : "";
    text = text.substr(0, text.find("VERT"));
    const std::size_t last = text.rfind("UNIT[");
    if (!holds(text, "PROJC") || last == std::string_view::npos) return "";
    const std::string name = lower_case(text.substr(last, 32));
    return holds(name, "met") ? "m" : holds(name, "foot") || holds(name, "feet") ? "ft" : "";
}

class LasReader {
public:
    explicit LasReader(const Source& source) : source_(source), bytes_(source.bytes) {}

    PolygonModel read() {
        read_header();
        const auto count = static_cast<double>(points_.count);
        points_.compression.empty() ? check_count(source_, static_cast<std::int64_t>(points_.count), "points",
                                                  points_.record_size, bytes_.size() - points_.start)
                                    : check_laz(source_, points_);
        source_.budget.check_mesh(count, count);
        source_.budget.spend(count * static_cast<double>(points_.record_size));
        mesh_.positions.resize(points_.count);
        mesh_.colours.resize(layout_.colour > 0 ? points_.count : 0);
        for (LasColumn& column : layout_.columns)
            if (column.bits != 1 && column.bits != 2) column.field.resize(points_.count);
        flags_.resize(points_.count);

        const TakeRecords take = [this](std::size_t first, std::string_view records) { take_records(first, records); };
        points_.compression.empty() ? take_plain_records(take) : decompress_laz(source_, points_, take);
        settle_colours();
        keep_fields();
        use_classes_as_pieces(mesh_, "classification", las_class_name);
        polygons_.model.up_axis = UpAxis::z;
        return std::move(polygons_);
    }

private:
    template <class T>
    [[nodiscard]] T at(std::size_t place) const {
        if (place + sizeof(T) > bytes_.size())
            throw byte_error(source_.path, bytes_.size(), "the file is truncated: it ends inside its header");
        return stored_at<T>(&bytes_[place]);
    }

    /// The content of the variable-length record with that owner and number, or of the extended one.
    [[nodiscard]] std::string_view record(std::string_view owner, int number) const {
        for (const bool extended : {false, true}) {
            if (extended && !has_long_header()) break;
            const std::size_t head = extended ? 60 : 54;
            std::uint64_t place = extended ? at<std::uint64_t>(235) : at<std::uint16_t>(94);
            for (auto left = at<std::uint32_t>(extended ? 243 : 100); left > 0 && place <= bytes_.size() - head;
                 --left) {
                const std::uint64_t size = extended ? at<std::uint64_t>(place + 20) : at<std::uint16_t>(place + 20);
                if (size > bytes_.size() - place - head) break;
                if (up_to_zero(bytes_.substr(place + 2, 16)) == owner && at<std::uint16_t>(place + 18) == number)
                    return bytes_.substr(place + head, size);
                place += head + size;
            }
        }
        return {};
    }

    [[nodiscard]] bool has_long_header() const { return at<std::uint8_t>(25) >= 4 && at<std::uint16_t>(94) >= 375; }

    void read_header() {
        const auto fault = [&](std::size_t place, const std::string& cause) {
            return byte_error(source_.path, place, cause);
        };
        if (!bytes_.starts_with("LASF")) throw fault(0, "this does not begin as a LAS file does");
        scale_ = at<dvec3>(131);
        offset_ = at<dvec3>(155);
        if (!finite(scale_ * 3e9 + offset_) || any(equal(scale_, dvec3(0))))
            throw fault(131, "its scales or offsets are not usable");
        const int format = at<std::uint8_t>(104) & 63;
        if (format > 10) throw fault(104, fmt::format("its points have format {}, and LAS 1.4 ends at 10", format));
        layout_ = layout_of_format(format);
        std::uint64_t count = has_long_header() ? at<std::uint64_t>(247) : 0;
        if (count == 0) count = at<std::uint32_t>(107);
        points_ = {at<std::uint32_t>(96), static_cast<std::size_t>(std::min<std::uint64_t>(count, no_index)),
                   at<std::uint16_t>(105)};
        if (points_.start > bytes_.size())
            throw fault(bytes_.size(), "the file is truncated: it ends before its points");
        if (points_.record_size < layout_.size)
            throw fault(105, fmt::format("a point of format {} needs {} bytes, not {}", format, layout_.size,
                                         points_.record_size));
        if (at<std::uint8_t>(104) >= 64) {
            points_.compression = record("laszip encoded", 22204);
            if (points_.compression.empty())
                throw fault(104, "its points are compressed, but LASzip's record is missing");
        } else if (count == 0 && !has_long_header() && bytes_.size() - points_.start >= points_.record_size) {
            points_.count = (bytes_.size() - points_.start) / points_.record_size;
            polygons_.model.warn(
                "the header counts no points, as when writing was interrupted; all that follow it are read");
        }
        add_extra_bytes(layout_, record("LASF_Spec", 4), points_.record_size);
        if (layout_.size < points_.record_size)
            polygons_.model.warn(fmt::format("each point has {} that the file does not describe, and that is left out",
                                             counted(points_.record_size - layout_.size, "byte")));
        polygons_.model.unit = unit_in_system(record("LASF_Projection", 34735), record("LASF_Projection", 2112));
    }

    void take_plain_records(const TakeRecords& take) {
        constexpr std::size_t at_once = 65'536;
        const std::string_view all = bytes_.substr(points_.start, points_.count * points_.record_size);
        share_out((points_.count + at_once - 1) / at_once, threads_for(points_.count), [&](std::size_t i) {
            source_.progress.report(0.8 * static_cast<double>(i * at_once) / static_cast<double>(points_.count));
            const std::string_view records =
                all.substr(i * at_once * points_.record_size, at_once * points_.record_size);
            take(i * at_once, records);
            source_.done_with(records);
        });
    }

    /// The flags stay together in one byte, since most files set few of them.
    void take_records(std::size_t first, std::string_view records) {
        const std::size_t step = points_.record_size, count = records.size() / step;
        const bool newer = layout_.columns[1].bits == 0;
        unsigned brightest = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const char* record = &records[i * step];
            mesh_.positions[first + i] = dvec3(stored_at<glm::ivec3>(record)) * scale_ + offset_;
            flags_[first + i] =
                static_cast<std::uint8_t>(newer ? record[15] : (record[14] & 0xC0) | (record[15] >> 5 & 7));
            if (layout_.colour == 0) continue;
            const auto colour = stored_at<glm::u16vec3>(record + layout_.colour);
            const unsigned all = colour.r | colour.g | colour.b;
            mesh_.colours[first + i] = all > 255 ? Rgba8(colour >> std::uint16_t{8}, 255) : Rgba8(colour, 0);
            brightest |= all;
        }
        brightest_ |= brightest;
        for (LasColumn& column : layout_.columns) {
            if (column.field.packed.empty()) continue;
            with_type(column.field.type, [&](auto zero) {
                char* to = &column.field.packed[first * sizeof zero];
                const char* from = &records[column.at];
                for (std::size_t i = 0; i < count; ++i)
                    std::memcpy(to + i * sizeof zero, from + i * step, sizeof zero);
                for (std::size_t i = 0, mask = (1U << column.bits) - 1; i < count && mask > 0; ++i)
                    to[i] = static_cast<char>(to[i] >> column.shift & static_cast<int>(mask));
            });
        }
    }

    /// The standard wants 16 bits, but many writers put 8 there. An alpha of 0 marks a colour that could be either.
    void settle_colours() {
        if (brightest_ == 0) mesh_.colours = Array<Rgba8>();
        for (const bool wide = brightest_ > 255; Rgba8 & colour : mesh_.colours)
            if (colour.a == 0) colour = wide ? Rgba8(0, 0, 0, 255) : Rgba8(glm::u8vec3(colour), 255);
    }

    /// A flag that no point has is not listed.
    void keep_fields() {
        unsigned used = 0;
        for (const std::uint8_t flags : flags_)
            used |= flags;
        for (LasColumn& column : layout_.columns) {
            if (column.bits == 1 || column.bits == 2) {
                const bool moved = column.at == 15 && layout_.columns[1].bits > 0;
                const int shift = column.shift - (moved ? 5 : 0), mask = (1 << column.bits) - 1;
                if ((used >> shift & mask) == 0) continue;
                column.field.resize(points_.count);
                std::ranges::transform(flags_, column.field.packed.begin(),
                                       [=](std::uint8_t flags) { return static_cast<char>(flags >> shift & mask); });
            }
            mesh_.fields.push_back(std::move(column.field));
        }
        flags_ = Array<std::uint8_t>();
        add_lengths(mesh_.fields);
    }

    const Source& source_;
    std::string_view bytes_;
    LasLayout layout_;
    LasPoints points_;
    dvec3 scale_{1}, offset_{0};
    Array<std::uint8_t> flags_;
    std::atomic<unsigned> brightest_ = 0;
    PolygonModel polygons_;
    Mesh& mesh_ = polygons_.mesh;
};

} // namespace

PolygonModel read_las(const Source& source) {
    return LasReader(source).read();
}

} // namespace frusta
