/* A binary heap that gives the least key first. Zeroed is empty. */
#ifndef SOLVER_EXACT_HEAP_H
#define SOLVER_EXACT_HEAP_H

#include "base/arena.h"

typedef struct {
    float key;
    int32_t item;
} Keyed;

typedef LIST(Keyed) Heap;

/* When memory runs out, the item is lost and the arena says so. */
static inline void heap_push(Heap *heap, Arena *arena, double key, int32_t item) {
    if (!LIST_RESERVE(arena, heap, 1)) {
        return;
    }
    size_t at = heap->count++;
    for (; at > 0 && heap->items[(at - 1) / 2].key > (float)key; at = (at - 1) / 2) {
        heap->items[at] = heap->items[(at - 1) / 2];
    }
    heap->items[at] = (Keyed){(float)key, item};
}

static inline Keyed heap_pop(Heap *heap) {
    Keyed *items = heap->items;
    Keyed top = items[0];
    Keyed last = items[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; child = 2 * at + 1) {
        child += items[child + 1].key < items[child].key;
        if (last.key <= items[child].key) {
            break;
        }
        items[at] = items[child];
        at = child;
    }
    items[at] = last;
    return top;
}

#endif
