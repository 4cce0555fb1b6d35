#include "base/system.h"
#include "formats/assimp/import.h"
#include "formats/helper/helper.h"
#include "fuzz/targets.h"

#include <cstdint>

/// An input that turns out to be for Assimp starts this program as its helper.
extern "C" int LLVMFuzzerInitialize(int* count, char*** words) {
    if (*count == 2 && std::string_view((*words)[1]) == frusta::helper_word)
        std::_Exit(frusta::serve_as_helper(frusta::import_with_assimp));
    return 0;
}

/// libFuzzer's entry. scripts/fuzz names the target in the environment.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::string target = frusta::environment("FRUSTA_FUZZ_TARGET");
    frusta::test::fuzz_one(target, {reinterpret_cast<const char*>(data), size});
    return 0;
}
