#pragma once

// Frusta as a library. It needs C++17 and no display. Any thread may call it; the calls take turns.

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace frusta::v1 {

/// What every failure throws. The message names the cause, and the scene is as it was.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// While it lives, it hears the calls that its thread makes. Without one, warnings go to standard error.
class Listener {
public:
    Listener();
    virtual ~Listener();
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;

    virtual void warn(const std::string& message);
    /// It is asked 50 times a second. True, or an exception, ends the call with an Error.
    virtual bool interrupted();

private:
    Listener* outer_;
};

/// As on the command line, without the dashes: {"size", "640x480"}. A switch is "true" or "false". Without a value,
/// the option is taken back.
struct Option {
    std::string name;
    std::optional<std::string> value;
};
using Options = std::vector<Option>;

/// OpenCV's: the world point X is at the pixel K (R X + t), and pixel centres are whole numbers. Matrices go by rows.
struct Camera {
    std::array<double, 9> K{1, 0, 0, 0, 1, 0, 0, 0, 1}, R{1, 0, 0, 0, 1, 0, 0, 0, 1};
    std::array<double, 3> t{};
    int width = 0, height = 0;
    std::vector<double> distortion = {}; ///< k1, k2, p1, p2, k3 and so on
    std::string lens = "opencv";         ///< or "fisheye", as in a camera file
};

struct Geometry {
    struct Field {
        std::string name;
        std::vector<double> values; ///< one for each vertex, or else for each face; NaN where there is none
    };

    std::string name;
    std::vector<double> vertices;           ///< x, y and z of each
    std::vector<std::int64_t> faces = {};   ///< vertices, counted from 0. Without any, it is points
    int corners = 3;                        ///< of each face; 2 makes lines
    std::vector<std::uint8_t> colours = {}; ///< sRGB and alpha, for each vertex or else for each face
    std::vector<Field> fields = {};
};

/// One point at every stage. `ndc` and `window` are NaN where w is 0.
struct Trace {
    std::array<double, 4> world, eye, clip;
    std::array<double, 3> ndc, window;
    bool inside;
};

/// Of a scene as it was when render() was called. Rows go from the top.
class Picture {
public:
    [[nodiscard]] int width() const;
    [[nodiscard]] int height() const;
    [[nodiscard]] const std::vector<std::uint8_t>& rgba() const;
    /// These three are drawn at each call, and hold what the files of --depth, --normals and --labels do.
    [[nodiscard]] std::vector<float> depth() const;
    [[nodiscard]] std::vector<float> normals() const;
    [[nodiscard]] std::vector<std::uint16_t> labels() const;
    /// .png, .jpg, .svg or .pdf.
    void save(const std::string& file) const;

private:
    friend class Scene;
    struct State;
    explicit Picture(std::shared_ptr<const State> state) : state_(std::move(state)) {}
    std::shared_ptr<const State> state_;
};

/// What a command's files and options make. A copy is cheap, and changes on its own.
class Scene {
public:
    explicit Scene(const std::vector<std::string>& files = {}, const Options& options = {});

    void set(const Options& options, const std::optional<Camera>& camera = {});
    void set(const Camera& camera) { set({}, camera); }
    /// It takes the place of one that was added under the same name.
    void add(Geometry geometry);
    /// Moves the vertices of what was added. The camera stays where it is.
    void set_vertices(const std::string& name, std::vector<double> vertices);

    [[nodiscard]] Camera camera() const;
    [[nodiscard]] Picture render() const;
    [[nodiscard]] std::vector<Trace> trace(const std::vector<std::array<double, 4>>& points) const;
    /// A scene (.frusta), a page (.html) or a picture. A scene's arrays go into a folder beside it, as PLY.
    void save(const std::string& file) const;

private:
    struct State;
    std::shared_ptr<const State> state_;
};

/// The JSON of `frusta info` and `frusta compare`.
[[nodiscard]] std::string info(const std::string& file, const Options& options = {});
[[nodiscard]] std::string compare(const std::string& a, const std::string& b, const Options& options = {});

} // namespace frusta::v1
#pragma GCC visibility pop

#ifndef FRUSTA_INSIDE_LIBRARY // where these names are the core's own
namespace frusta {
using namespace v1;
}
#endif
