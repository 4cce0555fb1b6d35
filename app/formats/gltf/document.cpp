#include "formats/gltf/document.h"

#include "base/strings.h"
#include "formats/gltf/compression.h"
#include "formats/text/base64.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <set>

namespace frusta::gltf {
namespace {

using nlohmann::json;

/// Empty if it is read or changes nothing that shows.
std::string what_is_lost_without(const std::string& extension) {
    static const std::set<std::string> read{"KHR_draco_mesh_compression",      "EXT_meshopt_compression",
                                            "KHR_meshopt_compression",         "KHR_mesh_quantization",
                                            "EXT_mesh_gpu_instancing",         "EXT_texture_webp",
                                            "KHR_texture_transform",           "KHR_materials_unlit",
                                            "KHR_materials_emissive_strength", "KHR_materials_pbrSpecularGlossiness",
                                            "KHR_materials_specular",          "KHR_materials_ior",
                                            "KHR_materials_clearcoat",         "KHR_materials_sheen",
                                            "KHR_materials_transmission",      "KHR_materials_volume",
                                            "KHR_materials_variants",          "KHR_lights_punctual"};
    static const std::set<std::string> unseen{"KHR_xmp",
                                              "KHR_xmp_json_ld",

                                              "KHR_interactivity",
                                              "EXT_mesh_features",
                                              "EXT_structural_metadata",
                                              "EXT_instance_features",
                                              "EXT_mesh_manifold",
                                              "MSFT_lod",
                                              "KHR_audio",
                                              "MSFT_audio_emitter"};
    if (read.contains(extension) || unseen.contains(extension)) return {};
    if (extension == "KHR_texture_basisu")
        return "KTX textures are not read; export it with PNG, JPEG or WebP textures";
    return "export it again without that";
}

} // namespace

Value Value::operator[](const std::string& key) const {
    if (json_ != nullptr && !json_->is_object()) throw expected("an object in { }");
    const json* member = nullptr;
    if (json_ != nullptr)
        if (const auto found = json_->find(key); found != json_->end() && !found->is_null()) member = &*found;
    return {member, place_ / key};
}

std::vector<std::string> Value::keys() const {
    std::vector<std::string> all;
    if (json_ != nullptr && json_->is_object())
        for (const auto& item : json_->items())
            all.push_back(item.key());
    return all;
}

std::size_t Value::size() const {
    if (json_ != nullptr && !json_->is_array()) throw expected("a list in [ ]");
    return json_ == nullptr ? 0 : json_->size();
}

Value Value::at(std::size_t index) const {
    return {index < size() ? &(*json_)[index] : nullptr, place_[index]};
}

std::vector<Value> Value::items() const {
    std::vector<Value> all;
    all.reserve(size());
    for (std::size_t i = 0; i < size(); ++i)
        all.push_back(at(i));
    return all;
}

double Value::number(std::optional<double> fallback) const {
    if (json_ == nullptr && fallback) return *fallback;
    if (json_ == nullptr || !json_->is_number()) throw expected("a number");
    return json_->get<double>();
}

std::size_t Value::whole(std::optional<std::size_t> fallback) const {
    if (json_ == nullptr && fallback) return *fallback;
    const double value = number(); // some exporters write the count 8 as 8.0
    if (value < 0 || value > 1e15 || value != std::floor(value)) throw expected("a whole number from 0");
    if (value > static_cast<double>(std::numeric_limits<std::size_t>::max()) / 2)
        throw error("it is too large for the memory that a browser gives");
    return static_cast<std::size_t>(value);
}

std::string_view Value::text(std::optional<std::string_view> fallback) const {
    if (json_ == nullptr && fallback) return *fallback;
    if (json_ == nullptr || !json_->is_string()) throw expected("text in quotes");
    return json_->get_ref<const std::string&>();
}

bool Value::flag() const {
    if (json_ != nullptr && !json_->is_boolean()) throw expected("true or false");
    return json_ != nullptr && json_->get<bool>();
}

std::optional<std::string> Value::name() const {
    const Value member = (*this)["name"];
    return member && member.json_->is_string() ? std::optional(name_in_utf8(member.text())) : std::nullopt;
}

Error Value::expected(const char* what) const {
    if (json_ == nullptr) return error("is missing");
    return place_.expected(what, json_->is_primitive()
                                     ? excerpt(json_->dump(-1, ' ', false, json::error_handler_t::replace))
                                     : json_->type_name());
}

Document::Document(const Source& file, Model& result) : source(file), model(result), top_(file.path) {
    const bool glb = source.bytes.starts_with("glTF");
    const std::string_view text = glb ? split_glb() : source.text;
    root_ = parse_json<json>(source.path, text,
                             glb ? std::optional<std::size_t>(text.data() - source.bytes.data()) : std::nullopt);
    if (!root_.is_object() || !root_.contains("asset"))
        throw file_error(source.path, "this JSON is not glTF: it has no \"asset\"");
    const json& asset = root_["asset"];
    const bool first_version = root_.contains("meshes") && root_["meshes"].is_object();
    if (first_version) throw file_error(source.path, "this is glTF 1, which is not read; export it as glTF 2");
    if (asset.is_object() && asset.contains("version") && asset["version"].is_string() &&
        asset["version"].get<std::string>() >= "3")
        throw file_error(source.path, "this is a later glTF than 2, which is not read; export it as glTF 2");
    check_extensions();
}

std::string_view Document::split_glb() {
    const std::string_view bytes = source.bytes;
    const auto word_at = [&](std::size_t at) -> std::size_t {
        if (bytes.size() < at + 4) throw byte_error(source.path, bytes.size(), "the file is truncated inside a header");
        return stored_at<std::uint32_t>(bytes.data() + at);
    };
    if (word_at(4) != 2)
        throw file_error(source.path,
                         fmt::format("this is glTF {}, which is not read; export it as glTF 2", word_at(4)));
    constexpr std::size_t header_size = 12, chunk_header_size = 8;
    const std::size_t length = word_at(8);
    if (length > bytes.size())
        throw byte_error(source.path, bytes.size(),
                         fmt::format("the file is truncated: its header promises {} bytes", grouped(length)));
    std::optional<std::string_view> text;
    for (std::size_t at = header_size; at + chunk_header_size <= length || !text;) {
        const std::size_t size = word_at(at), start = at + chunk_header_size;
        std::ignore = word_at(at + 4);
        if (size > bytes.size() - start)
            throw byte_error(source.path, at, "the file is truncated: a chunk reaches past its end");
        const std::string_view kind = bytes.substr(at + 4, 3), chunk = bytes.substr(start, size);
        if (kind == "JSO" && !text) text = chunk;
        if (kind == "BIN" && binary_chunk_.empty()) binary_chunk_ = chunk;
        at = start + size;
        // Some writers pad a chunk to four bytes without counting that.
        if (at % 4 != 0 && bytes.substr(std::min((at + 3) / 4 * 4 + 4, bytes.size()), 3) == "BIN")
            at = (at + 3) / 4 * 4;
    }
    return *text;
}

void Document::check_extensions() {
    for (const Value& required : (*this)["extensionsRequired"].items())
        if (const std::string advice = what_is_lost_without(std::string(required.text())); !advice.empty())
            throw file_error(source.path, fmt::format("it requires the extension {}, which is not read; {}",
                                                      name_in_utf8(required.text()), advice));
    for (const Value& used : (*this)["extensionsUsed"].items())
        if (!what_is_lost_without(std::string(used.text())).empty())
            model.warn(fmt::format("the extension {} is not read, so the model may look different{}",
                                   name_in_utf8(used.text()),
                                   used.text() == "KHR_texture_basisu" ? ": KTX textures are left out" : ""));
}

Value Document::operator[](const std::string& key) const {
    return Value(&root_, top_)[key];
}

std::size_t Document::index_in(const char* list, const Value& reference) const {
    const std::size_t index = reference.whole(), size = (*this)[list].size();
    if (index >= size)
        throw reference.error(fmt::format("index {} is out of range: there are {} {}", index, size, list));
    return index;
}

std::string_view Document::buffer(const Value& reference) {
    const std::size_t index = index_in("buffers", reference);
    if (const auto known = buffers_.find(index); known != buffers_.end()) return known->second.view;
    const Value entry = (*this)["buffers"].at(index), uri = entry["uri"];
    Bytes bytes{binary_chunk_};
    std::string name = "its binary chunk";
    if (uri && uri.text().starts_with("data:")) {
        bytes = data_in(uri);
        name = entry.place();
    } else if (uri) {
        name = "its buffer " + excerpt(uri.text());
        const auto found = source.store.find(source.folder(), uri.text());
        if (!found)
            throw file_error(source.path, name + ", which holds the geometry, was not found; put it beside the model");
        bytes = source.store.read(*found);
        if (bytes.view.starts_with("version https://git-lfs"))
            throw file_error(source.path, name + " is a Git LFS pointer; run 'git lfs pull' to fetch it");
    }
    if (const std::size_t length = entry["byteLength"].whole(0); bytes.view.size() + 3 < length) // less its padding
        throw file_error(source.path, fmt::format("{} is truncated: it has {} of {}", name, grouped(bytes.view.size()),
                                                  counted(length, "byte")));
    return (buffers_[index] = bytes).view;
}

std::string_view Document::range_of(const Value& view) {
    const std::string_view bytes = buffer(view["buffer"]);
    const std::size_t offset = view["byteOffset"].whole(0), length = view["byteLength"].whole();
    if (offset + length > bytes.size() + 3 || offset > bytes.size())
        throw view.error("it reaches past the end of its buffer");
    return bytes.substr(offset, length);
}

std::string_view Document::view(const Value& reference) {
    const Value view = entry("bufferViews", reference);
    Value packed = view.extension("EXT_meshopt_compression");
    if (!packed) packed = view.extension("KHR_meshopt_compression");
    if (!packed) return range_of(view);
    Bytes& decoded = decoded_views_[reference.whole()];
    if (!decoded.owner) decoded = decode_meshopt(packed, range_of(packed), source.budget);
    return decoded.view;
}

Bytes data_in(const Value& uri) {
    const std::string_view text = uri.text();
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos) throw uri.error("its data URI has no comma");
    const std::string plain = unescaped(text.substr(comma + 1));
    if (!text.substr(0, comma).ends_with("base64")) return owning(plain);

    auto bytes = from_base64(plain);
    if (!bytes) throw uri.error("its data is not valid base64");
    return owning(std::move(*bytes));
}

} // namespace frusta::gltf
