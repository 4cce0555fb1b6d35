#include "base/child.h"
#include "base/strings.h"
#include "cad/cad.h"
#include "formats/helper/helper.h"
#include "formats/text/encoding.h"

#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <Standard_Version.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepRepr_PropertyDefinition.hxx>
#include <StepRepr_Representation.hxx>
#include <StepSelect_WorkLibrary.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <XSControl_WorkSession.hxx>

#if OCC_VERSION_HEX >= 0x070800
#include <StepData_Factors.hxx>
#endif
#include <fmt/format.h>

#include <map>
#include <sstream>

namespace frusta::cad {
namespace {

/// OpenCASCADE opens the files of an assembly by name, through its work library. This one has them from Frusta, so that
/// they are found as any side file is, and inside archives too.
class Library final : public StepSelect_WorkLibrary {
public:
    Library(const Source& source, Model& model) : source_(source), model_(model) {}

    Standard_Integer ReadFile(Standard_CString name, Handle(Interface_InterfaceModel) & into,
                              const Handle(Interface_Protocol) & protocol) const override {
        try {
            Path file = source_.path;
            Bytes bytes{source_.bytes};
            if (!folders_.empty()) {
                file = find(name);
                bytes = source_.store.read(file);
            }
            folders_.insert(folders_.begin(), file.parent_path());
            constexpr int most_reads = 3; // of one file: more can only come from files that refer to one another
            if (++reads_[file.lexically_normal()] > most_reads * static_cast<int>(reads_.size()) + most_reads)
                throw file_error(file, "refers to itself through other files");
            extend_time_limit(2e-5 * static_cast<double>(bytes.view.size()));
            std::string storage;
            const std::string_view text = decode_text(bytes.view, storage);
            check_cad_is_whole(file, text, Format::step);
            std::istringstream stream{std::string(without_padding(text))};
            const int status = ReadStream(name, stream, into, protocol);
            if (status != 0) throw file_error(file, "OpenCASCADE, the reader, cannot parse it as STEP");
            turn_poles_off_borders(*Handle(StepData_StepModel)::DownCast(into));
            warn_of_faults(file, *into, text);
            return status;
        } catch (const Error& error) {
            if (!failure) failure = error;
            model_.warn(fmt::format("a part of the assembly is left out: {}", error.what()));
            return 1;
        }
    }

    mutable std::optional<Error> failure;

private:
    Path find(const char* name) const {
        for (const Path& folder : folders_)
            if (const auto found = source_.store.find(folder, name)) return *found;
        throw file_error(name_in_utf8(name), "was not found; put it beside the model");
    }

    void warn_of_faults(const Path& file, const Interface_InterfaceModel& parsed, std::string_view text) const {
        const std::string name = name_in_utf8(file.filename().string());
        if (const auto& check = parsed.GlobalCheck(); check->NbFails() > 0)
            model_.warn(
                fmt::format("{} has faults, so some of it may be missing: {}", name, printable(check->CFail(1))));
        if (text.find("TRIANGULATED_") != std::string_view::npos && OCC_VERSION_HEX < 0x070700)
            model_.warn(fmt::format(
                "the ready-made triangles in {} are not read; export it with exact surfaces, or as 3MF", name));
    }

    const Source& source_;
    Model& model_;
    mutable std::vector<Path> folders_; ///< of the files so far, the latest first
    mutable std::map<Path, int> reads_;
};

class Controller final : public STEPCAFControl_Controller {
public:
    explicit Controller(const Handle(IFSelect_WorkLibrary) & library) { myAdaptorLibrary = library; }
    DEFINE_STANDARD_RTTI_INLINE(Controller, STEPCAFControl_Controller)
};

std::optional<double> unit_of(const Handle(StepRepr_RepresentationContext) & context) {
    auto units = Handle(StepRepr_GlobalUnitAssignedContext)::DownCast(context);
    if (const auto both =
            Handle(StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext)::DownCast(context))
        units = both->GlobalUnitAssignedContext();
    if (const auto all = Handle(StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx)::DownCast(context))
        units = all->GlobalUnitAssignedContext();
    STEPConstruct_UnitContext factors;
#if OCC_VERSION_HEX >= 0x070800
    if (!units.IsNull()) factors.ComputeFactors(units, StepData_Factors());
#else
    if (!units.IsNull()) factors.ComputeFactors(units);
#endif
    return !units.IsNull() && factors.LengthDone() && factors.LengthFactor() > 0 ? std::optional(factors.LengthFactor())
                                                                                 : std::nullopt;
}

/// A product's shape is two steps from it: its definition, and that definition's representation.
std::optional<double> unit_of(const Interface_Graph& graph, const Handle(Standard_Transient) & entity, int steps) {
    if (const auto shape = Handle(StepShape_ShapeDefinitionRepresentation)::DownCast(entity))
        return shape->UsedRepresentation().IsNull() ? std::nullopt
                                                    : unit_of(shape->UsedRepresentation()->ContextOfItems());
    if (const auto representation = Handle(StepRepr_Representation)::DownCast(entity))
        return unit_of(representation->ContextOfItems());
    for (Interface_EntityIterator user = graph.Sharings(entity); steps > 0 && user.More(); user.Next())
        if (user.Value()->IsKind(steps == 2 ? STANDARD_TYPE(StepRepr_PropertyDefinition)
                                            : STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation)))
            if (const auto unit = unit_of(graph, user.Value(), steps - 1)) return unit;
    return std::nullopt;
}

} // namespace

Document read_step(const Source& source, Model& model) {
    STEPCAFControl_Controller::Init();
    const Handle(Library) library = new Library(source, model);
    Handle(Controller)(new Controller(library))->AutoRecord();

    STEPCAFControl_Reader reader;
    reader.SetGDTMode(false);
    reader.SetViewMode(false);
    reader.SetPropsMode(false);
    if (reader.ReadFile("model.step") != IFSelect_RetDone)
        throw library->failure ? *library->failure
                               : file_error(source.path, "OpenCASCADE, the reader, cannot parse it as STEP");
    Document document{empty_document()};
    STEPControl_Reader& plain = reader.ChangeReader();
    std::optional<double> unit;
    for (int root = 1, roots = plain.NbRootsForTransfer(); root <= roots && !unit; ++root)
        unit = unit_of(plain.WS()->Graph(), plain.RootForTransfer(root), 2);
    document.unit = unit.value_or(1);
    reader.Transfer(document.content);
    return document;
}

} // namespace frusta::cad
