#pragma once

#include "formats/reader.h"
#include "formats/text/json.h"
#include "scene/scene.h"
#include "support/process.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <random>

namespace frusta::test {

inline const Path source_folder = FRUSTA_SOURCE, cases = source_folder / "tests/cases";

/// A test with an empty folder of its own, in which it runs the real executable.
class InFolder : public testing::Test {
public:
    InFolder();
    ~InFolder() override;

    Path folder;
    Path shaders; ///< every program that the commands link; glslang must accept them all

    Path write(const std::string& name, std::string_view bytes) const;

    /// Runs a shell command with no display, in which `frusta` is the executable under test.
    [[nodiscard]] Outcome shell(const std::string& command) const;
    [[nodiscard]] Outcome run(const std::string& arguments) const { return shell("frusta " + arguments); }
    /// With limits on its time and its memory.
    [[nodiscard]] Outcome run_within(int megabytes, const std::string& arguments) const;

    /// These fail the test unless the command succeeds.
    void succeed(const std::string& arguments) const;
    [[nodiscard]] Json json(const std::string& arguments) const;
    [[nodiscard]] Image render(const std::string& arguments) const;

    /// Expects the exit status, and each of the phrases in the message.
    void refuse(const std::string& arguments, int status, const std::vector<std::string>& phrases) const;

    /// The colour at a point of the unit square, seen unlit from the front.
    [[nodiscard]] dvec3 colour_at(const std::string& arguments, double x, double y) const;

    [[nodiscard]] Image picture(const std::string& name) const;

protected:
    [[nodiscard]] std::string prelude() const;
};

/// `y` counts from the bottom, as window coordinates do.
[[nodiscard]] glm::ivec4 pixel(const Image& image, int x, int y);
[[nodiscard]] int differing_pixels(const Image& a, const Image& b, int tolerance = 0);

/// Pictures were stored with Debian 12's Inter, and the letters of other versions are a little wider or narrower.
[[nodiscard]] bool has_stored_font();

/// The box around the pixels that differ from the top left one, with their count in `count`.
struct Coverage {
    Box box;
    int count = 0;
};
[[nodiscard]] Coverage coverage(const Image& image);

template <class T>
[[nodiscard]] T as(const Json& json) {
    T value{};
    from_json(json, value, {});
    return value;
}

template <int Size>
[[nodiscard]] std::string option(glm::vec<Size, double> v) {
    return fmt::format("{}", fmt::join(&v.x, &v.x + Size, ","));
}

template <int Size>
[[nodiscard]] testing::AssertionResult near(glm::vec<Size, double> got, glm::vec<Size, double> wanted,
                                            double tolerance) {
    if (all(lessThanEqual(abs(got - wanted), glm::vec<Size, double>(tolerance)))) return testing::AssertionSuccess();
    return testing::AssertionFailure() << option(got) << " is not " << option(wanted);
}
[[nodiscard]] testing::AssertionResult near(const dmat4& got, const dmat4& wanted, double tolerance);

/// Seeded, so that a failure repeats.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}
    double between(double low, double high) {
        return low + (high - low) * (static_cast<double>(engine_()) / 4294967296.0);
    }
    int below(int count) { return static_cast<int>(engine_() % count); }
    dvec3 vector(double reach) { return {between(-reach, reach), between(-reach, reach), between(-reach, reach)}; }

private:
    std::mt19937 engine_;
};

/// OBJ text for a closed box, wound outward or, for a cavity, inward. Several can follow one another.
[[nodiscard]] std::string box_obj(dvec3 low, dvec3 high, bool inward = false);

/// OBJ text for a torus about the z axis, made of triangles. With `ring` 0 it is a sphere.
[[nodiscard]] std::string torus_obj(double ring, double tube, int steps);

/// The same OBJ text with every vertex moved.
[[nodiscard]] std::string moved_obj(const std::string& obj, const dmat4& matrix);

[[nodiscard]] Model model_from(const std::string& name, std::string_view bytes);

/// The message with which the bytes are refused, or nothing.
[[nodiscard]] std::string fault_in(const std::string& name, std::string_view bytes);

[[nodiscard]] std::string replaced(std::string text, const std::string& from, const std::string& to);

/// What a reader needs, for bytes in memory whose side files are on the disk.
struct InMemory {
    InMemory(const Path& file, std::string_view bytes)
        : budget(file), source{file, bytes, bytes, progress, disk, budget} {}

    Progress progress;
    Budget budget;
    Disk disk{budget};
    Source source;
};

/// The message of the Error that an action throws, or nothing.
[[nodiscard]] std::string error_from(const std::function<void()>& action);

inline constexpr const char* worked_example =
    "--size 300x300 --viewport 10,50,150,200 --frustum 0,2,-1,0.5,1,10 --eye 2,7,2 "
    "--center 6,6,6 --up 0,1,0 --translate 4,5,7 --rotate 60,0,0,1 ";

inline constexpr const char* facing_unit_square =
    " --eye 0,0,1 --center 0,0,0 --up 0,1,0 --ortho 0,1,0,1,0.5,1.5 --shading unlit "
    "--samples 1 --background '#204060' --size 32x32";

#define ASSERT_CONTAINS(text, phrase) ASSERT_PRED_FORMAT2(testing::IsSubstring, phrase, text)
#define EXPECT_CONTAINS(text, phrase) EXPECT_PRED_FORMAT2(testing::IsSubstring, phrase, text)

} // namespace frusta::test
