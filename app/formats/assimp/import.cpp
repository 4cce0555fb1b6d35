#include "formats/assimp/import.h"

#include "base/child.h"
#include "base/strings.h"
#include "formats/common/units.h"

#include <assimp/DefaultLogger.hpp>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/scene.h>
#include <fmt/format.h>

namespace frusta {
namespace {

void allow_time_for(std::size_t bytes) {
    extend_time_limit(2e-6 * static_cast<double>(bytes));
}

/// Assimp sees the model under a name with the right extension, and its side files as every other reader does.
class Files final : public Assimp::IOSystem {
public:
    Files(std::string name, std::string_view content, const Source& source)
        : name_(std::move(name)), content_(content), source_(source) {}

    bool Exists(const char* file) const override { return file == name_ || source_.store.find(source_.folder(), file); }
    [[nodiscard]] char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }

    Assimp::IOStream* Open(const char* file, const char*) override {
        std::string_view bytes = content_;
        if (file != name_) {
            const auto found = source_.store.find(source_.folder(), file);
            if (!found) return nullptr;
            bytes = opened_.emplace_back(source_.store.read(*found)).view;
            allow_time_for(bytes.size());
        }
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    }

private:
    std::string name_;
    std::string_view content_;
    const Source& source_;
    std::vector<Bytes> opened_;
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

Model import_with_assimp(const Source& source, Format format) {
    const Path& file = source.path;
    extend_time_limit(4);
    allow_time_for(source.bytes.size());
    Model model{.up_axis = format == Format::three_ds ? UpAxis::z : UpAxis::y};
    const Collada collada = format == Format::dae ? prepare_collada(source, model) : Collada();
    if (format != Format::dae) check_container(source, format);
    const bool binary = format == Format::three_ds || source.bytes.starts_with("Kaydara");

    bool bad_indices = false;
    Assimp::DefaultLogger::create(nullptr, Assimp::Logger::NORMAL, 0)
        ->attachStream(new IndexComplaints(bad_indices), Assimp::Logger::Warn | Assimp::Logger::Err);
    Assimp::Importer importer;
    const std::string name = std::string("the-model.") + name_of(format);
    importer.SetIOHandler(new Files(name,
                                    format == Format::dae ? collada.text
                                    : binary              ? source.bytes
                                                          : source.text,
                                    source));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, !source.options.still);
    const aiScene* scene = importer.ReadFile(name, 0);
    Assimp::DefaultLogger::kill();
    if (scene == nullptr || scene->mRootNode == nullptr) {
        const std::string_view cause = importer.GetErrorString();
        if (cause.find("bad_alloc") != std::string_view::npos)
            throw file_error(file,
                             "Assimp, the reader, ran out of memory: it failed on the file, or the model is too large");
        throw file_error(file, fmt::format("Assimp, the {} reader, cannot read it: {}", name_of(format),
                                           printable(cause.substr(0, 300))));
    }
    if (bad_indices) throw file_error(file, "a face's vertex index is out of range");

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
