#pragma once

#include "convert/writers.h"
#include "formats/text/json.h"

#include <map>

namespace frusta {

/// A glTF file as it is put together.
class GlbFile {
public:
    /// These give the number of what they add.
    std::size_t add(const char* list, Json entry);
    /// `use` is OpenGL's name for the buffer's binding, or 0 for an image.
    std::size_t add_view(std::string_view bytes, int use);

    void write(const Target& target);

    Json json{{"asset", {{"version", "2.0"}, {"generator", "Frusta"}}}};

private:
    std::string buffer_;
};

/// A material in the file, and for each of its sets of texture coordinates a map that says what they are.
struct GlbMaterial {
    std::size_t number;
    std::vector<TextureUse> sets;
};

/// By the model's own numbers.
[[nodiscard]] std::map<Index, GlbMaterial> add_materials(GlbFile& file, const Target& target);

} // namespace frusta
