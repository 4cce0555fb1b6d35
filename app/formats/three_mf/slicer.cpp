#include "formats/three_mf/slicer.h"

#include "base/strings.h"
#include "formats/text/xml.h"

#include <fmt/format.h>

namespace frusta::three_mf {
namespace {

void read_settings(Zip& package, const Path& file, std::map<Index, SlicerObject>& objects) {
    XmlReader xml(file);
    SlicerObject* object = nullptr;
    xml.on_start = [&](std::string_view name) {
        const std::string_view parent = xml.parent();
        if (name == "object") object = &objects[xml.index("id")];
        if (object == nullptr) return parent.empty();
        if (parent == "object" && (name == "volume" || name == "part")) {
            Volume& volume = object->volumes.emplace_back();
            volume.left_out_as = left_out_as(xml.text_of(xml.attribute("subtype")));
            if (xml.attribute("firstid") == nullptr) volume.component = xml.index("id");
            volume.first_triangle = xml.index("firstid", 0);
            volume.last_triangle = xml.index("lastid", 0);
            return true;
        }
        if (name != "metadata") return name == "object";
        const std::string key = xml.text_of(xml.attribute("key")), value = xml.text_of(xml.attribute("value"));
        if (parent == "object" && key == "name") object->name = value;
        if ((parent != "volume" && parent != "part") || object->volumes.empty()) return false;
        Volume& volume = object->volumes.back();
        if (key == "name") volume.name = value;
        if (key == "volume_type" || key == "part_type") volume.left_out_as = left_out_as(value);
        if (key == "modifier" && value == "1" && volume.left_out_as.empty()) volume.left_out_as = "modifier";
        return false;
    };
    xml.read(package.read(file).view);
}

} // namespace

std::string left_out_as(std::string_view type) {
    const std::string word = lower_case(type);
    for (const char* kind : {"modifier", "negative", "support"})
        if (word.find(kind) != std::string::npos) return kind;
    return word.find("seam") != std::string::npos ? "modifier" : "";
}

std::map<Index, SlicerObject> read_slicer_objects(Zip& package, Model& model) {
    std::map<Index, SlicerObject> objects;
    for (const char* name : {"Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config"}) {
        try {
            if (const auto file = package.member(name); file && objects.empty()) read_settings(package, *file, objects);
        } catch (const Error& error) {
            if (is_too_large(error)) throw;
            model.warn(fmt::format("the slicer's settings are not all read, so modifiers may show as parts: {}",
                                   error.what()));
        }
    }
    return objects;
}

void warn_of_left_out(const std::vector<std::pair<std::string, std::string>>& volumes, Model& model) {
    for (const char* kind : {"modifier", "negative", "support"}) {
        std::size_t count = 0;
        std::string names;
        constexpr std::size_t most_named = 4;
        for (const auto& [own, name] : volumes)
            if (own == kind && ++count <= most_named + 1)
                names += (count > 1 ? ", " : "") + (count > most_named ? "..." : excerpt(name));
        if (count > 0)
            model.warn(fmt::format("{} left out of the picture and the figures{}: {}",
                                   counted(count, std::string(kind) + " volume"),
                                   std::string_view(kind) == "negative" ? ", and not cut from the parts" : "", names));
    }
}

} // namespace frusta::three_mf
