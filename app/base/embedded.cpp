#include "base/embedded.h"

#include "base/error.h"

namespace frusta {

std::string_view embedded(std::string_view name) {
    for (const EmbeddedFile& file : embedded_files())
        if (file.name == name) return file.bytes;
    throw file_error(name, "is not compiled into this executable");
}

} // namespace frusta
