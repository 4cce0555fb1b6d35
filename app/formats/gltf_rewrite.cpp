#include "formats/gltf_rewrite.h"

#include "base/error.h"
#include "base/strings.h"
#include "formats/encoding.h"
#include "formats/side_files.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace frusta {
namespace {

using nlohmann::json;

constexpr int float_type = 5126;

/// Some exporters write the count 8 as 8.0.
void make_whole_numbers_whole(json& value) {
    if (value.is_structured()) std::ranges::for_each(value, make_whole_numbers_whole);
    if (value.is_number_float() && value >= 0 && value < 4e9 && value == std::floor(value.get<double>()))
        value = value.get<std::uint32_t>();
}

std::string from_base64(std::string_view text) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string bytes;
    unsigned bits = 0, count = 0;
    for (const char c : text.substr(0, text.find('='))) {
        bits = bits << 6 | (digits.find(c) & 63);
        count += 6;
        if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
    }
    return bytes;
}

dmat4 matrix_of(const json& node) {
    if (node.contains("matrix")) return std::bit_cast<dmat4>(node["matrix"].get<std::array<double, 16>>());
    const auto t = node.value("translation", std::array{0.0, 0.0, 0.0}),
               s = node.value("scale", std::array{1.0, 1.0, 1.0});
    const auto r = node.value("rotation", std::array{0.0, 0.0, 0.0, 1.0});
    return translation({t[0], t[1], t[2]}) * mat4_cast(normalize(dquat(r[3], r[0], r[1], r[2]))) *
           scaling({s[0], s[1], s[2]});
}

class Rewriter {
public:
    Rewriter(const Path& file, std::string_view bytes) : file_(file) {
        std::string storage;
        std::string_view text;
        if (bytes.starts_with("glTF") && bytes.size() >= 20) {
            text = bytes.substr(20, stored_at<std::uint32_t>(bytes.data() + 12));
            binary_ = bytes.substr(std::min(28 + text.size(), bytes.size()));
        } else {
            text = decode_text(bytes, storage);
        }
        root_ = json::parse(as_utf8(text));
        make_whole_numbers_whole(root_);
    }

    PlainGltf run() {
        for (const json& name : root_.value("extensionsRequired", json::array()))
            if (name == "EXT_meshopt_compression" || name == "KHR_meshopt_compression")
                throw file_error(file_, "its meshopt compression is not read; export it again without that");
        for (json& buffer : list("buffers"))
            check_buffer(buffer);
        for (json& mesh : list("meshes"))
            for (json& primitive : mesh.at("primitives"))
                for (const auto& attribute : primitive.at("attributes").items())
                    if (attribute.key() == "POSITION" || attribute.key() == "NORMAL" ||
                        attribute.key().starts_with("TEXCOORD"))
                        make_floats(attribute.value());
        if (!result_.floats->empty()) {
            list("buffers").push_back({{"uri", "floats.bin"}, {"byteLength", result_.floats->size()}});
            result_.buffers["floats.bin"] = *result_.floats;
        }
        for (std::size_t i = 0; i < list("nodes").size(); ++i) {
            expand_instances(i);
            json& node = list("nodes")[i];
            const std::string key = fmt::format("node {}", i + 1);
            result_.nodes[key] = {
                node.value("name", node.contains("mesh")
                                       ? list("meshes").at(node["mesh"].get<std::size_t>()).value("name", key)
                                       : key),
                matrix_of(node)};
            node["name"] = key;
        }
        // A file need not say which scene is the one to show.
        if (!root_.contains("scene") && !list("scenes").empty()) root_["scene"] = 0;
        result_.text = root_.dump();
        return std::move(result_);
    }

private:
    json& list(const char* name) { return root_.contains(name) ? root_[name] : root_[name] = json::array(); }

    void check_buffer(json& buffer) {
        if (!buffer.contains("uri")) {
            buffer["uri"] = "chunk.bin";
            result_.buffers["chunk.bin"] = binary_;
        }
        const std::string uri = buffer["uri"];
        if (uri.starts_with("data:") || result_.buffers.contains(uri)) return;
        const auto found = find_side_file(file_.parent_path(), uri);
        if (!found)
            throw file_error(file_, "its buffer " + excerpt(uri) +
                                        ", which holds the geometry, was not found; put it beside the model");
        const InputFile input(*found);
        if (input.bytes().size() >= buffer.at("byteLength").get<std::size_t>()) return;
        const bool pointer = input.bytes().starts_with("version https://git-lfs");
        throw file_error(file_,
                         "its buffer " + excerpt(uri) +
                             (pointer ? " is a Git LFS pointer; run 'git lfs pull' to fetch it" : " is truncated"));
    }

    std::string_view bytes_of_buffer(std::size_t number) {
        const std::string& uri = list("buffers").at(number).at("uri").get_ref<const std::string&>();
        if (result_.buffers.contains(uri)) return result_.buffers[uri];
        if (!read_.contains(number))
            read_[number] =
                uri.starts_with("data:")
                    ? from_base64(std::string_view(uri).substr(uri.find(',') + 1))
                    : std::string(InputFile(find_side_file(file_.parent_path(), uri).value_or(uri)).bytes());
        return read_[number];
    }

    /// An accessor's numbers, whatever their type.
    std::vector<float> values_of(const json& accessor) {
        const json& view = list("bufferViews").at(accessor.at("bufferView").get<std::size_t>());
        const int type = accessor.at("componentType");
        const std::size_t size = type <= 5121 ? 1 : type <= 5123 ? 2 : 4, count = accessor.at("count");
        const std::size_t width = accessor.at("type") == "VEC2"   ? 2
                                  : accessor.at("type") == "VEC3" ? 3
                                                                  : 4,
                          stride = view.value("byteStride", size * width);
        std::string_view bytes = bytes_of_buffer(view.at("buffer"));
        bytes.remove_prefix(std::min(
            view.value("byteOffset", std::size_t{0}) + accessor.value("byteOffset", std::size_t{0}), bytes.size()));
        if (accessor.contains("sparse"))
            throw file_error(file_, "sparse accessors of integers are not read; export it again without quantization");
        if (stride == 0 || stride > 252 || count > element_limit ||
            (count > 0 && (count - 1) * stride + size * width > bytes.size()))
            throw file_error(file_, "an accessor reaches past the end of its buffer");

        const float full = !accessor.value("normalized", false) ? 1
                           : type == 5120                       ? 127
                           : type == 5121                       ? 255
                           : type == 5122                       ? 32767
                                                                : 65535;
        std::vector<float> values(count * width);
        for (std::size_t i = 0; i < values.size(); ++i) {
            const char* at = bytes.data() + i / width * stride + i % width * size;
            const double value = type == 5120         ? stored_at<std::int8_t>(at)
                                 : type == 5121       ? stored_at<std::uint8_t>(at)
                                 : type == 5122       ? stored_at<std::int16_t>(at)
                                 : type == 5123       ? stored_at<std::uint16_t>(at)
                                 : type == float_type ? double{stored_at<float>(at)}
                                                      : stored_at<std::uint32_t>(at);
            values[i] = full == 1 ? static_cast<float>(value) : std::max(static_cast<float>(value) / full, -1.0F);
        }
        return values;
    }

    void make_floats(std::size_t number) {
        json& accessor = list("accessors").at(number);
        if (accessor.at("componentType") == float_type || !accessor.contains("bufferView")) return;
        const std::vector<float> values = values_of(accessor);
        const std::size_t length = values.size() * sizeof(float);
        accessor = {{"bufferView", list("bufferViews").size()},
                    {"componentType", float_type},
                    {"count", accessor["count"]},
                    {"type", accessor["type"]}};
        list("bufferViews")
            .push_back(
                {{"buffer", list("buffers").size()}, {"byteOffset", result_.floats->size()}, {"byteLength", length}});
        result_.floats->append(reinterpret_cast<const char*>(values.data()), length);
    }

    /// Each instance becomes a child node with the mesh.
    void expand_instances(std::size_t number) {
        const json::json_pointer place("/extensions/EXT_mesh_gpu_instancing/attributes");
        json& nodes = list("nodes");
        if (!nodes[number].contains(place) || !nodes[number].contains("mesh")) return;
        std::vector<json> instances;
        for (const auto& attribute : nodes[number][place].items()) {
            const std::string key = lower_case(attribute.key());
            if (key != "translation" && key != "rotation" && key != "scale") continue;
            const std::vector<float> values = values_of(list("accessors").at(attribute.value().get<std::size_t>()));
            const std::size_t width = key == "rotation" ? 4 : 3;
            instances.resize(values.size() / width, {{"mesh", nodes[number]["mesh"]}});
            for (std::size_t i = 0; i < instances.size(); ++i)
                instances[i][key] = std::vector(&values[i * width], &values[i * width] + width);
        }
        nodes[number].erase("mesh");
        for (const json& instance : instances) {
            nodes[number]["children"].push_back(nodes.size());
            nodes.push_back(instance);
        }
    }

    const Path& file_;
    json root_;
    std::string_view binary_;
    std::map<std::size_t, std::string> read_;
    PlainGltf result_{.floats = std::make_unique<std::string>()};
};

} // namespace

PlainGltf plain_gltf(const Path& file, std::string_view bytes) {
    try {
        return Rewriter(file, bytes).run();
    } catch (const json::exception& error) {
        const std::string_view what = error.what();
        throw file_error(file, "this is not valid glTF 2.0: " + printable(what.substr(what.find(']') + 2, 200)));
    }
}

} // namespace frusta
