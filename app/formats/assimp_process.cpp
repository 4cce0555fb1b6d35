#include "formats/assimp_process.h"

#include "base/child.h"
#include "base/error.h"
#include "formats/assimp_import.h"
#include "formats/containers.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstring>

namespace frusta {
namespace {

/// Walks a value, handing each run of plain bytes to `move`. Both ends are the same program, so memory layout is
/// the format. When receiving, a list's length arrives before it is resized.
template <class T>
void transfer(T& value, const auto& move) {
    const auto each = [&](auto&... members) { (transfer(members, move), ...); };
    if constexpr (std::is_trivially_copyable_v<T>) {
        move(&value, sizeof value);
    } else if constexpr (std::is_same_v<T, Model>) {
        each(value.positions, value.normals, value.texcoords, value.colours, value.triangles, value.lines, value.points,
             value.diagonals, value.parts, value.materials, value.images, value.cameras, value.up_axis, value.unit,
             value.extent, value.side_files, value.warnings);
    } else if constexpr (std::is_same_v<T, Material>) {
        each(value.name, value.colour, value.emission, value.linear, value.metal, value.roughness, value.opacity,
             value.cutoff, value.maps, value.from_file);
    } else if constexpr (std::is_same_v<T, Image>) {
        each(value.size, value.pixels);
    } else if constexpr (std::is_same_v<T, Part>) {
        each(value.name, value.parent);
    } else if constexpr (std::is_same_v<T, FileCamera>) {
        each(value.name, value.view);
    } else if constexpr (requires { value.runs; }) {
        each(value.indices, value.runs);
    } else {
        std::size_t size = value.size();
        each(size);
        value.resize(size);
        if constexpr (std::is_trivially_copyable_v<typename T::value_type>)
            move(value.data(), size * sizeof(typename T::value_type));
        else
            for (auto& element : value)
                each(element);
    }
}

constexpr int refused = 3; ///< the exit status when the output is a message

} // namespace

Model read_through_assimp(const Source& source, Format format) {
    check_container(source, format);
    Child child({own_executable, assimp_process_word, name_of(format), source.path.string()}, Child::Pipe::from_child);
    source.progress.report(0.3);
    const std::string output = child.read_all(source.progress);
    const int status = child.wait();
    if (status == refused) throw Error(Fault::file_or_driver, output);
    if (status != 0)
        throw file_error(
            source.path,
            fmt::format("the file is damaged: the {} reader {} on it. Export it again, or in another format",
                        name_of(format), status == -time_limit_signal ? "hung" : "crashed"));
    Model model;
    std::string_view rest = output;
    transfer(model, [&](void* place, std::size_t size) {
        if (size > rest.size()) throw file_error(source.path, "the reader's answer was cut short");
        if (size > 0) std::memcpy(place, rest.data(), size);
        rest.remove_prefix(size);
    });
    return model;
}

int run_assimp_process(Format format, const Path& file) {
    confine_this_process();
    // Whatever the library prints must not get into the answer.
    std::FILE* answer = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    int status = 0;
    try {
        Model model = import_with_assimp(file, format);
        transfer(model, [&](const void* place, std::size_t size) {
            if (size > 0) std::fwrite(place, 1, size, answer);
        });
    } catch (const std::exception& error) {
        const bool named = dynamic_cast<const Error*>(&error) != nullptr;
        std::fputs(named ? error.what() : file_error(file, message_of(error)).what(), answer);
        status = refused;
    }
    std::fclose(answer);
    return status;
}

} // namespace frusta
