#include "render/feedback.h"

#include "base/embedded.h"
#include "base/error.h"
#include "base/strings.h"
#include "gl/target.h"
#include "render/conversions.h"

#include <algorithm>
#include <charconv>

namespace frusta {
namespace {

/// The lines without their comments, which may hold characters that GLSL does not allow.
std::string without_comments(std::string text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool to_line_end = text.compare(at, 2, "//") == 0;
        if (!to_line_end && text.compare(at, 2, "/*") != 0) continue;
        const std::size_t close = text.find(to_line_end ? "\n" : "*/", at + 2);
        const std::size_t end = close == std::string::npos ? text.size() : close + (to_line_end ? 0 : 2);
        std::replace_if(
            &text[at], &text[end], [](char c) { return c != '\n'; }, ' ');
    }
    return text;
}

/// Has each loop count down edited.vert's turns_left, and stop when that runs out.
std::string with_bounded_loops(std::string code) {
    const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    for (std::size_t open = code.find('('); open != std::string::npos; open = code.find('(', open + 1)) {
        std::string_view before = trimmed(std::string_view(code).substr(0, open));
        before.remove_prefix(std::find_if_not(before.rbegin(), before.rend(), is_in_name).base() - before.begin());
        const bool is_for = before == "for";
        if (!is_for && before != "while") continue;
        std::size_t close = open;
        for (int depth = 1; depth > 0 && ++close < code.size();)
            depth += code[close] == '(' ? 1 : code[close] == ')' ? -1 : 0;
        if (close == code.size()) break; // the compiler will say so
        code.insert(close + 1, is_for ? " if (--turns_left < 0) break; else" : " && --turns_left >= 0)");
        if (!is_for) code.insert(open++, "(");
    }
    return code;
}

/// The lines are the inside of one function, and must stay there.
std::optional<ShaderFault> stray_character(const std::string& code) {
    int line = 1, depth = 0;
    for (const char c : code) {
        line += c == '\n' ? 1 : 0;
        depth += c == '{' ? 1 : c == '}' ? -1 : 0;
        if (depth < 0) return ShaderFault{line, "this } closes nothing"};
        if (c == '#' || c == '\\' || c == 0 || (c & 0x80) != 0)
            return ShaderFault{line, "outside comments, use only plain ASCII, without # or \\"};
    }
    return depth > 0 ? std::optional(ShaderFault{line, "a { is never closed"}) : std::nullopt;
}

} // namespace

/// Mesa writes "0:3(12): error: cause", NVIDIA "0(3) : error C1008: cause", and others "ERROR: 0:3: cause".
ShaderFault fault_in_log(std::string_view log, int line_count) {
    for (const std::string_view entry : split(log, '\n')) {
        const std::size_t word = lower_case(entry).find("error"), source = entry.find('0');
        if (word == std::string::npos || source == std::string::npos || source + 2 >= entry.size()) continue;
        int line = 1;
        std::from_chars(entry.data() + source + 2, entry.data() + entry.size(), line);
        const std::size_t colon = entry.find(": ", std::max(word, source));
        return {std::clamp(line, 1, line_count),
                printable(trimmed(colon == std::string::npos ? entry : entry.substr(colon + 2)))};
    }
    return {1, printable(trimmed(log))};
}

bool has_loops(const std::string& lines) {
    const std::string code = without_comments(lines);
    return with_bounded_loops(code) != code;
}

std::string shader_around(const std::string& code) {
    std::string body = with_replaced(with_bounded_loops(code), "gl_Position", "edited_position");
    // Declared again, as surface.vert has them, these would hide the ones that are traced.
    body = with_replaced(with_replaced(body, "vec4 world =", "world ="), "vec4 eye =", "eye =");
    return with_replaced(std::string(embedded("shaders/edited.vert")), "@LINES@", body);
}

void set_edited_matrices(const gl::Program& program, const Pipeline& pipeline) {
    program.set("edited_model", pipeline.model);
    program.set("edited_view", pipeline.view);
    program.set("edited_projection", pipeline.projection);
}

std::optional<ShaderFault> Feedback::check(const std::string& lines) {
    if (compiled_.contains(lines)) return std::nullopt;
    const std::string code = without_comments(lines);
    if (auto fault = stray_character(code)) return fault;
    // WebGL converts no integer to a float, and NVIDIA's compiler finds mix(0, 1, 0.5) ambiguous.
    std::vector<std::string> forms{with_conversions(code)};
    if (gl::features().conversions && forms[0] != code) forms.insert(forms.begin(), code);
    std::optional<std::string> log;
    for (const std::string& form : forms) {
        try {
            std::string shader = shader_around(form);
            gl::Program program({"feedback.vert", "feedback.frag"}, "", shader,
                                std::array{"world", "eye", "gl_Position"});
            if (compiled_.size() >= 16) compiled_.clear(); // each edit makes another
            compiled_.emplace(lines, Compiled{std::move(shader), std::move(program)});
            return std::nullopt;
        } catch (const gl::CompileFailure& failure) {
            log = log.value_or(failure.what());
        }
    }
    const std::size_t last = code.find_last_not_of(" \t\r\n");
    return fault_in_log(with_replaced(log.value_or(""), "edited_position", "gl_Position"),
                        1 + static_cast<int>(std::ranges::count(code.substr(0, last), '\n')));
}

const std::string& Feedback::require(const std::string& lines) {
    if (const auto fault = check(lines))
        throw Error(Fault::file_or_driver, "the scene's vertex shader does not compile, at " + fault->message());
    return compiled_.at(lines).shader;
}

Trace Feedback::trace(const Pipeline& pipeline, const std::string& lines, dvec4 point) {
    require(lines);
    const gl::Program& program = compiled_.at(lines).program;
    std::array<vec4, 3> results{};
    if (!results_) {
        no_vertices_ = gl::VertexArray("no vertices");
        results_ = gl::Buffer("transform feedback", GL_TRANSFORM_FEEDBACK_BUFFER);
        glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof results, nullptr, GL_STREAM_READ);
    }
    program.use();
    set_edited_matrices(program, pipeline);
    program.set("point", vec4(point));
    glBindVertexArray(no_vertices_.name());
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, results_.name());

    // Even with nothing rasterized, a draw needs a complete framebuffer, and a headless context has none of its own.
    gl::Target stand_in;
    if (glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) stand_in.bind({{1, 1}});
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndTransformFeedback();
    glDisable(GL_RASTERIZER_DISCARD);
    gl::read_buffer(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof results, results.data());
    gl::check_errors("tracing a point");

    return completed({point, results[0], results[1], results[2]}, pipeline);
}

} // namespace frusta
