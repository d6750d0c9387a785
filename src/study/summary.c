#include "study/summary.h"

LenzStepSummary *lenz_step_summary_new(void)
{
    LenzStepSummary *step = g_new0(LenzStepSummary, 1);
    step->estimate = step->norm = step->bound = step->error = step->effectivity = NAN;
    step->accuracy = step->parameter = NAN;
    step->time = step->time_step = step->time_estimate = step->space_estimate = NAN;
    step->details = g_array_new(FALSE, FALSE, sizeof(LenzOutput));
    step->outputs = g_array_new(FALSE, FALSE, sizeof(LenzOutput));
    step->probes = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_probe_values_free);
    return step;
}

void lenz_step_summary_free(LenzStepSummary *step)
{
    if (!step)
        return;
    g_free(step->file);
    g_array_unref(step->details);
    g_array_unref(step->outputs);
    g_ptr_array_unref(step->probes);
    g_free(step);
}

double lenz_step_summary_detail(const LenzStepSummary *step, const char *name)
{
    const LenzOutput *detail = lenz_outputs_find(step->details, name, NULL, NULL);
    return detail ? detail->value[0] : NAN;
}

void lenz_seconds_add(LenzSeconds *sum, const LenzSeconds *more)
{
    sum->mesh += more->mesh;
    sum->assemble += more->assemble;
    sum->solve += more->solve;
    sum->estimate += more->estimate;
    sum->error += more->error;
    sum->output += more->output;
}

double lenz_seconds_total(const LenzSeconds *seconds)
{
    return seconds->mesh + seconds->assemble + seconds->solve + seconds->estimate + seconds->error +
           seconds->output;
}

double lenz_summary_seconds(const LenzSummary *summary)
{
    double seconds = 0;
    for (guint i = 0; i < summary->steps->len; i++)
        seconds += lenz_seconds_total(&lenz_summary_step(summary, (int)i)->seconds);
    return seconds;
}

LenzSummary *lenz_summary_new(LenzRunKind kind)
{
    LenzSummary *summary = g_atomic_rc_box_new0(LenzSummary);
    summary->kind = kind;
    summary->status = LENZ_STATUS_RUNNING;
    summary->version = g_strdup(LENZ_VERSION);
    summary->steps = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_step_summary_free);
    summary->warnings = g_ptr_array_new_with_free_func(g_free);
    return summary;
}

LenzSummary *lenz_summary_ref(LenzSummary *summary)
{
    return g_atomic_rc_box_acquire(summary);
}

static void clear_summary(void *data)
{
    LenzSummary *summary = data;
    g_free(summary->message);
    g_free(summary->version);
    g_free(summary->fingerprint);
    g_free(summary->estimator);
    g_free(summary->goal);
    g_free(summary->sweep_key);
    g_ptr_array_unref(summary->steps);
    g_ptr_array_unref(summary->warnings);
}

void lenz_summary_unref(LenzSummary *summary)
{
    if (summary)
        g_atomic_rc_box_release_full(summary, clear_summary);
}

LenzStepSummary *lenz_summary_last_step(const LenzSummary *summary)
{
    return summary->steps->len > 0 ? lenz_summary_step(summary, summary->steps->len - 1) : NULL;
}

void lenz_summary_warn(LenzSummary *summary, const char *sentence)
{
    if (!g_ptr_array_find_with_equal_func(summary->warnings, sentence, g_str_equal, NULL))
        g_ptr_array_add(summary->warnings, g_strdup(sentence));
}

void lenz_summary_set_status(LenzSummary *summary, LenzStatus status, const char *message)
{
    char *copy = g_strdup(message);
    g_free(summary->message);
    summary->message = copy;
    summary->status = status;
}

const char *lenz_status_name(LenzStatus status)
{
    static const char *const names[] = {"running", "converged", "limit", "cancelled", "failed"};
    return names[status];
}

const char *lenz_run_kind_name(LenzRunKind kind)
{
    static const char *const names[] = {"adaptive", "transient", "sweep"};
    return names[kind];
}
