#include "base/atomic-file.h"

#include "base/error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

static void set_write_error(const char *path, int cause, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM,
                _("Cannot write “%s”: %s. Free some space or choose another folder."), name,
                g_strerror(cause));
}

static char *part_path(const char *path)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    return g_strconcat(folder, G_DIR_SEPARATOR_S ".", name, LENZ_PART_SUFFIX, NULL);
}

/* Renaming onto a symbolic link would replace the link and not what it points to. */
static char *follow_links(const char *path)
{
    char *target = realpath(path, NULL);
    return target ? target : g_strdup(path);
}

LenzAtomicFile *lenz_atomic_file_open(const char *path, GError **error)
{
    g_autoptr(LenzAtomicFile) file = g_new0(LenzAtomicFile, 1);
    file->path = follow_links(path);
    file->part = part_path(file->path);
    GStatBuf old;
    const bool exists = g_stat(file->path, &old) == 0;
    if (!exists || g_access(file->path, W_OK) == 0)
        file->stream = fopen(file->part ? file->part : path, "wbe");
    if (!file->stream) {
        set_write_error(path, errno, error);
        return NULL;
    }
    if (exists && file->part)
        fchmod(fileno(file->stream), old.st_mode & 0777);
    return g_steal_pointer(&file);
}

bool lenz_atomic_file_commit(LenzAtomicFile *file, GError **error)
{
    const bool intact = fflush(file->stream) == 0 && !ferror(file->stream) &&
                        (!file->durable || !file->part || fsync(fileno(file->stream)) == 0);
    const bool closed = fclose(g_steal_pointer(&file->stream)) == 0;
    if (!intact || !closed || (file->part && g_rename(file->part, file->path) != 0)) {
        set_write_error(file->path, errno, error);
        return false;
    }
    g_clear_pointer(&file->part, g_free);
    return true;
}

void lenz_atomic_file_free(LenzAtomicFile *file)
{
    if (file->stream)
        fclose(file->stream);
    if (file->part)
        g_unlink(file->part);
    g_free(file->part);
    g_free(file->path);
    g_free(file);
}

bool lenz_atomic_file_write(const char *path, const void *data, size_t size, GError **error)
{
    g_autoptr(LenzAtomicFile) file = lenz_atomic_file_open(path, error);
    if (!file)
        return false;
    fwrite(data, 1, size, file->stream);
    return lenz_atomic_file_commit(file, error);
}
