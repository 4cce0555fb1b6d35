#include "capture/animation.h"

#include "lessons/slide.h"
#include "pane/outside_view.h"
#include "scene/blend.h"
#include "viewing/trackball.h"

#include <fmt/format.h>

namespace frusta {

/// FFmpeg 7 takes the tags of the primaries and the transfer only from a filter.
constexpr const char* mp4_filters =
    "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd,"
    "setparams=color_primaries=bt709:color_trc=bt709";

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
    return file_error(file_.path(), "ffmpeg could not write it");
}

void VideoWriter::add(Renderer& renderer, const Picture& picture) {
    capture(renderer, picture, [&](std::span<const Rgba8> rows) {
        if (!ffmpeg_->write({reinterpret_cast<const char*>(rows.data()), rows.size_bytes()})) throw failure();
    });
}

void VideoWriter::finish() {
    if (ffmpeg_->wait() != 0) throw failure();
    file_.commit();
}

} // namespace frusta
