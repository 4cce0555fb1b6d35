#pragma once

#include "base/child.h"
#include "base/error.h"
#include "capture/tiles.h"
#include "lessons/lesson.h"

namespace frusta {

inline constexpr int most_frames = 100'000;

/// The animations that the scene's models are posed by, from 0 to just before the end of the longest, so that a loop
/// shows no frame twice. Throws a usage error if none is.
[[nodiscard]] std::vector<Scene> animation_frames(const Scene& scene, int frames_per_second);

/// One whole turn of the camera about the up axis through the pivot. The last frame leads back into the first.
[[nodiscard]] std::vector<Scene> turntable(const Scene& scene, int frames);

/// Cameras spread evenly over the sphere about the scene's centre, or over its upper half. With `refit`, they stand
/// where every one sees all of the models, and otherwise at the scene's own distance.
[[nodiscard]] std::vector<Scene> views_around(Scene scene, int count, bool above, bool refit);

/// Each step held for three seconds, with a second's move to the next.
[[nodiscard]] std::vector<Scene> lesson_frames(std::vector<Scene> steps, int frames_per_second);

[[nodiscard]] bool is_video(const Path& file);

/// If that kind of file cannot keep the rate.
[[nodiscard]] std::optional<std::string> rate_warning(const Path& file, int frames_per_second);

/// A GIF or an MP4, encoded by ffmpeg. It appears whole on finish(), or not at all.
class VideoWriter {
public:
    VideoWriter(const Path& path, ivec2 size, int frames_per_second);

    void add(Renderer& renderer, const Picture& picture);
    void finish();

private:
    [[nodiscard]] Error failure() const;

    OutputFile file_;
    std::optional<Child> ffmpeg_;
};

} // namespace frusta
