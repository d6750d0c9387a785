#include "study/result.h"

#include "base/error.h"
#include "model/inputs.h"
#include "study/fingerprint.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

char *lenz_result_default_folder(const char *project_path)
{
    const char *ending = g_str_has_suffix(project_path, ".lenz") ? "-results" : ".lenz-results";
    return g_strconcat(project_path, ending, NULL);
}

bool lenz_result_is_folder(const char *path)
{
    g_autofree char *summary = g_build_filename(path, LENZ_RESULT_SUMMARY, NULL);
    return g_file_test(summary, G_FILE_TEST_IS_REGULAR);
}

/* Whether a run holds the folder now. */
static bool is_locked(const char *folder)
{
    g_autofree char *path = g_build_filename(folder, LENZ_RESULT_LOCK, NULL);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    /* Only asks: taking the lock, however briefly, could turn a run away. */
    struct flock lock = {.l_type = F_WRLCK};
    const bool locked = fcntl(descriptor, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    close(descriptor);
    return locked;
}

LenzSummary *lenz_result_load_summary(const char *folder, GError **error)
{
    if (!lenz_result_is_folder(folder)) {
        g_autofree char *name = g_filename_display_name(folder);
        g_set_error(
            error, LENZ_ERROR, LENZ_ERROR_INPUT,
            _("“%s” is not a result folder: it has no summary.json. Solve a project first."), name);
        return NULL;
    }
    g_autofree char *path = g_build_filename(folder, LENZ_RESULT_SUMMARY, NULL);
    /* Asked before and after, since a run may end or begin while the file is read. */
    const bool was_locked = is_locked(folder);
    LenzSummary *summary = lenz_summary_load(path, error);
    if (summary && summary->status == LENZ_STATUS_RUNNING && !was_locked && !is_locked(folder))
        lenz_summary_set_status(summary, LENZ_STATUS_FAILED,
                                _("The solver was killed before it finished, perhaps for lack of "
                                  "memory. The finished steps are kept."));
    return summary;
}

static char *load_fingerprint(const char *folder)
{
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(folder, NULL);
    return summary ? g_strdup(summary->fingerprint) : NULL;
}

bool lenz_result_inputs_differ(const char *folder)
{
    g_autofree char *solved = load_fingerprint(folder);
    if (!solved)
        return false;
    /* A point has the fingerprint of its sweep. */
    g_autofree char *parent = g_build_filename(folder, "..", NULL);
    g_autofree char *of_parent = load_fingerprint(parent);
    g_autofree char *path = g_build_filename(g_strcmp0(solved, of_parent) == 0 ? parent : folder,
                                             LENZ_RESULT_PROJECT, NULL);
    g_autoptr(LenzProject) project = lenz_project_load(path, NULL);
    if (!project || !lenz_project_has_all_inputs(project))
        return false;
    g_autofree char *present = lenz_project_fingerprint(project);
    return !g_str_equal(present, solved);
}

int lenz_result_nearest_stored(const LenzSummary *summary, int index)
{
    const int n_steps = summary->steps->len;
    for (int i = MIN(index, n_steps - 1); i >= 0; i--)
        if (lenz_summary_step(summary, i)->file)
            return i;
    for (int i = 0; i < n_steps; i++)
        if (lenz_summary_step(summary, i)->file)
            return i;
    return -1;
}

LenzStep *lenz_result_load_step(const char *folder, const LenzSummary *summary, int index,
                                GError **error)
{
    const int stored = lenz_result_nearest_stored(summary, index < 0 ? G_MAXINT : index);
    if (stored < 0) {
        g_autofree char *name = g_filename_display_name(folder);
        lenz_refuse(error, _("“%s” holds no finished step. Solve the project again."), name);
        return NULL;
    }
    g_autofree char *path =
        g_build_filename(folder, lenz_summary_step(summary, stored)->file, NULL);
    return lenz_step_load(path, error);
}
