#include "solver/chains.h"

static bool begins_chain(const Instance *instance, int32_t node) {
    return instance->fixed == NULL || instance->fixed[2 * (size_t)node + 1] < 0;
}

/* Writes the chain that begins at `first`, and gives its length. */
static int32_t follow(const Instance *instance, int32_t first, int32_t *nodes) {
    int32_t length = 0;
    for (int32_t node = first, previous = -1; node >= 0 && (length == 0 || node != first);) {
        nodes[length++] = node;
        int32_t next = instance_next_fixed(instance, node, previous);
        previous = node;
        node = next;
    }
    return length;
}

/* Node 0 where the fixed legs form one cycle, and so no chain begins anywhere. */
static int32_t longest_chain(const Instance *instance, int32_t *scratch) {
    int32_t longest = 0;
    for (int32_t node = 0, record = 0; node < instance->n; node++) {
        int32_t length = begins_chain(instance, node) ? follow(instance, node, scratch) : 0;
        if (length > record) {
            record = length;
            longest = node;
        }
    }
    return longest;
}

bool chains_build(Chains *chains, const Instance *instance, Arena *arena) {
    int32_t *nodes = NEW(arena, int32_t, instance->n);
    int32_t *first = NEW(arena, int32_t, instance->n + 1);
    bool *taken = NEW(arena, bool, instance->n);
    if (nodes == NULL || first == NULL || taken == NULL) {
        return false;
    }
    int32_t count = 0;
    for (int32_t at = -1; at < instance->n; at++) {
        int32_t node = at < 0 ? longest_chain(instance, nodes) : at;
        if (at < 0 || (begins_chain(instance, node) && !taken[node])) {
            first[count + 1] = first[count] + follow(instance, node, nodes + first[count]);
            count++;
            taken[node] = taken[nodes[first[count] - 1]] = true;
        }
    }
    *chains = (Chains){count, nodes, first};
    return true;
}

int64_t chains_inner_cost(const Chains *chains, const Instance *instance) {
    int64_t cost = 0;
    for (int32_t chain = 0; chain < chains->count; chain++) {
        for (int32_t at = chains->first[chain] + 1; at < chains->first[chain + 1]; at++) {
            cost += instance_cost(instance, chains->nodes[at - 1], chains->nodes[at]);
        }
    }
    return cost;
}

void chains_expand(const Chains *chains, const Piece *pieces, int32_t *tour) {
    for (int32_t place = 0; place < chains->count; place++) {
        int32_t chain = pieces[place] >> 1;
        int32_t length = chain_length(chains, chain);
        const int32_t *nodes = chains->nodes + chains->first[chain];
        for (int32_t at = 0; at < length; at++) {
            *tour++ = nodes[pieces[place] & 1 ? length - 1 - at : at];
        }
    }
}
