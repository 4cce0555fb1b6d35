#include "base/system.h"
#include "cli/commands.h"

int main(int count, char** words) {
    return frusta::cli::run(frusta::start_process(count, words));
}
