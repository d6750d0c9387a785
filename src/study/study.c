#include "study/study.h"

#include "study/sweep.h"
#include "study/transient/transient.h"

static bool dispatch(LenzRecorder *recorder, const LenzStudyOptions *options, LenzMeshSeed *seed,
                     GError **error)
{
    const LenzRunKind kind = lenz_recorder_get_summary(recorder)->kind;
    if (kind == LENZ_RUN_SWEEP)
        return lenz_sweep_run(recorder, options, error);
    if (kind == LENZ_RUN_TRANSIENT)
        return lenz_transient_run(recorder, options->fresh, error);
    return lenz_adaptive_run(recorder, seed, error);
}

bool lenz_study_run_from(LenzRecorder *recorder, const LenzStudyOptions *options,
                         LenzMeshSeed *seed, GError **error)
{
    g_autoptr(GError) failure = NULL;
    if (dispatch(recorder, options, seed, &failure))
        return true;
    lenz_recorder_finish(recorder, LENZ_STATUS_FAILED, failure->message, NULL);
    g_propagate_error(error, g_steal_pointer(&failure));
    return false;
}

bool lenz_study_run(LenzRecorder *recorder, const LenzStudyOptions *options, GError **error)
{
    g_auto(LenzMeshSeed) seed = {0};
    return lenz_study_run_from(recorder, options, &seed, error);
}
