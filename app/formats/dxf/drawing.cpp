#include "base/strings.h"
#include "formats/common/unfold.h"
#include "formats/common/units.h"
#include "formats/dxf/entities.h"
#include "formats/readers.h"
#include "viewing/transform.h"

#include <fmt/format.h>

#include <map>

/// A drawing's layers become parts, and its blocks meshes, which its inserts place.
namespace frusta::dxf {
namespace {

constexpr int by_block = 0, foreground = 7, by_layer = 256;

/// AutoCAD's index has nine plain colours, then 24 hues in five shades, each full and pale, and then greys.
Rgba8 indexed_colour(int index) {
    static const std::array<Rgba8, 10> plain{{{0, 0, 0, 255},
                                              {255, 0, 0, 255},
                                              {255, 255, 0, 255},
                                              {0, 255, 0, 255},
                                              {0, 255, 255, 255},
                                              {0, 0, 255, 255},
                                              {255, 0, 255, 255},
                                              {255, 255, 255, 255},
                                              {128, 128, 128, 255},
                                              {192, 192, 192, 255}}};
    if (index < 10) return plain[index];
    if (index >= 250) return to_rgba8({dvec3(0.2 + 0.16 * (index - 250)), 1});
    const int hue = index / 10 - 1;
    const dvec3 pure = clamp(abs(fract(hue / 24.0 + dvec3(0, 2, 1) / 3.0) * 6.0 - 3.0) - 1.0, 0.0, 1.0);
    return to_rgba8(
        {mix(dvec3(1), pure, index % 2 == 0 ? 1 : 0.5) * std::array{1.0, 0.8, 0.6, 0.5, 0.3}[index % 10 / 2], 1});
}

std::optional<Rgba8> own_colour(const Record& record) {
    if (const int rgb = record.whole(420, -1); rgb >= 0) return Rgba8(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255, 255);
    const int index = std::abs(record.whole(62, by_layer));
    return index == by_block || index == foreground || index >= by_layer ? std::nullopt
                                                                         : std::optional(indexed_colour(index));
}

class DrawingReader {
public:
    explicit DrawingReader(const Source& source) : source_(source), records_(source) {}

    Model read() {
        const Index top = block_named("*model_space");
        std::string section;
        Index block = top;
        for (Record record; (record = records_.next()).type != "EOF";) {
            if (record.type == "SECTION") section = record.text(2);
            if (record.type == "SECTION" && section == "HEADER") read_unit(record);
            if (record.type == "LAYER") layer_colours_[lower_case(record.text(2))] = own_colour(record);
            if (record.type == "BLOCK") {
                block = block_named(record.text(2));
                blocks_[block].base = record.point(10);
                blocks_[block].defined = true;
            } else if (record.type == "ENDBLK") {
                block = top;
            } else if ((section == "ENTITIES" || section == "BLOCKS") && record.type != "SECTION" &&
                       record.type != "ENDSEC") {
                read_entity(record, record.whole(67) == 1 ? block_named("*paper_space") : block);
            }
        }
        std::vector<Prototype> prototypes(blocks_.size());
        std::vector<bool> seen(blocks_.size());
        for (std::vector<Index> waiting{top}; !waiting.empty();) {
            const Index next = waiting.back();
            waiting.pop_back();
            if (seen[next]) continue;
            seen[next] = true;
            prototypes[next] = prototype_of(blocks_[next], next == top);
            for (const Prototype::Use& use : prototypes[next].children)
                waiting.push_back(use.prototype);
        }
        unfold(prototypes, std::vector<Prototype::Use>{{top}}, source_.path, source_.budget, model_);
        return std::move(model_);
    }

private:
    struct Block {
        std::string name;
        dvec3 base{0};
        bool defined = false;
        PolygonMesh polygons;
        std::map<std::string, Index> layers;
        std::vector<Prototype::Use> inserts;
        std::map<std::string, std::size_t> unread;
    };

    Index block_named(const std::string& name) {
        const auto [known, fresh] = block_numbers_.try_emplace(lower_case(name), static_cast<Index>(blocks_.size()));
        if (fresh) source_.budget.spend(sizeof(Block));
        if (fresh) blocks_.push_back({name});
        return known->second;
    }

    void read_unit(const Record& header) {
        const auto found = std::ranges::find(header.groups, "$INSUNITS", &Group::text);
        constexpr std::array metres{0.0, 0.0254, 0.3048, 1609.344, 1e-3, 1e-2, 1.0, 1e3};
        if (header.groups.end() - found > 1 && found[1].number >= 1 && found[1].number < metres.size())
            model_.unit = unit_name(metres[static_cast<std::size_t>(found[1].number)]);
    }

    Index material_of(const Record& entity) {
        std::optional<Rgba8> colour = own_colour(entity);
        if (!colour && entity.whole(62, by_layer) == by_layer) colour = layer_colours_[lower_case(entity.text(8))];
        if (!colour) return no_index;
        const auto [known, fresh] =
            materials_.try_emplace(std::bit_cast<std::uint32_t>(*colour), static_cast<Index>(model_.materials.size()));
        if (fresh)
            model_.materials.push_back({.name = fmt::format("#{:02x}{:02x}{:02x}", colour->r, colour->g, colour->b),
                                        .colour = vec4(*colour) / 255.0F});
        return known->second;
    }

    void read_insert(const Record& insert, Index into) {
        const Index block = block_named(insert.text(2));
        const int columns = std::max(insert.whole(70), 1), rows = std::max(insert.whole(71), 1);
        source_.budget.spend(1.0 * sizeof(Node) * columns * rows);
        const dmat4 place = plane_of(insert) * translation(insert.point(10)) *
                            rotate(dmat4(1), glm::radians(insert.number(50)), unit_axis(2));
        for (int row = 0; row < rows; ++row)
            for (int column = 0; column < columns; ++column)
                blocks_[into].inserts.push_back(
                    {block, place * translation({column * insert.number(44), row * insert.number(45), 0}) *
                                scaling({insert.number(41, 1), insert.number(42, 1), insert.number(43, 1)})});
    }

    void read_entity(const Record& entity, Index into) {
        if (entity.type == "INSERT") return read_insert(entity, into);
        if (entity.type == "SEQEND") return;
        Block& block = blocks_[into];
        PolygonMesh& polygons = block.polygons;
        Mesh& mesh = polygons.mesh;
        const std::array before{polygons.face_count(), mesh.lines.size(), mesh.points.size()};
        if (!add_entity(polygons, entity, records_, source_.budget))
            return void(++block.unread[printable(entity.type.substr(0, 40))]);
        const std::string name = entity.text(8).empty() ? "0" : entity.text(8);
        const auto [layer, fresh] = block.layers.try_emplace(name, static_cast<Index>(mesh.pieces.size()));
        if (fresh) mesh.pieces.push_back(name);
        const Index material = material_of(entity);
        continue_run(polygons.face_runs, before[0], layer->second, material);
        continue_run(mesh.lines.runs, before[1], layer->second, material);
        continue_run(mesh.points.runs, before[2], layer->second, material);
    }

    Prototype prototype_of(Block& block, bool top) {
        for (const auto& [type, count] : block.unread)
            model_.warn(
                type == "3DSOLID" || type == "BODY" || type == "REGION" || type.ends_with("SURFACE")
                    ? fmt::format("{} entities hold ACIS data, which is not read; export them as STEP, or as meshes",
                                  type)
                    : fmt::format("{} entities are not read, and are left out", type));
        if (!top && !block.defined)
            model_.warn(fmt::format("the block {} is inserted but never defined", excerpt(block.name)));
        Node node{.name = block.name,
                  .transform = translation(top ? dvec3(0) : -block.base),
                  .listing = top ? Listing::never : Listing::if_it_shows_something};
        if (!block.polygons.mesh.positions.empty()) {
            if (!top && block.layers.size() == 1) block.polygons.mesh.pieces.clear();
            node.mesh = static_cast<Index>(model_.meshes.size());
            model_.meshes.push_back(finish_mesh(std::move(block.polygons)));
        }
        return {node, std::move(block.inserts)};
    }

    const Source& source_;
    Records records_;
    Model model_{.up_axis = UpAxis::z};
    std::vector<Block> blocks_;
    std::map<std::string, Index> block_numbers_;
    std::map<std::string, std::optional<Rgba8>> layer_colours_;
    std::map<std::uint32_t, Index> materials_;
};

} // namespace
} // namespace frusta::dxf

namespace frusta {

Model read_dxf(const Source& source) {
    return dxf::DrawingReader(source).read();
}

} // namespace frusta
