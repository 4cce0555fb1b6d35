# frusta_embed(TARGET NAME FILE [NAME FILE]...) compiles files into a target; see app/base/embedded.h.
# The assembler's .incbin takes megabytes of font in no time, where an array of numbers would take seconds.
function(frusta_embed target)
    set(section ".section .rodata")
    if(WIN32)
        set(section ".section .rdata,\"dr\"")
    elseif(APPLE)
        set(section .const)
    endif()
    set(pairs ${ARGN})
    set(number 0)
    while(pairs)
        list(POP_FRONT pairs name file)
        math(EXPR number "${number} + 1")
        set(symbol frusta_file_${number})
        list(APPEND files "${file}")
        if(EMSCRIPTEN) # whose assembler has no such sections, and whose Clang has #embed
            string(APPEND data "const unsigned char ${symbol}[] = {\n#embed \"${file}\"\n, 0};\n")
            string(APPEND table "        {\"${name}\", {reinterpret_cast<const char*>(${symbol}), sizeof ${symbol} - 1}},\n")
            continue()
        endif()
        # Its size, then its bytes. One symbol keeps them together, where a linker may part what lies between two.
        string(APPEND data
            "asm(R\"asm(${section}\n.balign 8\n.globl ${symbol}\n${symbol}: .quad 3f - 2f\n2: .incbin \"${file}\"\n3: .byte 0\n.text)asm\");\n"
            "extern const std::size_t ${symbol}[] asm(\"${symbol}\");\n")
        string(APPEND table "        {\"${name}\", {reinterpret_cast<const char*>(${symbol} + 1), ${symbol}[0]}},\n")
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
    set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${files}" SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON
                                COMPILE_OPTIONS "$<$<BOOL:${EMSCRIPTEN}>:-Wno-c23-extensions>")
endfunction()
