/* A morning from a hotel, with three sights of which only two fit. */
#include <stdio.h>

#include <roteiro.h>

int main(void) {
    const char *names[] = {"hotel", "museum", "fort", "garden"};
    const int64_t minutes[] = {0, 10, 20, 15, 10, 0, 12, 9, 20, 12, 0, 8, 15, 9, 8, 0};
    const int64_t visits[] = {0, 90, 60, 45};
    const int64_t scores[] = {0, 3, 2, 1};
    const roteiro_spell museum = {.site = 1, .day = ROTEIRO_ANY, .earliest = 630, .latest = 660};
    const roteiro_plan_problem problem = {.size = sizeof problem,
                                          .sites = 4,
                                          .day_begins = 540,
                                          .day_ends = 750,
                                          .times = minutes,
                                          .visits = visits,
                                          .scores = scores,
                                          .spells = &museum,
                                          .spell_count = 1};
    roteiro_plan_result *plan;
    roteiro_code code = roteiro_plan(&problem, NULL, &plan);
    if (code != ROTEIRO_OK) {
        fprintf(stderr, "%s\n", plan != NULL ? plan->message : roteiro_describe(code));
    }
    for (int32_t at = 0; code == ROTEIRO_OK && at < plan->step_count; at++) {
        const roteiro_step *step = &plan->steps[at];
        printf("%02d:%02d %s %s\n", (int)step->begins / 60, (int)step->begins % 60,
               step->activity == ROTEIRO_VISIT ? "visit the" : "go to the", names[step->to]);
    }
    roteiro_plan_result_free(plan);
    return code == ROTEIRO_OK ? 0 : 1;
}
