#include "formats/load.h"

#include "base/strings.h"
#include "formats/repair/materials.h"

#include "formats/images/image_reader.h"

#include "formats/readers.h"
#include "formats/repair/checks.h"
#include "formats/store/archive.h"
#include "formats/store/gzip.h"
#include "formats/text/encoding.h"
#include "mesh/building/builtin.h"

#include <fmt/format.h>

#include <set>

namespace frusta {
namespace {

/// The archives that a file lies in.
struct Nesting {
    Zip* innermost = nullptr;
    int depth = 0;
};

Model read_any(Source source, Nesting nesting);

Model read_packed(Format format, const Source& source, Nesting nesting) {
    constexpr int most_archives = 4;
    if (++nesting.depth > most_archives)
        throw too_large(source.path, fmt::format("its archives nest deeper than the limit of {}", most_archives));
    if (format == Format::gz) {
        const Array<char> content = gunzip(source);
        return read_any({source.path,
                         {content.data(), content.size()},
                         {},
                         source.progress,
                         source.store,
                         source.budget,
                         source.options},
                        nesting);
    }
    Zip zip(source.path, source.bytes, source.budget, source.progress, nesting.innermost);
    if (is_3mf(zip)) return checked_and_repaired(placed(read_3mf(source, zip), source), Format::three_mf, source.path);
    return read_archive(source, zip, [&](const Path& member, const ReadOptions& options) {
        const Bytes bytes = zip.read(member);
        return read_any({member, bytes.view, {}, source.progress, zip, source.budget, options}, {&zip, nesting.depth});
    });
}

Model read_any(Source source, Nesting nesting) {
    std::string storage;
    source.text = has_binary_stl_size(source.bytes) ? source.bytes : decode_text(source.bytes, storage);
    const Format format = detect_format(source);
    if (is_zip(source.bytes) || is_gzip(source.bytes))
        if (format == Format::zip || format == Format::gz) return read_packed(format, source, nesting);
    if (reader_of(format) == nullptr)
        throw byte_error(
            source.path, 0,
            fmt::format("this does not begin as a {} file does; it is truncated or damaged", name_of(format)));
    return checked_and_repaired(reader_of(format)(source, format), format, source.path);
}

bool is_slow_to_decode(const Model& model) {
    constexpr double quick = 20e6; // pixels
    double pixels = 0;
    for (const auto& texture : model.images)
        pixels += 1.0 * texture->size().x * texture->size().y;
    return pixels > quick;
}

} // namespace

std::string ReadOptions::choices() const {
    return fmt::format("{}\n{}\n{}", member, tolerance.value_or(0), variant);
}

bool is_builtin(const Path& file) {
    return file.string().starts_with(builtin_prefix);
}

Model read_model(const Path& file, std::string_view bytes, Progress& progress, const ReadOptions& options,
                 const InputFile* input) {
    Budget budget(file);
    budget.count_input(bytes.size());
    Disk disk(budget);
    try {
        Model model = read_any({file, bytes, {}, progress, disk, budget, options, input}, {});
        if (model.provisional &&
            (options.decoding == Decoding::never || (options.decoding == Decoding::later && is_slow_to_decode(model))))
            guess_materials(model);
        else
            resolve_materials(model, progress);
        if (!options.member.empty() && model.members.empty())
            model.warn(fmt::format("this is no archive of models, so the member {} is not looked for",
                                   excerpt(options.member)));
        if (!options.variant.empty() && model.variants.empty())
            model.warn(fmt::format("it has no variants, so {} is not looked for", excerpt(options.variant)));
        else if (!options.variant.empty() && std::ranges::count(model.variants, options.variant) == 0)
            throw usage_error(file_error(file, fmt::format("it has no variant called {}; choose {}",
                                                           excerpt(options.variant), listed(model.variants)))
                                  .what());
        model.side_files.clear();
        for (const Path& side_file : std::set<Path>(disk.files_read.begin(), disk.files_read.end()))
            model.side_files.push_back(side_file.string());
        return model;
    } catch (const DamagedTexture&) {
        ReadOptions warily = options;
        warily.decoding = Decoding::in_turn;
        return read_model(file, bytes, progress, warily, input);
    } catch (const std::bad_alloc&) {
        throw too_large(file, "there is not enough memory for it");
    }
}

Model load_model(const Path& file, Progress& progress, const ReadOptions& options) {
    if (is_builtin(file)) {
        if (const auto which = named<Builtin>(file.string().substr(builtin_prefix.size()))) return make_builtin(*which);
        throw file_error(file, "is not a bundled model; they are " + listed(names_of(Builtin{})));
    }
    if constexpr (in_browser)
        return read_apart(file, progress, options);
    else
        return read_file(file, progress, options);
}

Model read_file(const Path& file, Progress& progress, const ReadOptions& options) {
    const int lost = mapped_files_lost();
    const InputFile input(file);
    try {
        Model model = read_model(file, input.bytes(), progress, options, &input);
        if (mapped_files_lost() == lost) return model;
    } catch (const Error&) {
        if (mapped_files_lost() == lost) throw;
    }
    throw file_error(
        file, "another program wrote it, or a file beside it, while it was being read; try again when that is done");
}

} // namespace frusta
