#pragma once

namespace frusta::gl {

/// An OpenGL 4.1 core context that needs no display, made through EGL. It is current on the thread that made it.
class HeadlessContext {
public:
    HeadlessContext();
    ~HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;

private:
    bool try_display(void* display);

    void* display_ = nullptr;
    void* context_ = nullptr;
};

} // namespace frusta::gl
