# Loading all the libraries would take three quarters of a short run. So each function that the program calls in one of
# LIBRARIES gets a stub, which loads that library on its first call, and the linker then finds no need for it. One whose
# data is used, and not only its functions, is linked as usual. This script writes the stubs to OUTPUT, for x86-64.
# usage: cmake -DNM=... -DOBJDUMP=... -DCALLERS=A.a;... -DLIBRARIES=B.so;... -DOUTPUT=... -P FirstUse.cmake
cmake_minimum_required(VERSION 3.22)

execute_process(COMMAND ${NM} --extern-only ${CALLERS} OUTPUT_VARIABLE listing ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " [Uw] [A-Za-z0-9_]+" wanted "${listing}")
string(REGEX MATCHALL " T [A-Za-z0-9_]+" own "${listing}") # Debian's Draco exports another version of stb
foreach(symbol ${wanted} ${own})
    string(SUBSTRING ${symbol} 3 -1 name)
    string(COMPARE NOTEQUAL ${symbol} " T ${name}" wants_${name})
endforeach()

# A stub jumps through its slot. At first that leads to `find`, which keeps the arguments while it fills the slot in.
set(text [[
    .section .note.GNU-stack, "", @progbits
    .text
find:
    .cfi_startproc
    sub $200, %rsp
    .cfi_adjust_cfa_offset 200
    .macro arguments move_one
    .set place, 0
    .irp register, rdi, rsi, rdx, rcx, r8, r9, rax, r11
    \move_one mov, %\register
    .set place, place + 8
    .endr
    .irp number, 0, 1, 2, 3, 4, 5, 6, 7
    \move_one movups, %xmm\number
    .set place, place + 16
    .endr
    .endm
    .macro keep move, register
    \move \register, place(%rsp)
    .endm
    .macro restore move, register
    \move place(%rsp), \register
    .endm
    arguments keep
    mov 8(%r11), %rdi
    mov 16(%r11), %rsi
    call frusta_find_function
    mov %rax, %r10
    arguments restore
    mov %r10, (%r11)
    add $200, %rsp
    .cfi_adjust_cfa_offset -200
    jmp *%r10
    .cfi_endproc

    .macro stub name, library
    .section .rodata
1:  .string "\library"
2:  .string "\name"
    .data
    .balign 8
3:  .quad find, 1b, 2b
    .text
    .weak \name
    .hidden \name
    .type \name, @function
\name:
    lea 3b(%rip), %r11
    jmp *(%r11)
    .endm

]])

list(REMOVE_DUPLICATES LIBRARIES)
list(FILTER LIBRARIES INCLUDE REGEX "[.]so[.0-9a-z]*$")
foreach(library ${LIBRARIES})
    execute_process(COMMAND ${OBJDUMP} -p ${library} OUTPUT_VARIABLE listing ERROR_QUIET)
    if(NOT listing MATCHES "SONAME +([^\n]+)")
        continue()
    endif()
    set(soname ${CMAKE_MATCH_1})
    set(stubs "")
    execute_process(COMMAND ${NM} --dynamic --defined-only ${library} OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCHALL " [A-Za-z] [A-Za-z0-9_]+" symbols "${listing}")
    foreach(symbol ${symbols})
        string(SUBSTRING ${symbol} 3 -1 name)
        if(NOT wants_${name})
        elseif(symbol MATCHES "^ [TW]")
            string(APPEND stubs "    stub ${name}, ${soname}\n")
            set(wants_${name} OFF)
        else()
            set(stubs "")
            break()
        endif()
    endforeach()
    string(APPEND text "${stubs}")
endforeach()
file(WRITE ${OUTPUT} "${text}")
