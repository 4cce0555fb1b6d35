# frusta_embed(TARGET NAME FILE [NAME FILE]...) compiles files into a target; see app/base/embedded.h.
# The assembler's .incbin takes megabytes of font in no time, where an array of numbers would take seconds.
function(frusta_embed target)
    set(pairs ${ARGN})
    set(number 0)
    while(pairs)
        list(POP_FRONT pairs name file)
        math(EXPR number "${number} + 1")
        set(start frusta_file_${number})
        set(end frusta_file_${number}_end)
        string(APPEND data
            "asm(R\"asm(.pushsection .rodata\n.balign 8\n${start}: .incbin \"${file}\"\n${end}: .byte 0\n.popsection)asm\");\n"
            "extern \"C\" const char ${start}[], ${end}[];\n")
        string(APPEND table "        {\"${name}\", {${start}, ${end}}},\n")
        list(APPEND files "${file}")
    endwhile()
    set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
    file(CONFIGURE OUTPUT ${source} @ONLY CONTENT
"#include \"base/embedded.h\"
${data}
std::span<const frusta::EmbeddedFile> frusta::embedded_files() {
    static const EmbeddedFile files[] = {
${table}    };
    return files;
}
")
    target_sources(${target} PRIVATE ${source})
    set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${files}" SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
