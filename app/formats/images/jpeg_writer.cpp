#include "base/error.h"
#include "formats/images/image_writer.h"

#include <csetjmp>
#include <cstdio>

#include <jpeglib.h>

namespace frusta {
namespace {

/// libjpeg's errors come back by longjmp, so only its own calls run between the setjmp and the return.
class JpegWriter final : public ImageWriter {
public:
    explicit JpegWriter(OutputFile& file) : file_(file) {}
    ~JpegWriter() override { jpeg_destroy_compress(&jpeg_); }

    void start(ivec2 size, int quality) {
        jpeg_.err = jpeg_std_error(&errors_);
        errors_.error_exit = [](j_common_ptr jpeg) {
            std::longjmp(static_cast<JpegWriter*>(jpeg->client_data)->escape_, 1);
        };
        jpeg_.client_data = this;
        guarded([&] {
            jpeg_create_compress(&jpeg_);
            jpeg_stdio_dest(&jpeg_, file_.stream());
            jpeg_.image_width = size.x;
            jpeg_.image_height = size.y;
            jpeg_.input_components = 4;
            jpeg_.in_color_space = JCS_EXT_RGBX;
            jpeg_set_defaults(&jpeg_);
            jpeg_set_quality(&jpeg_, quality, TRUE);
            // Colour keeps its full resolution, or thin coloured lines would smear.
            jpeg_.comp_info[0].h_samp_factor = jpeg_.comp_info[0].v_samp_factor = 1;
            jpeg_start_compress(&jpeg_, TRUE);
        });
    }

    void write_rows(std::span<const Rgba8> rows) override {
        for (std::size_t first = 0; first < rows.size(); first += jpeg_.image_width) {
            auto* row = const_cast<JSAMPROW>(&rows[first].r);
            guarded([&] { jpeg_write_scanlines(&jpeg_, &row, 1); });
        }
    }

    void finish() override {
        guarded([&] { jpeg_finish_compress(&jpeg_); });
    }

private:
    template <class Calls>
    void guarded(const Calls& calls) {
        if (setjmp(escape_) != 0) throw file_error(file_.path(), "cannot be written as JPEG; the disk may be full");
        calls();
    }

    OutputFile& file_;
    jpeg_compress_struct jpeg_{};
    jpeg_error_mgr errors_{};
    std::jmp_buf escape_{};
};

} // namespace

std::unique_ptr<ImageWriter> jpeg_writer(OutputFile& file, ivec2 size, int quality) {
    auto writer = std::make_unique<JpegWriter>(file);
    writer->start(size, quality);
    return writer;
}

} // namespace frusta
