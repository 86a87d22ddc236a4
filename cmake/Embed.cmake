# roteiro_embed(SOURCE TABLE [NAME FILE]...)
#
# Writes the C file SOURCE, which defines `const Embedded TABLE[]` (see base/embedded.h) with each
# FILE under its NAME. The assembler reads the files, so even large ones cost no time to compile,
# and they lie in read-only pages that a run never loads unless it uses them.
function(roteiro_embed source table)
    set(type_html "text/html; charset=utf-8")
    set(type_css "text/css; charset=utf-8")
    set(type_js "text/javascript; charset=utf-8")
    set(type_csv "text/csv; charset=utf-8")
    set(type_json "application/json")
    set(type_yaml "application/yaml")
    set(type_svg "image/svg+xml")

    set(blocks "")
    set(rows "")
    set(files "")
    set(pairs ${ARGN})
    while(pairs)
        list(POP_FRONT pairs name file)
        get_filename_component(file "${file}" ABSOLUTE)
        list(APPEND files "${file}")
        string(REGEX MATCH "[^.]*$" extension "${file}")
        set(type "text/plain; charset=utf-8")
        if(DEFINED type_${extension})
            set(type "${type_${extension}}")
        endif()
        list(LENGTH files number)
        set(symbol ${table}_${number})
        string(APPEND blocks "EMBED(${symbol}, \"${file}\");\n")
        string(APPEND rows "    {\"${name}\", \"${type}\", ${symbol}, ${symbol}_end},\n")
    endwhile()

    file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [[
#include "base/embedded.h"

@blocks@
extern const Embedded @table@[];
const Embedded @table@[] = {
@rows@    {0},
};
]])
    set_source_files_properties("${source}" PROPERTIES OBJECT_DEPENDS "${files}")
endfunction()
