cmake_minimum_required(VERSION 3.22)
project(frusta VERSION 1.0.0 LANGUAGES C CXX DESCRIPTION "3D model viewer that shows the whole viewing pipeline")

option(BUILD_TESTING "Build the tests" ON)
option(FRUSTA_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)
option(FRUSTA_CAD "Read STEP and IGES, if OpenCASCADE is found" ON)
option(FRUSTA_THREADS "Run long work on other threads" ON)
option(FRUSTA_UNITY_BUILD "Compile the sources of each library together" ON)
option(FRUSTA_PLAIN_POSIX "On Linux, do without its own calls and EGL, as macOS must" OFF)
set(FRUSTA_SANITIZERS "" CACHE STRING "The value of -fsanitize=, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(FRUSTA_SANITIZERS)
    add_compile_options(-fsanitize=${FRUSTA_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${FRUSTA_SANITIZERS})
    add_compile_definitions(_GLIBCXX_ASSERTIONS FRUSTA_SANITIZED)
endif()

# Of the folders posix, windows, egl and glfw, wherever they are, a build takes two, and those called desktop. A browser's
# takes app/web in place of them all.
set(other_systems "windows|egl")
if(EMSCRIPTEN)
    set(other_systems "posix|windows|egl|glfw|desktop")
    set(FRUSTA_CAD OFF)
    # The libraries that are built along the way must agree on these.
    string(APPEND CMAKE_C_FLAGS " -fwasm-exceptions")
    string(APPEND CMAKE_CXX_FLAGS " -fwasm-exceptions")
elseif(WIN32)
    enable_language(RC)
    set(other_systems "posix|egl")
    add_compile_definitions(UNICODE NOMINMAX WIN32_LEAN_AND_MEAN _USE_MATH_DEFINES)
    add_link_options(-static LINKER:--stack,8388608) # the stack that other systems give
elseif(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT FRUSTA_PLAIN_POSIX)
    set(other_systems "windows|glfw")
    set(FRUSTA_LINUX ON)
    # The same objects make the programs and the library.
    set(CMAKE_POSITION_INDEPENDENT_CODE ON)
    set(CMAKE_CXX_VISIBILITY_PRESET hidden)
    set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
    add_compile_definitions(FRUSTA_LINUX)
endif()

include(GNUInstallDirs)
include(third_party/Dependencies.cmake)

# Fused multiply-adds would make the numbers differ from one processor to the next.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wformat=2 -Wno-missing-field-initializers -ffp-contract=off
                    -fno-math-errno $<$<BOOL:${FRUSTA_WARNINGS_AS_ERRORS}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC raises these falsely inside std::string and std::optional.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
elseif(EMSCRIPTEN)
    # Older compilers need structured bindings captured under their own names, which this one calls shadowing.
    add_compile_options(-Wno-shadow)
    add_link_options(-Wno-version-check) # of Binaryen; see scripts/web-toolchain
endif()

include(cmake/Embed.cmake)
add_subdirectory(app)
if(NOT EMSCRIPTEN)
    add_subdirectory(packaging)
endif()

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
