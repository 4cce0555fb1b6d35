#include "base/child.h"
#include "base/strings.h"
#include "cad/cad.h"
#include "formats/text/encoding.h"

#include <IGESCAFControl_Reader.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESModel.hxx>

namespace frusta::cad {

Document read_iges(const Source& source, Model&) {
    // Records have 80 columns, of which the 73rd names the section. The last section is T.
    constexpr std::size_t section_from_end = 8;
    const std::string_view text = without_padding(source.text.substr(0, source.text.find('\x1A')));
    if (text.size() < section_from_end || text[text.size() - section_from_end] != 'T')
        throw line_error(source.path, 1 + std::ranges::count(text, '\n'),
                         "the file is truncated: its terminate section is missing");
    extend_time_limit(2e-5 * static_cast<double>(text.size()));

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
