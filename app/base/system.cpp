#include "base/system.h"

#include "base/strings.h"

namespace frusta {

void print_result(std::string_view text) {
    print_text(stdout, std::string(text) + '\n');
}

void print_message(std::string_view text) {
    print_text(stderr, "frusta: " + printable(text) + '\n');
}

} // namespace frusta
