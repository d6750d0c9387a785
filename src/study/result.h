/*
 * Reads a result folder, also while a run still writes to it. The folder holds summary.json, the
 * project as solved, and a file for each stored step. All of this may be called from any thread.
 */
#pragma once

#include "study/step.h"
#include "study/summary.h"

#define LENZ_RESULT_SUMMARY "summary.json"
#define LENZ_RESULT_PROJECT "project.lenz"
#define LENZ_RESULT_LOCK ".lenz-lock"

/* NAME.lenz-results beside NAME.lenz. */
char *lenz_result_default_folder(const char *project_path);

bool lenz_result_is_folder(const char *path);

/* A run that says "running" but no longer holds the folder was killed, and reads as failed. */
LenzSummary *lenz_result_load_summary(const char *folder, GError **error);

/* Whether the files that the project names no longer hold what was solved. It reads them whole.
 * False if one is missing, as when the result has come from another machine. */
bool lenz_result_inputs_differ(const char *folder);

/* The nearest stored step at or before `index`, else the first after it; -1 if none is stored.
 * Only a transient leaves steps out, to keep its frames within their budget. */
int lenz_result_nearest_stored(const LenzSummary *summary, int index);

/* Loads the stored step nearest to `index`; a negative index means the last. */
LenzStep *lenz_result_load_step(const char *folder, const LenzSummary *summary, int index,
                                GError **error);
