#include "formats/three_mf/document.h"

#include "base/strings.h"
#include "formats/common/units.h"
#include "formats/text/text.h"
#include "formats/text/xml.h"
#include "formats/three_mf/plain_mesh.h"

#include <fmt/format.h>

#include <charconv>
#include <numeric>

namespace frusta::three_mf {
namespace {

using Kind = PropertyGroup::Kind;

/// The namespaces whose elements are read. Prefixes are the writer's choice, and dates vary with the version.
bool is_read(std::string_view space) {
    return space.empty() ||
           std::ranges::any_of(std::array{"/core/", "/material/", "/production/", "/beamlattice/", "/2013/01"},
                               [&](const char* word) { return holds(space, word); });
}

class Parser {
public:
    Parser(const Path& part, Budget& budget, Model& model) : xml(part), document{part}, budget_(budget), model_(model) {
        xml.on_start = [this](std::string_view name) { return start(name, xml.parent()); };
        xml.on_end = [this](std::string_view name) { end(name); };
        xml.shortcut = [this](std::string_view inside, std::string_view text) { return take_plain(inside, text); };
    }

    XmlReader xml;
    Document document;

private:
    std::size_t take_plain(std::string_view inside, std::string_view text) {
        if (object_ == nullptr || !is_read(xml.namespace_of(""))) return 0;
        const std::size_t vertices = object_->vertices.size(), triangles = object_->corners.size() / 3;
        const std::size_t taken = read_plain_mesh(inside, text, *object_), now = object_->corners.size() / 3;
        budget_.spend_on_mesh(static_cast<double>(object_->vertices.size() - vertices),
                              static_cast<double>(now - triangles));
        return taken;
    }

    bool start(std::string_view name, std::string_view parent) {
        if (const std::string_view space = xml.element_namespace(); space != known_space_) {
            if (!is_read(space)) return pass_over(name, parent);
            known_space_ = space;
        }
        if (object_ != nullptr) return start_in_object(name, parent);
        if (parent.empty()) return start_model(name);
        if (parent == "model") return name == "resources" || name == "build";
        if (parent == "resources") return start_resource(name);
        budget_.spend(200);
        if (parent == "build" && name == "item") document.build.push_back(reference());
        if (parent != "build" && group_ != nullptr) add_property(name);
        return false;
    }

    bool pass_over(std::string_view name, std::string_view parent) {
        if (parent == "resources" && xml.attribute("id") != nullptr)
            document.groups.try_emplace(xml.index("id"), Kind::unread);
        if (parent == "object")
            model_.warn(fmt::format("<{}> in an object is not read, and is left out", printable(name)));
        return false;
    }

    bool start_model(std::string_view name) {
        if (name != "model") throw xml.error(fmt::format("expected <model>, found <{}>", printable(name)));
        if (const char* unit = xml.attribute("unit")) {
            document.unit = metres_in(unit);
            if (!document.unit)
                model_.warn(
                    fmt::format("the unit {} is not known; millimetres are assumed", excerpt(xml.text_of(unit))));
        }
        const std::string required = xml.text_of(xml.attribute("requiredextensions"));
        for (const std::string_view prefix : split(required, ' ')) {
            // Slices and sets of triangles only add to a mesh that is whole without them.
            const std::string_view space = prefix.empty() ? "" : xml.namespace_of(prefix);
            if (!is_read(space) && !holds(space, "/slice/") && !holds(space, "/trianglesets/"))
                throw xml.error(fmt::format("it requires the extension {}, which is not read; export it as plain 3MF",
                                            printable(space)));
        }
        return true;
    }

    template <class T>
    T& define(std::map<Index, T>& resources, T resource) {
        budget_.spend(1000);
        const auto [place, fresh] = resources.try_emplace(xml.index("id"), std::move(resource));
        if (!fresh) throw xml.error(fmt::format("the id {} is used twice", place->first));
        return place->second;
    }

    [[nodiscard]] std::vector<Index> indices(const char* name) const {
        std::vector<Index> list;
        for (const double value : xml.numbers(name))
            list.push_back(value >= 0 && value < no_index ? static_cast<Index>(value) : no_index);
        return list;
    }

    bool start_resource(std::string_view name) {
        group_ = nullptr;
        if (name == "object") return start_object();
        if (name.ends_with("displayproperties"))
            model_.warn("display properties, such as gloss and translucency, are not shown");
        if (name == "texture2d") {
            const auto wrap = [&](const char* key) {
                const std::string style = xml.text_of(xml.attribute(key));
                return style == "mirror"  ? Wrap::mirror
                       : style == "clamp" ? Wrap::clamp
                       : style == "none"  ? Wrap::none
                                          : Wrap::repeat;
            };
            define(document.textures, {xml.text_of(xml.attribute("path")),
                                       {wrap("tilestyleu"), wrap("tilestylev")},
                                       xml.text_of(xml.attribute("filter")) == "nearest"});
        }
        if (name == "basematerials" || name == "compositematerials")
            group_ = &define(document.groups, {Kind::materials});
        if (name == "colorgroup") group_ = &define(document.groups, {Kind::colours});
        if (name == "texture2dgroup")
            group_ = &define(document.groups, {.kind = Kind::texcoords, .texture = xml.index("texid")});
        if (name == "compositematerials") start_composites();
        if (name == "multiproperties") {
            group_ = &define(document.groups, {.kind = Kind::layered, .layers = indices("pids")});
            const std::string methods = xml.text_of(xml.attribute("blendmethods"));
            for (const std::string_view method : split(methods, ' '))
                if (!method.empty()) group_->multiplies.push_back(method == "multiply");
        }
        return group_ != nullptr;
    }

    void start_composites() {
        const auto base = document.groups.find(xml.index("matid"));
        constituents_.clear();
        for (const Index index : indices("matindices")) {
            if (base == document.groups.end() || index >= base->second.colours.size())
                throw xml.error("a composite is made of a base material that is not there");
            constituents_.emplace_back(base->second.colours[index]);
        }
    }

    /// "#RRGGBB" or "#RRGGBBAA".
    Rgba8 colour(const char* name) {
        const std::string text = xml.text_of(xml.attribute(name));
        const std::string_view digits = trimmed(text).substr(trimmed(text).starts_with('#') ? 1 : 0);
        std::uint32_t value = 0;
        if ((digits.size() != 6 && digits.size() != 8) ||
            std::from_chars(digits.data(), digits.data() + digits.size(), value, 16).ptr !=
                digits.data() + digits.size()) {
            model_.warn(fmt::format("the colour {} is not of the form #RRGGBB; grey is used", excerpt(text)));
            return to_rgba8(Material().colour);
        }
        if (digits.size() == 6) value = value << 8 | 255;
        return {value >> 24, value >> 16 & 255, value >> 8 & 255, value & 255};
    }

    void add_property(std::string_view name) {
        if (name == "color" || name == "base")
            group_->colours.push_back(colour(name == "base" ? "displaycolor" : "color"));
        if (name == "base") group_->names.push_back(xml.text_of(xml.attribute("name")));
        if (name == "tex2coord") group_->texcoords.push_back(finite_or_zero(dvec2(xml.number("u"), xml.number("v"))));
        if (name == "multi") group_->choices.push_back(indices("pindices"));
        if (name != "composite") return;
        std::vector<double> shares = xml.numbers("values");
        shares.resize(constituents_.size(), 0);
        const double total = std::reduce(shares.begin(), shares.end());
        dvec4 mixed(0);
        for (std::size_t i = 0; i < shares.size(); ++i)
            mixed +=
                constituents_[i] / 255.0 * (total > 0 ? shares[i] / total : 1.0 / static_cast<double>(shares.size()));
        group_->colours.push_back(to_rgba8(finite_or_zero(mixed)));
    }

    Reference reference() {
        const std::vector<double> m = xml.numbers("transform");
        if (!m.empty() && m.size() != 12) throw xml.error(fmt::format("a transform has 12 numbers, not {}", m.size()));
        return {xml.text_of(xml.attribute_in("/production/", "path")), xml.index("objectid"),
                m.empty() ? dmat4(1)
                          : dmat4({m[0], m[1], m[2], 0}, {m[3], m[4], m[5], 0}, {m[6], m[7], m[8], 0},
                                  {m[9], m[10], m[11], 1}),
                xml.line()};
    }

    /// An element's paint, which falls back on that of what holds it. Its corners fall back on the first.
    [[nodiscard]] Paint paint(const Paint& outer, std::array<const char*, 3> names) const {
        const Index first = xml.index(names[0], outer.entries[0]);
        return {xml.index("pid", outer.group), {first, xml.index(names[1], first), xml.index(names[2], first)}};
    }

    bool start_object() {
        object_ = &define(document.objects, {.name = xml.text_of(xml.attribute("name")),
                                             .line = xml.line(),
                                             .paint = paint({}, {"pindex", "pindex", "pindex"})});
        if (xml.text_of(xml.attribute("type")) == "other") object_->left_out_as = "modifier";
        if (xml.text_of(xml.attribute_in("/slice/", "meshresolution")) == "lowres")
            model_.warn("the mesh is only a rough preview of slices, which are not shown");
        return true;
    }

    [[nodiscard]] Index vertex(const char* name) const {
        const Index index = xml.index(name);
        if (index < object_->vertices.size()) return index;
        throw xml.error(fmt::format("vertex index {} is out of range: there are {}, numbered from 0", index,
                                    object_->vertices.size()));
    }

    bool start_in_object(std::string_view name, std::string_view parent) {
        Object& object = *object_;
        if (name == "vertex" && parent == "vertices") {
            budget_.spend_on_mesh(1, 0);
            object.vertices.push_back({xml.number("x"), xml.number("y"), xml.number("z")});
        } else if (name == "triangle") {
            add_triangle();
        } else if (name == "component") {
            budget_.spend(200);
            object.components.push_back(reference());
        } else if (name == "metadata") {
            setting_ = xml.text_of(xml.attribute("name"));
        } else if (name == "beamlattice") {
            start_lattice();
        } else if (name == "beam") {
            add_beam();
        } else if (name == "ball" && ball_mode_ != "none") {
            object.lattice.balls[vertex("vindex")] = {xml.number("r", ball_radius_),
                                                      paint(lattice_paint_, {"p", "p", "p"})};
        }
        return true;
    }

    void add_triangle() {
        Object& object = *object_;
        budget_.spend_on_mesh(0, 1);
        object.corners.insert(object.corners.end(), {vertex("v1"), vertex("v2"), vertex("v3")});
        if (xml.attribute_count() == 3) return;
        if (xml.attribute("paint_color") != nullptr || xml.attribute_in("slic3r", "mmu_segmentation") != nullptr)
            model_.warn("colours that were painted on in a slicer are not shown");
        if (xml.attribute("p1") == nullptr && xml.attribute("pid") == nullptr) return;
        object.paints.resize(object.corners.size() / 3 - 1, object.paint);
        object.paints.push_back(paint(object.paint, {"p1", "p2", "p3"}));
    }

    [[nodiscard]] Lattice::Cap cap(const char* name, Lattice::Cap fallback) const {
        const std::string mode = xml.text_of(xml.attribute(name));
        return mode == "butt"         ? Lattice::Cap::butt
               : mode == "hemisphere" ? Lattice::Cap::hemisphere
               : mode == "sphere"     ? Lattice::Cap::sphere
                                      : fallback;
    }

    void start_lattice() {
        // Balls began in the lattice's own namespace, and later got one of their own.
        const auto ball_setting = [&](const char* name) {
            return xml.text_of(xml.attribute(name) != nullptr ? xml.attribute(name)
                                                              : xml.attribute_in("/balls/", name));
        };
        radius_ = xml.number("radius", 0);
        shortest_ = xml.number("minlength", 0);
        cap_ = cap("cap", Lattice::Cap::sphere);
        lattice_paint_ = paint(object_->paint, {"pindex", "pindex", "pindex"});
        ball_mode_ = ball_setting("ballmode").empty() ? "none" : ball_setting("ballmode");
        ball_radius_ = parse_number(ball_setting("ballradius")).value_or(0);
        const std::string clipping =
            xml.text_of(xml.attribute(xml.attribute("clipping") != nullptr ? "clipping" : "clippingmode"));
        object_->lattice.keeps_inside = clipping == "inside";
        if (clipping == "inside" || clipping == "outside") object_->lattice.clipping_object = xml.index("clippingmesh");
    }

    void add_beam() {
        budget_.spend(100);
        const double first_radius = xml.number("r1", radius_);
        const Lattice::Beam beam{{vertex("v1"), vertex("v2")},
                                 {first_radius, xml.number("r2", first_radius)},
                                 {cap("cap1", cap_), cap("cap2", cap_)},
                                 paint(lattice_paint_, {"p1", "p2", "p2"})};
        if (!(beam.radii.x > 0 && beam.radii.y > 0)) throw xml.error("a beam's radius must be above 0");
        const double size = distance(object_->vertices[beam.ends[0]], object_->vertices[beam.ends[1]]);
        if (size < shortest_ || size == 0) return; // as the specification asks
        object_->lattice.beams.push_back(beam);
        for (const Index end : beam.ends)
            if (ball_mode_ == "all") object_->lattice.balls.try_emplace(end, ball_radius_, lattice_paint_);
    }

    void end(std::string_view name) {
        if (name == "object" && xml.parent() == "resources") object_ = nullptr;
        if (name != "metadata" || object_ == nullptr || lower_case(xml.text()) != "true") return;
        // Cura's settings for an object.
        if (setting_.ends_with(":infill_mesh") || setting_.ends_with(":cutting_mesh"))
            object_->left_out_as = "modifier";
        if (setting_.ends_with(":anti_overhang_mesh") || setting_.ends_with(":support_mesh"))
            object_->left_out_as = "support";
    }

    Budget& budget_;
    Model& model_;
    std::string known_space_, setting_, ball_mode_ = "none";
    Object* object_ = nullptr;
    PropertyGroup* group_ = nullptr;
    std::vector<dvec4> constituents_;
    double radius_ = 0, shortest_ = 0, ball_radius_ = 0;
    Lattice::Cap cap_{};
    Paint lattice_paint_;
};

} // namespace

Document read_document(Zip& package, const Path& part, Budget& budget, Model& model) {
    Parser parser(part, budget, model);
    package.stream(part, [&](std::string_view piece) { parser.xml.feed(piece); });
    parser.xml.finish();
    return std::move(parser.document);
}

} // namespace frusta::three_mf
