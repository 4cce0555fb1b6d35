find_package(GTest REQUIRED)
find_package(OpenGL REQUIRED)
find_package(X11 REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp fuzz/targets.cpp)
add_executable(frusta_tests ${sources})
add_dependencies(frusta_tests frusta frusta_manual)
target_link_libraries(frusta_tests PRIVATE frusta_cli GTest::gtest_main OpenGL::GLU X11::X11 ZLIB::ZLIB PkgConfig::tinyobjloader)
target_include_directories(frusta_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(frusta_tests PRIVATE FRUSTA_PROGRAM="$<TARGET_FILE:frusta>" FRUSTA_SOURCE="${PROJECT_SOURCE_DIR}"
                                                FRUSTA_BUILD="${PROJECT_BINARY_DIR}")
target_compile_options(frusta_tests PRIVATE -O0) # they compile in a third of the time
set_target_properties(frusta_tests PROPERTIES UNITY_BUILD ${FRUSTA_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 8)
set_source_files_properties(pipeline_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # GLU cannot stand beside glad
gtest_discover_tests(frusta_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)

if(NOT TARGET frusta-cad)
    message(WARNING "Without OpenCASCADE, the tests of STEP and IGES will fail")
    return()
endif()

# Only the fuzz preset can link this; see scripts/fuzz.
add_executable(frusta_fuzz EXCLUDE_FROM_ALL fuzz/main.cpp fuzz/targets.cpp support/samples.cpp)
add_dependencies(frusta_fuzz frusta-cad)
target_link_libraries(frusta_fuzz PRIVATE frusta_lessons ZLIB::ZLIB)
target_include_directories(frusta_fuzz PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_options(frusta_fuzz PRIVATE -fsanitize=fuzzer)
