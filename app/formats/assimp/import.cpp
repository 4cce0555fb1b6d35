#include "formats/assimp/import.h"

#include "base/child.h"
#include "base/strings.h"
#include "formats/common/units.h"

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/scene.h>
#include <fmt/format.h>

namespace frusta {
namespace {

void allow_time_for(std::size_t bytes) {
    extend_time_limit(2e-6 * static_cast<double>(bytes));
}

/// Bytes as a file of Assimp's C interface. Its C++ one would have the library loaded at every start.
struct OpenFile : aiFile {
    explicit OpenFile(Bytes content)
        : aiFile{read,
                 nullptr,
                 [](aiFile* file) { return of(file).place; },
                 [](aiFile* file) { return of(file).bytes.view.size(); },
                 seek,
                 [](aiFile*) {},
                 nullptr},
          bytes(std::move(content)) {}

    static OpenFile& of(aiFile* file) { return *static_cast<OpenFile*>(file); }

    static std::size_t read(aiFile* file, char* into, std::size_t size, std::size_t count) {
        const std::string_view rest = of(file).bytes.view.substr(of(file).place);
        count = size == 0 ? 0 : std::min(count, rest.size() / size);
        of(file).place += rest.copy(into, size * count);
        return count;
    }

    static aiReturn seek(aiFile* file, std::size_t offset, aiOrigin origin) {
        const std::size_t size = of(file).bytes.view.size(), place = origin == aiOrigin_END   ? size - offset
                                                                     : origin == aiOrigin_CUR ? of(file).place + offset
                                                                                              : offset;
        if (place > size) return aiReturn_FAILURE;
        of(file).place = place;
        return aiReturn_SUCCESS;
    }

    Bytes bytes;
    std::size_t place = 0;
};

/// Assimp sees the model under a name with the right extension, and its side files as every other reader does.
struct Files : aiFileIO {
    Files(std::string model_name, std::string_view model_content, const Source& from)
        : aiFileIO{open, [](aiFileIO*, aiFile* file) { delete &OpenFile::of(file); }, nullptr},
          name(std::move(model_name)), content(model_content), source(from) {}

    static aiFile* open(aiFileIO* system, const char* file, const char*) {
        const auto& files = *static_cast<const Files*>(system);
        if (file == files.name) return new OpenFile({files.content});
        const auto found = files.source.store.find(files.source.folder(), file);
        if (!found) return nullptr;
        Bytes bytes = files.source.store.read(*found);
        allow_time_for(bytes.view.size());
        return new OpenFile(std::move(bytes));
    }

    std::string name;
    std::string_view content;
    const Source& source;
};

/// Assimp drops or mends faces with bad indices, and only says so in its log.
void note_bad_indices(const char* message, char* heard) {
    const std::string_view text = message;
    if (text.find("out-of-range indices") != std::string_view::npos ||
        text.find("Vertex index overflow") != std::string_view::npos)
        *heard = 1;
}

void read_fbx_settings(const aiScene& scene, Model& model) {
    if (scene.mMetaData == nullptr) return;
    if (int axis = 1; scene.mMetaData->Get("UpAxis", axis) && axis == 2) model.up_axis = UpAxis::z;
    if (float centimetres = 0; scene.mMetaData->Get("UnitScaleFactor", centimetres))
        model.unit = unit_name(centimetres / 100.0);
    if (double centimetres = 0; scene.mMetaData->Get("UnitScaleFactor", centimetres))
        model.unit = unit_name(centimetres / 100);
}

} // namespace

Model import_with_assimp(const Source& source, Format format) {
    const Path& file = source.path;
    extend_time_limit(4);
    allow_time_for(source.bytes.size());
    Model model{.up_axis = format == Format::three_ds ? UpAxis::z : UpAxis::y};
    const Collada collada = format == Format::dae ? prepare_collada(source, model) : Collada();
    if (format != Format::dae) check_container(source, format);
    const bool binary = format == Format::three_ds || source.bytes.starts_with("Kaydara");

    char bad_indices = 0;
    const aiLogStream log{note_bad_indices, &bad_indices};
    aiAttachLogStream(&log);
    Files files(std::string("the-model.") + name_of(format),
                format == Format::dae ? collada.text
                : binary              ? source.bytes
                                      : source.text,
                source);
    aiPropertyStore* const settings = aiCreatePropertyStore();
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, 1);
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, source.options.still ? 0 : 1);
    const std::unique_ptr<const aiScene, void (*)(const aiScene*)> scene(
        aiImportFileExWithProperties(files.name.c_str(), 0, &files, settings), aiReleaseImport);
    aiReleasePropertyStore(settings);
    aiDetachLogStream(&log);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        const std::string_view cause = aiGetErrorString();
        if (cause.find("bad_alloc") != std::string_view::npos)
            throw file_error(file,
                             "Assimp, the reader, ran out of memory: it failed on the file, or the model is too large");
        throw file_error(file, fmt::format("Assimp, the {} reader, cannot read it: {}", name_of(format),
                                           printable(cause.substr(0, 300))));
    }
    if (bad_indices != 0) throw file_error(file, "a face's vertex index is out of range");

    extend_time_limit(600); // what follows is Frusta's own work, which has its own limits
    if (format == Format::fbx) read_fbx_settings(*scene, model);
    import_nodes(*scene, source, format, collada, model);
    return model;
}

bool is_from_blender(const aiScene& scene) {
    aiString program;
    return scene.mMetaData != nullptr && scene.mMetaData->Get("SourceAsset_Generator", program) &&
           std::string_view(program.C_Str()).starts_with("Blender");
}

} // namespace frusta
