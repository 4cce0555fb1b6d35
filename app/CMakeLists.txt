# One library a folder. Each links only to those before it, and only ui knows GLFW and Dear ImGui.
function(frusta_folder folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_library(frusta_${folder} STATIC ${sources})
    target_link_libraries(frusta_${folder} ${ARGN})
    target_precompile_headers(frusta_${folder} PRIVATE ${FRUSTA_COMMON_HEADERS})
endfunction()

set(FRUSTA_COMMON_HEADERS <algorithm> <filesystem> <functional> <future> <map> <optional> <span> <vector>
                          <fmt/format.h> <glm/glm.hpp> <glm/gtc/matrix_transform.hpp> <glm/gtc/quaternion.hpp>
    CACHE INTERNAL "Headers that nearly every file needs, compiled once a folder")

frusta_folder(base PUBLIC glm::glm fmt::fmt Threads::Threads)
frusta_folder(viewing PUBLIC frusta_base)
frusta_folder(mesh PUBLIC frusta_viewing PRIVATE meshoptimizer::meshoptimizer)
frusta_folder(formats PUBLIC frusta_mesh PRIVATE FastFloat::fast_float PkgConfig::tinyobjloader PkgConfig::stb PNG::PNG JPEG::JPEG
                PkgConfig::assimp PkgConfig::libzip ZLIB::ZLIB PkgConfig::expat PkgConfig::draco meshoptimizer::meshoptimizer
                PkgConfig::libwebp PkgConfig::libtiff-4 PkgConfig::OpenEXR PkgConfig::libutf8proc nlohmann_json::nlohmann_json)
frusta_folder(scene PUBLIC frusta_formats nlohmann_json::nlohmann_json)
frusta_folder(gl PUBLIC frusta_base glad PRIVATE OpenGL::EGL)
frusta_folder(render PUBLIC frusta_scene frusta_gl PRIVATE PkgConfig::stb)
frusta_folder(lessons PUBLIC frusta_render)
frusta_folder(capture PUBLIC frusta_lessons)
frusta_folder(ui PUBLIC frusta_capture PRIVATE imgui_backends)
frusta_folder(cli PUBLIC frusta_ui PRIVATE CLI11::CLI11)

target_include_directories(frusta_base PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(frusta_base PUBLIC FRUSTA_VERSION="${PROJECT_VERSION}")

file(GLOB own_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/shaders/* ${PROJECT_SOURCE_DIR}/assets/lessons/*)
foreach(name ${own_files})
    list(APPEND embedded ${name} ${PROJECT_SOURCE_DIR}/${name})
endforeach()
frusta_embed(frusta_base ${embedded} fonts/regular ${FONT_REGULAR} fonts/bold ${FONT_BOLD} fonts/mono ${FONT_MONO})

add_executable(frusta main.cpp)
target_link_libraries(frusta PRIVATE frusta_cli)

# STEP and IGES are read by a second program, which Frusta looks for beside itself and then where it is installed.
file(RELATIVE_PATH installed_cad_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/frusta/frusta-cad)
set_source_files_properties(formats/helper/caller.cpp PROPERTIES COMPILE_DEFINITIONS FRUSTA_INSTALLED_CAD_PROGRAM="${installed_cad_program}")
if(TARGET opencascade)
    file(GLOB cad_sources CONFIGURE_DEPENDS cad/*.cpp)
    add_executable(frusta-cad ${cad_sources})
    target_link_libraries(frusta-cad PRIVATE frusta_formats opencascade)
    add_dependencies(frusta frusta-cad)
endif()
