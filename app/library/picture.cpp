#include "library/picture.h"

#include "base/error.h"
#include "capture/data.h"
#include "document/open.h"
#include "formats/images/image_writer.h"
#include "library/turns.h"
#include "scene/files/scene_file.h"

namespace frusta {
namespace {

/// `keep` writes a pixel's `Count` numbers.
template <class Number, int Count, class Keep>
std::vector<Number> layer_of(const library::Sitting& sitting, decltype(capture_surfaces) draw, const Keep& keep) {
    std::vector<Number> layer;
    library::in_turn([&] {
        const Scene& scene = sitting.scene;
        if (scene.contact_sheet || scene.paper) throw usage_error("a sheet or a page has no depths, normals or labels");
        layer.resize(std::size_t{Count} * scene.size.x * scene.size.y);
        Number* next = layer.data();
        draw(library::shared_renderer(sitting.device), scene, [&](std::span<const vec4> rows) {
            for (const vec4& value : rows)
                keep(value, std::exchange(next, next + Count));
        });
    });
    return layer;
}

} // namespace

void library::Sitting::save(const Path& file, ivec2 size, std::span<const std::uint8_t> rgba) const {
    StillOptions own = options;
    own.format = image_format_of(file);
    refuse_to_overwrite_input(scene, file);
    OutputFile output(file);
    if (own.format == ImageFormat::png && !rgba.empty()) {
        const auto writer = png_writer_for(scene, size, output, own);
        writer->write_rows({reinterpret_cast<const Rgba8*>(rgba.data()), rgba.size() / 4});
        writer->finish();
    } else {
        write_still(shared_renderer(device), scene, output, own);
    }
    output.commit();
}

int v1::Picture::width() const {
    return state_->size.x;
}

int v1::Picture::height() const {
    return state_->size.y;
}

const std::vector<std::uint8_t>& v1::Picture::rgba() const {
    return state_->rgba;
}

std::vector<float> v1::Picture::depth() const {
    return layer_of<float, 1>(state_->sitting, capture_surfaces,
                              [](const vec4& value, float* place) { *place = value.w; });
}

std::vector<float> v1::Picture::normals() const {
    return layer_of<float, 3>(state_->sitting, capture_surfaces,
                              [](const vec4& value, float* place) { std::copy_n(&value.x, 3, place); });
}

std::vector<std::uint16_t> v1::Picture::labels() const {
    return layer_of<std::uint16_t, 1>(state_->sitting, capture_labels, [](const vec4& value, std::uint16_t* place) {
        *place = static_cast<std::uint16_t>(value.x);
    });
}

void v1::Picture::save(const std::string& file) const {
    library::in_turn([&] { state_->sitting.save(file, state_->size, state_->rgba); });
}

} // namespace frusta
