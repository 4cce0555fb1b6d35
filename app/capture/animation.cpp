#include "capture/animation.h"

#include "lessons/slides/slide.h"
#include "pane/outside_view.h"
#include "scene/blend.h"
#include "scene/subject.h"
#include "viewing/trackball.h"

#include <fmt/format.h>

#include <numeric>

namespace frusta {

namespace {

/// Whether its blocks lead to its trailer.
bool is_whole_gif(std::string_view bytes) {
    const auto byte = [&](std::size_t at) { return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0; };
    const auto colour_table = [](int flags) { return (flags & 0x80) != 0 ? 6 << (flags & 7) : 0; };
    std::size_t at = 13 + colour_table(byte(10));
    while (byte(at) == '!' || byte(at) == ',') { // an extension or an image, and then its pieces of data
        at += byte(at) == '!' ? 2 : 11 + colour_table(byte(at + 9));
        while (byte(at) != 0)
            at += 1 + byte(at);
        ++at;
    }
    return byte(at) == ';';
}

/// Whether its boxes fill it, the index of its frames among them.
bool is_whole_mp4(std::string_view bytes) {
    const auto number = [](std::string_view digits) {
        return std::accumulate(digits.begin(), digits.end(), std::uint64_t{0},
                               [](std::uint64_t sum, unsigned char digit) { return sum << 8 | digit; });
    };
    bool indexed = false;
    while (bytes.size() >= 8) {
        const std::uint64_t size =
            number(bytes.substr(0, 4)) == 1 ? number(bytes.substr(8, 8)) : number(bytes.substr(0, 4));
        if (size < 8 || size > bytes.size()) return false;
        indexed = indexed || bytes.substr(4, 4) == "moov";
        bytes.remove_prefix(size);
    }
    return indexed && bytes.empty();
}

/// FFmpeg 7 takes the tags of the primaries and the transfer only from a filter.
constexpr const char* mp4_filters =
    "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd,"
    "setparams=color_primaries=bt709:color_trc=bt709";

} // namespace

std::vector<Scene> animation_frames(const Scene& scene, int frames_per_second) {
    const auto duration = duration_of(scene);
    if (!duration)
        throw usage_error("--animate plays a model's animation or a lesson, and this model has none; add --lesson "
                          "NAME, or use --turntable N");
    const double count = std::max(std::round(*duration * frames_per_second), 1.0);
    require_within("the number of frames", count, 1, most_frames);
    std::vector<Scene> frames(static_cast<std::size_t>(count), scene);
    for (std::size_t i = 0; i < frames.size(); ++i)
        set_time(frames[i], static_cast<double>(i) / frames_per_second);
    return frames;
}

std::vector<Scene> turntable(const Scene& scene, int frames) {
    std::vector<Scene> scenes(frames, scene);
    for (int i = 1; i < frames; ++i)
        scenes[i].view.camera = orbited(scene.view.camera, angleAxis(-2 * pi * i / frames, upright(scene.up_axis)[1]));
    return scenes;
}

/// Equal steps in height cut a sphere into equal areas, and the golden angle keeps neighbours apart.
std::vector<Scene> views_around(Scene scene, int count, bool above, bool refit) {
    const double golden_angle = pi * (3 - std::sqrt(5.0));
    if (refit) {
        const Extent extent = subject_to_fit(scene).extent;
        scene.view = framed(scene.view, scene.viewport_rect().aspect(),
                            {extent, [&](dvec3 way) { return extent.radius * length(way); }, false});
    }
    const Camera first = scene.view.camera;
    const dmat3 axes = upright(scene.up_axis);
    std::vector<Scene> scenes(count, scene);
    for (int i = 0; i < count; ++i) {
        const double height = 1 - (above ? 1 : 2) * (i + 0.5) / count, ring = std::sqrt(1 - height * height);
        const dvec3 way = axes * dvec3(ring * std::sin(i * golden_angle), height, ring * std::cos(i * golden_angle));
        scenes[i].view.camera = {first.center + way * first.distance(), first.center, axes[1]};
    }
    return scenes;
}

std::vector<Scene> lesson_frames(std::vector<Scene> steps, int frames_per_second) {
    std::vector<Scene> frames;
    for (Scene& step : steps) {
        step.classroom.observer = observer_of(step, slide_cell_size(step));
        for (int i = 1; i < frames_per_second && &step != steps.data(); ++i)
            frames.push_back(blend(*(&step - 1), step, glm::smoothstep(0.0, 1.0, 1.0 * i / frames_per_second)));
        frames.insert(frames.end(), 3 * frames_per_second, step);
    }
    return frames;
}

bool is_video(const Path& file) {
    return extension_of(file) == ".gif" || extension_of(file) == ".mp4";
}

std::optional<std::string> rate_warning(const Path& file, int frames_per_second) {
    if (extension_of(file) != ".gif" || (100 % frames_per_second == 0 && frames_per_second <= 50)) return std::nullopt;
    return fmt::format("a GIF times its frames in hundredths of a second, so {} a second {}; use --fps 10, 20, 25 or "
                       "50, or write an MP4",
                       frames_per_second,
                       frames_per_second > 50 ? "is rounded, and browsers play it far too slowly"
                                              : "is rounded, frame by frame");
}

VideoWriter::VideoWriter(const Path& path, ivec2 size, int frames_per_second) : file_(path) {
    std::vector<std::string> words{"ffmpeg",
                                   "-loglevel",
                                   "error",
                                   "-y",
                                   "-f",
                                   "rawvideo",
                                   "-pixel_format",
                                   "rgba",
                                   "-video_size",
                                   fmt::format("{}x{}", size.x, size.y),
                                   "-framerate",
                                   std::to_string(frames_per_second),
                                   "-i",
                                   "-"};
    if (extension_of(path) == ".gif")
        words.insert(words.end(), {"-filter_complex", "split[a][b];[a]palettegen[p];[b][p]paletteuse", "-f", "gif"});
    else // Most players need even sides and this pixel format, and take it for BT.709 whatever it was made as.
        words.insert(words.end(),
                     {"-vf", mp4_filters, "-pix_fmt", "yuv420p", "-colorspace", "bt709", "-color_primaries", "bt709",
                      "-color_trc", "bt709", "-color_range", "tv", "-crf", "18", "-f", "mp4"});
    words.push_back(
        "file:" +
        file_.staging_path().string()); // the prefix keeps a name from being taken for an option or a protocol
    try {
        ffmpeg_.emplace(words, Child::Pipe::to_child);
    } catch (const Error&) {
        throw file_error(path, "a video needs ffmpeg, which could not be started; install it, or write numbered "
                               "pictures with -o 'frame-{frame}.png'");
    }
}

Error VideoWriter::failure() const {
    return file_error(file_.path(),
                      "ffmpeg could not write it whole; the disk may be full, or the size of files limited");
}

void VideoWriter::add(Renderer& renderer, const Picture& picture) {
    capture(renderer, picture, [&](std::span<const Rgba8> rows) {
        if (!ffmpeg_->write({reinterpret_cast<const char*>(rows.data()), rows.size_bytes()})) throw failure();
    });
}

void VideoWriter::finish() {
    if (ffmpeg_->wait() != 0) throw failure();
    // It ends with 0 even if its last writes have failed.
    if (!is_device(file_.path())) {
        const InputFile written(file_.staging_path());
        if (!(extension_of(file_.path()) == ".gif" ? is_whole_gif : is_whole_mp4)(written.bytes())) throw failure();
    }
    file_.commit();
}

} // namespace frusta
