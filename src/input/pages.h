/* Taking fresh memory from the system, 4 KiB at a time, costs more than parsing into it. */
#ifndef INPUT_PAGES_H
#define INPUT_PAGES_H

#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

/* A hint for a block that is about to be written in full. Takes NULL. */
static inline void prefer_huge_pages(void *block, size_t bytes) {
    const size_t page = (size_t)2 << 20;
    if (block != NULL && bytes >= 2 * page) {
        size_t skipped = page - (uintptr_t)block % page;
        madvise((char *)block + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
    }
}

#endif
