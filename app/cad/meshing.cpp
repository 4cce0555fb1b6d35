#include "base/child.h"
#include "base/strings.h"
#include "cad/cad.h"
#include "mesh/building/weld.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <NCollection_DataMap.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <fmt/format.h>

#include <BRepTools.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <map>

namespace frusta::cad {
namespace {

class Mesher {
public:
    Mesher(const Meshing& meshing, const Source& source, Model& model)
        : meshing_(meshing), source_(source), model_(model) {}

    Mesh run(const TopoDS_Shape& shape, const std::function<Index(const TopoDS_Face&)>& material_of) {
        const IMeshTools_Parameters fineness = fineness_for(shape);
        extend_time_limit(1);
        if (!TopExp_Explorer(shape, TopAbs_FACE).More()) return curves_of(shape, fineness);
        if (cut_into_triangles(shape, fineness))
            for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
                add_face(TopoDS::Face(face.Current()), material_of(TopoDS::Face(face.Current())));
        else
            add_in_halves(shape, fineness, material_of);
        polygons_.mesh.curved_faces = true;
        return finish_mesh(std::move(polygons_));
    }

private:
    /// The library's deflection is only met at the points that it tries, so it is asked for less than is promised.
    [[nodiscard]] IMeshTools_Parameters fineness_for(const TopoDS_Shape& shape) const {
        constexpr double usual_share = 3e-4, least_share = 1e-6; // of the shape's diagonal
        Bnd_Box box;
        BRepBndLib::Add(shape, box, false);
        const double diagonal = box.IsVoid() || box.IsOpen() ? 1 : std::sqrt(box.SquareExtent());
        const double tolerance = meshing_.tolerance ? *meshing_.tolerance * meshing_.unit : usual_share * diagonal;
        if (tolerance < least_share * diagonal)
            throw too_large(
                source_.path,
                fmt::format("a tolerance of {} is past the limit of a millionth of a solid's size; use {} or more",
                            *meshing_.tolerance, short_number(1.1 * least_share * diagonal / meshing_.unit, 2)));
        IMeshTools_Parameters parameters;
        parameters.Deflection = parameters.DeflectionInterior =
            std::max(meshing_.tolerance ? 0.4 * tolerance : tolerance, 1e-6);
        parameters.Angle = meshing_.tolerance ? 1 : 0.25; // radians; a circle gets a corner for each half of it
        parameters.AngleInterior = 2 * parameters.Angle;
        parameters.InParallel = true;
        return parameters;
    }

    /// False if a face has got none.
    static bool cut_into_triangles(const TopoDS_Shape& shape, const IMeshTools_Parameters& fineness) {
        const BRepMesh_IncrementalMesh meshing(shape, fineness);
        TopLoc_Location location;
        for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
            if (BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location).IsNull()) return false;
        return true;
    }

    /// The library fails at the seam of some faces that go all the way round, such as cones. Their halves have no seam.
    void add_in_halves(TopoDS_Shape shape, const IMeshTools_Parameters& fineness,
                       const std::function<Index(const TopoDS_Face&)>& material_of) {
        ShapeUpgrade_ShapeDivideClosed divider(shape);
        const bool divided = divider.Perform();
        NCollection_DataMap<TopoDS_Shape, Index, TopTools_ShapeMapHasher> materials;
        for (TopExp_Explorer face(shape, TopAbs_FACE); divided && face.More(); face.Next())
            for (TopExp_Explorer half(divider.GetContext()->Apply(face.Current()), TopAbs_FACE); half.More();
                 half.Next())
                materials.Bind(half.Current(), material_of(TopoDS::Face(face.Current())));
        if (divided) {
            shape = divider.Result();
            BRepTools::Clean(shape);
            cut_into_triangles(shape, fineness);
        }
        for (TopExp_Explorer each(shape, TopAbs_FACE); each.More(); each.Next()) {
            const TopoDS_Face& face = TopoDS::Face(each.Current());
            add_face(face, materials.IsBound(face) ? materials.Find(face) : material_of(face));
        }
    }

    [[nodiscard]] dvec3 point_of(const gp_Pnt& point) const {
        return dvec3(point.X(), point.Y(), point.Z()) / meshing_.unit;
    }

    Mesh curves_of(const TopoDS_Shape& shape, const IMeshTools_Parameters& fineness) {
        Mesh& mesh = polygons_.mesh;
        for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next()) {
            if (!BRep_Tool::IsGeometric(TopoDS::Edge(edge.Current()))) continue;
            const GCPnts_TangentialDeflection points(BRepAdaptor_Curve(TopoDS::Edge(edge.Current())),
                                                     fineness.Angle / 2, fineness.Deflection);
            for (int i = 1; i <= points.NbPoints(); ++i) {
                const auto next = static_cast<Index>(mesh.positions.size());
                if (i > 1) mesh.lines.indices.insert(mesh.lines.indices.end(), {next - 1, next});
                mesh.positions.push_back(point_of(points.Value(i)));
            }
        }
        for (TopExp_Explorer vertex(shape, TopAbs_VERTEX, TopAbs_EDGE); vertex.More(); vertex.Next()) {
            mesh.points.indices.push_back(static_cast<Index>(mesh.positions.size()));
            mesh.positions.push_back(point_of(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current()))));
        }
        return finish_mesh(std::move(polygons_));
    }

    /// Zero where the surface has none, as at a pole or a cone's tip.
    static vec3 normal_at(const BRepAdaptor_Surface& surface, const gp_Pnt2d& place, bool reversed) {
        gp_Pnt point;
        gp_Vec along_u, along_v;
        surface.D1(place.X(), place.Y(), point, along_u, along_v);
        const gp_Vec normal = along_u.Crossed(along_v);
        if (!(normal.Magnitude() > 1e-9 * std::max(along_u.SquareMagnitude(), along_v.SquareMagnitude())))
            return vec3(0);
        return dvec3(normal.X(), normal.Y(), normal.Z()) / (reversed ? -normal.Magnitude() : normal.Magnitude());
    }

    /// Two faces round an edge's points each in its own way, so the first to have them decides for both.
    void share_edges(const TopoDS_Face& face, const Handle(Poly_Triangulation) & triangulation,
                     const TopLoc_Location& location, std::span<dvec3> nodes) {
        for (TopExp_Explorer explorer(face, TopAbs_EDGE); explorer.More(); explorer.Next()) {
            const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
            const Handle(Poly_PolygonOnTriangulation) polygon =
                BRep_Tool::PolygonOnTriangulation(edge, triangulation, location);
            if (polygon.IsNull() || polygon->NbNodes() < 2) continue;
            const auto node = [&](int i) -> dvec3& { return nodes[polygon->Node(i + 1) - 1]; };
            const int count = polygon->NbNodes();
            if (!edges_.IsBound(edge)) {
                std::vector<dvec3> points(count);
                for (int i = 0; i < count; ++i)
                    points[i] = node(i);
                const TopoDS_Vertex first = TopExp::FirstVertex(edge), last = TopExp::LastVertex(edge);
                if (!first.IsNull()) points.front() = point_of(BRep_Tool::Pnt(first));
                if (!last.IsNull()) points.back() = point_of(BRep_Tool::Pnt(last));
                if (BRep_Tool::Degenerated(edge)) std::ranges::fill(points, dvec3(points.front()));
                edges_.Bind(edge, points);
            }
            if (const std::vector<dvec3>& points = edges_.Find(edge); std::ssize(points) == count)
                for (int i = 0; i < count; ++i)
                    node(i) = points[i];
        }
    }

    void add_face(const TopoDS_Face& face, Index material) {
        TopLoc_Location location;
        const Handle(Poly_Triangulation) triangulation = BRep_Tool::Triangulation(face, location);
        if (triangulation.IsNull() || triangulation->NbTriangles() == 0)
            return model_.warn("OpenCASCADE could not cut some faces into triangles, and they are left out");
        source_.budget.spend_on_mesh(triangulation->NbNodes(), triangulation->NbTriangles());

        Mesh& mesh = polygons_.mesh;
        const auto first = static_cast<Index>(mesh.positions.size());
        const bool reversed = (face.Orientation() == TopAbs_REVERSED) != location.Transformation().IsNegative();
        const BRepAdaptor_Surface surface(face, false);
        for (int i = 1; i <= triangulation->NbNodes(); ++i) {
            mesh.positions.push_back(point_of(triangulation->Node(i).Transformed(location.Transformation())));
            mesh.normals.push_back(triangulation->HasUVNodes() ? normal_at(surface, triangulation->UVNode(i), reversed)
                                                               : vec3(0));
        }
        const std::span<dvec3> nodes = std::span(mesh.positions).subspan(first);
        share_edges(face, triangulation, location, nodes);

        // A side is a border unless the face has it twice. That hides the seam of a cylinder too.
        const Array<Index> site = weld(nodes);
        std::vector<std::array<Index, 3>> triangles;
        std::map<std::pair<Index, Index>, int> uses;
        for (int i = 1; i <= triangulation->NbTriangles(); ++i) {
            const Poly_Triangle& given = triangulation->Triangle(i);
            const Index a = given(1) - 1, b = given(reversed ? 3 : 2) - 1, c = given(reversed ? 2 : 3) - 1;
            if (site[a] == site[b] || site[b] == site[c] || site[a] == site[c]) continue;
            triangles.push_back({a, b, c});
            for (int k = 0; k < 3; ++k)
                ++uses[std::minmax(site[triangles.back()[k]], site[triangles.back()[(k + 1) % 3]])];
        }
        continue_run(polygons_.face_runs, polygons_.face_count(), 0, material);
        for (const auto& corners : triangles) {
            std::uint8_t inner = 0;
            for (int k = 0; k < 3; ++k) {
                polygons_.corners.push_back(first + corners[k]);
                if (uses[std::minmax(site[corners[k]], site[corners[(k + 1) % 3]])] > 1) inner |= 1 << k;
            }
            mesh.diagonals.push_back(inner);
        }
    }

    const Meshing& meshing_;
    const Source& source_;
    Model& model_;
    PolygonMesh polygons_;
    NCollection_DataMap<TopoDS_Shape, std::vector<dvec3>, TopTools_ShapeMapHasher> edges_;
};

} // namespace

Mesh mesh_of(const TopoDS_Shape& shape, const Meshing& meshing,
             const std::function<Index(const TopoDS_Face&)>& material_of, const Source& source, Model& model) {
    return Mesher(meshing, source, model).run(shape, material_of);
}

} // namespace frusta::cad
