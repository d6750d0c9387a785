#include "base/files.h"

#include "base/atomic-file.h"
#include "base/error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdint.h>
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

bool lenz_file_write(const char *path, const void *data, gssize size, GError **error)
{
    g_autoptr(LenzAtomicFile) file = lenz_atomic_file_open(path, error);
    if (!file)
        return false;
    file->durable = true;
    fwrite(data, 1, size < 0 ? strlen(data) : (gsize)size, file->stream);
    return lenz_atomic_file_commit(file, error);
}

char *lenz_file_stamp(const char *path)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0)
        return g_strdup(";");
    return g_strdup_printf("%jd %jd.%ld;", (intmax_t)status.st_size,
                           (intmax_t)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}
