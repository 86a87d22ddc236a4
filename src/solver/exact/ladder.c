/* The default method and the exact one: how the time is shared between search and proof. */
#include "solver/exact/proof.h"
#include "solver/exact/tune.h"

static bool alternate(Run *run, Search *search, Proof *proof, double search_share) {
    while (!run_finished(run) && !proof_is_over(proof)) {
        double share = search_share / (1 + 4 * search_confidence(search));
        if ((double)search_work(search) < share * (double)proof_work(proof)) {
            if (!search_advance(search)) {
                return false;
            }
            continue;
        }
        if (!proof_advance(proof)) {
            return false;
        }
        const SearchHint *hints;
        int32_t count = proof_hints(proof, &hints);
        if (!run_finished(run) && count > 0 && (double)search_work(search) < 2 * share * (double)proof_work(proof) && !search_follow(search, hints, count)) {
            return false;
        }
    }
    return true;
}

static bool climb(Run *run, double search_share) {
    Search *search = search_create(run);
    bool succeeded = search != NULL;
    if (succeeded && !run_finished(run) && proof_fits(run->instance)) {
        Proof *proof = proof_create(run);
        succeeded = proof != NULL && alternate(run, search, proof, search_share);
        proof_free(proof);
    }
    while (succeeded && !run_finished(run)) {
        succeeded = search_advance(search);
    }
    search_free(search);
    return succeeded;
}

bool auto_solve(Run *run) {
    return climb(run, run->instance->n < 500 ? TUNE(SHARE, 0.3) : 10);
}

bool exact_solve(Run *run) {
    return climb(run, 0.2);
}
