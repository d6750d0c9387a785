/* What summary.json holds, as plain data in SI units. A number that is not known is NAN. */
#pragma once

#include "physics/outputs.h"
#include "physics/probes.h"

#include <stdbool.h>

#define LENZ_SUMMARY_FORMAT 1

typedef enum {
    LENZ_STATUS_RUNNING,
    LENZ_STATUS_CONVERGED, /* the tolerance was met, or a transient or sweep came to its end */
    LENZ_STATUS_LIMIT,     /* a limit on steps, unknowns or memory came first */
    LENZ_STATUS_CANCELLED,
    LENZ_STATUS_FAILED,
} LenzStatus;

/* Tells what a step is. */
typedef enum {
    LENZ_RUN_ADAPTIVE,  /* a solve on one mesh; uniform refinement too */
    LENZ_RUN_TRANSIENT, /* a time step */
    LENZ_RUN_SWEEP,     /* the last solve of one point, in the order of the sweep's values */
} LenzRunKind;

/* Wall-clock time. `mesh` is the making of the step's own mesh. */
typedef struct {
    double mesh, assemble, solve, estimate, error, output;
} LenzSeconds;

typedef struct {
    char *file; /* the stored step, relative to the folder; NULL if there is none */
    int64_t cells, unknowns;
    int iterations;
    double estimate;
    double norm;  /* of the solution: estimate / norm is the relative error */
    double bound; /* only where guaranteed */
    double error, effectivity;
    /* What solve.tolerance is held against: estimate / norm, or the goal's relative uncertainty. */
    double accuracy;
    /* Further numbers by name, as LenzOutput: the estimator's terms as LENZ_ARRAY_PART_PREFIX +
     * name, Beck's "mu1" to "mu3", and what the estimator adds. */
    GArray *details;
    LenzSeconds seconds;

    double time, time_step;               /* in a transient */
    double time_estimate, space_estimate; /* in a transient: the two shares of `estimate` */
    double parameter;                     /* in a sweep, as typed in the project */

    GArray *outputs;   /* of LenzOutput */
    GPtrArray *probes; /* of LenzProbeValues */
} LenzStepSummary;

typedef struct {
    LenzRunKind kind;
    LenzStatus status;
    char *message;     /* why the run ended or failed, for the user; may be NULL */
    char *version;     /* of the Lenz that solved */
    char *fingerprint; /* see study/fingerprint.h */
    int order;
    char *estimator; /* the one used, so never "auto"; may be NULL before the first step */
    char *goal;      /* as in the project, or NULL */
    double tolerance;
    bool is_rms; /* phasors are rms and not peak values */
    /* `error` is measured against the finest step, and is NAN in steps too close to that. */
    bool error_is_relative_to_finest;
    char *sweep_key;     /* the swept setting, such as "physics.frequency", or NULL */
    int n_sweep_points;  /* planned; `steps` has those that are finished */
    GPtrArray *steps;    /* of LenzStepSummary */
    GPtrArray *warnings; /* of sentences */
} LenzSummary;

/* No step, status "running". */
LenzSummary *lenz_summary_new(LenzRunKind kind);
LenzSummary *lenz_summary_ref(LenzSummary *summary);
void lenz_summary_unref(LenzSummary *summary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSummary, lenz_summary_unref)

/* Every optional number NAN, every list empty. */
LenzStepSummary *lenz_step_summary_new(void);
void lenz_step_summary_free(LenzStepSummary *step);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzStepSummary, lenz_step_summary_free)

static inline LenzStepSummary *lenz_summary_step(const LenzSummary *summary, int index)
{
    return summary->steps->pdata[index];
}

/* NULL while there is no step. Its outputs and probes are those of the run. */
LenzStepSummary *lenz_summary_last_step(const LenzSummary *summary);

/* The value of one of a step's `details`, or NAN. */
double lenz_step_summary_detail(const LenzStepSummary *step, const char *name);

void lenz_seconds_add(LenzSeconds *sum, const LenzSeconds *more);
double lenz_seconds_total(const LenzSeconds *seconds);
double lenz_summary_seconds(const LenzSummary *summary); /* of all steps */

/* Adds a copy of the sentence unless it is there already. */
void lenz_summary_warn(LenzSummary *summary, const char *sentence);

void lenz_summary_set_status(LenzSummary *summary, LenzStatus status, const char *message);

/* The words in the file, such as "converged" and "transient". */
const char *lenz_status_name(LenzStatus status);
const char *lenz_run_kind_name(LenzRunKind kind);

char *lenz_summary_to_json(const LenzSummary *summary);

/* For a summary that is written again and again. The cache, which may be NULL, keeps the text of
 * each step, so nothing in a step may change but its `file`. */
GHashTable *lenz_summary_cache_new(void);
char *lenz_summary_to_json_cached(const LenzSummary *summary, GHashTable *cache);

/* Refuses a damaged file, and one of a newer format. */
LenzSummary *lenz_summary_load(const char *path, GError **error);
