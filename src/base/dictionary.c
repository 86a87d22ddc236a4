/* Open addressing with linear probing, never more than half full. */
#include "base/dictionary.h"

#include <string.h>

#include "base/random.h"

enum { FIRST_SLOT_COUNT = 64 };

static uint32_t hash_of(const unsigned char *bytes, size_t length) {
    uint64_t hash = length;
    uint64_t word = 0;
    for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = random_mix(hash ^ word) + length;
    }
    for (word = 0; length > 0; length--) {
        word = word << 8 | bytes[length - 1];
    }
    return (uint32_t)random_mix(hash ^ word << 8);
}

int32_t dictionary_find(const Dictionary *dictionary, const void *bytes, size_t length) {
    if (dictionary->slot_count == 0) {
        return -1;
    }
    uint32_t hash = hash_of(bytes, length);
    size_t mask = dictionary->slot_count - 1;
    for (size_t at = hash & mask; dictionary->slots[at].entry != 0; at = (at + 1) & mask) {
        DictionarySlot slot = dictionary->slots[at];
        const DictionaryKey *key = &dictionary->keys.items[slot.entry - 1];
        if (slot.hash == hash && key->length == length &&
            (length == 0 || memcmp(key->bytes, bytes, length) == 0)) {
            return slot.entry - 1;
        }
    }
    return -1;
}

static void place(DictionarySlot *slots, size_t count, DictionarySlot slot) {
    size_t at = slot.hash & (count - 1);
    while (slots[at].entry != 0) {
        at = (at + 1) & (count - 1);
    }
    slots[at] = slot;
}

static bool grow(Dictionary *dictionary, Arena *arena) {
    size_t count = dictionary->slot_count > 0 ? 2 * dictionary->slot_count : FIRST_SLOT_COUNT;
    DictionarySlot *slots = count <= INT32_MAX ? NEW(arena, DictionarySlot, count) : NULL;
    if (slots == NULL) {
        return false;
    }
    for (size_t at = 0; at < dictionary->slot_count; at++) {
        if (dictionary->slots[at].entry != 0) {
            place(slots, count, dictionary->slots[at]);
        }
    }
    arena_release(arena, dictionary->slots);
    dictionary->slots = slots;
    dictionary->slot_count = count;
    return true;
}

int32_t dictionary_add(Dictionary *dictionary, const void *bytes, size_t length, Arena *arena) {
    if ((2 * dictionary->keys.count >= dictionary->slot_count && !grow(dictionary, arena)) ||
        !LIST_PUSH(arena, &dictionary->keys, (DictionaryKey){bytes, length})) {
        return -1;
    }
    int32_t entry = (int32_t)dictionary->keys.count;
    place(dictionary->slots, dictionary->slot_count,
          (DictionarySlot){hash_of(bytes, length), entry});
    return entry - 1;
}
