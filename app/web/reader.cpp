#include "formats/helper/channel.h"
#include "formats/load.h"
#include "web/host.h"

/// The program that reads one model in a Worker, and sends it to the page as a helper process would. The page thus
/// needs no reader for a lesson, never waits for one, and outlives any that crashes or runs out of memory.
namespace frusta {

void pause_if_due() {}

std::size_t web::run_errand(const char* kind, const Json& about, Progress& /*progress*/, const Path& file) {
    return outcome_of(ask(kind, about), file).value();
}

namespace {

void read_for_the_page() {
    const Json job = web::ask("job");
    web::enter_folder(job["folder"]);
    const Path file = job["file"].get<std::string>();
    ReadOptions options{job["member"], {}, job["variant"]};
    if (job["tolerance"].is_number()) options.tolerance = job["tolerance"].get<double>();
    try {
        Progress progress([](double fraction) { web::ask("progress", fraction); });
        Model model = read_file(file, progress, options);
        web::give([&](const web::Give& to) { helper::transfer(to, model); });
        web::ask("done");
    } catch (const std::bad_alloc&) {
        web::ask("failed", too_large(file, "there is not enough memory for it").what());
    } catch (const std::exception& error) {
        web::ask("failed", error.what());
    }
}

} // namespace
} // namespace frusta

int main() { // NOLINT(bugprone-exception-escape): the page reports a crash
    frusta::read_for_the_page();
}
