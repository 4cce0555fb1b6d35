#include "base/desktop.h"
#include "base/file_calls.h"
#include "base/strings.h"
#include "base/system.h"
#include "web/host.h"

// What `base` asks of a system. Emscripten's file system holds only names, so that folders can be listed. A file's
// bytes stay with the page until they are read, and go to it when they have been written.
namespace frusta {

std::string environment(const char* /*name*/) {
    return {};
}

std::string shell_word(std::string_view text) {
    return '\'' + with_replaced(std::string(text), "'", "'\\''") + '\'';
}

Path home_folder() {
    return "/";
}

// The page keeps what is written here in the browser's storage.
Path usual_settings_folder() {
    return "/kept";
}

Path usual_state_folder() {
    return usual_settings_folder();
}

int process_id() {
    return 1;
}

bool is_writable(const Path& /*path*/) {
    return true;
}

std::optional<std::string> from_code_page(std::string_view bytes, int page) {
    web::give(bytes);
    const Json text = web::ask("decode", page);
    return text.is_string() ? std::optional(text.get<std::string>()) : std::nullopt;
}

std::size_t usable_memory() {
    static const auto bytes = web::ask("memory").get<std::size_t>();
    return bytes;
}

void print_text(std::FILE* /*stream*/, const std::string& text) {
    web::ask("print", text);
}

Path path_from(std::string_view name) {
    return name;
}

int mapped_files_lost() {
    return 0;
}

InputFile::InputFile(const Path& path) {
    Progress unwatched;
    copy_.resize(web::run_errand(
        "read", is_remote(path) ? address_of(path) : absolute(path).lexically_normal().string(), unwatched, path));
    web::take(copy_.data(), copy_.size());
}

InputFile::~InputFile() = default;

void InputFile::done_with(std::string_view /*range*/) const {}

bool can_be_fetched(const Path& remote) {
    return web::ask("can be fetched", address_of(remote)) == true;
}

FileLock::FileLock(const Path& /*path*/) : handle_(0), held_(false) {}

FileLock::~FileLock() {} // NOLINT(modernize-use-equals-default): other systems have a lock to let go

bool is_device(const Path& /*path*/) {
    return false;
}

std::FILE* open_to_write(const Path& path, bool /*fresh*/) {
    std::error_code ignored;
    create_directories(path.parent_path(), ignored);
    return std::fopen(path.c_str(), "wb");
}

bool wait_for_disk(std::FILE* /*stream*/) {
    return true;
}

bool move_over(const Path& from, const Path& to) {
    if (web::ask("written", {{"from", from.string()}, {"to", to.string()}}) == true) return true;
    throw file_error(to.filename(),
                     "this browser does not let the page keep it, so it lasts only until the page is closed");
}

std::int64_t time_written(const Path& /*file*/) {
    return 0;
}

bool is_being_written(const Path& /*file*/) {
    return false;
}

void remove_at_once(const char* name) {
    std::remove(name);
}

void copy_picture_to_clipboard(std::string_view png, std::span<const std::byte> /*pixels*/, int /*width*/) {
    web::give(png);
    Progress unwatched;
    web::run_errand("copy picture", {}, unwatched);
}

void show_folder(const Path& /*folder*/) {}

bool has_file_dialog() {
    return false;
}

} // namespace frusta
