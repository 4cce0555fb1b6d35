#include "base/child.h"
#include "base/strings.h"
#include "cad/cad.h"
#include "formats/text/encoding.h"

#include <IGESCAFControl_Reader.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>

namespace frusta::cad {

Document read_iges(const Source& source, Model&) {
    const std::string_view text = without_padding(source.text.substr(0, source.text.find('\x1A')));
    extend_time_limit(2e-5 * static_cast<double>(text.size()));

    // The library wants each record of 80 columns on a line of its own.
    std::string plain;
    for (std::size_t at = 0; at < text.size();) {
        constexpr std::size_t record_size = 80;
        const std::size_t size = std::min(text.substr(at, record_size).find_first_of("\r\n"), record_size);
        if (!trimmed(text.substr(at, size)).empty()) plain.append(text.substr(at, size)) += '\n';
        at += std::max<std::size_t>(size, 1);
    }
    const MemoryFile file(plain);
    IGESCAFControl_Reader reader;
    reader.SetReadVisible(true);
    if (reader.ReadFile(file.path().c_str()) != IFSelect_RetDone || reader.IGESModel().IsNull())
        throw file_error(source.path, "OpenCASCADE, the reader, cannot parse it as IGES");
    Document document{empty_document()};
    reader.Transfer(document.content);
    if (const double unit = reader.IGESModel()->GlobalSection().UnitValue(); unit > 0) document.unit = unit;
    return document;
}

} // namespace frusta::cad
