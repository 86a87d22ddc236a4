/* A hash table that numbers keys of any bytes from 0, in the order in which they are added. A
 * zeroed Dictionary is empty. It does not copy its keys: they must outlive it. */
#ifndef BASE_DICTIONARY_H
#define BASE_DICTIONARY_H

#include "base/arena.h"

typedef struct {
    const void *bytes;
    size_t length;
} DictionaryKey;

typedef struct {
    uint32_t hash;
    int32_t entry; /* the key's number plus one; 0 for a free slot */
} DictionarySlot;

typedef struct {
    LIST(DictionaryKey) keys;
    DictionarySlot *slots;
    size_t slot_count;
} Dictionary;

/* The key's number, or -1. */
int32_t dictionary_find(const Dictionary *dictionary, const void *bytes, size_t length);

/* Adds a key that is not there yet, and gives its number; -1 when memory runs out. */
int32_t dictionary_add(Dictionary *dictionary, const void *bytes, size_t length, Arena *arena);

#endif
