#include "render/save_picture.h"

#include "formats/image_writer.h"

namespace frusta {

void save_picture(Renderer& renderer, const Picture& picture, OutputFile& file) {
    const auto writer = png_writer(file, picture.size, picture.look.transparent ? Channels::rgba : Channels::rgb);
    capture(renderer, picture, [&](auto rows) { writer->write_rows(rows); });
    writer->finish();
    file.commit();
}

} // namespace frusta
