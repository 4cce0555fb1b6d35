// What python/frusta/_core.py calls through ctypes, so that one build serves every Python. It is no public interface.
// A request and its reply are JSON, in which an array is its address and length. So is a user's text, which
// need not be UTF-8. A call runs on the pool, while Python waits in short steps and so hears Ctrl+C.

#include "base/error.h"
#include "base/job.h"
#include "base/version.h"
#include "library/keywords.h"
#include "library/turns.h"

#include <nlohmann/json.hpp>

namespace frusta::library {
namespace {

using Message = nlohmann::json;

template <class Item>
Item* pointer_in(const Message& address) {
    return std::bit_cast<Item*>(address.get<std::uintptr_t>());
}

template <class Item>
std::vector<Item> array_in(const Message& array) {
    const Item* first = pointer_in<const Item>(array[0]);
    return {first, first + array[1].get<std::size_t>() / sizeof(Item)};
}

std::string text_in(const Message& array) {
    const auto bytes = array_in<char>(array);
    return {bytes.begin(), bytes.end()};
}

template <class Item>
Message place_of(const std::vector<Item>& array) {
    return {std::bit_cast<std::uintptr_t>(array.data()), array.size() * sizeof(Item)};
}

v1::Options options_in(const Message& request) {
    v1::Options options;
    for (const Message& pair : request["options"])
        options.push_back({pair[0], pair[1].is_null() ? std::nullopt : std::optional(text_in(pair[1]))});
    return options;
}

Message table_of_options() {
    Message rows = Message::array();
    for (const auto& [command, name] :
         {std::pair(cli::render, "scene"), {cli::info, "info"}, {cli::compare, "compare"}})
        for (const cli::OptionSpec& spec : cli::option_specs())
            if (takes(command, spec))
                rows.push_back(
                    {name, spec.name + 2, spec.value, cli::description_of(spec), spec.choices, spec.repeats});
    return rows;
}

/// A scene or a picture.
using Handle = std::shared_ptr<void>;

class Call {
public:
    explicit Call(const char* request) {
        start();
        job_.start([this, text = std::string(request)](Progress& progress) { return run(text, progress); });
    }

    [[nodiscard]] const char* reply() {
        if (auto text = job_.take(0.05)) reply_ = std::move(*text);
        return reply_.empty() ? nullptr : reply_.c_str();
    }

    [[nodiscard]] Handle* keep_result() const { return new Handle(result_); }

private:
    struct Ears : v1::Listener {
        explicit Ears(const Progress& own) : progress(own) {}
        void warn(const std::string& message) override { warnings.push_back(message); }
        bool interrupted() override {
            progress.check();
            return false;
        }

        const Progress& progress;
        std::vector<std::string> warnings;
    };

    std::string run(const std::string& request, const Progress& progress) {
        Ears ears(progress);
        Message reply;
        try {
            reply["value"] = answer(Message::parse(request));
        } catch (const std::exception& error) {
            reply["error"] = message_of(error);
        }
        reply["warnings"] = ears.warnings;
        return reply.dump(-1, ' ', false, Message::error_handler_t::replace);
    }

    template <class Value>
    const Value& hold(Value value) {
        result_ = std::make_shared<Value>(std::move(value));
        return *static_cast<const Value*>(result_.get());
    }

    Message answer(const Message& request) {
        const std::string action = request["action"];
        if (action == "about")
            return {{"version", version}, {"program", own_program().string()}, {"options", table_of_options()}};
        std::vector<std::string> files;
        for (const Message& file : request.value("files", Message::array()))
            files.push_back(text_in(file));
        if (action == "info") return v1::info(files[0], options_in(request));
        if (action == "compare") return v1::compare(files[0], files[1], options_in(request));
        if (action == "open") {
            hold(v1::Scene(files, options_in(request)));
            return {};
        }
        const auto own = [&](const char* key) { return pointer_in<Handle>(request[key])->get(); };
        return request.contains("scene") ? answer(*static_cast<v1::Scene*>(own("scene")), action, request, files)
                                         : answer(*static_cast<const v1::Picture*>(own("picture")), action, files);
    }

    Message answer(const v1::Picture& picture, const std::string& action, const std::vector<std::string>& files) {
        if (action == "depth") return place_of(hold(picture.depth()));
        if (action == "normals") return place_of(hold(picture.normals()));
        if (action == "labels") return place_of(hold(picture.labels()));
        picture.save(files[0]);
        return {};
    }

    Message answer(v1::Scene& scene, const std::string& action, const Message& request,
                   const std::vector<std::string>& files) {
        if (action == "render") {
            const v1::Picture& picture = hold(scene.render());
            return {picture.width(), picture.height(), place_of(picture.rgba())};
        }
        if (action == "trace") return place_of(hold(scene.trace(array_in<std::array<double, 4>>(request["points"]))));
        if (action == "camera") {
            const v1::Camera c = scene.camera();
            return {c.K, c.R, c.t, c.width, c.height, c.distortion, c.lens};
        }
        if (action == "set") {
            const Message& c = request["camera"];
            const auto numbers = [&](int i, auto array) {
                std::ranges::copy(array_in<double>(c[i]), array.begin());
                return array;
            };
            const v1::Camera shape;
            scene.set(options_in(request),
                      c.is_null()
                          ? std::nullopt
                          : std::optional(v1::Camera{numbers(0, shape.K), numbers(1, shape.R), numbers(2, shape.t),
                                                     c[3], c[4], array_in<double>(c[5]), c[6]}));
        } else if (action == "add") {
            v1::Geometry geometry{text_in(request["name"]), array_in<double>(request["vertices"]),
                                  array_in<std::int64_t>(request["faces"]), request["corners"],
                                  array_in<std::uint8_t>(request["colours"])};
            for (const Message& field : request["fields"])
                geometry.fields.push_back({text_in(field[0]), array_in<double>(field[1])});
            scene.add(std::move(geometry));
        } else if (action == "set_vertices") {
            scene.set_vertices(text_in(request["name"]), array_in<double>(request["vertices"]));
        } else {
            scene.save(files[0]);
        }
        return {};
    }

    Handle result_;
    std::string reply_;
    Job<std::string> job_; ///< the first to go, which cancels the work and waits for it
};

} // namespace
} // namespace frusta::library

#pragma GCC visibility push(default)
extern "C" {

/// Null if no thread can be started.
void* frusta_python_start(const char* request) try {
    return new frusta::library::Call(request);
} catch (const std::exception&) {
    return nullptr;
}

/// Null if it is not ready within a moment.
const char* frusta_python_reply(void* call) {
    return static_cast<frusta::library::Call*>(call)->reply();
}

/// The scene or picture that the call made, until it is given to frusta_python_free().
void* frusta_python_keep(void* call) {
    return static_cast<frusta::library::Call*>(call)->keep_result();
}

/// Interrupts it if need be, and waits for its end.
void frusta_python_end(void* call) {
    delete static_cast<frusta::library::Call*>(call);
}

void frusta_python_free(void* handle) {
    delete static_cast<frusta::library::Handle*>(handle);
}
}
#pragma GCC visibility pop
