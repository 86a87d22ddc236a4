/* Build with: cc solve.c $(pkg-config --cflags --libs roteiro) */
#include <roteiro.h>
#include <stdio.h>

int main(void) {
    const int64_t minutes[] = {0, 7, 6, 9, 4, 0, 7, 8, 4, 2, 0, 1, 5, 1, 3, 0}; /* row = from */
    roteiro_problem problem = {.size = sizeof problem, .sites = 4, .matrix = minutes};
    roteiro_result *result;
    roteiro_code code = roteiro_solve(&problem, NULL, &result);
    for (int stop = 0; code == ROTEIRO_OK && stop < problem.sites; stop++) {
        printf("%d -> ", result->order[stop]);
    }
    if (code == ROTEIRO_OK) {
        printf("0: %lld min%s\n", (long long)result->total, result->optimal ? ", proven best" : "");
    }
    roteiro_result_free(result);
    return code != ROTEIRO_OK;
}
