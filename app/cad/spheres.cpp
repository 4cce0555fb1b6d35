#include "cad/cad.h"

#include <StepData_StepModel.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_SphericalSurface.hxx>
#include <StepGeom_SurfaceCurve.hxx>
#include <StepShape_EdgeCurve.hxx>
#include <StepShape_EdgeLoop.hxx>
#include <StepShape_FaceBound.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_OrientedEdge.hxx>
#include <StepShape_VertexPoint.hxx>
#include <TColStd_HArray1OfReal.hxx>
#include <TCollection_HAsciiString.hxx>

#include <set>

namespace frusta::cad {
namespace {

std::optional<dvec3> place_of(const Handle(StepGeom_CartesianPoint) & point) {
    if (point.IsNull() || point->NbCoordinates() != 3) return std::nullopt;
    return dvec3(point->CoordinatesValue(1), point->CoordinatesValue(2), point->CoordinatesValue(3));
}

/// The corners of a face that is bounded by one loop of curves in space. None if it has a seam, or curves in its
/// surface's own coordinates, since those depend on where the poles are.
std::vector<dvec3> corners_of(const StepShape_FaceSurface& face) {
    if (face.NbBounds() != 1 || face.BoundsValue(1).IsNull()) return {};
    const auto loop = Handle(StepShape_EdgeLoop)::DownCast(face.BoundsValue(1)->Bound());
    std::vector<dvec3> corners;
    std::set<const StepShape_EdgeCurve*> edges;
    for (int i = 1; !loop.IsNull() && i <= loop->NbEdgeList(); ++i) {
        const Handle(StepShape_OrientedEdge) use = loop->EdgeListValue(i);
        const auto edge = use.IsNull() ? nullptr : Handle(StepShape_EdgeCurve)::DownCast(use->EdgeElement());
        if (edge.IsNull() || !edges.insert(edge.get()).second ||
            !Handle(StepGeom_SurfaceCurve)::DownCast(edge->EdgeGeometry()).IsNull())
            return {};
        const auto vertex = Handle(StepShape_VertexPoint)::DownCast(use->EdgeStart());
        const auto corner = vertex.IsNull()
                                ? std::nullopt
                                : place_of(Handle(StepGeom_CartesianPoint)::DownCast(vertex->VertexGeometry()));
        if (!corner) return {};
        corners.push_back(*corner);
    }
    return corners;
}

Handle(StepGeom_Direction) direction_of(dvec3 direction) {
    const Handle(TColStd_HArray1OfReal) ratios = new TColStd_HArray1OfReal(1, 3);
    for (int i = 0; i < 3; ++i)
        ratios->SetValue(i + 1, direction[i]);
    Handle(StepGeom_Direction) result = new StepGeom_Direction;
    result->Init(new TCollection_HAsciiString(""), ratios);
    return result;
}

void turn_poles_away(StepShape_FaceSurface& face, const StepGeom_SphericalSurface& sphere) {
    const Handle(StepGeom_Axis2Placement3d) old = sphere.Position();
    const auto center = old.IsNull() ? std::nullopt : place_of(old->Location());
    if (!center || !old->HasAxis() || old->Axis().IsNull() || old->Axis()->NbDirectionRatios() != 3) return;
    const dvec3 axis = normalize(dvec3(old->Axis()->DirectionRatiosValue(1), old->Axis()->DirectionRatiosValue(2),
                                       old->Axis()->DirectionRatiosValue(3)));

    int poles = 0;
    dvec3 middle(0);
    for (const dvec3 corner : corners_of(face)) {
        const dvec3 outward = normalize(corner - *center);
        if (length(cross(outward, axis)) < 1e-6)
            ++poles;
        else
            middle += outward - axis * dot(outward, axis);
    }
    if (poles != 2 || !(length(middle) > 0.01)) return;

    // The seam is put behind the other corners, and the poles are leant off the planes that borders tend to lie in.
    const dvec3 front = normalize(middle);
    const Handle(StepGeom_Axis2Placement3d) placement = new StepGeom_Axis2Placement3d;
    placement->Init(old->Name(), old->Location(), true,
                    direction_of(normalize(axis + 0.3 * cross(axis, front) - 0.8 * front)), true, direction_of(-front));
    const Handle(StepGeom_SphericalSurface) turned = new StepGeom_SphericalSurface;
    turned->Init(sphere.Name(), placement, sphere.Radius());
    face.SetFaceGeometry(turned);
}

} // namespace

void turn_poles_off_borders(const StepData_StepModel& file) {
    for (int i = 1; i <= file.NbEntities(); ++i)
        if (const auto face = Handle(StepShape_FaceSurface)::DownCast(file.Value(i)))
            if (const auto sphere = Handle(StepGeom_SphericalSurface)::DownCast(face->FaceGeometry()))
                turn_poles_away(*face, *sphere);
}

} // namespace frusta::cad
