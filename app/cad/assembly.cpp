#include "base/strings.h"
#include "cad/cad.h"
#include "formats/common/unfold.h"
#include "formats/text/encoding.h"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <NCollection_DataMap.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_LayerTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFPrs.hxx>
#include <XCAFPrs_IndexedDataMapOfShapeStyle.hxx>
#include <fmt/format.h>

#include <map>

namespace frusta::cad {
namespace {

/// OpenCASCADE makes up names such as "=>[0:1:1:2]" and "SOLID" for what has none.
std::string name_of(const TDF_Label& label) {
    Handle(TDataStd_Name) attribute;
    if (!label.FindAttribute(TDataStd_Name::GetID(), attribute)) return {};
    const std::string name = name_in_utf8(trimmed(TCollection_AsciiString(attribute->Get()).ToCString()));
    return name.starts_with("=>[") || name.starts_with("Open CASCADE STEP translator") ? "" : name;
}

bool has(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind, TopAbs_ShapeEnum outside = TopAbs_SHAPE) {
    return TopExp_Explorer(shape, kind, outside).More();
}

class Assembler {
public:
    Assembler(const Document& document, const Source& source, Model& model, bool may_hide)
        : document_(document), source_(source), model_(model), may_hide_(may_hide),
          colours_(XCAFDoc_DocumentTool::ColorTool(document.content->Main())) {}

    void run() {
        TDF_LabelSequence tops;
        XCAFDoc_DocumentTool::ShapeTool(document_.content->Main())->GetFreeShapes(tops);
        for (const TDF_Label& top : tops)
            any_faces_ = any_faces_ || has(XCAFDoc_ShapeTool::GetShape(top), TopAbs_FACE);
        std::vector<Prototype::Use> roots;
        // Each surface of an IGES file may be a top of its own, and only together are they closed.
        std::vector<TDF_Label> loose;
        for (const TDF_Label& top : tops) {
            if (leaves_out(top)) continue;
            if (!XCAFDoc_ShapeTool::IsAssembly(top) && !XCAFDoc_ShapeTool::IsReference(top) &&
                XCAFDoc_ShapeTool::GetShape(top).ShapeType() == TopAbs_FACE)
                loose.push_back(top);
            else
                roots.push_back(use_of(top, no_index, 0));
        }
        if (!loose.empty()) {
            roots.push_back({static_cast<Index>(prototypes_.size())});
            prototypes_.push_back({{.name = "surfaces"}});
            add_shapes(loose, roots.back().prototype, no_index);
        }
        unfold(prototypes_, roots, source_.path, source_.budget, model_);
    }

private:
    void note_hidden() { model_.warn("bodies that the file hides are left out"); }

    /// It may be hidden itself, by all the layers that it is on, or as the product that it is a use of.
    bool leaves_out(const TDF_Label& label) {
        const auto tool = XCAFDoc_DocumentTool::LayerTool(label);
        TDF_LabelSequence layers;
        tool->GetLayers(label, layers);
        const bool by_layers =
            !layers.IsEmpty() &&
            std::none_of(layers.begin(), layers.end(), [&](const TDF_Label& each) { return tool->IsVisible(each); });
        TDF_Label product;
        if (!may_hide_ || (colours_->IsVisible(label) && !by_layers &&
                           !(XCAFDoc_ShapeTool::GetReferredShape(label, product) && leaves_out(product))))
            return false;
        note_hidden();
        return true;
    }

    Index material_of(const Quantity_ColorRGBA& given) {
        dvec4 colour(0, 0, 0, given.Alpha());
        given.GetRGB().Values(colour.r, colour.g, colour.b, Quantity_TOC_sRGB);
        const Rgba8 rounded = to_rgba8(colour);
        const std::string name = fmt::format("#{:02x}{:02x}{:02x}{}", rounded.r, rounded.g, rounded.b,
                                             rounded.a < 255 ? fmt::format("{:02x}", rounded.a) : "");
        const auto [known, fresh] = materials_.try_emplace(name, static_cast<Index>(model_.materials.size()));
        if (fresh)
            model_.materials.push_back(
                {.name = name, .colour = colour, .opacity = rounded.a < 255 ? Opacity::blended : Opacity::opaque});
        return known->second;
    }

    Index material_of(const TDF_Label& label) {
        Quantity_ColorRGBA colour;
        return colours_->GetColor(label, XCAFDoc_ColorSurf, colour) ||
                       colours_->GetColor(label, XCAFDoc_ColorGen, colour)
                   ? material_of(colour)
                   : no_index;
    }

    [[nodiscard]] dmat4 matrix_of(const TopLoc_Location& location) const {
        dmat4 matrix(1);
        for (int row = 0; row < 3; ++row)
            for (int column = 0; column < 4; ++column)
                matrix[column][row] =
                    location.Transformation().Value(row + 1, column + 1) / (column == 3 ? document_.unit : 1);
        return matrix;
    }

    /// A colour that one use of a product is given wins over the product's own, so each such colour has its own meshes.
    Prototype::Use use_of(const TDF_Label& label, Index imposed, int depth) {
        if (depth > deepest_nesting)
            throw too_large(source_.path,
                            fmt::format("its assemblies nest deeper than the limit of {}", grouped(deepest_nesting)));
        if (TDF_Label product; XCAFDoc_ShapeTool::GetReferredShape(label, product)) {
            Prototype::Use use = use_of(product, imposed != no_index ? imposed : material_of(label), depth + 1);
            use.transform = matrix_of(XCAFDoc_ShapeTool::GetLocation(label)) * use.transform;
            if (prototypes_[use.prototype].node.name.empty()) use.name = name_of(label);
            return use;
        }
        const auto [known, fresh] =
            products_.try_emplace({label.Tag(), imposed}, static_cast<Index>(prototypes_.size()));
        const Index index = known->second;
        if (!fresh) return {index};
        prototypes_.push_back({{.name = name_of(label)}});
        TDF_LabelSequence components;
        if (!XCAFDoc_ShapeTool::GetComponents(label, components)) add_shapes({label}, index, imposed);
        for (const TDF_Label& component : components) {
            if (leaves_out(component)) continue;
            Prototype::Use use = use_of(component, imposed, depth + 1);
            prototypes_[index].children.push_back(std::move(use));
        }
        return {index};
    }

    /// A face's own colour wins over its shell's, that over its solid's, and so on.
    void gather_paint(const TDF_Label& label, Index imposed) {
        XCAFPrs_IndexedDataMapOfShapeStyle styles;
        XCAFPrs::CollectStyleSettings(label, {}, styles);
        for (XCAFPrs_IndexedDataMapOfShapeStyle::Iterator style(styles); style.More() && may_hide_; style.Next())
            for (const TopAbs_ShapeEnum kind : {TopAbs_SOLID, TopAbs_FACE})
                for (TopExp_Explorer inner(style.Key(), kind); inner.More() && !style.Value().IsVisible(); inner.Next())
                    hidden_.Add(inner.Current());
        for (int kind = TopAbs_COMPOUND; kind <= TopAbs_FACE; ++kind)
            for (XCAFPrs_IndexedDataMapOfShapeStyle::Iterator style(styles); style.More(); style.Next())
                if (style.Key().ShapeType() == kind && style.Value().IsSetColorSurf() && imposed == no_index)
                    for (TopExp_Explorer face(style.Key(), TopAbs_FACE); face.More(); face.Next())
                        paint_.Bind(face.Current(), material_of(style.Value().GetColorSurfRGBA()));
    }

    /// Faces that belong to no solid, joined wherever their edges meet.
    TopoDS_Shape sewn(const std::vector<TopoDS_Shape>& faces) {
        // Gaps are closed up to what the file owns to, held between two shares of the whole's size.
        Bnd_Box box;
        double owned = 0;
        for (const TopoDS_Shape& face : faces) {
            BRepBndLib::Add(face, box, false);
            for (TopExp_Explorer vertex(face, TopAbs_VERTEX); vertex.More(); vertex.Next())
                owned = std::max(owned, BRep_Tool::Tolerance(TopoDS::Vertex(vertex.Current())));
        }
        const double size = box.IsVoid() || box.IsOpen() ? 1 : std::sqrt(box.SquareExtent());
        BRepBuilderAPI_Sewing sewing(std::clamp(2 * owned, 1e-4 * size, 1e-3 * size));
        for (const TopoDS_Shape& face : faces)
            sewing.Add(face);
        sewing.Perform();
        for (const TopoDS_Shape& face : faces)
            if (const Index* material = paint_.Seek(face))
                for (TopExp_Explorer now(sewing.ModifiedSubShape(sewing.Modified(face)), TopAbs_FACE); now.More();
                     now.Next())
                    paint_.Bind(now.Current(), Index{*material});
        return sewing.SewedShape();
    }

    void add_shapes(const std::vector<TDF_Label>& labels, Index prototype, Index imposed) {
        paint_.Clear();
        hidden_.Clear();
        std::vector<TopoDS_Shape> bodies, faces;
        for (const TDF_Label& label : labels) {
            const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(label);
            if (shape.IsNull()) continue;
            gather_paint(label, imposed);
            for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
                bodies.push_back(solid.Current());
            for (TopExp_Explorer face(shape, TopAbs_FACE, TopAbs_SOLID); face.More(); face.Next())
                faces.push_back(face.Current());
            if (!any_faces_ && has(shape, TopAbs_VERTEX)) bodies.push_back(shape);
            if (any_faces_ && has(shape, TopAbs_EDGE, TopAbs_FACE))
                model_.warn("curves that bound no face are left out");
        }
        for (auto* shapes : {&bodies, &faces})
            if (std::erase_if(*shapes, [this](const TopoDS_Shape& shape) { return hidden_.Contains(shape); }) > 0)
                note_hidden();
        if (!faces.empty()) bodies.push_back(faces.size() == 1 ? faces[0] : sewn(faces));

        const auto material_of_face = [&](const TopoDS_Face& face) {
            const Index* own = paint_.Seek(face);
            return own != nullptr ? *own : imposed;
        };
        for (const TopoDS_Shape& body : bodies) {
            if (body.IsNull()) continue;
            TDF_Label named;
            const std::string name = colours_->ShapeTool()->FindSubShape(labels[0], body, named) ? name_of(named) : "";
            prototypes_[prototype].children.push_back({static_cast<Index>(prototypes_.size())});
            prototypes_.push_back({{.name = name.empty() ? fmt::format("body {}", &body - bodies.data() + 1) : name,
                                    .mesh = static_cast<Index>(model_.meshes.size()),
                                    .listing = bodies.size() > 1 ? Listing::if_it_shows_something : Listing::never,
                                    .apart = true}});
            model_.meshes.push_back(
                mesh_of(body, {document_.unit, source_.options.tolerance}, material_of_face, source_, model_));
        }
    }

    const Document& document_;
    const Source& source_;
    Model& model_;
    bool may_hide_;
    TopTools_MapOfShape hidden_; ///< faces and solids of the product at hand
    Handle(XCAFDoc_ColorTool) colours_;
    bool any_faces_ = false;
    std::vector<Prototype> prototypes_;
    std::map<std::pair<int, Index>, Index> products_; ///< by their label's tag and the colour imposed on them
    std::map<std::string, Index> materials_;
    NCollection_DataMap<TopoDS_Shape, Index, TopTools_ShapeMapHasher> paint_; ///< of the faces of the product at hand
};

} // namespace

void add_assembly(const Document& document, const Source& source, Model& model) {
    const Model before = model;
    Assembler(document, source, model, true).run();
    if (!model.meshes.empty() || model.warnings == before.warnings) return;
    model = before; // a file that hides everything cannot mean it
    Assembler(document, source, model, false).run();
}

} // namespace frusta::cad
