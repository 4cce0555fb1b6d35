#include "base/strings.h"
#include "formats/gltf/compression.h"

#include <meshoptimizer.h>

namespace frusta::gltf {

Bytes decode_meshopt(const Value& extension, std::string_view packed, Budget& budget) {
    const std::size_t count = extension["count"].whole(), stride = extension["byteStride"].whole();
    const std::string_view mode = extension["mode"].text(), filter = extension["filter"].text("NONE");
    const bool vertices = mode == "ATTRIBUTES", triangles = mode == "TRIANGLES";
    if (!vertices && !triangles && mode != "INDICES") throw extension["mode"].error(excerpt(mode) + " is not read");
    if (filter != "NONE" && filter != "OCTAHEDRAL" && filter != "QUATERNION" && filter != "EXPONENTIAL")
        throw extension["filter"].error(excerpt(filter) + " is not read; pack the model with EXT_meshopt_compression");

    // The library asserts these instead of checking them.
    const bool fits = (vertices ? stride > 0 && stride <= 256 && stride % 4 == 0 : stride == 2 || stride == 4) &&
                      (!triangles || count % 3 == 0) && (vertices || filter == "NONE") &&
                      (filter != "OCTAHEDRAL" || stride <= 8) && (filter != "QUATERNION" || stride == 8);
    if (!fits) throw extension.error("its count and stride do not fit its mode and filter");
    budget.spend(static_cast<double>(count) * static_cast<double>(stride));

    const auto decoded = std::make_shared<Array<char>>(count * stride + 4);
    const auto* data = reinterpret_cast<const unsigned char*>(packed.data());
    const int status = vertices    ? meshopt_decodeVertexBuffer(decoded->data(), count, stride, data, packed.size())
                       : triangles ? meshopt_decodeIndexBuffer(decoded->data(), count, stride, data, packed.size())
                                   : meshopt_decodeIndexSequence(decoded->data(), count, stride, data, packed.size());
    if (status != 0)
        throw extension.error(
            vertices && packed.starts_with('\xA1')
                ? "version 1 of meshopt's vertex codec is not read; pack the model with EXT_meshopt_compression"
                : "its meshopt data is damaged");
    if (filter == "OCTAHEDRAL") meshopt_decodeFilterOct(decoded->data(), count, stride);
    if (filter == "QUATERNION") meshopt_decodeFilterQuat(decoded->data(), count, stride);
    if (filter == "EXPONENTIAL") meshopt_decodeFilterExp(decoded->data(), count, stride);
    return {{decoded->data(), count * stride}, decoded};
}

} // namespace frusta::gltf
