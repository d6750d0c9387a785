#include "base/files.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void lenz_file_prefix_error(GError **error, const char *path, int line)
{
    g_autofree char *name = path ? g_filename_display_name(path) : NULL;
    if (name && line > 0)
        g_prefix_error(error, _("%s, line %d: "), name, line);
    else if (line > 0)
        g_prefix_error(error, _("Line %d: "), line);
    else if (name)
        g_prefix_error(error, "%s: ", name);
}

static bool check_readable(const char *path, gsize max_size, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    GStatBuf status;
    if (g_stat(path, &status) != 0 || g_access(path, R_OK) != 0) {
        if (errno == ENOENT)
            return lenz_refuse(error, _("The file “%s” does not exist."), name);
        return lenz_refuse(error, _("The file “%s” cannot be read: %s"), name, g_strerror(errno));
    }
    if (!S_ISREG(status.st_mode))
        return lenz_refuse(error, _("“%s” is a folder or a device, not a file."), name);
    if ((guint64)status.st_size > max_size) {
        g_autofree char *limit = g_format_size_full(max_size, G_FORMAT_SIZE_IEC_UNITS);
        return lenz_refuse(error, _("The file “%s” is larger than the limit of %s."), name, limit);
    }
    return true;
}

GBytes *lenz_file_read(const char *path, gsize max_size, GError **error)
{
    if (!check_readable(path, max_size, error))
        return NULL;
    g_autoptr(GError) cause = NULL;
    char *data;
    gsize size;
    if (!g_file_get_contents(path, &data, &size, &cause)) {
        lenz_refuse(error, "%s", cause->message);
        return NULL;
    }
    return g_bytes_new_take(data, size);
}

static bool write_all(int descriptor, const char *data, gsize size)
{
    while (size > 0) {
        const gssize written = write(descriptor, data, size);
        if (written < 0 && errno != EINTR)
            return false;
        data += MAX(written, 0);
        size -= MAX(written, 0);
    }
    return true;
}

/* Gives 0 or an errno. Unlike g_file_set_contents() this honours a read-only file. */
static int replace(const char *path, const char *data, gsize size)
{
    GStatBuf old;
    const bool exists = g_stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
    if (exists && g_access(path, W_OK) != 0)
        return errno;

    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".lenz-draft-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    if (exists)
        fchmod(descriptor, old.st_mode & 0777);
    int cause = write_all(descriptor, data, size) && fsync(descriptor) == 0 ? 0 : errno;
    if (close(descriptor) != 0 && cause == 0)
        cause = errno;
    if (cause == 0 && g_rename(draft, path) != 0)
        cause = errno;
    if (cause != 0)
        g_unlink(draft);
    return cause;
}

bool lenz_file_write(const char *path, const void *data, gssize size, GError **error)
{
    g_autofree char *target = realpath(path, NULL);
    const int cause = replace(target ? target : path, data, size < 0 ? strlen(data) : (gsize)size);
    if (cause == 0)
        return true;
    g_autofree char *name = g_filename_display_name(path);
    g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM, _("The file “%s” cannot be written: %s"),
                name, g_strerror(cause));
    return false;
}
