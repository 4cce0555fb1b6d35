#pragma once

#include "formats/detect.h"

#include <Quantity_ColorRGBA.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <functional>

class StepData_StepModel;

/// The program frusta-cad, which reads STEP and IGES through OpenCASCADE for Frusta. Inside that library all lengths
/// are millimetres.
namespace frusta::cad {

struct Document {
    Handle(TDocStd_Document) content;
    double unit = 1; ///< the file's, in millimetres
};

[[nodiscard]] Document read_step(const Source& source, Model& model);
[[nodiscard]] Document read_iges(const Source& source, Model& model);
[[nodiscard]] Handle(TDocStd_Document) empty_document();

/// Where a spherical face's border runs through both poles, OpenCASCADE may take the wrong side of it for the face.
/// This gives each such face the same sphere with its poles elsewhere.
void turn_poles_off_borders(const StepData_StepModel& file);

/// Gives the model the document's tree of products, with a mesh for each solid.
void add_assembly(const Document& document, const Source& source, Model& model);

struct Meshing {
    double unit;                     ///< of the mesh, in millimetres
    std::optional<double> tolerance; ///< in that unit; fitted to the shape unless set
};

/// Cuts a solid or a set of faces into triangles, with the surfaces' true normals. Faces that share an edge share its
/// vertices' positions to the bit. A shape without faces gives its curves and points.
[[nodiscard]] Mesh mesh_of(const TopoDS_Shape& shape, const Meshing& meshing,
                           const std::function<Index(const TopoDS_Face&)>& material_of, const Source& source,
                           Model& model);

} // namespace frusta::cad
