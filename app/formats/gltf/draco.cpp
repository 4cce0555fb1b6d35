#include "base/strings.h"
#include "formats/gltf/compression.h"

#include <draco/compression/decode.h>

namespace frusta::gltf {
namespace {

constexpr std::size_t kind_place = 7;

/// The larger of the two counts that a stream begins with. Draco allocates for them before it has seen any data.
double promised_elements(std::string_view stream) {
    constexpr std::size_t header_size = 11, method_place = 8, flags_place = 10;
    if (stream.size() < header_size + 4 || (stream[flags_place] & 0x80) != 0) return 0; // metadata comes first
    if (stream[kind_place] == draco::POINT_CLOUD) return stored_at<std::uint32_t>(stream.data() + header_size);
    stream.remove_prefix(header_size + (stream[method_place] == draco::MESH_EDGEBREAKER_ENCODING ? 1 : 0));
    double largest = 0;
    for (int i = 0; i < 2; ++i) {
        double value = 0;
        for (int shift = 0; !stream.empty() && shift < 35; shift += 7) {
            const auto byte = static_cast<unsigned char>(stream[0]);
            stream.remove_prefix(1);
            value += std::ldexp(byte & 0x7F, shift);
            if (byte < 0x80) break;
        }
        largest = std::max(largest, value);
    }
    return largest;
}

} // namespace

DracoPrimitive::DracoPrimitive(Document& document, Value extension) : extension_(std::move(extension)) {
    const std::string_view packed = document.view(extension_["bufferView"]);
    document.source.budget.check_mesh(promised_elements(packed), promised_elements(packed));
    draco::DecoderBuffer buffer;
    buffer.Init(packed.data(), packed.size());
    try {
        auto result = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
        if (!result.ok())
            throw extension_.error("its Draco data cannot be decoded: " +
                                   printable(result.status().error_msg_string()));
        decoded_ = std::move(result).value();
    } catch (const std::length_error&) {
        throw extension_.error("its Draco data is damaged");
    }
    const auto* mesh =
        packed[kind_place] == draco::TRIANGULAR_MESH ? static_cast<const draco::Mesh*>(decoded_.get()) : nullptr;
    if (mesh == nullptr || mesh->num_faces() == 0) return;
    static_assert(sizeof(draco::Mesh::Face) == 3 * sizeof(Index));
    const std::size_t count = 3 * std::size_t{mesh->num_faces()};
    indices = {
        {{reinterpret_cast<const char*>(mesh->face(draco::FaceIndex(0)).data()), count * sizeof(Index)}, decoded_},
        count,
        sizeof(Index),
        Component::uint32,
        1};
}

std::optional<Accessor> DracoPrimitive::attribute(const std::string& name, const Value& declared) const {
    const Value id = extension_["attributes"][name];
    if (!id) return std::nullopt;
    const draco::PointAttribute* attribute = decoded_->GetAttributeByUniqueId(static_cast<std::uint32_t>(id.whole()));
    if (attribute == nullptr) throw id.error("the Draco data has no such attribute");
    static const std::map<draco::DataType, Component> components{
        {draco::DT_INT8, Component::int8},      {draco::DT_UINT8, Component::uint8},
        {draco::DT_INT16, Component::int16},    {draco::DT_UINT16, Component::uint16},
        {draco::DT_INT32, Component::int32},    {draco::DT_UINT32, Component::uint32},
        {draco::DT_FLOAT32, Component::float32}};
    const auto component = components.find(attribute->data_type());
    if (component == components.end()) throw id.error("its Draco data is of a type that glTF does not have");

    const std::size_t count = decoded_->num_points(), size = attribute->byte_stride();
    std::string values(count * size, '\0');
    for (std::size_t i = 0; i < count; ++i) {
        const draco::AttributeValueIndex index =
            attribute->mapped_index(draco::PointIndex(static_cast<std::uint32_t>(i)));
        if (index.value() >= attribute->size()) throw id.error("its Draco data is damaged");
        attribute->GetValue(index, &values[i * size]);
    }
    return Accessor{owning(std::move(values)),    count, size, component->second, attribute->num_components(),
                    declared["normalized"].flag()};
}

} // namespace frusta::gltf
