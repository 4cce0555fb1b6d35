# The site has two programs: the page's, and the reader, which a Worker runs when a model is first opened.
set(shared web/host.cpp web/base.cpp web/formats.cpp)
file(GLOB window_sources CONFIGURE_DEPENDS web/window/*.cpp)
add_executable(frusta ${window_sources} ${shared})
target_link_libraries(frusta PRIVATE frusta_ui imgui_backends)
target_link_options(frusta PRIVATE -sENVIRONMENT=web -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sGL_ENABLE_GET_PROC_ADDRESS=0
                                   -sEXPORTED_RUNTIME_METHODS=FS,GL -sEXPORTED_FUNCTIONS=_main,_malloc)

add_executable(reader web/reader.cpp ${shared} formats/images/webp.cpp)
target_link_libraries(reader PRIVATE frusta_formats frusta_serial PkgConfig::webp)
target_link_options(reader PRIVATE -sENVIRONMENT=worker -sSTACK_SIZE=8MB -sEXPORTED_RUNTIME_METHODS=FS)

set(bridge ${CMAKE_CURRENT_SOURCE_DIR}/web/bridge.js)
foreach(program frusta reader)
    frusta_compile_together(${program})
    target_link_options(${program} PRIVATE -sMODULARIZE -sALLOW_MEMORY_GROWTH -sFORCE_FILESYSTEM -sDYNAMIC_EXECUTION=0
                                           "SHELL:--js-library ${bridge}")
    set_target_properties(${program} PROPERTIES LINK_DEPENDS ${bridge})
endforeach()

set(FRUSTA_SITE ${PROJECT_BINARY_DIR}/site CACHE PATH "Where the static site is written")
file(WRITE ${PROJECT_BINARY_DIR}/package.json "{}") # or Emscripten's scripts would be taken for modules, as ours are
add_custom_target(site ALL node ${CMAKE_CURRENT_SOURCE_DIR}/web/bundle.js ${PROJECT_BINARY_DIR} ${FRUSTA_SITE} ${model_layout}
                  COMMENT "Writing the site" VERBATIM)
add_dependencies(site frusta reader)
