#include "study/folder.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "base/json.h"
#include "study/block-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

char *lenz_folder_step_name(int index)
{
    return g_strdup_printf("step-%04d.lenz-step", index + 1);
}

char *lenz_folder_point_name(int index)
{
    return g_strdup_printf("point-%04d", index + 1);
}

static bool is_step_name(const char *name)
{
    return g_str_has_prefix(name, "step-") && g_str_has_suffix(name, ".lenz-step");
}

static bool is_point_name(const char *name)
{
    return g_regex_match_simple("^point-[0-9]{4,}$", name, 0, 0);
}

char *lenz_folder_file(const LenzFolder *folder, const char *name)
{
    return g_build_filename(folder->path, name, NULL);
}

void lenz_folder_remove_file(const LenzFolder *folder, const char *name)
{
    g_autofree char *path = lenz_folder_file(folder, name);
    g_unlink(path);
}

static bool holds(const LenzFolder *folder, const char *name)
{
    g_autofree char *path = lenz_folder_file(folder, name);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

/* A folder is ours by its lock file or, since copies often lack hidden files, by its summary. */
static bool may_overwrite(const LenzFolder *folder, GError **error)
{
    g_autofree char *path = lenz_folder_file(folder, LENZ_RESULT_SUMMARY);
    g_autoptr(JsonNode) summary = lenz_json_load(path, G_MAXINT32, NULL);
    const double format = lenz_json_get_number(lenz_json_get_member(summary, "format"));
    const bool is_ours =
        holds(folder, LENZ_RESULT_LOCK) || (format >= 1 && lenz_json_get_member(summary, "steps"));
    if (is_ours && format > LENZ_SUMMARY_FORMAT) {
        lenz_block_file_set_too_new(path, error);
        return false;
    }
    const char *const names[] = {LENZ_RESULT_SUMMARY, LENZ_RESULT_PROJECT};
    for (size_t i = 0; i < G_N_ELEMENTS(names) && !is_ours; i++)
        if (holds(folder, names[i])) {
            g_autofree char *name = g_filename_display_name(folder->path);
            return lenz_refuse(
                error,
                _("“%s” is not a result folder, and its file “%s” would be overwritten. "
                  "Choose another folder."),
                name, names[i]);
        }
    return true;
}

static bool take_lock(LenzFolder *folder, GError **error)
{
    g_autofree char *path = lenz_folder_file(folder, LENZ_RESULT_LOCK);
    g_autofree char *name = g_filename_display_name(folder->path);
    if (g_mkdir_with_parents(folder->path, 0777) == 0)
        folder->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (folder->lock < 0) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM,
                    _("Cannot write into the result folder “%s”: %s. Choose another folder."), name,
                    g_strerror(errno));
        return false;
    }
    /* A file system that knows no locks fails in other ways, and must still be usable. */
    struct flock lock = {.l_type = F_WRLCK};
    if (fcntl(folder->lock, F_OFD_SETLK, &lock) != 0 && (errno == EAGAIN || errno == EACCES)) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM,
                    _("Another run is writing into “%s”. Wait for it, stop it, or choose another "
                      "folder."),
                    name);
        return false;
    }
    return true;
}

LenzFolder *lenz_folder_claim(const char *path, GError **error)
{
    g_autoptr(LenzFolder) folder = g_new(LenzFolder, 1);
    *folder = (LenzFolder){g_strdup(path), -1};
    if (!may_overwrite(folder, error) || !take_lock(folder, error))
        return NULL;
    return g_steal_pointer(&folder);
}

void lenz_folder_free(LenzFolder *folder)
{
    if (!folder)
        return;
    if (folder->lock >= 0)
        g_close(folder->lock, NULL);
    g_free(folder->path);
    g_free(folder);
}

static void remove_files(const LenzFolder *folder, const LenzSummary *keep)
{
    g_autoptr(GHashTable) kept = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; keep && i < keep->steps->len; i++)
        if (lenz_summary_step(keep, i)->file)
            g_hash_table_add(kept, lenz_summary_step(keep, i)->file);
    if (!keep || keep->steps->len == 0)
        lenz_folder_remove_file(folder, LENZ_RESULT_CHECKPOINT);

    g_autoptr(GDir) entries = g_dir_open(folder->path, 0, NULL);
    for (const char *name; entries && (name = g_dir_read_name(entries));)
        if ((is_step_name(name) && !g_hash_table_contains(kept, name)) ||
            g_str_has_suffix(name, LENZ_PART_SUFFIX))
            lenz_folder_remove_file(folder, name);
}

static void remove_point(const char *path, const char *kept_fingerprint)
{
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(path, NULL);
    if (!summary || g_file_test(path, G_FILE_TEST_IS_SYMLINK) ||
        (kept_fingerprint && g_strcmp0(summary->fingerprint, kept_fingerprint) == 0))
        return;
    g_autoptr(LenzFolder) point = lenz_folder_claim(path, NULL);
    if (!point)
        return;
    lenz_folder_remove_file(point, LENZ_RESULT_SUMMARY);
    lenz_folder_remove_file(point, LENZ_RESULT_PROJECT);
    remove_files(point, NULL);
    lenz_folder_remove_file(point, LENZ_RESULT_LOCK);
    g_rmdir(path);
}

static void remove_points(const LenzFolder *folder, const char *kept_fingerprint)
{
    g_autoptr(GDir) entries = g_dir_open(folder->path, 0, NULL);
    for (const char *name; entries && (name = g_dir_read_name(entries));)
        if (is_point_name(name)) {
            g_autofree char *path = lenz_folder_file(folder, name);
            remove_point(path, kept_fingerprint);
        }
}

void lenz_folder_remove_points(const LenzFolder *folder)
{
    remove_points(folder, NULL);
}

void lenz_folder_tidy(const LenzFolder *folder, const LenzSummary *keep)
{
    remove_files(folder, keep);
    remove_points(folder, keep->fingerprint);
}
