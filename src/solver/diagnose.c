/* Groups are the strong components of the legs that an order could take (Tarjan, "Depth-first
 * search and linear graph algorithms", 1972). Two things must hold:
 *   - with a way back from the end to the start, all sites are one group;
 *   - without it, only one group has no way in, and only one has no way out.
 * The largest group is never blamed: a cut has two sides, and people look for the smaller. */
#include "solver/diagnose.h"

#include "solver/problem.h"

enum { SITES_NAMED = 10 };

typedef struct {
    const roteiro_problem *problem;
    int32_t nodes; /* the sites, and perhaps one more that leads from the end to the start */
    int32_t group_count;
    int32_t largest;
    int32_t *group;  /* by node; legs lead only to the same group or an earlier one */
    int32_t *sorted; /* the nodes, by group */
    int32_t *rank, *low, *cursor, *path, *open; /* of the depth-first search */
    bool *cut_in, *cut_out;                     /* by group: what is blamed */
} Groups;

static bool has_leg(const Groups *groups, int32_t from, int32_t to) {
    const roteiro_problem *problem = groups->problem;
    if (from == problem->sites) {
        return problem->start == to || (problem->start == ROTEIRO_ANY && to != problem->end);
    }
    if (to == problem->sites) {
        return problem->end == from || (problem->end == ROTEIRO_ANY && from != problem->start);
    }
    return problem->matrix[(size_t)from * (size_t)problem->sites + (size_t)to] != ROTEIRO_NO_LEG &&
           (problem_is_round_trip(problem) || (to != problem->start && from != problem->end));
}

static void find_groups(Groups *groups, int32_t nodes) {
    groups->nodes = nodes;
    groups->group_count = 0;
    for (int32_t node = 0; node < nodes; node++) {
        groups->rank[node] = groups->cursor[node] = 0;
        groups->group[node] = -1;
    }
    int32_t ranked = 0, open = 0, closed = 0, largest_size = 0;
    for (int32_t root = 0; root < nodes; root++) {
        groups->path[0] = root;
        for (int32_t depth = groups->rank[root] == 0 ? 0 : -1; depth >= 0;) {
            int32_t node = groups->path[depth];
            if (groups->rank[node] == 0) {
                groups->rank[node] = groups->low[node] = ++ranked;
                groups->open[open++] = node;
            }
            int32_t next = groups->cursor[node];
            if (next < nodes) {
                bool is_open =
                    next != node && groups->group[next] < 0 && has_leg(groups, node, next);
                if (is_open && groups->rank[next] == 0) {
                    groups->path[++depth] = next; /* and look at this leg again on the way back */
                    continue;
                }
                if (is_open && groups->low[next] < groups->low[node]) {
                    groups->low[node] = groups->low[next];
                }
                groups->cursor[node]++;
                continue;
            }
            depth--;
            if (groups->low[node] == groups->rank[node]) {
                int32_t size = 0;
                while (groups->group[node] < 0) {
                    int32_t member = groups->open[--open];
                    groups->group[member] = groups->group_count;
                    groups->sorted[closed++] = member;
                    size += member == groups->problem->start ? 3 : 2; /* the start breaks a tie */
                }
                if (size > largest_size) {
                    largest_size = size;
                    groups->largest = groups->group_count;
                }
                groups->group_count++;
            }
        }
    }
    for (int32_t group = 0; group < groups->group_count; group++) {
        groups->cut_in[group] = groups->cut_out[group] = true;
    }
}

/* Blames the groups that the largest cannot reach, and those that cannot reach it. */
static bool blame_cut_groups(Groups *groups) {
    const int32_t *group = groups->group;
    groups->cut_in[groups->largest] = groups->cut_out[groups->largest] = false;
    for (int32_t at = 0; groups->group_count > 1 && at < groups->nodes; at++) {
        int32_t early = groups->sorted[at];
        int32_t late = groups->sorted[groups->nodes - 1 - at];
        for (int32_t to = 0; to < groups->nodes; to++) {
            if (!groups->cut_out[group[to]] && has_leg(groups, early, to)) {
                groups->cut_out[group[early]] = false;
            }
            if (!groups->cut_in[group[late]] && has_leg(groups, late, to)) {
                groups->cut_in[group[to]] = false;
            }
        }
    }
    return groups->group_count > 1;
}

/* One group may be at each end of an open trip: clears the flags unless there are more. */
static bool blame_rivals(const Groups *groups, bool *flags) {
    int32_t count = 0;
    for (int32_t group = 0; group < groups->group_count; group++) {
        count += flags[group];
    }
    for (int32_t group = 0; group < groups->group_count; group++) {
        flags[group] = flags[group] && count > 1 && group != groups->largest;
    }
    return count > 1;
}

static bool blame_spare_ends(Groups *groups) {
    for (int32_t from = 0; groups->group_count > 1 && from < groups->nodes; from++) {
        for (int32_t to = 0; to < groups->nodes; to++) {
            if (groups->group[from] != groups->group[to] && has_leg(groups, from, to)) {
                groups->cut_out[groups->group[from]] = groups->cut_in[groups->group[to]] = false;
            }
        }
    }
    bool has_two_starts = blame_rivals(groups, groups->cut_in);
    return blame_rivals(groups, groups->cut_out) || has_two_starts;
}

static int32_t list_blamed(const Groups *groups, const bool *flags, const char *phrase,
                           int32_t *sites, Error *error) {
    int32_t count = 0;
    for (int32_t site = 0; site < groups->problem->sites; site++) {
        if (flags[groups->group[site]]) {
            sites[count++] = site;
        }
    }
    if (count > 0) {
        error_append(error, "; site%s", count > 1 ? "s" : "");
        for (int32_t at = 0; at < count && at < SITES_NAMED; at++) {
            error_append(error, "%s %d", at > 0 ? "," : "", sites[at]);
        }
        error_append(error, "%s %s", count > SITES_NAMED ? " and others" : "", phrase);
    }
    return count;
}

static bool report(const Groups *groups, roteiro_result *result, Arena *arena, Error *error) {
    int32_t *unreachable = NEW(arena, int32_t, groups->problem->sites);
    int32_t *dead_ends = NEW(arena, int32_t, groups->problem->sites);
    if (unreachable == NULL || dead_ends == NULL) {
        return FAIL_MEMORY(error);
    }
    error_format(error, ERROR_IMPOSSIBLE, NULL, 0, "no order exists");
    result->unreachable = unreachable;
    result->dead_ends = dead_ends;
    result->unreachable_count =
        list_blamed(groups, groups->cut_in, "cannot be reached", unreachable, error);
    result->dead_end_count =
        list_blamed(groups, groups->cut_out, "cannot be left", dead_ends, error);
    return false;
}

static bool finds_blame(Groups *groups) {
    bool is_open = !problem_is_round_trip(groups->problem);
    find_groups(groups, groups->problem->sites + is_open);
    if (blame_cut_groups(groups)) {
        return true;
    }
    if (is_open) {
        find_groups(groups, groups->problem->sites);
    }
    return is_open && blame_spare_ends(groups);
}

bool diagnose(const roteiro_problem *problem, roteiro_result *result, Arena *arena, Error *error) {
    Arena scratch = {0};
    int32_t nodes = problem->sites + 1;
    Groups groups = {.problem = problem,
                     .group = NEW(&scratch, int32_t, nodes),
                     .sorted = NEW(&scratch, int32_t, nodes),
                     .rank = NEW(&scratch, int32_t, nodes),
                     .low = NEW(&scratch, int32_t, nodes),
                     .cursor = NEW(&scratch, int32_t, nodes),
                     .path = NEW(&scratch, int32_t, nodes),
                     .open = NEW(&scratch, int32_t, nodes),
                     .cut_in = NEW(&scratch, bool, nodes),
                     .cut_out = NEW(&scratch, bool, nodes)};
    bool passed = scratch.failed ? FAIL_MEMORY(error)
                                 : !finds_blame(&groups) || report(&groups, result, arena, error);
    arena_free(&scratch);
    return passed;
}
