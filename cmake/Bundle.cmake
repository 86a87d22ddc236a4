# cmake -DENTRY=FILE -DOUTPUT=FILE -DLIBRARY=FOLDER -P Bundle.cmake
#
# Joins a page, a style sheet or a module with all that it imports, so that the build needs no
# Node.js. It follows `import {...} from "FILE";`, `@import "FILE";` and `@@include FILE@@`, and
# looks for FILE beside the importer, then in LIBRARY. The modules of a bundle share one scope, so
# their top-level names must differ; a browser refuses the bundle where they do not.
cmake_minimum_required(VERSION 3.18)

set(directive "(import {[^}]*} from \"|@import \"|@@include )([^\"@]+)(\";|@@)")

function(expand file result)
    file(READ "${file}" rest)
    get_filename_component(folder "${file}" DIRECTORY)
    string(REPLACE "\nexport " "\n" rest "${rest}")
    string(REGEX REPLACE "\n/[/*]# sourceMappingURL=[^\n]*" "" rest "${rest}")
    set(text "")
    while(rest MATCHES "${directive}")
        set(name "${CMAKE_MATCH_2}")
        string(FIND "${rest}" "${CMAKE_MATCH_0}" begin)
        string(LENGTH "${CMAKE_MATCH_0}" length)
        math(EXPR end "${begin} + ${length}")
        string(SUBSTRING "${rest}" 0 ${begin} before)
        string(SUBSTRING "${rest}" ${end} -1 rest)

        get_filename_component(path "${folder}/${name}" ABSOLUTE)
        if(NOT EXISTS "${path}")
            set(path "${LIBRARY}/${name}")
        endif()
        set(part "")
        get_property(seen GLOBAL PROPERTY "seen ${path}")
        if(NOT seen)
            set_property(GLOBAL PROPERTY "seen ${path}" TRUE)
            expand("${path}" part)
        endif()
        string(APPEND text "${before}${part}")
    endwhile()
    set(${result} "${text}${rest}" PARENT_SCOPE)
endfunction()

expand("${ENTRY}" bundle)
file(WRITE "${OUTPUT}" "${bundle}")
