#include "support/window.h"

#include "base/strings.h"
#include "document/open.h"

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include <csignal>
#include <thread>

namespace frusta::test {

void InWindow::open(const std::string& arguments, int dots_per_inch) {
    start("frusta " + arguments + " --save-scene last.frusta", dots_per_inch);
}

Outcome InWindow::wait(int signal) {
    if (signal != 0) kill(program_->id(), signal);
    return program_->wait();
}

std::string InWindow::title() const {
    settle();
    return std::string(
        trimmed(shell("DISPLAY=" + display_ + " xdotool search --onlyvisible --name Frusta getwindowname").out));
}

std::string InWindow::clipboard(const std::string& kind) const {
    settle();
    return shell("DISPLAY=" + display_ + " timeout 20 xclip -out -selection clipboard -target " + kind).out;
}

std::string InWindow::on_display() {
    if (!server_) {
        server_.emplace("exec Xvfb -displayfd 3 -screen 0 2000x1300x24 -nolisten tcp -noreset 3>.display", folder);
        if (!eventually([&] { return contents(folder / ".display").ends_with('\n'); }))
            throw std::runtime_error("Xvfb did not start: " + server_->output_so_far());
        display_ = ":" + std::string(trimmed(contents(folder / ".display")));
    }
    return prelude() + "export DISPLAY=" + display_ + "; ";
}

void InWindow::start(const std::string& command, int dots_per_inch) {
    std::ignore = on_display();
    Display* display = XOpenDisplay(display_.c_str());
    const std::string resources = fmt::format("Xft.dpi: {}\n", dots_per_inch);
    XChangeProperty(display, DefaultRootWindow(display), XA_RESOURCE_MANAGER, XA_STRING, 8, PropModeReplace,
                    reinterpret_cast<const unsigned char*>(resources.data()), static_cast<int>(resources.size()));
    XCloseDisplay(display);
    launch(command, "Frusta");
}

void InWindow::launch(const std::string& command, const std::string& name) {
    program_.emplace(on_display() + "FRUSTA_CONTROLS=$PWD/.controls exec " + command, folder);
    const Outcome found = shell(fmt::format(
        "DISPLAY={} timeout 60 xdotool search --sync --onlyvisible --class {} windowfocus --sync", display_, name));
    if (found.status != 0) throw std::runtime_error("no window opened: " + output());
    settle();
}

void InWindow::send(const std::string& commands) const {
    const Outcome outcome = shell(fmt::format("DISPLAY={} xdotool {}", display_, commands));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
}

void InWindow::drag(ivec2 from, ivec2 to, int button) const {
    const ivec2 middle = (from + to) / 2;
    send(fmt::format("mousemove {} {} mousedown {} mousemove {} {} sleep 0.1 mousemove {} {} mouseup {}", from.x,
                     from.y, button, middle.x, middle.y, to.x, to.y, button));
}

Rect InWindow::control(const std::string& name) const {
    settle();
    const Json items = Json::parse(contents(folder / ".controls"));
    // The last, since a row's label comes before its control.
    const auto found =
        std::find_if(items.rbegin(), items.rend(), [&](const Json& item) { return item["name"] == name; });
    if (found == items.rend()) throw std::runtime_error("nothing called " + name + " is among:\n" + shown());
    return as<Rect>((*found)["place"]);
}

std::string InWindow::shown() const {
    settle();
    std::string names;
    for (const Json& item : Json::parse(contents(folder / ".controls")))
        names += with_replaced(item["name"].get<std::string>(), "\n", " ") + '\n';
    return names;
}

void InWindow::use(const std::string& name) const {
    const Rect place = control(name);
    click(place.origin() + place.size() / 2);
}

void InWindow::type_into(const std::string& name, const std::string& text) const {
    use(name);
    send("type -- '" + text + "'");
    press("Return");
}

void InWindow::slide(const std::string& name, int pixels) const {
    const Rect place = control(name);
    const ivec2 middle = place.origin() + place.size() / 2;
    drag(middle, middle + ivec2(pixels, 0));
}

void InWindow::press(const std::string& keys) const {
    send("key " + keys);
    settle();
}

void InWindow::answer_dialog(const std::string& key, const std::string& path) const {
    send("key " + key);
    settle();
    send("key ctrl+a type '" + path + "'");
    send("key Return");
    settle();
}

long InWindow::processor_ticks() const {
    const std::string status = contents(fmt::format("/proc/{}/stat", program_->id()));
    const auto fields = split(status, ' ');
    return std::stol(std::string(fields.at(13))) + std::stol(std::string(fields.at(14)));
}

void InWindow::settle() const {
    long last = -1;
    EXPECT_TRUE(eventually([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(250));
        const long now = processor_ticks();
        return std::exchange(last, now) == now;
    }));
}

Image InWindow::screen(Rect area) const {
    settle();
    Display* display = XOpenDisplay(display_.c_str());
    XImage* grabbed =
        XGetImage(display, DefaultRootWindow(display), area.x, area.y, area.width, area.height, AllPlanes, ZPixmap);
    Image image{area.size()};
    for (int y = 0; y < area.height; ++y)
        for (int x = 0; x < area.width; ++x) {
            const unsigned long value = XGetPixel(grabbed, x, y);
            image.pixels.emplace_back(value >> 16 & 255, value >> 8 & 255, value & 255, 255);
        }
    XDestroyImage(grabbed);
    XCloseDisplay(display);
    return image;
}

Path InWindow::screenshot(const std::string& key) const {
    const auto announced = [&] {
        std::vector<Path> files;
        const std::string text = output();
        for (const std::string_view line : split(text, '\n'))
            if (line.starts_with('/') && line.ends_with(".png")) files.emplace_back(line);
        return files;
    };
    const std::size_t before = announced().size();
    send("key " + key);
    if (!eventually([&] { return announced().size() > before; }))
        throw std::runtime_error("no screenshot: " + output());
    return announced().back();
}

Scene InWindow::close() {
    send("key ctrl+q");
    const Outcome outcome = program_->wait();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.err.find("OpenGL"), std::string::npos) << outcome.err;
    return open_scene(folder / "last.frusta");
}

dvec2 on_screen(const Scene& scene, dvec3 point, dvec2 pane_corner) {
    const dvec3 window = trace(pipeline_of(scene), {point, 1}).window.value();
    return pane_corner + dvec2(window.x, scene.size.y - window.y);
}

Scene open_scene(const Path& file) {
    Progress progress;
    return open_files({&file, 1}, progress).scene;
}

} // namespace frusta::test
