#include "web/host.h"

#include "base/system.h"

// See bridge.js.
extern "C" char* host_ask(const char* question, const char* about);
extern "C" void host_take(void* place, std::size_t size);
extern "C" void host_give(const void* place, std::size_t size);

namespace frusta::web {

Json ask(const char* question, const Json& about) {
    const std::unique_ptr<char, void (*)(void*)> answer(host_ask(question, one_line_text(about).c_str()), std::free);
    if (!answer) throw std::bad_alloc();
    return parse_json("the page", answer.get());
}

void enter_folder(const std::string& address) {
    const Path folder = path_at(address).value_or("/");
    create_directories(folder);
    std::filesystem::current_path(folder);
}

std::optional<std::size_t> outcome_of(const Json& state, const Path& file) {
    if (state.contains("error")) {
        const std::string cause = state["error"];
        throw file.empty() || state.value("whole", false) ? Error(Fault::file_or_driver, cause)
                                                          : file_error(file, cause);
    }
    if (!state.contains("size")) return std::nullopt;
    if (state["size"].get<double>() > static_cast<double>(usable_memory())) throw std::bad_alloc();
    return state["size"].get<std::size_t>();
}

void take(void* place, std::size_t size) {
    host_take(place, size);
}

void give(const std::function<void(const Give&)>& write) {
    std::uint64_t total = 0;
    write([&](void* /*place*/, std::size_t size) { total += size; });
    if (ask("expect", total) != true) throw std::bad_alloc();
    write(host_give);
}

void give(std::string_view bytes) {
    give([&](const Give& to) { to(const_cast<char*>(bytes.data()), bytes.size()); });
}

} // namespace frusta::web
