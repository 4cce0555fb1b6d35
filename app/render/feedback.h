#pragma once

#include "gl/program.h"
#include "viewing/pipeline.h"

/// The user's lines of the vertex shader: checking them, and asking the GPU what they do to a point.
namespace frusta {

struct ShaderFault {
    int line; ///< from 1
    std::string cause;

    [[nodiscard]] std::string message() const { return "line " + std::to_string(line) + ": " + cause; }
};

/// The first error in a driver's log, about a text of so many lines.
[[nodiscard]] ShaderFault fault_in_log(std::string_view log, int line_count);

[[nodiscard]] bool has_loops(const std::string& lines);

/// shaders/edited.vert with the code in it, which has no comments.
[[nodiscard]] std::string shader_around(const std::string& code);
void set_edited_matrices(const gl::Program& program, const Pipeline& pipeline);

/// It needs a current OpenGL context.
class Feedback {
public:
    [[nodiscard]] std::optional<ShaderFault> check(const std::string& lines);

    /// The shader around the lines, in the form that this driver takes. Throws if they do not compile.
    const std::string& require(const std::string& lines);

    /// As far as clip coordinates the numbers are the GPU's, by transform feedback. Nothing lets it report the later
    /// ones, so they follow from those. It changes the current program and vertex array.
    [[nodiscard]] Trace trace(const Pipeline& pipeline, const std::string& lines, dvec4 point);

private:
    struct Compiled {
        std::string shader;
        gl::Program program;
    };

    std::map<std::string, Compiled> compiled_; ///< by their lines; one frame may need several
    gl::VertexArray no_vertices_;
    gl::Buffer results_;
};

} // namespace frusta
