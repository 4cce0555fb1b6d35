#pragma once

#include "base/math.h"
#include "gl/handle.h"

#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

namespace frusta::gl {

/// Its message is the driver's log.
struct CompileFailure : std::runtime_error {
    using runtime_error::runtime_error;
};

/// A program's two shaders, in shaders/.
struct Files {
    std::string vertex, fragment;
    auto operator<=>(const Files&) const = default; // NOLINT(modernize-use-nullptr): a false finding
};

/// A linked program. Setting a uniform puts it in use; one that it lacks is passed over.
/// Doubles become floats here, and nowhere earlier.
class Program {
public:
    /// `defines` goes before the text of each shader, and `extra` before even that in the vertex shader. If there is
    /// some and it does not compile, CompileFailure is thrown.
    Program(const Files& files, const std::string& defines, const std::string& extra,
            std::span<const char* const> fed_back = {});

    void use() const { glUseProgram(handle_.name()); }

    void set(const char* name, int value) const;
    void set(const char* name, double value) const;
    void set(const char* name, vec2 value) const;
    void set(const char* name, vec3 value) const;
    void set(const char* name, vec4 value) const;
    void set(const char* name, glm::ivec4 value) const;
    void set(const char* name, std::span<const vec4> values) const;
    void set(const char* name, std::span<const glm::mat3x2> values) const;
    void set(const char* name, const dmat3& value) const;
    void set(const char* name, const dmat4& value) const;

private:
    struct NameHash : std::hash<std::string_view> {
        using is_transparent = void;
    };

    /// They are remembered, since asking makes a threaded driver wait.
    [[nodiscard]] GLint location(const char* name) const;

    Handle<Kind::program> handle_;
    mutable std::unordered_map<std::string, GLint, NameHash, std::equal_to<>> locations_;
};

/// Compiles each variant of a program when it is first wanted.
class Programs {
public:
    const Program& get(const Files& files, const std::string& defines = {}, const std::string& extra = {});

    /// Each edit makes another variant. Call it while none is in use.
    void forget_old_edits();

    [[nodiscard]] std::size_t count() const { return compiled_.size(); }

private:
    std::map<std::tuple<Files, std::string, std::string>, Program> compiled_;
};

} // namespace frusta::gl
