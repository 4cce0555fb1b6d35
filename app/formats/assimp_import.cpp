#include "formats/assimp_import.h"

#include "base/child.h"
#include "base/error.h"
#include "base/strings.h"
#include "formats/containers.h"
#include "formats/encoding.h"
#include "formats/side_files.h"

#include <assimp/DefaultLogger.hpp>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/scene.h>

#include <list>

namespace frusta {
namespace {

void allow_time_for(std::size_t bytes) {
    extend_time_limit(2e-6 * static_cast<double>(bytes));
}

/// Assimp sees the model under a name with the right extension, and its side files as every other reader does.
class Files final : public Assimp::IOSystem {
public:
    Files(std::map<std::string, std::string_view> in_memory, Path folder, Model& model)
        : in_memory_(std::move(in_memory)), folder_(std::move(folder)), model_(model) {}

    bool Exists(const char* file) const override { return in_memory_.contains(file) || find_side_file(folder_, file); }
    [[nodiscard]] char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }

    Assimp::IOStream* Open(const char* file, const char*) override {
        std::string_view bytes;
        if (in_memory_.contains(file)) {
            bytes = in_memory_[file];
        } else {
            const auto found = find_side_file(folder_, file);
            if (!found) return nullptr;
            bytes = opened_.emplace_back(*found).bytes();
            model_.side_files.push_back(*found);
            allow_time_for(bytes.size());
        }
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    }

private:
    std::map<std::string, std::string_view> in_memory_;
    Path folder_;
    Model& model_;
    std::list<InputFile> opened_;
};

/// Assimp drops or mends faces with bad indices, and only says so in its log.
class IndexComplaints final : public Assimp::LogStream {
public:
    explicit IndexComplaints(bool& heard) : heard_(heard) {}
    void write(const char* message) override {
        const std::string_view text = message;
        heard_ = heard_ || text.find("out-of-range indices") != std::string_view::npos ||
                 text.find("Vertex index overflow") != std::string_view::npos;
    }

private:
    bool& heard_;
};

void read_fbx_settings(const aiScene& scene, Model& model) {
    if (scene.mMetaData == nullptr) return;
    if (int axis = 1; scene.mMetaData->Get("UpAxis", axis) && axis == 2) model.up_axis = UpAxis::z;
    if (float centimetres = 0; scene.mMetaData->Get("UnitScaleFactor", centimetres))
        model.unit = unit_name(centimetres / 100.0);
    if (double centimetres = 0; scene.mMetaData->Get("UnitScaleFactor", centimetres))
        model.unit = unit_name(centimetres / 100);
}

} // namespace

Model import_with_assimp(const Path& file, Format format) {
    const InputFile input(file);
    extend_time_limit(4);
    allow_time_for(input.bytes().size() * (format == Format::three_mf ? 10 : 1));
    std::string storage;
    const bool text = format == Format::dae || (format == Format::fbx && !input.bytes().starts_with("Kaydara"));
    const std::string_view content = text ? decode_text(input.bytes(), storage) : input.bytes();

    Draft draft;
    bool bad_indices = false;
    Assimp::DefaultLogger::create(nullptr, Assimp::Logger::NORMAL, 0)
        ->attachStream(new IndexComplaints(bad_indices), Assimp::Logger::Warn | Assimp::Logger::Err);
    Assimp::Importer importer;
    const bool is_gltf = format == Format::gltf || format == Format::glb;
    PlainGltf gltf = is_gltf ? plain_gltf(file, input.bytes()) : PlainGltf();
    const std::string name = std::string("the-model.") + name_of(is_gltf ? Format::gltf : format);
    gltf.buffers[name] = is_gltf ? gltf.text : content;
    importer.SetIOHandler(new Files(gltf.buffers, file.parent_path(), draft.model));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
    const aiScene* scene = importer.ReadFile(name, 0);
    Assimp::DefaultLogger::kill();
    if (scene == nullptr || scene->mRootNode == nullptr)
        throw file_error(file, std::string("cannot be read as ") + name_of(format) + ": " +
                                   printable(std::string_view(importer.GetErrorString()).substr(0, 300)));
    if (bad_indices) throw file_error(file, "a face's vertex index is out of range");

    extend_time_limit(600); // what follows is Frusta's own work, which has its own limits
    read_axis_and_unit(file, content, format, draft.model);
    if (format == Format::fbx) read_fbx_settings(*scene, draft.model);
    import_nodes(*scene, file, format, gltf, draft);
    return finish(std::move(draft));
}

} // namespace frusta
