#include "app/state/file-watch.h"

#include "base/files.h"

#include <gio/gio.h>

/* A larger file counts as gone. */
#define MAX_SIZE (64 << 20)

struct LenzFileWatch {
    char *path;
    GBytes *contents;      /* NULL if they could not be read */
    GFileMonitor *monitor; /* NULL where the system has none left */
    void (*changed)(gpointer data);
    gpointer data;
};

bool lenz_file_watch_has_changed(const LenzFileWatch *watch)
{
    g_autoptr(GBytes) now = lenz_file_read(watch->path, MAX_SIZE, NULL);
    return now && !(watch->contents && g_bytes_equal(now, watch->contents));
}

static void on_event(const LenzFileWatch *watch, GFile *file G_GNUC_UNUSED,
                     GFile *other G_GNUC_UNUSED, GFileMonitorEvent event)
{
    if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT && lenz_file_watch_has_changed(watch))
        watch->changed(watch->data);
}

LenzFileWatch *lenz_file_watch_new(const char *path, void (*changed)(gpointer data), gpointer data)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    LenzFileWatch *watch = g_new(LenzFileWatch, 1);
    *watch =
        (LenzFileWatch){g_strdup(path), lenz_file_read(path, MAX_SIZE, NULL),
                        g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL), changed, data};
    if (watch->monitor)
        g_signal_connect_swapped(watch->monitor, "changed", G_CALLBACK(on_event), watch);
    return watch;
}

void lenz_file_watch_free(LenzFileWatch *watch)
{
    if (watch->monitor) {
        g_signal_handlers_disconnect_by_data(watch->monitor, watch);
        g_object_unref(watch->monitor);
    }
    g_bytes_unref(watch->contents);
    g_free(watch->path);
    g_free(watch);
}
