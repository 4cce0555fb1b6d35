# libfrusta: the core behind <frusta/frusta.h>, and the entries that the Python module calls.
file(GLOB library_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.cpp)
add_library(frusta_library SHARED ${library_sources})
set_target_properties(frusta_library PROPERTIES OUTPUT_NAME frusta EXPORT_NAME frusta SOVERSION 1 DEFINE_SYMBOL ""
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD ${FRUSTA_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
target_precompile_headers(frusta_library REUSE_FROM frusta_headers)
target_include_directories(frusta_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_LIST_DIR}/include>)
target_compile_features(frusta_library INTERFACE cxx_std_17)
target_link_libraries(frusta_library PRIVATE frusta_cli frusta_pool ${CMAKE_DL_LIBS})

file(RELATIVE_PATH installed_program ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_BINDIR}/frusta)
target_compile_definitions(frusta_library PRIVATE FRUSTA_INSIDE_LIBRARY FRUSTA_INSTALLED_PROGRAM="${installed_program}")

# Nothing else is exported, so no other library's stb, glad or fmt can meet ours. Its threads outlast dlclose().
target_link_options(frusta_library PRIVATE LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map LINKER:-z,nodelete
                    LINKER:--no-undefined LINKER:--gc-sections)
add_dependencies(frusta frusta_library) # so that whatever is installed has it
