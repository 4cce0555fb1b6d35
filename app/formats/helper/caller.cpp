#include "base/child.h"
#include "base/strings.h"
#include "base/system.h"
#include "formats/helper/channel.h"
#include "formats/helper/helper.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>

namespace frusta {
namespace {

using helper::Message, helper::transfer;

struct HungUp {};

Error ending_of(int status, const Source& source, const char* library) {
    if (status == -memory_limit_signal) return too_large(source.path, "there is not enough memory for it");
    constexpr int not_started = 127;
    if (status == not_started)
        return file_error(source.path,
                          fmt::format("the reader, {}, could not be started; install Frusta again", library));
    return file_error(
        source.path,
        status == -time_limit_signal
            ? fmt::format(
                  "the reader, {}, hung on it or found it too large, and was stopped; export it in another format",
                  library)
            : fmt::format(
                  "the reader, {}, crashed on it. That need not be the file's fault; export it in another format",
                  library));
}

Child start_reader(const std::vector<std::string>& command, const Source& source) {
    try {
        return {command, Child::Pipe::both_ways};
    } catch (const Error& error) {
        throw file_error(source.path, fmt::format("its reader failed: {}", error.what()));
    }
}

Model read_through(const std::vector<std::string>& command, const char* library, const Source& source, Format format,
                   bool still = false) {
    Child child = start_reader(command, source);
    source.progress.report(0.3);
    const helper::Move send = [&](void* place, std::size_t size) {
        if (!child.write({static_cast<const char*>(place), size})) throw HungUp();
    };
    const helper::Move receive = [&](void* place, std::size_t size) {
        if (!child.read({static_cast<char*>(place), size}, source.progress)) throw HungUp();
    };
    const auto answer = [&](bool good, std::string_view text) {
        std::uint64_t size = text.size();
        transfer(send, good, size);
        send(const_cast<char*>(text.data()), size);
    };
    try {
        std::string name = source.path.string(), other;
        ReadOptions options = source.options;
        transfer(send, format, name, options.tolerance, options.decoding, still);
        answer(true, source.bytes);
        source.done_with(source.bytes);
        for (Message message{};;) {
            transfer(receive, message);
            if (message == Message::model) {
                Model model;
                transfer(receive, model);
                for (const Mesh& mesh : model.meshes)
                    source.budget.spend_on_mesh(static_cast<double>(mesh.positions.size()),
                                                static_cast<double>(mesh.triangles.size()));
                return model;
            }
            transfer(receive, name, other);
            if (message == Message::failure) throw Error(other.empty() ? Fault::file_or_driver : Fault::usage, name);
            try {
                if (message == Message::read) answer(true, source.store.read(name).view);
                if (message == Message::find) answer(true, source.store.find(name, other).value_or("").string());
            } catch (const Error& error) {
                answer(false, error.what());
            }
        }
    } catch (const HungUp&) {
        throw ending_of(child.wait(), source, library);
    }
}

} // namespace

Model read_through_assimp(const Source& source, Format format) {
    try {
        return read_through({own_executable(), helper_word}, "Assimp", source, format);
    } catch (const Error& error) {
        const bool animated = source.text.find("AnimationCurve") != std::string_view::npos ||
                              source.text.find("<animation") != std::string_view::npos;
        const std::string_view cause = error.what();
        if (!animated || is_too_large(error) || cause.find("Assimp") == std::string_view::npos) throw;
    }
    Model model = read_through({own_executable(), helper_word}, "Assimp", source, format, true);
    model.warn("Assimp, the reader, fails on its animations, so they are left out; export it as glTF to play them");
    return model;
}

void check_cad_is_whole(const Path& file, std::string_view text, Format format) {
    constexpr std::size_t longest_signature = 1 << 16, section_from_end = 8;
    const std::string_view tail = text.substr(text.size() - std::min(text.size(), longest_signature));
    const std::string_view last = without_padding(tail.substr(0, tail.find('\x1A')));
    const bool whole = format == Format::step
                           ? tail.find(';', lower_case(tail).find("end-iso-10303-21")) != std::string::npos
                           : last.size() >= section_from_end && last[last.size() - section_from_end] == 'T';
    if (!whole)
        throw line_error(file, 1 + std::ranges::count(text, '\n'),
                         fmt::format("the file is truncated: {} is missing",
                                     format == Format::step ? "END-ISO-10303-21;" : "its terminate section"));
}

Model read_through_cad_program(const Source& source, Format format) {
    check_cad_is_whole(source.path, source.text, format);
    std::error_code ignored;
    for (const char* place : {"frusta-cad", FRUSTA_INSTALLED_CAD_PROGRAM})
        if (const Path program = program_folder() / place; is_regular_file(program, ignored))
            return read_through({program.string(), helper_word}, "OpenCASCADE", source, format);
    throw file_error(
        source.path,
        "STEP and IGES files are read by the program frusta-cad, which this Frusta lacks. Export the model as 3MF or "
        "glTF, or build Frusta with OpenCASCADE (on Debian, libocct-data-exchange-dev), which the Windows zip is "
        "without");
}

} // namespace frusta
