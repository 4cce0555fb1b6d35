# What a browser's build does without. formats.cpp says so where a user meets it, and WebP is in the reader alone.
set(left_out "|formats/assimp/|formats/helper/|images/(exr|tiff|webp)[.]|vector/pdf[.]|base/child[.]|ui/window[.]")
foreach(name assimp tiff openexr cairo harfbuzz glfw)
    add_library(PkgConfig::${name} INTERFACE IMPORTED)
endforeach()
add_library(glad INTERFACE)
target_compile_definitions(frusta_headers PUBLIC GLFW_INCLUDE_NONE) # GLFW's header gives the codes of the keys
