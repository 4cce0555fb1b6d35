# Each system's folder installs the programs, and says where the documents go.
set(CPACK_PACKAGE_CONTACT "Frusta maintainers")
set(CPACK_STRIP_FILES ON)
if(WIN32)
    include(windows/Install.cmake)
elseif(APPLE)
    include(macos/Install.cmake)
else()
    include(linux/Install.cmake)
endif()

install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${documents})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${documents} RENAME ${licence})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${documents})

# What is compiled in must travel with its licence. The texts come from the sources or packages that it was built from.
install(FILES ${PROJECT_SOURCE_DIR}/third_party/README.md ${pins} DESTINATION ${documents}/third_party)
install(DIRECTORY ${own_prefix}/licences/ DESTINATION ${documents}/third_party OPTIONAL)
foreach(package fonts-inter fonts-dejavu-core ${compiled_in})
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${documents}/third_party RENAME ${package}.txt OPTIONAL)
endforeach()

if(APPLE)
    install(CODE "${finish_bundle}")
endif()
include(CPack)
