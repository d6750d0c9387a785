#include "app/state/file-tree.h"

#include "base/error.h"

#include <errno.h>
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
