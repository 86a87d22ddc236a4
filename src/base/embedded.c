#include "base/embedded.h"

#include <stdint.h>
#include <string.h>

const Embedded *embedded_find(const Embedded *table, const char *name) {
    for (; table->name != NULL; table++) {
        if (strcmp(table->name, name) == 0) {
            return table;
        }
    }
    return NULL;
}

size_t embedded_length(const Embedded *file) {
    return (uintptr_t)file->end - (uintptr_t)file->bytes;
}
