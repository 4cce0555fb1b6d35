#pragma once

#include "formats/common/cursor.h"

/// A DXF file is a list of groups, each a code and a value. Code 0 begins a record, such as an entity, and names its
/// type.
namespace frusta::dxf {

struct Group {
    int code;
    std::string_view text;
    double number = 0;
};

struct Record {
    std::string_view type;
    std::vector<Group> groups;

    [[nodiscard]] double number(int code, double fallback = 0) const;
    [[nodiscard]] int whole(int code, int fallback = 0) const {
        return static_cast<int>(std::clamp(number(code, fallback), -2e9, 2e9));
    }
    [[nodiscard]] std::string text(int code) const;

    /// Its y and z have codes 10 and 20 higher.
    [[nodiscard]] dvec3 point(int code, dvec3 fallback = dvec3(0)) const {
        return {number(code, fallback.x), number(code + 10, fallback.y), number(code + 20, fallback.z)};
    }
};

/// Reads the text form and the binary one.
class Records {
public:
    explicit Records(const Source& source);

    /// After the last, its type is EOF.
    [[nodiscard]] Record next();
    [[nodiscard]] Error error(const std::string& cause) const { return cursor_.error(cause); }

private:
    Group next_group();

    Cursor cursor_;
    bool short_codes_ = false;
    std::string_view next_type_;
};

} // namespace frusta::dxf
