#include "ui/files/strip.h"

#include "base/child.h"
#include "base/strings.h"
#include "base/system.h"
#include "formats/images/image_reader.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {
namespace {

/// Empty if the file cannot be drawn; opening it says why.
Image thumbnail_of(const Path& file, Progress& progress) {
    if constexpr (in_browser) return {};

    try {
        const Child child({own_executable(), "render", absolute(file).string(), "-o", "-", "--size", "240x150",
                           "--no-scene", "--background", "transparent"},
                          Child::Pipe::both_ways);
        Budget budget(file);
        return decode_image(file, child.read_all(progress), budget);
    } catch (const Error&) {
        return {};
    }
}

} // namespace

bool Strip::draw_cell(const Path& file, bool current, dvec2 size) {
    const dvec2 corner = vec(ImGui::GetCursorScreenPos()), picture(size.x, size.y - ImGui::GetTextLineHeight());
    const bool clicked = ImGui::Selectable("##cell", current, 0, im(size));
    const std::string name = printable(file.filename().string()), shown = elided(name, static_cast<float>(size.x));
    ui.theme.will_show(name);
    hint(ui, name);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto centred = [&](const char* words, double y, Colour colour) {
        list.AddText(im(round(corner + dvec2((size.x - ImGui::CalcTextSize(words).x) / 2, y))), packed(colour), words);
    };
    const auto made = thumbnails_.find(file);
    if (made != thumbnails_.end() && made->second)
        list.AddImage(im_texture(made->second.name()), im(corner), im(corner + picture));
    else
        centred(made == thumbnails_.end() ? "…" : "no picture", picture.y / 2.5, ui.palette().faint);
    centred(shown.c_str(), picture.y, ui.palette().text);
    return clicked;
}

void Strip::make_next(const std::vector<Path>& in_sight) {
    constexpr std::size_t most_kept = 300;
    if (const auto made = making_.take())
        thumbnails_[made->first] = made->second.pixels.empty() ? gl::Texture() : upload_image(made->second);
    if (thumbnails_.size() > most_kept)
        std::erase_if(thumbnails_, [&](const auto& each) { return std::ranges::count(in_sight, each.first) == 0; });
    const auto next = std::ranges::find_if(in_sight, [&](const Path& file) { return !thumbnails_.contains(file); });
    if (next != in_sight.end() && !making_.running() && !ui.loader.running())
        making_.start([file = *next](Progress& progress) { return std::pair(file, thumbnail_of(file, progress)); },
                      Priority::low); // which the child inherits
}

std::optional<Path> Strip::draw(Area area, std::span<const Path> files, const Path& current) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(8), points(5)});
    begin_region("strip", area.position, area.size,
                 ImGuiWindowFlags_HorizontalScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    const double height = area.size.y - points(10) - ImGui::GetStyle().ScrollbarSize;
    const dvec2 size(std::round(1.6 * (height - ImGui::GetTextLineHeight())), height),
        start = vec(ImGui::GetCursorPos());
    const double pitch = size.x + points(10), scrolled = ImGui::GetScrollX();
    const auto is_current = [&](const Path& file) { return file.filename() == current.filename(); };
    const double wheel = ImGui::GetIO().MouseWheel + ImGui::GetIO().MouseWheelH;
    if (ImGui::IsWindowHovered() && wheel != 0) ImGui::SetScrollX(static_cast<float>(scrolled - wheel * pitch));
    if (std::exchange(centred_on_, current) != current)
        ImGui::SetScrollX(static_cast<float>(
            (static_cast<double>(std::ranges::find_if(files, is_current) - files.begin()) + 0.5) * pitch -
            area.size.x / 2));

    std::optional<Path> clicked;
    std::vector<Path> in_sight;
    for (auto i = static_cast<int>(scrolled / pitch); i < std::ssize(files) && i * pitch < scrolled + area.size.x;
         ++i) {
        ImGui::SetCursorPos(im(start + dvec2(i * pitch, 0)));
        ImGui::PushID(i);
        if (draw_cell(in_sight.emplace_back(files[i]), is_current(files[i]), size)) clicked = files[i];
        ImGui::PopID();
    }
    ImGui::SetCursorPos(im(start));
    ImGui::Dummy(im({static_cast<double>(files.size()) * pitch - points(10), 1}));
    ImGui::End();
    make_next(in_sight);
    return clicked;
}

} // namespace frusta::ui
