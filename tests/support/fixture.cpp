#include "support/fixture.h"

#include "base/system.h"
#include "draw/font.h"
#include "formats/images/image_reader.h"
#include "support/glslang.h"

namespace frusta::test {

bool has_stored_font() {
    return font_file(Typeface::regular).size() == 258992;
}

InFolder::InFolder() {
    std::string name = std::filesystem::temp_directory_path() / "frusta-test-XXXXXX";
    folder = mkdtemp(name.data());
    create_directory(shaders = name + "-shaders");
}

InFolder::~InFolder() {
    std::error_code ignored;
    EXPECT_EQ(glslang_complaints(shaders), "");
    remove_all(folder, ignored);
    remove_all(shaders, ignored);
}

Path InFolder::write(const std::string& name, std::string_view bytes) const {
    create_directories((folder / name).parent_path());
    write_file(folder / name, bytes);
    return folder / name;
}

std::string InFolder::prelude() const {
    // FRUSTA_UNDER_TEST names a folder with another `frusta`, such as one that runs the Windows build.
    const std::string other = environment("FRUSTA_UNDER_TEST");
    return fmt::format("unset DISPLAY WAYLAND_DISPLAY XDG_CURRENT_DESKTOP XDG_SESSION_TYPE XDG_RUNTIME_DIR; export "
                       "PATH='{0}':\"$PATH\" XDG_CONFIG_HOME='{1}/.config' "
                       "XDG_STATE_HOME='{1}/.state' MESA_SHADER_CAPTURE_PATH='{1}-shaders'; ",
                       other.empty() ? Path(FRUSTA_PROGRAM).parent_path().string() : other, folder.string());
}

Outcome InFolder::shell(const std::string& command) const {
    return Process(prelude() + command, folder).wait();
}

void InFolder::succeed(const std::string& arguments) const {
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.status, 0) << arguments << '\n' << outcome.err;
}

Json InFolder::json(const std::string& arguments) const {
    const Outcome outcome = run(arguments + " --json");
    EXPECT_EQ(outcome.status, 0) << arguments << '\n' << outcome.err;
    return Json::parse(outcome.out);
}

Outcome InFolder::run_within([[maybe_unused]] int megabytes, const std::string& arguments) const {
#ifdef FRUSTA_SANITIZED // the sanitizers reserve terabytes of address space
    return shell("timeout 100 frusta " + arguments);
#else
    return shell(fmt::format("prlimit --as={}000000 timeout 100 frusta {}", megabytes, arguments));
#endif
}

Image InFolder::render(const std::string& arguments) const {
    std::filesystem::remove(folder / "rendered.png");
    succeed("render -o rendered.png " + arguments);
    return picture("rendered.png");
}

void InFolder::refuse(const std::string& arguments, int status, const std::vector<std::string>& phrases) const {
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.status, status) << arguments << '\n' << outcome.err;
    EXPECT_EQ(outcome.out, "") << arguments;
    for (const std::string& phrase : phrases)
        EXPECT_CONTAINS(outcome.err, phrase) << arguments;
}

dvec3 InFolder::colour_at(const std::string& arguments, double x, double y) const {
    return pixel(render(facing_unit_square + (' ' + arguments)), static_cast<int>(32 * x), static_cast<int>(32 * y));
}

Image InFolder::picture(const std::string& name) const {
    return read_image(folder / name);
}

} // namespace frusta::test
