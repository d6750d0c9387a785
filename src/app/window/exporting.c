/* Writing the shown run, or its shown step, for other programs. */
#include "app/window/private.h"

#include "app/dialogs.h"
#include "render/report.h"
#include "study/export.h"

#include <glib/gi18n-lib.h>

typedef struct Export Export;

typedef struct {
    const char *name, *ending, *title;
    bool (*write)(const Export *job, GError **error);
} Format;

struct Export {
    const Format *format;
    char *folder, *path;
    LenzSummary *summary;
    int index;
};

static bool write_report(const Export *job, GError **error)
{
    return lenz_report_write(job->folder, job->path, error);
}

static bool write_vtu(const Export *job, GError **error)
{
    g_autoptr(LenzStep) step = lenz_result_load_step(job->folder, job->summary, job->index, error);
    return step && lenz_export_vtu(step, job->path, error);
}

static bool write_msh(const Export *job, GError **error)
{
    g_autoptr(LenzStep) step = lenz_result_load_step(job->folder, job->summary, job->index, error);
    return step && lenz_export_msh(step, job->path, error);
}

static bool write_pvd(const Export *job, GError **error)
{
    return lenz_export_pvd(job->folder, job->summary, job->path, error);
}

static bool write_table(const Export *job, GError **error)
{
    return lenz_export_csv(job->summary, job->path, error);
}

static bool write_probes(const Export *job, GError **error)
{
    return lenz_export_probes_csv(lenz_summary_step(job->summary, job->index), job->path, error);
}

static const Format formats[] = {
    {"html", ".html", N_("Save the Report"), write_report},
    {"vtu", ".vtu", N_("Export This Step for ParaView"), write_vtu},
    {"pvd", ".pvd", N_("Export All Steps for ParaView"), write_pvd},
    {"msh", ".msh", N_("Export This Step for Gmsh"), write_msh},
    {"csv", ".csv", N_("Export the Table of Steps"), write_table},
    {"probes", "-probes.csv", N_("Export the Probes"), write_probes},
};

static void write_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                            GCancellable *cancellable G_GNUC_UNUSED)
{
    const Export *job = data;
    GError *error = NULL;
    if (job->format->write(job, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void report(LenzWindow *self, const char *path, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *done = g_strdup_printf(_("Saved “%s”"), name);
    if (error)
        lenz_show_error(GTK_WIDGET(self), _("Could Not Export"), error->message);
    else
        lenz_window_toast(self, done);
}

static void on_written(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer window)
{
    g_autoptr(LenzWindow) self = window;
    g_autofree Export *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    if (!self->is_closed)
        report(self, job->path, error);
    lenz_window_count_job(self, -1);
    g_free(job->folder);
    g_free(job->path);
    lenz_summary_unref(job->summary);
}

static void on_place_chosen(GtkWidget *widget, const char *path, gpointer format)
{
    LenzWindow *self = LENZ_WINDOW(widget);
    const LenzRun *run = lenz_session_get_shown(self->session);
    const int index = lenz_cursor_get_index(lenz_session_get_cursor(self->session));
    if (index < 0) {
        lenz_window_toast(self, _("There is no result to export yet"));
        return;
    }
    Export *job = g_new(Export, 1);
    *job = (Export){format, g_strdup(lenz_run_get_folder(run)), g_strdup(path),
                    lenz_summary_ref(lenz_run_get_summary(run)), index};
    lenz_window_count_job(self, 1);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_written, g_object_ref(self));
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, write_in_thread);
}

/* The parameter is the name of a format, or "picture". */
LENZ_WINDOW_ACTION(on_export)
{
    const LenzDocument *document = lenz_window_get_document(self);
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        const Format *format = &formats[i];
        if (!g_str_equal(format->name, g_variant_get_string(parameter, NULL)))
            continue;
        g_autofree char *name = g_strconcat(lenz_document_get_name(document), format->ending, NULL);
        lenz_ask_where_to_save(GTK_WIDGET(self), _(format->title), name,
                               lenz_document_get_path(document), on_place_chosen, (gpointer)format);
        return;
    }
    lenz_view_save_picture(lenz_stage_get_view(self->stage));
}

void lenz_window_init_exporting(LenzWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "export", .activate = on_export, .parameter_type = "s"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
