#include "base/system.h"

#include "base/strings.h"

namespace frusta {

namespace {

std::function<void(std::FILE*, std::string_view)> diversion;

} // namespace

void divert_printing(std::function<void(std::FILE*, std::string_view)> take) {
    diversion = std::move(take);
}

bool messages_go_to_terminal() {
    return !diversion && is_terminal(stderr);
}

void print_result(std::string_view text) {
    diversion ? diversion(stdout, text) : print_text(stdout, std::string(text) + '\n');
}

void print_message(std::string_view text) {
    diversion ? diversion(stderr, printable(text)) : print_text(stderr, "frusta: " + printable(text) + '\n');
}

} // namespace frusta
