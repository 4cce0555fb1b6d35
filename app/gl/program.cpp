#include "gl/program.h"

#include "base/embedded.h"
#include "base/error.h"
#include "base/strings.h"

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace frusta::gl {
namespace {

/// A shader's text with each #include "name" replaced, which GLSL cannot do itself.
std::string expanded(std::string_view file) {
    std::string text;
    for (const std::string_view line : split(embedded(fmt::format("shaders/{}", file)), '\n')) {
        text += line.starts_with("#include \"") ? expanded(split(line, '"')[1]) : std::string(line);
        text += '\n';
    }
    return text;
}

} // namespace

Program::Program(const Files& files, const std::string& defines, const std::string& extra,
                 std::span<const char* const> fed_back)
    : handle_(files.vertex.c_str()) {
    std::string log;
    std::array<char, 2048> message{};
    const auto compile = [&](GLenum stage, const std::string& body) {
        const GLuint shader = glCreateShader(stage);
        const std::string source = shader_heading() + body;
        const char* text = source.c_str();
        glShaderSource(shader, 1, &text, nullptr);
        glCompileShader(shader);
        GLint compiled = 0;
        glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
        glGetShaderInfoLog(shader, message.size(), nullptr, message.data());
        log += message.data();
        glAttachShader(handle_.name(), shader);
        glDeleteShader(shader);
        return compiled != 0;
    };
    const std::string driver = fmt::format("#define CLIP_DISTANCES {:d}\n#define TABLE_WIDTH_BITS {}\n",
                                           features().clip_distances, table_width_bits());
    if (!compile(GL_VERTEX_SHADER, extra + driver + defines + expanded(files.vertex)) && !extra.empty())
        throw CompileFailure(log);
    compile(GL_FRAGMENT_SHADER, driver + defines + expanded(files.fragment));
    if (!fed_back.empty())
        glTransformFeedbackVaryings(handle_.name(), fed_back.size(), fed_back.data(), GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(handle_.name());
    GLint linked = 0;
    glGetProgramiv(handle_.name(), GL_LINK_STATUS, &linked);
    if (linked != 0) return;
    glGetProgramInfoLog(handle_.name(), message.size(), nullptr, message.data());
    throw driver_error(
        fmt::format("the graphics driver could not compile {}: {}{}", files.fragment, log, message.data()));
}

GLint Program::location(const char* name) const {
    use();
    const auto known = locations_.find(std::string_view(name));
    return known != locations_.end() ? known->second : locations_[name] = glGetUniformLocation(handle_.name(), name);
}

void Program::set(const char* name, int value) const {
    glUniform1i(location(name), value);
}

void Program::set(const char* name, double value) const {
    glUniform1f(location(name), static_cast<float>(value));
}

void Program::set(const char* name, vec2 value) const {
    glUniform2fv(location(name), 1, &value.x);
}

void Program::set(const char* name, vec3 value) const {
    glUniform3fv(location(name), 1, &value.x);
}

void Program::set(const char* name, vec4 value) const {
    glUniform4fv(location(name), 1, &value.x);
}

void Program::set(const char* name, glm::ivec4 value) const {
    glUniform4iv(location(name), 1, &value.x);
}

void Program::set(const char* name, std::span<const vec4> values) const {
    if (!values.empty()) glUniform4fv(location(name), values.size(), &values[0].x);
}

void Program::set(const char* name, std::span<const glm::mat3x2> values) const {
    glUniformMatrix3x2fv(location(name), values.size(), GL_FALSE, value_ptr(values[0]));
}

void Program::set(const char* name, const dmat3& value) const {
    glUniformMatrix3fv(location(name), 1, GL_FALSE, value_ptr(glm::mat3(value)));
}

void Program::set(const char* name, const dmat4& value) const {
    glUniformMatrix4fv(location(name), 1, GL_FALSE, value_ptr(glm::mat4(value)));
}

const Program& Programs::get(const Files& files, const std::string& defines, const std::string& extra) {
    return compiled_.try_emplace({files, defines, extra}, files, defines, extra).first->second;
}

void Programs::forget_old_edits() {
    const auto edited = [](const auto& entry) { return !std::get<2>(entry.first).empty(); };
    if (std::ranges::count_if(compiled_, edited) > 64) std::erase_if(compiled_, edited);
}

} // namespace frusta::gl
