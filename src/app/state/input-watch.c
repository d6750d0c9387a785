#include "app/state/input-watch.h"

#include "model/inputs.h"

/* The files are looked at in turn, since network drives report no writes. */
#define INTERVAL_SECONDS 1

struct LenzInputWatch {
    const LenzProject *project;
    char *stamp;
    bool is_being_written;
    guint timer; /* 0 if there is nothing to watch */
    void (*changed)(gpointer data);
    gpointer data;
};

static gboolean look(gpointer data)
{
    LenzInputWatch *watch = data;
    g_autofree char *earlier = watch->stamp;
    const bool was_being_written = watch->is_being_written;
    watch->stamp = lenz_project_stamp_inputs(watch->project);
    watch->is_being_written = !g_str_equal(watch->stamp, earlier);
    if (was_being_written && !watch->is_being_written)
        watch->changed(watch->data);
    return G_SOURCE_CONTINUE;
}

LenzInputWatch *lenz_input_watch_new(const LenzProject *project, void (*changed)(gpointer data),
                                     gpointer data)
{
    LenzInputWatch *watch = g_new(LenzInputWatch, 1);
    *watch = (LenzInputWatch){.project = project,
                              .stamp = lenz_project_stamp_inputs(project),
                              .changed = changed,
                              .data = data};
    if (*watch->stamp)
        watch->timer = g_timeout_add_seconds(INTERVAL_SECONDS, look, watch);
    return watch;
}

void lenz_input_watch_free(LenzInputWatch *watch)
{
    g_clear_handle_id(&watch->timer, g_source_remove);
    g_free(watch->stamp);
    g_free(watch);
}
