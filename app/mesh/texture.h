#pragma once

#include "mesh/material.h"

#include <atomic>
#include <mutex>

namespace frusta {

/// One of a model's images, which may not have been decoded yet. Copies of the model share it, on any thread.
class Texture {
public:
    /// As its file stores it.
    struct Packed {
        std::string name, bytes;
        bool is_colour = true;
        ivec2 size{};
    };

    explicit Texture(Packed packed) : size_(packed.size), packed_(std::move(packed)) {}
    explicit Texture(Image image) : size_(image.size), image_(std::move(image)), decoded_(true) {}

    [[nodiscard]] ivec2 size() const { return size_; }

    /// Nothing until it has been decoded. It never waits.
    [[nodiscard]] const Image* image() const { return decoded_ ? &image_ : nullptr; }

    /// Only while nothing decodes it.
    [[nodiscard]] const Packed& packed() const { return packed_; }

    /// decode(packed) gives the image. It is not called again once it has.
    template <class Decode>
    void unpack(const Decode& decode) {
        const std::lock_guard lock(mutex_);
        if (decoded_) return;
        image_ = decode(packed_);
        std::string().swap(packed_.bytes);
        decoded_ = true;
    }

private:
    ivec2 size_;
    std::mutex mutex_;
    Packed packed_;
    Image image_;
    std::atomic<bool> decoded_ = false;
};

} // namespace frusta
