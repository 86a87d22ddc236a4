#include "schedule/problem.h"

#include "base/arena.h"

enum { MAX_SITES = 5000, MAX_DAYS = 366, MAX_SITE_DAYS = 200000, HEADROOM = 8 };

static bool is_site_or_any(const roteiro_plan_problem *problem, int32_t site) {
    return site >= ROTEIRO_ANY && site < problem->sites;
}

bool plan_size_check(int32_t sites, int32_t days, Error *error) {
    if (sites < 1 || sites > MAX_SITES) {
        return FAIL(error, ERROR_INPUT, "a plan takes 1 to %d sites, not %d", MAX_SITES, sites);
    }
    if (days < 1 || days > MAX_DAYS || days * sites > MAX_SITE_DAYS) {
        return FAIL(error, ERROR_INPUT, "a plan takes 1 to %d days, and at most %d sites × days",
                    MAX_DAYS, MAX_SITE_DAYS);
    }
    return true;
}

static bool check_shape(const roteiro_plan_problem *problem, Error *error) {
    if (!is_site_or_any(problem, problem->start) || !is_site_or_any(problem, problem->end)) {
        return FAIL(error, ERROR_INPUT, "the start and the end must be sites, or ROTEIRO_ANY");
    }
    if ((unsigned)problem->objective > ROTEIRO_LEAST_COST) {
        return FAIL(error, ERROR_INPUT, "%d is not an objective", (int)problem->objective);
    }
    if (problem->times == NULL ||
        (problem->objective == ROTEIRO_LEAST_COST && problem->costs == NULL)) {
        return FAIL(error, ERROR_INPUT, "a plan needs `times`, and ROTEIRO_LEAST_COST `costs` too");
    }
    if (problem->day_ends <= problem->day_begins ||
        problem->break_latest < problem->break_earliest) {
        return FAIL(error, ERROR_INPUT, "the day, or the break's range, ends before it begins");
    }
    return true;
}

static bool check_numbers(const int64_t *numbers, size_t count, int64_t limit, const char *name,
                          Error *error) {
    for (size_t at = 0; numbers != NULL && at < count; at++) {
        if (numbers[at] < 0 || numbers[at] > limit) {
            return FAIL(error, ERROR_INPUT, "%s must be from 0 to %lld, not %lld", name,
                        (long long)limit, (long long)numbers[at]);
        }
    }
    return true;
}

static bool check_matrix(const int64_t *cells, int32_t sites, int64_t limit, const char *name,
                         Error *error) {
    for (int32_t from = 0; from < sites; from++) {
        for (int32_t to = 0; to < sites; to++, cells++) {
            if (from != to && *cells != ROTEIRO_NO_LEG &&
                !check_numbers(cells, 1, limit, name, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool check_spells(const roteiro_plan_problem *problem, Error *error) {
    if (problem->spell_count < 0 || (problem->spell_count > 0 && problem->spells == NULL)) {
        return FAIL(error, ERROR_INPUT, "`spell_count` does not match `spells`");
    }
    for (int32_t at = 0; at < problem->spell_count; at++) {
        const roteiro_spell *spell = &problem->spells[at];
        if (spell->site < 0 || spell->site >= problem->sites || spell->day < ROTEIRO_ANY ||
            spell->day >= problem->days) {
            return FAIL(error, ERROR_INPUT, "spell %d has no such site or day", at);
        }
    }
    return true;
}

static bool check_after(const roteiro_plan_problem *problem, Error *error) {
    for (int32_t site = 0; problem->after != NULL && site < problem->sites; site++) {
        int32_t steps = 0;
        for (int32_t at = problem->after[site]; at != ROTEIRO_ANY; at = problem->after[at]) {
            if (!is_site_or_any(problem, at) || ++steps > problem->sites) {
                return FAIL(error, ERROR_INPUT,
                            "`after` leads from site %d to no site, or round in a circle", site);
            }
        }
    }
    return true;
}

bool plan_problem_check(const roteiro_plan_problem *problem, Error *error) {
    if (!plan_size_check(problem->sites, problem->days, error) || !check_shape(problem, error)) {
        return false;
    }
    size_t sites = (size_t)problem->sites;
    int64_t limit = ROTEIRO_MAX_TOTAL / HEADROOM / (problem->sites + problem->days);
    const int64_t clock[] = {problem->day_begins, problem->day_ends, problem->break_length,
                             problem->break_earliest, problem->break_latest};
    return check_numbers(clock, COUNT_OF(clock), limit, "times of the day and the break", error) &&
           check_numbers(problem->visits, sites, limit, "visits", error) &&
           check_numbers(problem->scores, sites, limit, "scores", error) &&
           check_matrix(problem->times, problem->sites, limit, "travel times", error) &&
           (problem->objective != ROTEIRO_LEAST_COST ||
            check_matrix(problem->costs, problem->sites, limit, "costs", error)) &&
           check_spells(problem, error) && check_after(problem, error);
}
