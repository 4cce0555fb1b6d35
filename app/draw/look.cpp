#include "draw/look.h"

#include "base/strings.h"

#include <fmt/format.h>

#include <charconv>

namespace frusta {

Spellings<Shading> spellings_of(Shading) {
    using enum Shading;
    static constexpr auto names = std::to_array<Named<Shading>>({{lit, "lit"},
                                                                 {flat, "flat"},
                                                                 {unlit, "unlit"},
                                                                 {wireframe, "wireframe"},
                                                                 {points, "points"},
                                                                 {normals, "normals"},
                                                                 {depth, "depth"},
                                                                 {checker, "checker"},
                                                                 {outline, "outline"},
                                                                 {thickness, "thickness"},
                                                                 {overhang, "overhang"},
                                                                 {deviation, "deviation"},
                                                                 {base_colour, "base-colour"},
                                                                 {opacity, "opacity"},
                                                                 {metal, "metal"},
                                                                 {roughness, "roughness"},
                                                                 {normal_map, "normal-map"},
                                                                 {occlusion, "occlusion"},
                                                                 {emission, "emission"},
                                                                 {specular, "specular"},
                                                                 {clearcoat, "clearcoat"},
                                                                 {sheen, "sheen"},
                                                                 {transmission, "transmission"},
                                                                 {volume, "volume"}});
    return names;
}

Spellings<HiddenLines> spellings_of(HiddenLines) {
    using enum HiddenLines;
    static constexpr auto names = std::to_array<Named<HiddenLines>>({{omit, "omit"}, {dashed, "dashed"}});
    return names;
}

Spellings<ToneMap> spellings_of(ToneMap) {
    using enum ToneMap;
    static constexpr auto names =
        std::to_array<Named<ToneMap>>({{automatic, "auto"}, {neutral, "neutral"}, {none, "none"}});
    return names;
}

Spellings<Colouring> spellings_of(Colouring) {
    using enum Colouring;
    static constexpr auto names = std::to_array<Named<Colouring>>({{automatic, "auto"},
                                                                   {viridis, "viridis"},
                                                                   {plasma, "plasma"},
                                                                   {inferno, "inferno"},
                                                                   {magma, "magma"},
                                                                   {cividis, "cividis"},
                                                                   {turbo, "turbo"},
                                                                   {grey, "grey"},
                                                                   {coolwarm, "coolwarm"},
                                                                   {rdbu, "rdbu"},
                                                                   {categories, "categories"}});
    return names;
}

Spellings<MaterialName> spellings_of(MaterialName) {
    using enum MaterialName;
    static constexpr auto names = std::to_array<Named<MaterialName>>({{own, "own"},
                                                                      {matt, "matt"},
                                                                      {clay, "clay"},
                                                                      {plastic, "plastic"},
                                                                      {ceramic, "ceramic"},
                                                                      {rubber, "rubber"},
                                                                      {velvet, "velvet"},
                                                                      {metal, "metal"},
                                                                      {chrome, "chrome"},
                                                                      {gold, "gold"},
                                                                      {copper, "copper"},
                                                                      {glass, "glass"}});
    return names;
}

FieldChoice FieldChoice::from_text(const std::string& text) {
    return lower_case(text).ends_with(".npy") || lower_case(text).ends_with(".npz") ? FieldChoice{"", text}
                                                                                    : FieldChoice{text};
}

std::optional<Rgba8> parse_colour(std::string_view text) {
    if (text == "white") return Rgba8(255);
    if (text == "black") return Rgba8(0, 0, 0, 255);
    if (text.starts_with('#')) text.remove_prefix(1);
    if (text.size() != 3 && text.size() != 6) return std::nullopt;
    const std::size_t digits = text.size() / 3;
    Rgba8 colour(255);
    for (int channel = 0; channel < 3; ++channel) {
        const char* first = text.data() + channel * digits;
        if (std::from_chars(first, first + digits, colour[channel], 16).ptr != first + digits) return std::nullopt;
        if (digits == 1) colour[channel] *= 17;
    }
    return colour;
}

std::string colour_text(Rgba8 colour) {
    return fmt::format("#{:02x}{:02x}{:02x}", colour.r, colour.g, colour.b);
}

Spellings<Defect> spellings_of(Defect) {
    using enum Defect;
    static constexpr auto names = std::to_array<Named<Defect>>({{none, "none"},
                                                                {holes, "holes"},
                                                                {boundary_edges, "boundary-edges"},
                                                                {non_manifold_edges, "non-manifold-edges"},
                                                                {degenerate_triangles, "degenerate-triangles"},
                                                                {wrongly_wound, "wrongly-wound"},
                                                                {components, "components"},
                                                                {crossings, "crossings"},
                                                                {thin_walls, "thin-walls"},
                                                                {overhangs, "overhangs"},
                                                                {floating_shells, "floating-shells"}});
    return names;
}

} // namespace frusta
