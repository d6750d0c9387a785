/* The right to write into a result folder, and the names of what Lenz keeps there. */
#pragma once

#include "study/result.h"

#define LENZ_RESULT_CHECKPOINT "checkpoint.lenz-state"

typedef struct {
    char *path;
    int lock; /* a file descriptor; the system releases it however the process ends */
} LenzFolder;

/* Makes the folder if need be and locks it. Refuses one that another run holds, that a newer Lenz
 * wrote, or where Lenz would overwrite a file that is not its own. */
LenzFolder *lenz_folder_claim(const char *path, GError **error);
void lenz_folder_free(LenzFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzFolder, lenz_folder_free)

char *lenz_folder_file(const LenzFolder *folder, const char *name);
void lenz_folder_remove_file(const LenzFolder *folder, const char *name);

/* Removes Lenz's own files but for the summary, the project and the steps that `keep` names.
 * Of a sweep's points, those with the fingerprint of `keep` stay. */
void lenz_folder_tidy(const LenzFolder *folder, const LenzSummary *keep);

/* Removes the folders of all points of a sweep, as far as they hold only Lenz's files. */
void lenz_folder_remove_points(const LenzFolder *folder);

/* From an index that counts from 0, a name that counts from 1. */
char *lenz_folder_step_name(int index);
char *lenz_folder_point_name(int index);
