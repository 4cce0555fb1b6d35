#include "gl/headless.h"

#include "base/error.h"
#include "base/system.h"
#include "gl/desktop/loader.h"
#include "gl/handle.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <algorithm>
#include <array>

namespace frusta::gl {
namespace {

struct Device {
    EGLDeviceEXT handle;
    bool software;
    Path node; ///< such as /dev/dri/card1
    std::string name = {};
    bool nvidia = false; ///< its driver is NVIDIA's own. A Quadro's name need not say so, and nouveau's may
};

std::vector<Device> all_devices() {
    const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto ask = reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    std::array<EGLDeviceEXT, 32> handles{};
    EGLint count = 0;
    if (list != nullptr && ask != nullptr) list(handles.size(), handles.data(), &count);
    std::vector<Device> devices;
    for (int i = 0; i < count; ++i) {
        const auto text = [&](EGLint name) {
            const char* value = ask(handles[i], name);
            return std::string(value != nullptr ? value : "");
        };
        devices.push_back({handles[i], text(EGL_EXTENSIONS).find("EGL_MESA_device_software") != std::string::npos,
                           text(EGL_DRM_DEVICE_FILE_EXT)});
    }
    return devices;
}

/// Makes a context on the display current, if it gives one.
bool enter(EGLDisplay display) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) return false;
    constexpr std::array<EGLint, 7> attributes{
        EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 1, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context == EGL_NO_CONTEXT || eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_FALSE) {
        eglTerminate(display);
        return false;
    }
    load_functions(eglGetProcAddress);
    return true;
}

bool enter_device(const Device& device) {
    return enter(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device.handle, nullptr));
}

/// Mesa's own choice, which heeds its variables, such as DRI_PRIME. It knows nothing of other makers' drivers.
bool enter_mesa() {
    return enter(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
}

void leave() {
    EGLDisplay display = eglGetCurrentDisplay();
    EGLContext context = eglGetCurrentContext();
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display, context);
}

Error no_driver() {
    return driver_error("no EGL driver here gives OpenGL 4.1; install Mesa's (on Debian: libegl-mesa0 and "
                        "libgl1-mesa-dri), which needs no GPU, or update the graphics driver");
}

std::vector<Device> usable_devices() {
    std::vector<Device> usable;
    for (Device& device : all_devices()) {
        if (!enter_device(device)) continue;
        device.name = renderer_name();
        device.nvidia = std::string_view(reinterpret_cast<const char*>(glGetString(GL_VENDOR))).starts_with("NVIDIA");
        // Mesa also answers for a card that it cannot drive, in software.
        if (device.software || !names_a_software_driver()) usable.push_back(device);
        leave();
    }
    if (usable.empty()) throw no_driver();
    return usable;
}

std::vector<std::string> names_of(const std::vector<Device>& devices) {
    std::vector<std::string> names(devices.size());
    std::ranges::transform(devices, names.begin(), &Device::name);
    return names;
}

Device device_for(const std::string& wanted) {
    const std::vector<Device> devices = usable_devices();
    return devices[device_called(wanted, names_of(devices))];
}

bool enter_best() {
    const bool has_mesa = enter_mesa();
    if (has_mesa && (!names_a_software_driver() || !environment("LIBGL_ALWAYS_SOFTWARE").empty())) return true;
    const std::vector<Device> devices = all_devices();
    if (has_mesa && std::ranges::all_of(devices, &Device::software)) return true;
    if (has_mesa) leave();
    for (const Device& device : devices) {
        if (device.software || !enter_device(device)) continue;
        if (!names_a_software_driver()) return true;
        leave();
    }
    if (!enter_mesa() && std::ranges::none_of(devices, enter_device)) return false;
    if (const auto gpu = std::ranges::find(devices, false, &Device::software); gpu != devices.end())
        print_message("warning: the graphics card " + gpu->node.string() + " gives no OpenGL 4.1 to this user, so " +
                      renderer_name() +
                      " draws instead; check its driver and the group render, or ask for software with --gpu llvmpipe");
    return true;
}

} // namespace

std::vector<std::string> device_names() {
    return names_of(usable_devices());
}

std::string offer_device_to_windows(const std::string& wanted) {
    const Device device = device_for(wanted);
    set_environment("__GLX_VENDOR_LIBRARY_NAME", device.nvidia ? "nvidia" : "mesa");
    if (device.software || device.nvidia) {
        set_environment(device.nvidia ? "__NV_PRIME_RENDER_OFFLOAD" : "LIBGL_ALWAYS_SOFTWARE", "1");
    } else {
        // Mesa names a card by its place on the bus, as pci-0000_01_00_0.
        std::error_code ignored;
        std::string place = canonical("/sys/class/drm" / device.node.filename() / "device", ignored).filename();
        std::ranges::replace_if(
            place, [](char c) { return c == ':' || c == '.'; }, '_');
        set_environment("DRI_PRIME", "pci-" + place);
    }
    return device.name;
}

HeadlessContext::HeadlessContext(const std::optional<std::string>& device) {
    if (!(device ? enter_device(device_for(*device)) : enter_best())) throw no_driver();
}

HeadlessContext::~HeadlessContext() {
    leave();
}

} // namespace frusta::gl
