#include "study/study.h"

#include "study/sweep.h"
#include "study/transient/transient.h"

static bool dispatch(LenzRun *run, const LenzStudyOptions *options, LenzMeshSeed *seed,
                     GError **error)
{
    const LenzRunKind kind = lenz_run_get_summary(run)->kind;
    if (kind == LENZ_RUN_SWEEP)
        return lenz_sweep_run(run, options, error);
    if (kind == LENZ_RUN_TRANSIENT)
        return lenz_transient_run(run, options->fresh, error);
    return lenz_adaptive_run(run, seed, error);
}

bool lenz_study_run_from(LenzRun *run, const LenzStudyOptions *options, LenzMeshSeed *seed,
                         GError **error)
{
    g_autoptr(GError) failure = NULL;
    if (dispatch(run, options, seed, &failure))
        return true;
    lenz_run_finish(run, LENZ_STATUS_FAILED, failure->message, NULL);
    g_propagate_error(error, g_steal_pointer(&failure));
    return false;
}

bool lenz_study_run(LenzRun *run, const LenzStudyOptions *options, GError **error)
{
    g_auto(LenzMeshSeed) seed = {0};
    return lenz_study_run_from(run, options, &seed, error);
}
