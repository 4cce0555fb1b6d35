# Parsing the same headers and making the same templates again would be most of the compiler's work. So the common
# headers are compiled once, and the sources of one library are compiled together, as a unity build. Names must
# therefore differ within a library, even in unnamed namespaces. The dev preset compiles each file on its own.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(frusta_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(frusta_headers PUBLIC glm PkgConfig::fmt)
if(EMSCRIPTEN)
    include(web/LeftOut.cmake)
else()
    target_link_libraries(frusta_headers PUBLIC Threads::Threads)
    target_compile_options(frusta_headers PUBLIC -pthread) # some libraries ask for it, and all must agree
endif()
set(common_headers <algorithm> <filesystem> <functional> <list> <map> <mutex> <numeric> <optional> <set> <span> <unordered_map>
    <variant> <vector> <fmt/format.h> <glm/glm.hpp> <glm/gtc/matrix_transform.hpp> <glm/gtc/quaternion.hpp>)
target_precompile_headers(frusta_headers PRIVATE ${common_headers})

# These run no long loops. Optimized less, they compile sooner, and a browser has less to load. GCC's -Os would not inline GLM.
set(compact frusta_scene frusta_lessons frusta_ui frusta_cli)
set(lightly $<$<CONFIG:Release>:$<IF:$<BOOL:${EMSCRIPTEN}>,-Os,-O1>>)
add_library(frusta_compact_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(frusta_compact_headers PRIVATE frusta_headers)
target_compile_options(frusta_compact_headers PRIVATE ${lightly})
target_precompile_headers(frusta_compact_headers PRIVATE ${common_headers})

function(frusta_compile_together target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${FRUSTA_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
    if(target IN_LIST compact)
        target_compile_options(${target} PRIVATE ${lightly})
        target_precompile_headers(${target} REUSE_FROM frusta_compact_headers)
    else()
        target_precompile_headers(${target} REUSE_FROM frusta_headers)
    endif()
    if(FRUSTA_LINUX)
        target_compile_options(${target} PRIVATE -fPIC) # a program would get -fPIE, which the compiled headers do not suit
        set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
    endif()
endfunction()

# One library a folder. Each links only to those before it, only gl and ui know GLFW, and only ui Dear ImGui.
function(frusta_folder folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/(${other_systems}|threads|serial)/${left_out}")
    add_library(frusta_${folder} STATIC ${sources})
    target_link_libraries(frusta_${folder} ${ARGN})
    frusta_compile_together(frusta_${folder})
endfunction()

frusta_folder(base PUBLIC frusta_headers PRIVATE $<TARGET_NAME_IF_EXISTS:Iconv::Iconv>)
frusta_folder(viewing PUBLIC frusta_base)
frusta_folder(mesh PUBLIC frusta_viewing PRIVATE meshopt earcut)
set(readers tinyobjloader png jpeg assimp zip zlib expat draco webp tiff openexr utf8proc xz)
list(TRANSFORM readers PREPEND PkgConfig::)
frusta_folder(formats PUBLIC frusta_mesh json PRIVATE ${readers} fast_float stb meshopt laszip lz4 zstd)
# LASzip's headers define names such as TRUE and I32.
set_source_files_properties(formats/scans/laz.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
frusta_folder(draw PUBLIC frusta_mesh PRIVATE stb fribidi unibreak PkgConfig::harfbuzz)
if(fontconfig_FOUND)
    target_link_libraries(frusta_draw PRIVATE PkgConfig::fontconfig)
    set_source_files_properties(draw/desktop/installed_fonts.cpp PROPERTIES COMPILE_DEFINITIONS FRUSTA_FONTCONFIG)
endif()
frusta_folder(gl PUBLIC frusta_base glad PRIVATE PkgConfig::glfw $<$<BOOL:${FRUSTA_LINUX}>:OpenGL::EGL>)
frusta_folder(render PUBLIC frusta_draw frusta_gl PRIVATE stb)
frusta_folder(scene PUBLIC frusta_formats frusta_draw)
frusta_folder(pane PUBLIC frusta_scene)
frusta_folder(analysis PUBLIC frusta_scene PRIVATE meshopt)
frusta_folder(document PUBLIC frusta_analysis)
frusta_folder(lessons PUBLIC frusta_pane frusta_document PRIVATE PkgConfig::muparser)
frusta_folder(vector PUBLIC frusta_analysis PRIVATE PkgConfig::cairo)
frusta_folder(convert PUBLIC frusta_document frusta_vector PRIVATE PkgConfig::zlib)
frusta_folder(prepare PUBLIC frusta_pane frusta_vector)
frusta_folder(capture PUBLIC frusta_lessons frusta_prepare frusta_render)
frusta_folder(ui PUBLIC frusta_capture frusta_convert PRIVATE imgui_backends)


# A program links one of the two pools. frusta_pool is the one that FRUSTA_THREADS chooses.
foreach(pool threads serial)
    add_library(frusta_${pool} OBJECT base/${pool}/pool.cpp)
    target_link_libraries(frusta_${pool} PUBLIC frusta_base)
endforeach()
if(FRUSTA_THREADS)
    add_library(frusta_pool ALIAS frusta_threads)
else()
    add_library(frusta_pool ALIAS frusta_serial)
endif()

target_include_directories(frusta_base PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(frusta_base PUBLIC FRUSTA_VERSION="${PROJECT_VERSION}")

file(GLOB own_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/shaders/* ${PROJECT_SOURCE_DIR}/assets/lessons/*)
foreach(name ${own_files})
    list(APPEND embedded ${name} ${PROJECT_SOURCE_DIR}/${name})
endforeach()
frusta_embed(frusta_base ${embedded} fonts/regular ${FONT_REGULAR} fonts/bold ${FONT_BOLD} fonts/mono ${FONT_MONO})

# Models go from `frusta page` to the site's program as they lie in memory, so the two must be of the same source.
file(GLOB laid_out CONFIGURE_DEPENDS formats/helper/channel.h mesh/field.h mesh/material.h mesh/mesh.h mesh/model.h mesh/splats.h mesh/texture.h
     mesh/posing/animation.h mesh/posing/rig.h viewing/camera.h viewing/projection.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${laid_out})
foreach(header ${laid_out})
    file(SHA1 ${header} hash)
    string(SHA1 model_layout "${model_layout}${hash}")
endforeach()

if(EMSCRIPTEN)
    include(web/Site.cmake)
    return()
endif()

frusta_folder(cli PUBLIC frusta_ui PRIVATE cli11)
file(RELATIVE_PATH installed_site ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/frusta/web)
set_source_files_properties(cli/page_command.cpp PROPERTIES COMPILE_DEFINITIONS
                            "FRUSTA_INSTALLED_SITE=\"${installed_site}\";FRUSTA_MODEL_LAYOUT=\"${model_layout}\"")
add_executable(frusta main.cpp)
target_link_libraries(frusta PRIVATE frusta_cli frusta_pool)
if(FRUSTA_LINUX AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 AND NOT FRUSTA_SANITIZERS)
    enable_language(ASM)
    set(callers frusta_base frusta_formats frusta_draw frusta_gl frusta_lessons frusta_vector frusta_ui imgui_backends stb)
    list(TRANSFORM callers REPLACE ".+" "$<TARGET_FILE:\\0>")
    foreach(name assimp cairo draco fontconfig glfw harfbuzz jpeg openexr tiff tinyobjloader utf8proc webp xz zip zstd)
        if(TARGET PkgConfig::${name})
            get_target_property(files PkgConfig::${name} INTERFACE_LINK_LIBRARIES)
            list(APPEND heavy ${files})
        endif()
    endforeach()
    list(APPEND heavy ${OPENGL_egl_LIBRARY})
    # These keep us from using the data of Draco and OpenEXR: a table of virtual functions, and a base class's type.
    target_compile_options(frusta_formats PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-devirtualize-speculatively>)
    set_source_files_properties(formats/images/exr.cpp PROPERTIES COMPILE_OPTIONS "-fno-rtti;-DIMATH_HALF_NO_LOOKUP_TABLE"
                                SKIP_PRECOMPILE_HEADERS ON)
    set(script ${PROJECT_SOURCE_DIR}/cmake/FirstUse.cmake)
    add_custom_command(OUTPUT first_use.s DEPENDS ${script} ${callers} VERBATIM COMMENT "Writing stubs for the heavy libraries"
                       COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DOBJDUMP=${CMAKE_OBJDUMP} "-DCALLERS=${callers}"
                               "-DLIBRARIES=${heavy}" -DOUTPUT=first_use.s -P ${script})
    target_sources(frusta PRIVATE first_use.cpp ${CMAKE_CURRENT_BINARY_DIR}/first_use.s)
    target_link_libraries(frusta PRIVATE ${CMAKE_DL_LIBS})
    target_link_options(frusta PRIVATE LINKER:--as-needed)
endif()
if(WIN32)
    set(resources ${PROJECT_SOURCE_DIR}/packaging/windows)
    target_sources(frusta PRIVATE ${resources}/frusta.rc)
    set_source_files_properties(${resources}/frusta.rc PROPERTIES INCLUDE_DIRECTORIES ${resources}
                                OBJECT_DEPENDS "${resources}/frusta.ico;${resources}/frusta.manifest")
    set_target_properties(frusta PROPERTIES WIN32_EXECUTABLE ON)

    # See base/windows/narrow_paths.cpp.
    set(widening _ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_)
    target_compile_definitions(frusta_base PRIVATE FRUSTA_WIDENING_SYMBOL="${widening}")
    target_link_options(frusta_base INTERFACE LINKER:--wrap=${widening})
endif()

# STEP and IGES are read by a second program, which Frusta looks for beside itself and then where it is installed.
file(RELATIVE_PATH installed_cad_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/frusta/frusta-cad)
set_source_files_properties(formats/helper/caller.cpp PROPERTIES COMPILE_DEFINITIONS FRUSTA_INSTALLED_CAD_PROGRAM="${installed_cad_program}")
if(TARGET opencascade)
    file(GLOB cad_sources CONFIGURE_DEPENDS cad/*.cpp)
    add_executable(frusta-cad ${cad_sources})
    target_link_libraries(frusta-cad PRIVATE frusta_formats frusta_pool opencascade)
    frusta_compile_together(frusta-cad)
    add_dependencies(frusta frusta-cad)
endif()

if(FRUSTA_LINUX AND FRUSTA_THREADS AND NOT FRUSTA_SANITIZERS)
    include(library/Library.cmake)
endif()
