#include "gl/headless.h"

#include "base/error.h"
#include "gl/handle.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>

namespace frusta::gl {

HeadlessContext::HeadlessContext() {
    // Mesa has the surfaceless platform; other drivers are reached by their devices.
    bool found = try_display(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
    if (!found) {
        std::array<EGLDeviceEXT, 16> devices{};
        EGLint count = 0;
        if (const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT")))
            query(devices.size(), devices.data(), &count);
        for (int i = 0; i < count && !found; ++i)
            found = try_display(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
    }
    if (!found)
        throw driver_error("no EGL driver here gives OpenGL 4.1; install Mesa's (on Debian: libegl-mesa0 and "
                           "libgl1-mesa-dri), which needs no GPU, or update the graphics driver");
    load_functions(eglGetProcAddress);
}

bool HeadlessContext::try_display(void* display) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
    constexpr std::array<EGLint, 7> attributes{
        EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 1, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    eglBindAPI(EGL_OPENGL_API);
    context_ = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context_ != EGL_NO_CONTEXT && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE) {
        display_ = display;
        return true;
    }
    eglTerminate(display);
    return false;
}

HeadlessContext::~HeadlessContext() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display_, context_);
}

} // namespace frusta::gl
