set(here ${CMAKE_CURRENT_BINARY_DIR})
set(data ${CMAKE_INSTALL_DATADIR})
set(documents ${CMAKE_INSTALL_DOCDIR})
set(licence copyright)
set(compiled_in libimgui-dev libglm-dev libcli11-dev nlohmann-json3-dev libfast-float-dev libfmt-dev libstb-dev python3-glad)

set(FRUSTA_MIME_TYPES "model/obj;model/stl;model/x-ply;model/x-off;model/x-xyz;model/gltf+json;model/gltf-binary;\
model/x-fbx;model/vnd.collada+xml;model/x-zae;image/x-3ds;model/3mf;application/x-amf;model/vrml;model/step;model/step+zip;\
model/iges;model/x3d+xml;image/vnd.dxf;application/vnd.las;application/vnd.laszip;model/e57;model/x-pcd;model/x-ptx;\
model/x-vtk;model/x-gmsh;model/x-splats;model/x-gzipped;application/x-frusta-scene;")
configure_file(linux/frusta.desktop frusta.desktop @ONLY)
configure_file(linux/frusta.thumbnailer frusta.thumbnailer @ONLY)

# The executable writes these from its own table of options, so they cannot drift from it.
foreach(pair man:frusta.1 bash:frusta.bash zsh:_frusta)
    string(REPLACE : ";" pair ${pair})
    list(POP_FRONT pair kind file)
    install(CODE "execute_process(COMMAND [[$<TARGET_FILE:frusta>]] --generate ${kind} OUTPUT_FILE [[${here}/${file}]]
                                  COMMAND_ERROR_IS_FATAL ANY)")
endforeach()

install(TARGETS frusta)
if(TARGET frusta_library)
    include(CMakePackageConfigHelpers)
    set(package ${CMAKE_INSTALL_LIBDIR}/cmake/frusta)
    write_basic_package_version_file(${here}/frustaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
    install(TARGETS frusta_library EXPORT frusta INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/app/library/include/ TYPE INCLUDE)
    install(EXPORT frusta NAMESPACE frusta:: FILE frustaConfig.cmake DESTINATION ${package})
    install(FILES ${here}/frustaConfigVersion.cmake DESTINATION ${package})
endif()
if(TARGET frusta-cad)
    install(TARGETS frusta-cad DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/frusta)
endif()
install(DIRECTORY ${PROJECT_BINARY_DIR}/web/ DESTINATION ${data}/frusta/web OPTIONAL) # if scripts/web has made it
install(FILES ${here}/frusta.desktop DESTINATION ${data}/applications)
install(FILES ${here}/frusta.thumbnailer DESTINATION ${data}/thumbnailers)
install(FILES linux/frusta.xml DESTINATION ${data}/mime/packages)
install(FILES ${PROJECT_SOURCE_DIR}/assets/frusta.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES ${here}/frusta.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${here}/frusta.bash DESTINATION ${data}/bash-completion/completions RENAME frusta)
install(FILES ${here}/_frusta DESTINATION ${data}/zsh/vendor-completions)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Opens, measures and cuts 3D models, teaches the viewing pipeline,\nand makes exact, repeatable pictures.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened at run time, so dpkg-shlibdeps does not see them.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "xclip | wl-clipboard, libdecor-0-plugin-1, fonts-noto-core, fonts-noto-cjk")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl-mesa0, libglx-mesa0, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, fonts-droid-fallback, zenity | kdialog")
