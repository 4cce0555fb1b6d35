include(GoogleTest)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp support/*.cpp fuzz/targets.cpp)
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    # The rest drive the program from a Linux shell, or its window through X11. scripts/test-systems aims them at Wine.
    list(FILTER sources INCLUDE REGEX "^(document|mathematics|symbols|system)_test|/values")
endif()
add_executable(frusta_tests ${sources})
add_dependencies(frusta_tests frusta)
target_link_libraries(frusta_tests PRIVATE frusta_cli frusta_pool PkgConfig::googletest PkgConfig::glfw)
target_include_directories(frusta_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(frusta_tests PRIVATE FRUSTA_PROGRAM="$<TARGET_FILE:frusta>" FRUSTA_SOURCE="${PROJECT_SOURCE_DIR}"
                                                FRUSTA_BUILD="${PROJECT_BINARY_DIR}")
target_compile_options(frusta_tests PRIVATE -O0) # they compile in a third of the time
set_target_properties(frusta_tests PROPERTIES UNITY_BUILD ${FRUSTA_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 8)
set(patience 600)
if(FRUSTA_SANITIZERS)
    set(patience 3600)
endif()
gtest_discover_tests(frusta_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT ${patience})
if(WIN32)
    target_compile_options(frusta_tests PRIVATE -Wa,-mbig-obj)
endif()
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    return()
endif()

find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
find_package(X11 REQUIRED)
target_link_libraries(frusta_tests PRIVATE OpenGL::GLU OpenGL::EGL X11::X11 fribidi PkgConfig::zlib PkgConfig::tinyobjloader)
set_source_files_properties(handover_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # it has a `tilt` of its own
set_source_files_properties(pipeline_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # GLU cannot stand beside glad

# The pictures again, as a GPU would have them drawn, and from a program that has no threads.
add_executable(frusta_without_threads ../app/main.cpp)
target_link_libraries(frusta_without_threads PRIVATE frusta_cli frusta_serial)
set_target_properties(frusta_without_threads PROPERTIES OUTPUT_NAME frusta RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/serial)
add_dependencies(frusta_tests frusta_without_threads)
foreach(variant "Hardware;FRUSTA_DRIVER=hardware" "Software;FRUSTA_DRIVER=software" "WithoutThreads;FRUSTA_UNDER_TEST=${PROJECT_BINARY_DIR}/serial")
    list(POP_FRONT variant name)
    add_test(NAME Pictures.${name} COMMAND frusta_tests --gtest_filter=StoredPictures.*:Light*.*:Render*.*)
    set_tests_properties(Pictures.${name} PROPERTIES ENVIRONMENT ${variant} TIMEOUT ${patience})
endforeach()

# The library is tested from Python, beside NumPy and OpenCV, which are the system Python's.
if(TARGET frusta_library)
    add_test(NAME Python.Module COMMAND /usr/bin/python3 ${PROJECT_SOURCE_DIR}/python/backend.py)
    set_tests_properties(Python.Module PROPERTIES FIXTURES_SETUP module ENVIRONMENT FRUSTA_BUILD=${PROJECT_BINARY_DIR})
    file(GLOB scripts CONFIGURE_DEPENDS python/test_*.py)
    foreach(script ${scripts})
        cmake_path(GET script STEM name)
        add_test(NAME Python.${name} COMMAND /usr/bin/python3 ${script})
        set_tests_properties(Python.${name} PROPERTIES FIXTURES_REQUIRED module TIMEOUT 600
                             ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1")
    endforeach()
endif()

# These need large packages, and scripts/test-systems runs them.
file(GLOB sources CONFIGURE_DEPENDS systems/*.cpp support/*.cpp)
add_executable(frusta_system_tests EXCLUDE_FROM_ALL ${sources})
add_dependencies(frusta_system_tests frusta)
foreach(property LINK_LIBRARIES INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS UNITY_BUILD)
    get_target_property(value frusta_tests ${property})
    set_target_properties(frusta_system_tests PROPERTIES ${property} "${value}")
endforeach()

# See scripts/bench.
add_executable(frusta_frame_costs EXCLUDE_FROM_ALL bench/frame_costs.cpp support/counting.cpp)
target_link_libraries(frusta_frame_costs PRIVATE frusta_capture frusta_pool)
target_include_directories(frusta_frame_costs PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

if(NOT TARGET frusta-cad)
    message(WARNING "Without OpenCASCADE, the tests of STEP and IGES will fail")
    return()
endif()

# Only the fuzz preset can link this; see scripts/fuzz.
add_executable(frusta_fuzz EXCLUDE_FROM_ALL fuzz/main.cpp fuzz/targets.cpp support/samples.cpp)
add_dependencies(frusta_fuzz frusta-cad)
target_link_libraries(frusta_fuzz PRIVATE frusta_lessons frusta_pool PkgConfig::zlib)
target_include_directories(frusta_fuzz PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_options(frusta_fuzz PRIVATE -fsanitize=fuzzer)
