#include "app/state/workspace.h"

#include "app/state/file-tree.h"
#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define PREFIX "lenz-window-"
#define RECORD_FILE "draft.ini"
#define RECORD_GROUP "Draft 1"

struct LenzWorkspace {
    char *folder; /* NULL until it is needed */
    int lock;
};

static char *state_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "lenz", NULL);
}

/* The descriptor that holds the lock, or -1. */
static int lock_folder(const char *folder)
{
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0 && flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        close(descriptor);
        return -1;
    }
    return descriptor;
}

static bool is_abandoned(const char *folder)
{
    const int lock = lock_folder(folder);
    return lock >= 0 && close(lock) == 0;
}

static void release(LenzWorkspace *workspace)
{
    if (!workspace->folder)
        return;
    lenz_file_tree_remove(workspace->folder);
    close(workspace->lock);
    g_clear_pointer(&workspace->folder, g_free);
}

static bool take(LenzWorkspace *workspace, const char *folder, GError **error)
{
    const int lock = lock_folder(folder);
    if (lock < 0) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM, _("The folder “%s” cannot be used: %s."),
                    folder, g_strerror(errno));
        return false;
    }
    release(workspace);
    workspace->folder = g_strdup(folder);
    workspace->lock = lock;
    return true;
}

/* Where the home folder cannot be written, a temporary folder still allows solving. */
static bool create(LenzWorkspace *workspace, GError **error)
{
    g_autofree char *parent = state_folder();
    g_autofree char *folder = g_build_filename(parent, PREFIX "XXXXXX", NULL);
    if (g_mkdir_with_parents(parent, 0700) == 0 && g_mkdtemp(folder))
        return take(workspace, folder, error);
    g_autofree char *temporary = g_dir_make_tmp(PREFIX "XXXXXX", error);
    return temporary && take(workspace, temporary, error);
}

LenzWorkspace *lenz_workspace_new(void)
{
    return g_new0(LenzWorkspace, 1);
}

void lenz_workspace_free(LenzWorkspace *workspace)
{
    release(workspace);
    g_free(workspace);
}

char *lenz_workspace_path(LenzWorkspace *workspace, const char *name, GError **error)
{
    if (!workspace->folder && !create(workspace, error))
        return NULL;
    return g_build_filename(workspace->folder, name, NULL);
}

bool lenz_workspace_holds(const LenzWorkspace *workspace, const char *path)
{
    g_autofree char *parent = g_path_get_dirname(path);
    return g_strcmp0(parent, workspace->folder) == 0;
}

/* Paths are kept as URIs, since a key file holds only UTF-8. */
static void set_path(GKeyFile *record, const char *key, const char *path)
{
    g_autofree char *uri = path ? g_filename_to_uri(path, NULL, NULL) : NULL;
    if (uri)
        g_key_file_set_string(record, RECORD_GROUP, key, uri);
}

static char *get_path(GKeyFile *record, const char *key)
{
    g_autofree char *uri = g_key_file_get_string(record, RECORD_GROUP, key, NULL);
    return uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
}

/* Atomic, but without waiting for the disk, which would stall the window at every edit. */
static bool replace_quickly(const char *path, const char *text, GError **error)
{
    g_autofree char *fresh = g_strconcat(path, ".new", NULL);
    if (!g_file_set_contents_full(fresh, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, error))
        return false;
    return lenz_file_tree_rename(fresh, path, error);
}

bool lenz_workspace_keep_recovery(LenzWorkspace *workspace, const LenzDocument *document,
                                  const char *results, GError **error)
{
    const bool is_modified = lenz_document_is_modified(document);
    if (!is_modified && !workspace->folder)
        return true;
    g_autofree char *path = lenz_workspace_path(workspace, RECORD_FILE, error);
    if (!path)
        return false;
    if (!is_modified) {
        g_remove(path);
        return true;
    }
    g_autoptr(GKeyFile) record = g_key_file_new();
    g_key_file_set_string(record, RECORD_GROUP, "name", lenz_document_get_name(document));
    g_key_file_set_string(record, RECORD_GROUP, "project", lenz_document_get_text(document));
    set_path(record, "file", lenz_document_get_path(document));
    set_path(record, "results", results);
    g_autofree char *text = g_key_file_to_data(record, NULL, NULL);
    return replace_quickly(path, text, error);
}

LenzRecovery *lenz_recovery_load(const char *folder)
{
    g_autofree char *path = g_build_filename(folder, RECORD_FILE, NULL);
    g_autoptr(GKeyFile) record = g_key_file_new();
    if (!is_abandoned(folder) || !g_key_file_load_from_file(record, path, G_KEY_FILE_NONE, NULL))
        return NULL;
    g_autoptr(LenzRecovery) recovery = g_new0(LenzRecovery, 1);
    recovery->folder = g_strdup(folder);
    recovery->name = g_key_file_get_string(record, RECORD_GROUP, "name", NULL);
    recovery->text = g_key_file_get_string(record, RECORD_GROUP, "project", NULL);
    recovery->path = get_path(record, "file");
    recovery->results = get_path(record, "results");
    return recovery->name && recovery->text ? g_steal_pointer(&recovery) : NULL;
}

void lenz_recovery_free(LenzRecovery *recovery)
{
    g_free(recovery->folder);
    g_free(recovery->name);
    g_free(recovery->text);
    g_free(recovery->path);
    g_free(recovery->results);
    g_free(recovery);
}

GPtrArray *lenz_recoveries_find(void)
{
    GPtrArray *recoveries = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_recovery_free);
    g_autofree char *parent = state_folder();
    g_autoptr(GDir) listing = g_dir_open(parent, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        if (!g_str_has_prefix(name, PREFIX))
            continue;
        g_autofree char *folder = g_build_filename(parent, name, NULL);
        g_autofree char *record = g_build_filename(folder, RECORD_FILE, NULL);
        LenzRecovery *recovery = lenz_recovery_load(folder);
        if (recovery)
            g_ptr_array_add(recoveries, recovery);
        else if (!g_file_test(record, G_FILE_TEST_EXISTS) && is_abandoned(folder))
            lenz_file_tree_remove(folder);
    }
    return recoveries;
}

void lenz_recovery_discard(const LenzRecovery *recovery)
{
    lenz_file_tree_remove(recovery->folder);
}

bool lenz_workspace_adopt(LenzWorkspace *workspace, const LenzRecovery *recovery, GError **error)
{
    return take(workspace, recovery->folder, error);
}
