#include "solver/exact/cuts/cut.h"

#include <stdlib.h>

#include "base/random.h"

/* The separators are heuristic, so truth rests on this test and not on them. */
static bool is_valid(const Label *labels, int32_t nodes, int32_t dominoes) {
    uint32_t in_a = 0;
    uint32_t in_b = 0;
    uint32_t in_both = 0;
    uint32_t outside = 0;
    for (int32_t node = 0; node < nodes; node++) {
        in_a |= labels[node].a;
        in_b |= labels[node].b;
        in_both |= labels[node].a & labels[node].b;
        outside |= ~label_sets(labels[node]);
    }
    if (dominoes == 0) {
        return in_a == HANDLE_BIT && in_b == 0 && outside >= HANDLE_BIT;
    }
    if (dominoes > CUT_MAX_DOMINOES || dominoes % 2 == 0) {
        return false;
    }
    uint32_t all = (UINT32_C(1) << dominoes) - 1;
    return (in_a & ~HANDLE_BIT) == all && in_b == all && in_both == 0 && (outside & all) == all;
}

static void take_smaller_handle(Label *labels, int32_t nodes) {
    int32_t inside = 0;
    for (int32_t node = 0; node < nodes; node++) {
        inside += labels[node].a >= HANDLE_BIT;
    }
    if (2 * inside > nodes || (2 * inside == nodes && labels[0].a >= HANDLE_BIT)) {
        for (int32_t node = 0; node < nodes; node++) {
            labels[node].a ^= HANDLE_BIT;
        }
    }
}

static void fill(Cut *cut, const Label *labels, int32_t nodes, int32_t dominoes) {
    atomic_init(&cut->references, 1);
    cut->dominoes = dominoes;
    cut->least = dominoes > 0 ? 3 * dominoes + 1 : 2;
    cut->most = cut->least;
    for (int32_t node = 0; node < nodes; node++) {
        Label label = labels[node];
        if (label_sets(label) != 0) {
            cut->members[cut->size++] = (Member){node, label};
            cut->most += 2 * count_bits(label_sets(label));
            /* Blind to the order of the dominoes. A clash only loses a cut. */
            cut->hash += random_mix(4 * (uint64_t)node + (label.a >= HANDLE_BIT) + 1) *
                         (uint64_t)count_bits(label_sets(label));
        }
    }
}

bool cuts_add(Cuts *cuts, Arena *arena, Label *labels, int32_t nodes, int32_t dominoes) {
    if (!is_valid(labels, nodes, dominoes)) {
        return true;
    }
    take_smaller_handle(labels, nodes);
    size_t size = 0;
    for (int32_t node = 0; node < nodes; node++) {
        size += label_sets(labels[node]) != 0;
    }
    Cut *cut = LIST_RESERVE(arena, cuts, 1) ? calloc(1, sizeof(Cut) + size * sizeof(Member)) : NULL;
    if (cut == NULL) {
        arena->failed = true;
        return false;
    }
    fill(cut, labels, nodes, dominoes);
    for (size_t i = 0; i < cuts->count; i++) {
        if (cuts->items[i]->hash == cut->hash) {
            free(cut);
            return true;
        }
    }
    cuts->items[cuts->count++] = cut;
    return true;
}

Cut *cut_retain(Cut *cut) {
    if (cut != NULL) {
        atomic_fetch_add(&cut->references, 1);
    }
    return cut;
}

void cut_release(Cut *cut) {
    if (cut != NULL && atomic_fetch_sub(&cut->references, 1) == 1) {
        free(cut);
    }
}

void cuts_clear(Cuts *cuts) {
    while (cuts->count > 0) {
        cut_release(cuts->items[--cuts->count]);
    }
}

void cut_paint(const Cut *cut, Label *labels) {
    for (int32_t i = 0; i < cut->size; i++) {
        labels[cut->members[i].node] = cut->members[i].label;
    }
}

void cut_erase(const Cut *cut, Label *labels) {
    for (int32_t i = 0; i < cut->size; i++) {
        labels[cut->members[i].node] = (Label){0};
    }
}
