#include "formats/images/image_writer.h"

#include "base/error.h"
#include "formats/images/png_text.h"

#include <png.h>
#include <zlib.h>

namespace frusta {
namespace {

/// libpng reports errors by longjmp, so only its own calls run between the setjmp and the return, and bytes reach
/// the file afterwards.
class PngWriter final : public ImageWriter {
public:
    PngWriter(OutputFile& file, ivec2 size, Channels channels) : file_(file), size_(size), channels_(channels) {}
    ~PngWriter() override { png_destroy_write_struct(&png_, &info_); }

    void start(const std::string& scene_text) {
        png_ = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
        info_ = png_create_info_struct(png_);
        if (info_ == nullptr) throw std::bad_alloc();
        guarded([&] {
            png_set_write_fn(png_, &pending_, collect, [](png_structp) {});
            const int type = is_grey()                    ? PNG_COLOR_TYPE_GRAY
                             : channels_ == Channels::rgb ? PNG_COLOR_TYPE_RGB
                                                          : PNG_COLOR_TYPE_RGBA;
            png_set_IHDR(png_, info_, size_.x, size_.y, channels_ == Channels::wide_grey ? 16 : 8, type,
                         PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
            // Rendered pictures are mostly runs of one colour, which this finds at a fraction of the usual cost.
            png_set_filter(png_, 0, PNG_FILTER_SUB);
            png_set_compression_strategy(png_, Z_RLE);
            png_set_compression_buffer_size(png_, 1 << 18);
            png_text text{};
            text.compression = PNG_TEXT_COMPRESSION_NONE;
            text.key = const_cast<char*>(scene_chunk_keyword);
            text.text = const_cast<char*>(scene_text.c_str());
            if (!scene_text.empty()) png_set_text(png_, info_, &text, 1);
            png_write_info(png_, info_);
            if (channels_ == Channels::rgb) png_set_filler(png_, 0, PNG_FILLER_AFTER);
        });
    }

    void write_rows(std::span<const Rgba8> rows) override {
        std::vector<png_byte> grey(2 * static_cast<std::size_t>(size_.x));
        const std::size_t bytes = channels_ == Channels::wide_grey ? 2 : 1;
        for (std::size_t first = 0; first < rows.size(); first += size_.x) {
            const png_byte* row = &rows[first].r;
            if (is_grey()) {
                for (std::size_t i = 0; i < bytes * size_.x; ++i)
                    grey[i] = i % bytes == 0 ? rows[first + i / bytes].r : rows[first + i / bytes].g;
                row = grey.data();
            }
            guarded([&] { png_write_row(png_, row); });
        }
    }

    void finish() override {
        guarded([&] { png_write_end(png_, nullptr); });
    }

private:
    [[nodiscard]] bool is_grey() const { return channels_ == Channels::grey || channels_ == Channels::wide_grey; }

    static void collect(png_structp png, png_bytep bytes, std::size_t count) {
        static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(bytes), count);
    }

    template <class Calls>
    void guarded(const Calls& calls) {
        if (setjmp(png_jmpbuf(png_)) != 0) throw file_error(file_.path(), "could not be encoded as PNG");
        calls();
        file_.write(pending_);
        pending_.clear();
    }

    OutputFile& file_;
    ivec2 size_;
    Channels channels_;
    png_structp png_ = nullptr;
    png_infop info_ = nullptr;
    std::string pending_;
};

} // namespace

std::string png_bytes(const Image& image) {
    png_image description{.version = PNG_IMAGE_VERSION,
                          .width = static_cast<png_uint_32>(image.size.x),
                          .height = static_cast<png_uint_32>(image.size.y),
                          .format = PNG_FORMAT_RGBA};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(description);
    std::string bytes(size, 0);
    if (png_image_write_to_memory(&description, bytes.data(), &size, 0, image.pixels.data(), 0, nullptr) == 0)
        throw driver_error(std::string("the picture could not be made a PNG: ") + description.message);
    bytes.resize(size);
    return bytes;
}

std::unique_ptr<ImageWriter> png_writer(OutputFile& file, ivec2 size, Channels channels,
                                        const std::string& scene_text) {
    auto writer = std::make_unique<PngWriter>(file, size, channels);
    writer->start(scene_text);
    return writer;
}

} // namespace frusta
