#include "formats/containers.h"

#include "base/strings.h"
#include "formats/encoding.h"
#include "formats/text.h"

#include <fmt/format.h>
#include <minizip/unzip.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace frusta {
namespace {

constexpr std::size_t none = std::string_view::npos;

std::size_t line_at(std::string_view text, std::size_t place) {
    return 1 + std::ranges::count(text.substr(0, place), '\n');
}

/// Notes where JSON first goes wrong, without building anything.
struct JsonChecker final : nlohmann::json::json_sax_t {
    std::size_t fault = none;
    int depth = 0;

    bool null() override { return true; }
    bool boolean(bool) override { return true; }
    bool number_integer(number_integer_t) override { return true; }
    bool number_unsigned(number_unsigned_t) override { return true; }
    bool number_float(number_float_t, const string_t&) override { return true; }
    bool string(string_t&) override { return true; }
    bool binary(binary_t&) override { return true; }
    bool key(string_t&) override { return true; }
    bool start_object(std::size_t) override { return ++depth <= deepest_node_nesting; }
    bool start_array(std::size_t) override { return ++depth <= deepest_node_nesting; }
    bool end_object() override { return depth-- > 0; }
    bool end_array() override { return depth-- > 0; }
    bool parse_error(std::size_t place, const std::string&, const nlohmann::json::exception&) override {
        fault = place;
        return false;
    }
};

void check_json(const Source& source) {
    JsonChecker checker;
    const std::string text = as_utf8(source.text);
    if (nlohmann::json::sax_parse(text, &checker)) return;
    if (checker.fault == none)
        throw file_error(source.path, fmt::format("it nests deeper than the limit of {}", deepest_node_nesting));
    throw line_error(source.path, line_at(text, checker.fault - 1),
                     checker.fault >= text.size() ? "the file is truncated: its JSON is not closed"
                                                  : "this is not valid JSON");
}

/// The value of an attribute of the first such tag.
std::string_view attribute(std::string_view xml, std::string_view tag, const std::string& name) {
    xml.remove_prefix(std::min(xml.find(tag), xml.size()));
    xml = xml.substr(0, xml.find('>'));
    const std::size_t open = xml.find_first_of("\"'", xml.find(name + '='));
    return open == none ? "" : xml.substr(open + 1, xml.find(xml[open], open + 1) - open - 1);
}

/// The start of a 3MF archive's model part.
std::string start_of_3mf_model(const Path& file) {
    std::string text;
    unzFile archive = unzOpen64(file.c_str());
    for (int step = unzGoToFirstFile(archive); step == UNZ_OK && text.empty(); step = unzGoToNextFile(archive)) {
        std::array<char, 256> name{};
        unzGetCurrentFileInfo64(archive, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
        if (extension_of(name.data()) != ".model" || unzOpenCurrentFile(archive) != UNZ_OK) continue;
        text.resize(4096);
        text.resize(std::max(unzReadCurrentFile(archive, text.data(), 4096), 0));
        unzCloseCurrentFile(archive);
    }
    unzClose(archive);
    return text;
}

} // namespace

void check_container(const Source& source, Format format) {
    const std::string_view bytes = source.bytes, text = source.text;
    const auto require_length = [&](std::size_t at) {
        if (bytes.size() < at + 4)
            throw byte_error(source.path, bytes.size(), "the file is truncated inside its header");
        if (const std::size_t length = stored_at<std::uint32_t>(bytes.data() + at); length > bytes.size())
            throw byte_error(source.path, bytes.size(),
                             fmt::format("the file is truncated: its header promises {} bytes", grouped(length)));
    };
    const auto tail = [](std::string_view all, std::size_t size) {
        return all.substr(all.size() - std::min(all.size(), size));
    };
    switch (format) {
    case Format::gltf: return check_json(source);
    case Format::glb: return require_length(8);
    case Format::three_ds: return require_length(2);
    case Format::three_mf:
        if (tail(bytes, 66'000).rfind("PK\5\6") == none)
            throw byte_error(source.path, bytes.size(), "the file is truncated: its zip archive has no end");
        if (start_of_3mf_model(source.path).empty())
            throw file_error(
                source.path,
                "this zip archive is damaged or holds no 3MF model; if it holds other models, unpack it first");
        return;
    case Format::dae:
        if (text.rfind("</COLLADA") == none)
            throw line_error(source.path, line_at(text, none), "the file is truncated: </COLLADA> is missing");
        return;
    case Format::fbx:
        if (!bytes.starts_with("Kaydara")) {
            if (std::ranges::count(text, '{') > std::ranges::count(text, '}'))
                throw line_error(source.path, line_at(text, none), "the file is truncated: a block is not closed");
            return;
        }
        // Each top-level record begins with the place of its end, and the list ends with a zero.
        for (std::size_t at = 27, end = 0;; at = end) {
            require_length(at);
            end = stored_at<std::uint32_t>(bytes.data() + at);
            if (end <= at) return;
        }
    default: return;
    }
}

std::string unit_name(double metres) {
    for (const auto& [length, name] : {std::pair(1.0, "m"),
                                       {0.1, "dm"},
                                       {0.01, "cm"},
                                       {0.001, "mm"},
                                       {1e-6, "µm"},
                                       {1000, "km"},
                                       {0.0254, "in"},
                                       {0.3048, "ft"}})
        if (std::abs(metres / length - 1) < 1e-4) return name;
    return metres > 0 ? "× " + short_number(metres) + " m" : "";
}

void read_axis_and_unit(const Path& file, std::string_view text, Format format, Model& model) {
    model.up_axis = format == Format::three_ds || format == Format::three_mf ? UpAxis::z : UpAxis::y;
    if (format == Format::gltf || format == Format::glb) model.unit = "m";
    if (format == Format::dae) {
        const std::string_view asset = text.substr(0, text.find("</asset>"));
        if (asset.find("Z_UP") != none) model.up_axis = UpAxis::z;
        if (asset.find("X_UP") != none) model.warn("the file says that x is up, but a view can only have y or z up");
        model.unit = unit_name(parse_number(attribute(asset, "<unit", "meter")).value_or(1));
    }
    if (format == Format::three_mf) {
        const std::map<std::string_view, double> lengths{{"", 0.001},          {"micron", 1e-6}, {"millimeter", 0.001},
                                                         {"centimeter", 0.01}, {"inch", 0.0254}, {"foot", 0.3048},
                                                         {"meter", 1}};
        const std::string start = start_of_3mf_model(file);
        if (const auto found = lengths.find(attribute(start, "<model", "unit")); found != lengths.end())
            model.unit = unit_name(found->second);
    }
}

} // namespace frusta
