#include "base/child.h"
#include "base/strings.h"
#include "base/system.h"
#include "cad/cad.h"
#include "formats/common/units.h"
#include "formats/helper/helper.h"

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <XCAFApp_Application.hxx>

namespace frusta::cad {
namespace {

Model read(const Source& source, Format format) {
    extend_time_limit(120);
    try {
        Model model{.up_axis = UpAxis::z};
        const Document document = format == Format::step ? read_step(source, model) : read_iges(source, model);
        model.unit = unit_name(document.unit / 1000);
        add_assembly(document, source, model);
        return model;
    } catch (const Standard_OutOfMemory&) {
        throw std::bad_alloc();
    } catch (const Standard_Failure& failure) {
        throw file_error(source.path,
                         "OpenCASCADE, the reader, failed on it: " + printable(failure.DynamicType()->Name()) + " " +
                             printable(failure.GetMessageString()));
    }
}

} // namespace

Handle(TDocStd_Document) empty_document() {
    Handle(TDocStd_Document) document;
    XCAFApp_Application::GetApplication()->NewDocument("MDTV-XCAF", document);
    return document;
}

} // namespace frusta::cad

int main(int count, char** words) {
    if (count == 2 && std::string_view(words[1]) == frusta::helper_word)
        return frusta::serve_as_helper(frusta::cad::read);
    frusta::print_message("frusta-cad reads STEP and IGES files for Frusta, which starts it; run frusta FILE instead");
    return 2;
}
