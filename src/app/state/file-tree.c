#include "app/state/file-tree.h"

#include "base/error.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* NULL for anything but a true folder. */
static GDir *open_folder(const char *path)
{
    return g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
}

void lenz_file_tree_remove(const char *path)
{
    g_autoptr(GDir) listing = open_folder(path);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *child = g_build_filename(path, name, NULL);
        lenz_file_tree_remove(child);
    }
    g_remove(path);
}

bool lenz_file_tree_rename(const char *from, const char *to, GError **error)
{
    if (g_rename(from, to) == 0)
        return true;
    g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM, _("“%s” cannot be written: %s."), to,
                g_strerror(errno));
    return false;
}

static bool copy_tree(const char *from, const char *to, GError **error)
{
    g_autoptr(GFile) source = g_file_new_for_path(from);
    g_autoptr(GFile) target = g_file_new_for_path(to);
    g_autoptr(GDir) listing = open_folder(from);
    if (!listing)
        return g_file_copy(source, target, G_FILE_COPY_NOFOLLOW_SYMLINKS, NULL, NULL, NULL, error);
    if (!g_file_make_directory(target, NULL, error))
        return false;
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *old_child = g_build_filename(from, name, NULL);
        g_autofree char *new_child = g_build_filename(to, name, NULL);
        if (!copy_tree(old_child, new_child, error))
            return false;
    }
    return true;
}

bool lenz_file_tree_copy(const char *from, const char *to, GError **error)
{
    g_autofree char *partial = g_strdup_printf("%s.%08x", to, g_random_int());
    if (copy_tree(from, partial, error) && lenz_file_tree_rename(partial, to, error))
        return true;
    lenz_file_tree_remove(partial);
    return false;
}
