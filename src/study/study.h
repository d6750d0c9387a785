/* Solves a project, whatever its kind. */
#pragma once

#include "study/adaptive.h"

typedef struct {
    bool fresh; /* start again even where a transient or a sweep could resume */
    /* For a sweep: solve nothing, but gather the points that this folder and those in the
     * NULL-terminated list hold. */
    const char *const *merge;
} LenzStudyOptions;

/* Brings the run to its final status, which on failure carries the error's message. */
bool lenz_study_run(LenzRecorder *recorder, const LenzStudyOptions *options, GError **error);

/* The same, with the meshes of an earlier point of a sweep. */
bool lenz_study_run_from(LenzRecorder *recorder, const LenzStudyOptions *options,
                         LenzMeshSeed *seed, GError **error);
