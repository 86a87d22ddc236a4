/* A domino weighs half the slacks of its two halves and their union, so light dominoes are made of
 * sets with little slack. Such sets are grown from single nodes: the most promising one is paired
 * with every earlier set that it touches, which gives dominoes, and their unions wait their turn.
 * Of the dominoes whose halves are joined by the same links, only the lightest is kept. */
#include "solver/exact/cuts/dominoes.h"

#include <string.h>

#include "solver/exact/bits.h"
#include "solver/exact/heap.h"

static const double MOST_WEIGHT = 0.8;
static const double MOST_SLACK = 0.9;
/* A set waits by its slack, plus this for each node, plus up to NOISE. */
static const double SIZE_PENALTY = 0.01;
static const double NOISE = 0.1;
enum { SETS_A_NODE = 6, SLOTS_A_SET = 8 };

typedef struct {
    uint64_t hash;
    int32_t item;
} Slot;

/* From hashes to numbers. It stops taking keys when three quarters full. */
typedef struct {
    Slot *slots;
    size_t mask;
    size_t count;
} Table;

/* A list of the sets that hold one end of a link and not the other. */
typedef struct {
    int32_t set;
    int32_t next; /* 0 ends it */
} Holder;

/* What joins a set to the one in hand. */
typedef struct {
    double value;
    uint64_t hash;
} Contact;

typedef struct {
    Dominoes *found;
    Arena *arena;
    const Support *support;
    Random *random;
    Table seen_sets, seen_joins;
    int32_t *first_holder;
    LIST(Holder) holders;
    Contact *contacts;
    int32_t *touched;
    LIST(Domino) unions;
    Heap waiting;
} Growth;

static Table new_table(Arena *arena, int32_t sets) {
    size_t size = 1;
    while (size < (size_t)sets * SLOTS_A_SET) {
        size *= 2;
    }
    return (Table){NEW(arena, Slot, size), size - 1, 0};
}

/* The item stored for `hash`, which becomes `item` if there was none; -1 if the table is full. */
static int32_t intern(Table *table, uint64_t hash, int32_t item) {
    size_t at = hash & table->mask;
    for (; table->slots[at].hash != 0; at = (at + 1) & table->mask) {
        if (table->slots[at].hash == hash) {
            return table->slots[at].item;
        }
    }
    if (4 * table->count > 3 * table->mask) {
        return -1;
    }
    table->count++;
    table->slots[at] = (Slot){hash, item};
    return item;
}

static void offer_domino(Growth *growth, Domino domino, uint64_t joins) {
    Dominoes *found = growth->found;
    int32_t fresh = (int32_t)found->dominoes.count;
    int32_t index = intern(&growth->seen_joins, joins, fresh);
    if (index == fresh) {
        found->dominoes.items[found->dominoes.count++] = domino;
    } else if (index >= 0 &&
               domino.weight < found->dominoes.items[index].weight - SUPPORT_TOLERANCE) {
        found->dominoes.items[index] = domino;
    }
}

static void pair_sets(Growth *growth, int32_t one, int32_t other, Contact contact) {
    const Dominoes *found = growth->found;
    const NodeSet *a = &found->sets.items[one];
    const NodeSet *b = &found->sets.items[other];
    double weight = a->slack + b->slack + 1 - contact.value;
    int32_t size = a->size + b->size;
    if (weight > MOST_WEIGHT || size >= growth->support->nodes ||
        bits_meet(dominoes_members(found, one), dominoes_members(found, other), found->words)) {
        return;
    }
    offer_domino(growth, (Domino){{one, other}, weight}, contact.hash);
    double slack = weight + 1 - contact.value;
    int32_t fresh = (int32_t)growth->unions.count;
    if (slack < MOST_SLACK && 2 * size <= growth->support->nodes &&
        intern(&growth->seen_sets, a->hash ^ b->hash, fresh) == fresh) {
        growth->unions.items[growth->unions.count++] = (Domino){{one, other}, slack};
        heap_push(&growth->waiting, growth->arena,
                  slack + SIZE_PENALTY * size + NOISE * random_unit(growth->random), fresh);
    }
}

/* Pairs the newest set with the earlier ones, and lists it for the later. */
static bool introduce(Growth *growth) {
    Dominoes *found = growth->found;
    int32_t set = (int32_t)found->sets.count - 1;
    NodeSet newest = found->sets.items[set];
    if (!LIST_RESERVE(growth->arena, &growth->holders, newest.end - newest.begin)) {
        return false;
    }
    Holder *holders = growth->holders.items;
    int32_t touched = 0;
    for (int32_t i = newest.begin; i < newest.end; i++) {
        int32_t end = found->borders.items[i];
        double value = growth->support->links[end / 2].value;
        uint64_t hash = random_mix((uint64_t)end / 2 + 1);
        for (int32_t at = growth->first_holder[end ^ 1]; at != 0; at = holders[at].next) {
            Contact *contact = &growth->contacts[holders[at].set];
            growth->touched[touched] = holders[at].set;
            touched += contact->value == 0;
            *contact = (Contact){contact->value + value, contact->hash ^ hash};
        }
        holders[growth->holders.count] = (Holder){set, growth->first_holder[end]};
        growth->first_holder[end] = (int32_t)growth->holders.count++;
    }
    if (!LIST_RESERVE(growth->arena, &found->dominoes, touched) ||
        !LIST_RESERVE(growth->arena, &growth->unions, touched)) {
        return false;
    }
    for (int32_t i = 0; i < touched; i++) {
        int32_t other = growth->touched[i];
        pair_sets(growth, set, other, growth->contacts[other]);
        growth->contacts[other] = (Contact){0};
    }
    return true;
}

/* Appends an empty set, with room for its border, and returns its members. */
static uint64_t *open_set(Growth *growth, int32_t border_room) {
    Dominoes *found = growth->found;
    if (!LIST_RESERVE(growth->arena, &found->borders, border_room)) {
        return NULL;
    }
    uint64_t *members = found->members.items + found->sets.count * (size_t)found->words;
    memset(members, 0, (size_t)found->words * sizeof *members);
    found->sets.items[found->sets.count++] = (NodeSet){.begin = (int32_t)found->borders.count};
    return members;
}

static bool close_set(Growth *growth, int32_t size, double slack, uint64_t hash) {
    Dominoes *found = growth->found;
    NodeSet *set = &found->sets.items[found->sets.count - 1];
    *set = (NodeSet){set->begin, (int32_t)found->borders.count, size, slack, hash};
    return introduce(growth);
}

static bool add_node(Growth *growth, int32_t node) {
    const Support *support = growth->support;
    Dominoes *found = growth->found;
    uint64_t *members = open_set(growth, support->first_arc[node + 1] - support->first_arc[node]);
    if (members == NULL) {
        return false;
    }
    bits_flip(members, node);
    FOR_ARCS(arc, support, node) {
        found->borders.items[found->borders.count++] =
            2 * arc->link + (support->links[arc->link].ends[1] == node);
    }
    return close_set(growth, 1, 0, random_next(growth->random));
}

static bool add_union(Growth *growth, Domino pair) {
    Dominoes *found = growth->found;
    NodeSet a = found->sets.items[pair.halves[0]];
    NodeSet b = found->sets.items[pair.halves[1]];
    uint64_t *members = open_set(growth, a.end - a.begin + b.end - b.begin);
    if (members == NULL) {
        return false;
    }
    bits_xor(members, dominoes_members(found, pair.halves[0]), found->words);
    bits_xor(members, dominoes_members(found, pair.halves[1]), found->words);
    for (int half = 0; half < 2; half++) {
        NodeSet part = half == 0 ? a : b;
        for (int32_t i = part.begin; i < part.end; i++) {
            int32_t end = found->borders.items[i];
            found->borders.items[found->borders.count] = end;
            found->borders.count +=
                !bits_has(members, growth->support->links[end / 2].ends[(end & 1) ^ 1]);
        }
    }
    return close_set(growth, a.size + b.size, pair.weight, a.hash ^ b.hash);
}

bool dominoes_find(Dominoes *found, Arena *arena, const Support *support, Random *random) {
    int32_t most = SETS_A_NODE * support->nodes;
    *found = (Dominoes){.words = bits_words(support->nodes)};
    Growth growth = {.found = found,
                     .arena = arena,
                     .support = support,
                     .random = random,
                     .seen_sets = new_table(arena, most),
                     .seen_joins = new_table(arena, most),
                     .first_holder = NEW(arena, int32_t, 2 * support->link_count),
                     .contacts = NEW(arena, Contact, most),
                     .touched = NEW(arena, int32_t, most + 1)};
    bool succeeded = !arena->failed && LIST_RESERVE(arena, &found->sets, most) &&
                     LIST_RESERVE(arena, &found->members, most * found->words) &&
                     LIST_PUSH(arena, &growth.holders, (Holder){0});
    for (int32_t node = 0; succeeded && node < support->nodes; node++) {
        succeeded = add_node(&growth, node);
    }
    while (succeeded && growth.waiting.count > 0 && (int32_t)found->sets.count < most) {
        succeeded = add_union(&growth, growth.unions.items[heap_pop(&growth.waiting).item]);
    }
    return !arena->failed;
}
