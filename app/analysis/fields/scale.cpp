#include "analysis/fields/scale.h"

#include "analysis/checks.h"

#include <map>

namespace frusta {
namespace {

/// A round size that this share of the finite values do not exceed.
double size_that_holds(const MappedFields& fields, double share) {
    std::vector<double> sizes;
    for (const auto& field : fields)
        for (const double value : field->samples)
            if (value <= field->range.max) sizes.push_back(std::abs(value));
    if (sizes.empty()) return 0;
    std::ranges::sort(sizes);
    const double size = sizes[static_cast<std::size_t>(share * static_cast<double>(sizes.size() - 1))];
    if (size == 0) return share < 1 ? size_that_holds(fields, 1) : 0;
    const double step = round_step(size / 3);
    return std::ceil(size / step - 1e-3) * step;
}

/// Its title and range, and for a check the colours that mark its limit, whose stops have their values in w.
ColourMap usual_map(const MappedFields& fields, const Shot& shot) {
    constexpr vec3 red(0.9F, 0.12F, 0.14F), orange(1, 0.55F, 0.15F), yellow(0.98F, 0.88F, 0.35F),
        green(0.35F, 0.75F, 0.5F), sky(0.35F, 0.72F, 0.95F), blue(0.15F, 0.3F, 0.85F), pale(0.88F);
    const std::string in_unit = shot.unit.empty() ? "" : ", " + shot.unit;
    const FieldKind kind = shot.field->kind;
    if (kind == FieldKind::thickness) {
        const double limit = thin_limit(shot.look, shot.models[0].model()),
                     most = std::max(size_that_holds(fields, 0.8), 4 * limit);
        return {.title = "Thickness" + in_unit,
                .high = most,
                .stops = {{red, 0},
                          {red, limit * 0.999},
                          {yellow, limit * 0.9999},
                          {green, (2 * limit + most) / 3},
                          {blue, most}},
                .ticks = {limit, most, most / 2, 0}};
    }
    if (const double limit = shot.look.overhang; kind == FieldKind::overhang)
        return {.title = "Overhang, degrees",
                .high = 90,
                .stops = {{pale, 0}, {sky, limit + 0.001}, {orange, limit + 0.002}, {red, 90.003}},
                .ticks = {limit, 90, 0}};
    if (const double limit = shot.look.deviation_range; kind == FieldKind::deviation) {
        double most = limit > 0 ? limit : size_that_holds(fields, 0.98);
        // Two copies of one surface differ by their rounding, which is not worth a colour.
        for (const auto& field : fields)
            if (limit == 0) most = std::max(most, round_step(1e-4 * field->surface->extent.radius));
        if (most == 0) most = 1;
        if (const double band = shot.look.within; band > 0) {
            most = std::max(most, (limit > 0 ? 1.01 : 2) * band);
            return {.title = "Deviation" + in_unit,
                    .low = -most,
                    .high = most,
                    .stops = {{blue, -most},
                              {sky, -band * 1.001},
                              {green, -band},
                              {green, band},
                              {yellow, band * 1.001},
                              {orange, (band + most) / 2},
                              {red, most}},
                    .ticks = {band, -band, most, -most, 0}};
        }
        return {.title = "Deviation" + in_unit,
                .low = -most,
                .high = most,
                .stops = {{blue, -most}, {sky, -most / 2}, {pale, 0}, {orange, most / 2}, {red, most}},
                .ticks = {0, most, -most, most / 2, -most / 2}};
    }
    ValueRange range;
    for (const auto& field : fields)
        range.add(field->range);
    if (range.empty()) range = {0, 1};
    const double margin = range.min < range.max ? 0 : range.min == 0 ? 1 : std::abs(range.min) / 100;
    return {.title = kind == FieldKind::height ? "Height" + in_unit : shot.field->name,
            .low = std::max(range.min - margin, -1e300),
            .high = std::min(range.max + margin, 1e300)};
}

std::vector<double> round_ticks(double low, double high) {
    const double step = round_step(std::abs(high - low) / 4), first = std::ceil(std::min(low, high) / step);
    std::vector<double> ticks{high, low};
    for (int i = 0; i < 12 && (first + i) * step < std::max(low, high); ++i)
        ticks.push_back((first + i) * step + 0.0);
    return ticks;
}

/// Calls add(value, share) for each sample.
void for_each_sample(const MappedFields& fields, const std::function<void(double, double)>& add) {
    double all = 0;
    for (const auto& field : fields)
        all += field->weight;
    for (const auto& field : fields)
        for (const double value : field->samples)
            add(value, field->weight / all / static_cast<double>(field->samples.size()));
}

void list_classes(ColourMap& map, const MappedFields& fields) {
    std::map<double, double> shares;
    for (const auto& field : fields)
        for (const double value : field->classes)
            shares[value] = 0;
    for_each_sample(fields, [&](double value, double share) {
        if (const auto found = shares.find(std::round(value)); found != shares.end()) found->second += share;
    });
    map.ticks.clear();
    for (const auto& [value, share] : shares) {
        map.ticks.push_back(value);
        map.shares.push_back(share);
    }
}

} // namespace

std::vector<double> histogram_of(const MappedFields& fields, double low, double high, std::size_t bins) {
    std::vector<double> shares(bins);
    const auto count = static_cast<double>(bins);
    for_each_sample(fields, [&](double value, double share) {
        if (const double place = (value - low) / (high - low) * count; !std::isnan(place))
            shares[static_cast<std::size_t>(std::clamp(place, 0.0, count - 1))] += share;
    });
    return shares;
}

ColourMap colour_map_for(const MappedFields& fields, const Shot& shot) {
    const Look& look = shot.look;
    ColourMap map = usual_map(fields, shot);
    if (look.field_range) std::tie(map.low, map.high) = std::pair(look.field_range->x, look.field_range->y);
    // A range of the user's own would move the limit, so it takes the plain colours.
    if (shot.marks_limit && !look.field_range) {
        for (vec4& stop : map.stops)
            stop.w = static_cast<float>((stop.w - map.low) / (map.high - map.low));
    } else {
        use_colours(map, look.colour_map == Colouring::automatic && shot.marks_limit &&
                                 shot.field->kind == FieldKind::deviation
                             ? Colouring::coolwarm
                             : look.colour_map);
        map.ticks = round_ticks(map.low, map.high);
    }
    map.categories ? list_classes(map, fields)
                   : void(map.shares = histogram_of(fields, map.low, map.high, ColourMap::bins));
    if (look.isolines > 0 && !map.categories)
        map.isoline_step = round_step(std::abs(map.high - map.low) / look.isolines);
    map.any_missing = std::ranges::any_of(fields, [](const auto& field) { return field->any_missing; });
    return map;
}

} // namespace frusta
