#pragma once

#include "base/files.h"
#include "mesh/material.h"

#include <memory>
#include <span>

namespace frusta {

/// Takes a picture a few rows at a time, from the top, so that a huge one is never all in memory.
class ImageWriter {
public:
    ImageWriter() = default;
    ImageWriter(const ImageWriter&) = delete;
    ImageWriter& operator=(const ImageWriter&) = delete;
    virtual ~ImageWriter() = default;

    virtual void write_rows(std::span<const Rgba8> rows) = 0;

    /// Ends the image. Committing the file is the caller's part.
    virtual void finish() = 0;
};

/// `wide_grey` has 16 bits, of which red is the high byte and green the low.
enum class Channels { grey, wide_grey, rgb, rgba };

/// `scene_text`, unless it is empty, is stored in a text chunk.
[[nodiscard]] std::unique_ptr<ImageWriter> png_writer(OutputFile& file, ivec2 size, Channels channels,
                                                      const std::string& scene_text = {});

/// A whole PNG file with alpha, in memory.
[[nodiscard]] std::string png_bytes(const Image& image);

/// `quality` is from 1 to 100.
[[nodiscard]] std::unique_ptr<ImageWriter> jpeg_writer(OutputFile& file, ivec2 size, int quality);

} // namespace frusta
