#include "capture/web_page.h"

#include "base/strings.h"
#include "document/open.h"
#include "formats/helper/channel.h"
#include "formats/images/image_writer.h"
#include "formats/images/radiance.h"
#include "formats/load.h"
#include "formats/store/gzip.h"
#include "formats/text/base64.h"
#include "formats/text/encoding.h"
#include "formats/text/json.h"

#include <fmt/format.h>

namespace frusta {
namespace {

bool is_png_or_jpeg(std::string_view bytes) {
    return bytes.starts_with("\x89PNG") || bytes.starts_with("\xFF\xD8");
}

/// Nothing in it can end the element that it stands in.
std::string as_script_text(const Json& json) {
    return with_replaced(one_line_text(json), "<", "\\u003c");
}

/// Calls change(text) for each string that may name a file.
void for_each_file_name(Json& json, const std::function<void(Json&)>& change) {
    if (!json.is_structured()) return;
    for (const auto& item : json.items())
        if (item.value().is_string() && (item.key() == "file" || item.key() == "lighting" || item.key() == "field"))
            change(item.value());
        else
            for_each_file_name(item.value(), change);
}

} // namespace

WebPage::WebPage(const Path& site, Progress& progress)
    : progress_(progress), html_(InputFile(site / "index.html").bytes()) {
    for (const char* name : {"frusta.wasm", "reader.wasm", "reader.js", "licences.txt"})
        carry(std::string("site/") + name, InputFile(site / name).bytes());
}

void WebPage::carry(const std::string& key, std::string_view bytes) {
    carried_[key] = to_base64(gzipped(bytes), Base64::usual);
}

/// It tells nothing of the folders on this computer.
Path WebPage::name_for(const Path& file) {
    Path& name = names_[identity_of(file)];
    for (int number = 1; name.empty(); ++number) {
        const Path wanted =
            name_in_utf8(number == 1 ? file.filename().string()
                                     : fmt::format("{}-{}{}", file.stem().string(), number, file.extension().string()));
        if (std::ranges::none_of(names_, [&](const auto& each) { return each.second == wanted; })) name = wanted;
    }
    return name;
}

void WebPage::carry_model(SceneModel& entry) {
    const std::string key = is_builtin(entry.file)
                                ? ""
                                : fmt::format("model/{}\n{}", name_for(entry.file).string(), entry.reading.choices());
    if (key.empty() || carried_.contains(key)) return;
    std::map<std::shared_ptr<Texture>, Texture::Packed> originals;
    for (const auto& texture : entry.model().images)
        if (is_png_or_jpeg(texture->packed().bytes)) originals[texture] = texture->packed();
    Model model = with_images_decoded(entry, progress_).model();
    for (auto& texture : model.images) {
        Texture::Packed packed = originals.contains(texture)
                                     ? originals[texture]
                                     : Texture::Packed{"", png_bytes(*texture->image()), true, texture->size()};
        packed.name = "a texture";
        texture = std::make_shared<Texture>(std::move(packed));
    }
    model.side_files.clear();
    for (std::string& warning : model.warnings)
        if (entry.file.has_parent_path())
            warning = with_replaced(warning, (entry.file.parent_path() / "").string(), "");
    std::string bytes;
    helper::transfer([&](void* place, std::size_t size) { bytes.append(static_cast<const char*>(place), size); },
                     model);
    carry(key, bytes);
}

void WebPage::carry_files_of(Scene& scene) {
    for (SceneModel& entry : scene.models)
        carry_model(entry);
    if (scene.has_reference()) carry_model(*scene.reference);
    const auto carry_picture = [&](const Path& file, const auto& is_read_there, const auto& converted) {
        const std::string key = "file/" + name_for(file).string();
        if (carried_.contains(key)) return;
        const InputFile input(file);
        is_read_there(input.bytes()) ? carry(key, input.bytes()) : carry(key, converted());
    };
    if (const Photograph& photograph = scene.photograph; photograph.image)
        carry_picture(photograph.file, is_png_or_jpeg, [&] { return png_bytes(*photograph.image); });
    if (const FieldChoice& field = scene.look.field; field.values)
        carry("file/" + name_for(field.file).string(), InputFile(field.file).bytes());
    if (const Lighting& lighting = scene.look.lighting; lighting.map)
        carry_picture(
            lighting.source, [](std::string_view bytes) { return bytes.starts_with("#?"); },
            [&] { return hdr_bytes(*lighting.map); });
}

void WebPage::show(Scene scene) {
    if (scene.classroom.lesson_is_file()) show(load_lesson(scene.classroom.lesson, progress_), scene.classroom);
    if (scene.classroom.exercise == 0) scene.classroom.student.clear();
    carry_files_of(scene);
    for_each_path(scene, [&](Path& file) { file = name_for(file); });
    const std::string name = name_for("/in the page/scene.frusta").string();
    carry("file/" + name, scene_text(scene, "."));
    opens_ = as_script_text({{"model", name}});
}

void WebPage::show(const Lesson& lesson, const Classroom& at) {
    Json opens{{"lesson", at.lesson.string()}, {"step", at.step}, {"exercise", at.exercise}};
    std::vector<Scene> scenes = lesson.steps;
    for (const Exercise& exercise : lesson.exercises)
        scenes.insert(scenes.end(), {exercise.asked, exercise.solved});
    for (Scene& scene : scenes)
        carry_files_of(scene);
    if (at.lesson_is_file()) {
        // Its own name is kept, since answers go by that.
        const std::string name = name_for(at.lesson).string();
        Json json = parse_json(at.lesson, InputFile(at.lesson).bytes());
        for_each_file_name(json, [&](Json& text) {
            const Path file = usable_path(text.get<std::string>(), at.lesson);
            if (names_.contains(identity_of(file))) text = "./" + name_for(file).string();
        });
        carry("file/" + name, one_line_text(json));
        opens["lesson"] = "./" + name;
    }
    opens_ = as_script_text(opens);
}

void WebPage::write(OutputFile& file) const {
    constexpr std::size_t most_bytes = 500'000'000; // the longest text that browsers hold
    std::size_t size = 0;
    for (const auto& [key, text] : carried_)
        size += text.size();
    if (size > most_bytes)
        throw file_error(
            file.path(),
            fmt::format("would have {} MB, and browsers open no more than {}; simplify the model, or put it on a site",
                        size / 1'000'000, most_bytes / 1'000'000));
    const std::size_t place = html_.find("<!--carried-->");
    file.write(html_.substr(0, place));
    file.write(R"(<script type="application/json" id="carried">{"opens":)" + opens_ + R"(,"files":{)");
    for (const auto& [key, text] : carried_) {
        file.write(fmt::format("{}\n{}:\"", key == carried_.begin()->first ? "" : ",", as_script_text(key)));
        file.write(text);
        file.write("\"");
    }
    file.write("}}</script>" + html_.substr(place));
}

} // namespace frusta
