#include "formats/obj/mtl.h"

#include "base/strings.h"
#include "formats/detect.h"
#include "formats/images/image_reader.h"
#include "formats/obj/ordinary.h"
#include "formats/repair/materials.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"

#include <fmt/format.h>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <set>
#include <sstream>

namespace frusta {
namespace {

/// One material's statements for tinyobjloader: the ordinary ones as they stand, and the others repaired.
struct Definition {
    Path folder;
    std::string text = "newmtl material\n";
    std::set<std::string> keywords;
};

/// The options and file name of a texture statement. tinyobjloader wants all three numbers of -o and -s.
std::string texture_arguments(TextReader& text) {
    std::string result;
    static const std::set<std::string> with_word{"-blendu",  "-blendv", "-cc",        "-clamp",
                                                 "-imfchan", "-type",   "-colorspace"};
    static const std::set<std::string> with_numbers{"-o", "-s", "-t", "-mm", "-bm", "-boost", "-texres"};
    for (std::string option;
         option = lower_case(text.peek()), with_word.contains(option) || with_numbers.contains(option);) {
        text.word();
        if (with_word.contains(option)) {
            if (const std::string value = lower_case(text.word()); option == "-clamp")
                result += "-clamp " + value + ' ';
            continue;
        }
        dvec3 values(option == "-s" ? 1 : 0);
        for (int i = 0; i < 3 && parse_number(text.peek()); ++i)
            values[i] = text.finite_number("a texture option");
        if (option == "-o" || option == "-s")
            result += fmt::format("{} {} {} {} ", option, values.x, values.y, values.z);
    }
    return result.append(text.rest());
}

bool is_ordinary_statement(const std::string& name, std::string_view rest) {
    if (name.size() > 2)
        return rest.size() > 1 && rest[0] == ' ' && std::isalnum(static_cast<unsigned char>(rest[1])) != 0 &&
               rest == ' ' + std::string(trimmed(rest));
    const auto numbers = plain_numbers(rest);
    // A colour with a 2 or more before its point is out of 255.
    const auto is_bright = [](std::string_view word) { return parse_number(word) >= 2.0; };
    return numbers && numbers->count == (name[0] == 'K' ? 3 : 1) &&
           (name != "Kd" ||
            (rest.find('\t') == std::string_view::npos && std::ranges::none_of(split(rest, ' '), is_bright)));
}

void add_statement(Definition& definition, std::string_view keyword, TextReader& text) {
    static const std::map<std::string, std::string> spellings{
        {"kd", "Kd"},         {"ke", "Ke"},       {"ns", "Ns"},         {"d", "d"},
        {"tr", "Tr"},         {"pr", "Pr"},       {"pm", "Pm"},         {"map_kd", "map_Kd"},
        {"map_ke", "map_Ke"}, {"map_d", "map_d"}, {"map_pr", "map_Pr"}, {"map_pm", "map_Pm"},
        {"norm", "norm"},     {"map_kn", "norm"}, {"bump", "bump"},     {"map_bump", "bump"}};
    const auto known = spellings.find(lower_case(keyword));
    if (known == spellings.end()) return;
    const std::string& name = known->second;
    std::string arguments;
    if (keyword == name && is_ordinary_statement(name, text.line())) {
        arguments = text.line().substr(1);
    } else if (name.size() > 2) {
        arguments = texture_arguments(text);
    } else if (name[0] == 'K') {
        dvec3 colour(text.finite_number("a colour"));
        if (!text.line_ended()) {
            colour.g = text.finite_number("a colour");
            colour.b = text.finite_number("a colour");
        }
        if (name == "Kd" && std::max({colour.r, colour.g, colour.b}) >= 2) colour /= 255;
        arguments = fmt::format("{} {} {}", colour.r, colour.g, colour.b);
    } else {
        if (text.peek() == "-halo") text.word();
        arguments = fmt::format("{}", text.finite_number(name.c_str()));
    }
    if (arguments.empty()) return;
    definition.text += name + ' ' + arguments + '\n';
    definition.keywords.insert(name);
}

void read_library(Model& model, Store& store, const Path& file, std::map<std::string, Definition>& definitions) {
    const Bytes input = store.read(file);
    std::string storage;
    TextReader text(file.filename(), decode_text(input.view, storage));
    Definition* current = nullptr;
    while (text.next_line()) {
        const std::string_view keyword = text.word();
        try {
            if (equal_ignoring_case(keyword, "newmtl"))
                current = &(definitions[name_in_utf8(text.rest())] = {file.parent_path()});
            else if (current != nullptr)
                add_statement(*current, keyword, text);
        } catch (const Error& error) {
            model.warn(fmt::format("{}; the line is left out", error.what()));
        }
    }
}

std::optional<Path> twin_library(const Source& source) {
    return source.store.find(source.folder(), without_gz(source.path).stem().string() + ".mtl");
}

/// A `mtllib` statement holds one name with spaces in it, or several names.
std::vector<Path> find_libraries(Model& model, const Source& source, const std::string& statement) {
    const Path folder = source.folder();
    if (const auto file = source.store.find(folder, statement)) return {*file};
    std::vector<Path> files;
    std::string name;
    const auto words = split(statement, ' ');
    for (const std::string_view& word : words) {
        name.append(word) += ' ';
        if (lower_case(word).find(".mtl") == std::string::npos && &word != &words.back()) continue;
        if (const auto file = source.store.find(folder, name))
            files.push_back(*file);
        else
            model.warn(
                fmt::format("material library {} was not found; put it beside the model", name_in_utf8(trimmed(name))));
        name.clear();
    }
    // A model that was renamed along with its library still names the old one.
    if (files.empty())
        if (const auto twin = twin_library(source)) files.push_back(*twin);
    return files;
}

Material material_from(const Definition& definition, PolygonModel& polygons, TextureLoader& textures) {
    std::map<std::string, int> numbers;
    std::vector<tinyobj::material_t> parsed;
    std::istringstream stream(definition.text);
    std::string warning, error;
    tinyobj::LoadMtl(&numbers, &parsed, &stream, &warning, &error);
    const tinyobj::material_t& source = parsed.at(0);
    const auto has = [&](const char* keyword) { return definition.keywords.contains(keyword); };

    Material material;
    const auto use = [&](Map map, const std::string& file, const tinyobj::texture_option_t& options) {
        if (file.empty()) return false;
        const Wrap wrap = options.clamp ? Wrap::clamp : Wrap::repeat;
        material.map(map) = {textures.from_file(definition.folder, file, map),
                             glm::dmat3x2({options.scale[0], 0}, {0, options.scale[1]},
                                          {options.origin_offset[0], options.origin_offset[1]}),
                             {wrap, wrap}};
        return material.map(map).image >= 0;
    };
    const auto colour = [](const double* rgb) { return clamp(dvec3(rgb[0], rgb[1], rgb[2]), 0.0, 1.0); };

    if (use(Map::colour, source.diffuse_texname, source.diffuse_texopt) || !polygons.mesh.colours.empty())
        material.colour = vec4(1);
    if (has("Kd")) material.colour = dvec4(colour(source.diffuse), 1);
    material.colour.a = static_cast<float>(std::clamp(source.dissolve, 0.0, 1.0));
    use(Map::opacity, source.alpha_texname, source.alpha_texopt);
    material.emission = colour(source.emission);
    if (use(Map::emission, source.emissive_texname, source.emissive_texopt) && material.emission == vec3(0))
        material.emission = vec3(1);

    if (has("Ns")) material.roughness = roughness_of_exponent(source.shininess);
    if (use(Map::roughness, source.roughness_texname, source.roughness_texopt))
        material.roughness = 1;
    else if (has("Pr"))
        material.roughness = static_cast<float>(std::clamp(source.roughness, 0.0, 1.0));
    material.physical = has("Pr") || has("Pm") || has("map_Pr") || has("map_Pm");
    material.metal = use(Map::metal, source.metallic_texname, source.metallic_texopt)
                         ? 1
                         : static_cast<float>(std::clamp(source.metallic, 0.0, 1.0));

    material.may_have_heights = !use(Map::normal, source.normal_texname, source.normal_texopt) &&
                                use(Map::normal, source.bump_texname, source.bump_texopt);
    material.opacity_unstated = true;
    return material;
}

/// Allows for a comment after either name, and for a difference in letter case.
const Definition* find_definition(const std::map<std::string, Definition>& definitions, const std::string& name) {
    if (const auto exact = definitions.find(name); exact != definitions.end()) return &exact->second;
    const auto bare = [](std::string_view text) { return trimmed(text.substr(0, text.find(" #"))); };
    for (const auto& [other, definition] : definitions)
        if (equal_ignoring_case(other, bare(name)) || equal_ignoring_case(bare(other), name)) return &definition;
    return nullptr;
}

} // namespace

void read_materials(PolygonModel& polygons, const Source& source, std::span<const std::string> libraries,
                    std::span<const std::string> names) {
    Model& model = polygons.model;
    std::map<std::string, Definition> definitions;
    std::vector<Path> files;
    for (const std::string& statement : libraries)
        std::ranges::move(find_libraries(model, source, statement), std::back_inserter(files));
    if (libraries.empty() && !names.empty())
        if (const auto twin = twin_library(source)) files.push_back(*twin);
    for (const Path& file : files) {
        try {
            read_library(model, source.store, file, definitions);
        } catch (const Error& error) {
            model.warn(fmt::format("material library {}", error.what()));
        }
    }

    TextureLoader textures(model, source);
    std::vector<std::string> only;
    if (names.empty() && definitions.size() == 1) {
        only = {definitions.begin()->first};
        names = only;
        for (Run& run : polygons.face_runs)
            run.material = 0;
    }
    for (const std::string& spelling : names) {
        const std::string name = name_in_utf8(spelling);
        const Definition* definition = find_definition(definitions, name);
        if (definition == nullptr && !files.empty())
            model.warn(fmt::format("material {} is not in the library", excerpt(name)));
        model.materials.push_back(
            material_from(definition != nullptr ? *definition : Definition(), polygons, textures));
        model.materials.back().name = name;
    }
}

} // namespace frusta
