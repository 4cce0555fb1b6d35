#include "base/system.h"
#include "fuzz/targets.h"

#include <cstdint>

/// libFuzzer's entry. scripts/fuzz names the target in the environment.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::string target = frusta::environment("FRUSTA_FUZZ_TARGET");
    frusta::test::fuzz_one(target, {reinterpret_cast<const char*>(data), size});
    return 0;
}
