#include "base/strings.h"
#include "formats/cells/grid.h"
#include "formats/common/cursor.h"
#include "formats/common/fields.h"
#include "formats/readers.h"

#include <fmt/format.h>

#include <map>
#include <unordered_map>

/// Gmsh's meshes, of versions 2, 4.0 and 4.1. Nodes and elements go by tags, which may come in any order.
namespace frusta {
namespace {

struct GmshType {
    int vtk_kind;
    std::size_t nodes;
};

/// Their corners come first, in VTK's order.
const std::map<int, GmshType>& gmsh_types() {
    static const std::map<int, GmshType> types{
        {1, {3, 2}},    {2, {5, 3}},     {3, {9, 4}},     {4, {10, 4}},   {5, {12, 8}},   {6, {13, 6}},
        {7, {14, 5}},   {8, {21, 3}},    {9, {22, 6}},    {10, {28, 9}},  {11, {24, 10}}, {12, {29, 27}},
        {13, {32, 18}}, {14, {27, 14}},  {15, {1, 1}},    {16, {23, 8}},  {17, {25, 20}}, {18, {26, 15}},
        {19, {27, 13}}, {20, {69, 9}},   {21, {69, 10}},  {22, {69, 12}}, {23, {69, 15}}, {24, {69, 15}},
        {25, {69, 21}}, {26, {68, 4}},   {27, {68, 5}},   {28, {68, 6}},  {29, {71, 20}}, {30, {71, 35}},
        {31, {71, 56}}, {36, {70, 16}},  {37, {70, 25}},  {38, {70, 36}}, {90, {73, 40}}, {91, {73, 75}},
        {92, {72, 64}}, {93, {72, 125}}, {118, {74, 30}}, {119, {74, 55}}};
    return types;
}

class GmshReader {
public:
    explicit GmshReader(const Source& source) : source_(source), cursor_(source) {}

    Model read() {
        if (!cursor_.peek().starts_with('$'))
            throw cursor_.error(
                "this is not a Gmsh file; those of Fluent and others, which also end in .msh, are not read");
        for (std::string_view section; !(section = cursor_.word()).empty();) {
            if (!section.starts_with('$')) throw cursor_.expected("a section such as $Nodes", section);
            if (section == "$NOD") throw cursor_.error("Gmsh's format 1 is not read; save it again with Gmsh");
            cursor_.line();
            const std::string end = "$End" + std::string(section.substr(1));
            if (!read_section(section) ? !cursor_.skip_past(end) : cursor_.peek().empty())
                throw cursor_.expected(printable(end).c_str(), "");
            if (cursor_.peek() == end) cursor_.word();
        }
        for (Field* tags : {&physical_, &entity_})
            if (range_of(*tags).max > 0) grid_.mesh.fields.push_back(std::move(*tags));
        PolygonMesh polygons = surface_of(std::move(grid_), source_, model_);
        add_part(model_, std::move(polygons), "grid");
        return std::move(model_);
    }

private:
    using Tags = std::unordered_map<std::uint64_t, Index>;

    bool read_section(std::string_view section) {
        if (section == "$MeshFormat")
            read_format();
        else if (section == "$Entities")
            read_entities();
        else if (section == "$Nodes")
            version_ < 4 ? read_old_nodes() : read_nodes();
        else if (section == "$Elements")
            version_ < 4 ? read_old_elements() : read_elements();
        else if (section == "$NodeData" || section == "$ElementData" || section == "$ElementNodeData")
            read_data(section);
        else
            return false;
        return true;
    }

    void read_format() {
        version_ = cursor_.number("a version");
        if (!(version_ >= 2 && version_ < 5) || std::floor(version_) == 3)
            throw cursor_.error(fmt::format("Gmsh's format {} is not read; 2 and 4 are", version_));
        const bool binary = cursor_.count("0 for text or 1 for binary") == 1;
        size_type_ = cursor_.count("a size") == 4 ? NumberType::uint32 : NumberType::uint64;
        if (!binary) return;
        cursor_.line();
        cursor_.binary = true;
        cursor_.big_endian = whole("the number 1") != 1;
    }

    double whole(const char* what) { return cursor_.value(NumberType::int32, what); }
    double real() { return cursor_.value(NumberType::float64, "a number"); }
    std::size_t size(const char* what) { return cursor_.as_count(cursor_.value(size_type_, what), what); }
    std::uint64_t short_tag() { return cursor_.as_count(whole("a tag"), "a tag"); }
    std::uint64_t tag() {
        const double value = version_ < 4.05 ? whole("a tag") : cursor_.value(size_type_, "a tag");
        if (!(value >= 0 && value < 0x1p63)) throw cursor_.expected("a tag", fmt::format("{}", value));
        return static_cast<std::uint64_t>(value);
    }

    Index place_of(const Tags& tags, std::uint64_t wanted, const char* what) const {
        const auto found = tags.find(wanted);
        if (found == tags.end()) throw cursor_.error(fmt::format("there is no {} with the tag {}", what, wanted));
        return found->second;
    }

    std::size_t paid(std::size_t count, const char* what) {
        constexpr double bytes_each = 100;
        cursor_.require_room(static_cast<double>(count), 4, what);
        source_.budget.spend(bytes_each * static_cast<double>(count));
        return count;
    }

    std::size_t old_count(const char* what) {
        const std::size_t count = paid(cursor_.count("a count"), what);
        cursor_.line();
        return count;
    }

    void read_entities() {
        const std::array counts{size("a count"), size("a count"), size("a count"), size("a count")};
        for (int dimension = 0; dimension < 4; ++dimension)
            for (std::size_t i = 0; i < counts[dimension]; ++i) {
                const std::uint64_t entity = short_tag();
                for (int k = dimension == 0 && version_ > 4.05 ? 3 : 6; k > 0; --k)
                    real();
                for (std::size_t left = size("a count"); left > 0; --left)
                    groups_.try_emplace({dimension, entity}, std::abs(whole("a physical tag")));
                for (std::size_t left = dimension == 0 ? 0 : size("a count"); left > 0; --left)
                    whole("a tag");
            }
    }

    void read_old_nodes() {
        for (std::size_t left = old_count("nodes"); left > 0; --left) {
            nodes_[tag()] = static_cast<Index>(grid_.mesh.positions.size());
            grid_.mesh.positions.push_back({real(), real(), real()});
        }
    }

    /// It gives the number of blocks.
    std::size_t begin_blocks(const char* what) {
        const std::size_t blocks = size("a number of blocks");
        paid(size("a count"), what);
        for (int k = 0; k < 2 && version_ > 4.05; ++k)
            cursor_.value(size_type_, "a tag");
        return blocks;
    }

    std::pair<std::size_t, std::uint64_t> dimension_and_entity() {
        const std::uint64_t first = short_tag(), second = short_tag();
        return version_ > 4.05 ? std::pair(static_cast<std::size_t>(first), second)
                               : std::pair(static_cast<std::size_t>(second), first);
    }

    void read_nodes() {
        Array<dvec3>& positions = grid_.mesh.positions;
        for (std::size_t blocks = begin_blocks("nodes"); blocks > 0; --blocks) {
            const std::size_t dimension = dimension_and_entity().first,
                              parameters = whole("0 or 1") != 0 ? dimension : 0, count = size("a count");
            for (std::size_t i = 0; i < count && version_ > 4.05; ++i)
                nodes_[tag()] = static_cast<Index>(positions.size() + i);
            for (std::size_t i = 0; i < count; ++i) {
                if (version_ < 4.05) nodes_[tag()] = static_cast<Index>(positions.size());
                positions.push_back({real(), real(), real()});
                for (std::size_t k = 0; k < parameters; ++k)
                    real();
            }
        }
    }

    GmshType read_type() {
        const std::uint64_t number = short_tag();
        const auto found = gmsh_types().find(static_cast<int>(std::min<std::uint64_t>(number, 1000)));
        if (found == gmsh_types().end())
            throw cursor_.error(
                fmt::format("elements of type {} are not read; mesh it with an order of 4 or less", number));
        return found->second;
    }

    void read_element(std::uint64_t own_tag, GmshType type, double physical, double entity) {
        elements_[own_tag] = static_cast<Index>(grid_.cells.size());
        for (std::size_t k = 0; k < type.nodes; ++k)
            grid_.corners.push_back(place_of(nodes_, tag(), "node"));
        const auto kind = static_cast<CellKind>(type.vtk_kind);
        if (kind == CellKind::quadratic_tetrahedron) std::iter_swap(grid_.corners.end() - 2, grid_.corners.end() - 1);
        grid_.end_cell(kind);
        physical_.push_back(physical);
        entity_.push_back(entity);
    }

    /// In binary, a type and a number of tags stand before several elements. In text each has its own.
    void read_old_elements() {
        for (std::size_t left = old_count("elements"); left > 0;) {
            const std::uint64_t first = cursor_.binary ? 0 : tag();
            const GmshType type = read_type();
            const std::uint64_t count = cursor_.binary ? short_tag() : 1, tags = short_tag();
            if (count > left) throw cursor_.error("there are more elements than their count");
            for (std::uint64_t i = 0; i < count; ++i, --left) {
                const std::uint64_t own = cursor_.binary ? tag() : first;
                std::array<double, 3> given{};
                for (std::uint64_t k = 0; k < tags; ++k)
                    given[std::min<std::uint64_t>(k, 2)] = whole("a tag");
                // An element is written again for each further group that it is in.
                read_element(own, type, given[0], given[1]);
                drop_if_repeated(own, type.nodes);
            }
        }
    }

    void drop_if_repeated(std::uint64_t own_tag, std::size_t nodes) {
        const auto end = grid_.corners.end(), own = end - static_cast<std::ptrdiff_t>(nodes);
        const std::size_t cells = grid_.cells.size();
        if (cells < 2 || grid_.cells[cells - 2].kind != grid_.cells.back().kind || grid_.corners.size() < 2 * nodes ||
            !std::equal(own, end, own - static_cast<std::ptrdiff_t>(nodes)))
            return;
        grid_.corners.erase(own, end);
        grid_.cells.pop_back();
        physical_.resize(cells - 1);
        entity_.resize(cells - 1);
        --elements_[own_tag];
    }

    void read_elements() {
        for (std::size_t blocks = begin_blocks("elements"); blocks > 0; --blocks) {
            const auto entity = dimension_and_entity();
            const GmshType type = read_type();
            for (std::size_t left = size("a count"); left > 0; --left)
                read_element(tag(), type, groups_[entity], static_cast<double>(entity.second));
        }
    }

    /// Values at an element's own nodes are averaged over it.
    void read_data(std::string_view section) {
        std::string name;
        for (std::size_t i = 0, count = old_count("names"); i < count; ++i)
            if (const std::string_view text = cursor_.line(); i == 0) name = with_replaced(std::string(text), "\"", "");
        for (std::size_t left = cursor_.count("a count"); left > 0; --left)
            cursor_.number("a time");
        std::vector<std::size_t> given;
        for (std::size_t left = cursor_.count("a count"); left > 0; --left)
            given.push_back(cursor_.count("a count"));
        cursor_.line();
        if (given.size() < 3) throw cursor_.error("the data has no step, number of components and count");
        const bool on_nodes = section == "$NodeData", averaged = section == "$ElementNodeData";
        const std::size_t places = on_nodes ? grid_.mesh.positions.size() : grid_.cells.size();
        source_.budget.spend(8.0 * static_cast<double>(places) * static_cast<double>(given[1] + 1));
        std::vector<Field> components = components_of(
            {"", on_nodes ? FieldOn::vertex : FieldOn::face, NumberType::float64}, given[1], source_.budget);
        for (Field& component : components)
            for (std::size_t i = 0; i < places; ++i)
                component.push_back(missing_value);
        for (std::size_t left = given[2]; left > 0; --left) {
            const Index place = place_of(on_nodes ? nodes_ : elements_, short_tag(), on_nodes ? "node" : "element");
            const std::uint64_t samples = averaged ? short_tag() : 1;
            for (std::uint64_t i = 0; i < samples && !components.empty(); ++i)
                for (Field& component : components)
                    component.set(place, (i > 0 ? component[place] : 0) + real() / static_cast<double>(samples));
        }
        add_field(grid_.mesh.fields, given[0] > 0 ? fmt::format("{}, step {}", name, given[0]) : name,
                  std::move(components));
    }

    const Source& source_;
    Cursor cursor_;
    double version_ = 2;
    NumberType size_type_ = NumberType::uint64;
    Tags nodes_, elements_;
    std::map<std::pair<std::size_t, std::uint64_t>, double> groups_; ///< the first that each entity is in
    Field physical_{"physical", FieldOn::face, NumberType::int32}, entity_{"entity", FieldOn::face, NumberType::int32};
    Grid grid_{.marks_edges = true};
    Model model_;
};

} // namespace

Model read_gmsh(const Source& source) {
    return GmshReader(source).read();
}

} // namespace frusta
