# The bundle is put together on installing, so that build/frusta is a plain executable here too.
set(contents Frusta.app/Contents)
set(documents ${contents}/Resources)
set(licence LICENSE.txt)
configure_file(macos/Info.plist Info.plist @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/Info.plist DESTINATION ${contents})
install(FILES macos/frusta.icns DESTINATION ${documents})
install(TARGETS frusta DESTINATION ${contents}/MacOS)
install(DIRECTORY ${PROJECT_BINARY_DIR}/web DESTINATION ${documents} OPTIONAL) # if scripts/web has made it
if(TARGET frusta-cad)
    install(TARGETS frusta-cad DESTINATION ${contents}/MacOS)
endif()

# Copies Homebrew's libraries in. That spoils their signatures, and Apple's processors run nothing without one.
set(finish_bundle [[
    include(BundleUtilities)
    set(BU_CHMOD_BUNDLE_ITEMS ON)
    set(bundle "$ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/Frusta.app")
    fixup_bundle("${bundle}" "" "/opt/homebrew/lib;/usr/local/lib")
    execute_process(COMMAND codesign --force --deep --sign - "${bundle}" COMMAND_ERROR_IS_FATAL ANY)
]])
set(CPACK_GENERATOR DragNDrop)
set(CPACK_SYSTEM_NAME macos)
