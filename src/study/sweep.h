/*
 * Solves each point of a sweep into a result folder of its own inside the sweep's. Those folders
 * are the whole state of a sweep: it resumes, splits across machines and merges by them alone.
 */
#pragma once

#include "study/study.h"

bool lenz_sweep_run(LenzRecorder *recorder, const LenzStudyOptions *options, GError **error);

/* The run of one point of the sweep of `project`, which holds only that point's folder. `point`
 * comes from lenz_sweep_project() and must outlive the run. */
LenzRecorder *lenz_sweep_new_point_recorder(const char *folder, const LenzProject *project,
                                            const LenzProject *point, int index,
                                            const LenzRunObserver *observer, GError **error);
