#include "app/setup/choosers.h"
#include "app/setup/rows.h"
#include "app/view/plot-view.h"
#include "render/plot/run-plots.h"

struct _LenzWaveformRow {
    LenzRow parent_instance;
    LenzPlotView *plot;
    guint n_requests; /* only the answer to the last one is shown */
};

G_DEFINE_FINAL_TYPE(LenzWaveformRow, lenz_waveform_row, LENZ_TYPE_ROW)

typedef struct {
    LenzProject *project;
    int body;
} Request;

static void request_free(gpointer data)
{
    Request *request = data;
    lenz_project_free(request->project);
    g_free(request);
}

/* An oscilloscope's table can take a while to read. */
static void plot_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                           GCancellable *cancellable G_GNUC_UNUSED)
{
    const Request *request = data;
    GError *error = NULL;
    LenzPlot *plot = lenz_waveform_plot_new(request->project, request->body, &error);
    if (plot)
        g_task_return_pointer(task, plot, (GDestroyNotify)lenz_plot_unref);
    else
        g_task_return_error(task, error);
}

static void on_plotted(GObject *source, GAsyncResult *result, gpointer number)
{
    LenzWaveformRow *self = LENZ_WAVEFORM_ROW(source);
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzPlot) plot = g_task_propagate_pointer(G_TASK(result), &error);
    if (GPOINTER_TO_UINT(number) != self->n_requests)
        return;
    lenz_plot_view_set_plot(self->plot, plot);
    gtk_widget_set_visible(GTK_WIDGET(self->plot), plot != NULL);
    lenz_row_report(LENZ_ROW(self), error);
}

static void show_value(LenzRow *row)
{
    LenzWaveformRow *self = LENZ_WAVEFORM_ROW(row);
    const char *key = lenz_form_get_key(LENZ_FORM(row)), *fault_key;
    LenzDocument *document = lenz_form_get_document(LENZ_FORM(row));
    self->n_requests++;
    if (lenz_document_get_fault(document, &fault_key) &&
        (lenz_key_is_within(fault_key, key) || g_str_equal(fault_key, "physics.end_time"))) {
        gtk_widget_hide(GTK_WIDGET(row));
        return;
    }
    Request *request = g_new(Request, 1);
    *request = (Request){lenz_document_draft(document),
                         lenz_key_is_within(key, "bodies") ? lenz_key_index(key) : -1};
    g_autoptr(GTask) task = g_task_new(self, NULL, on_plotted, GUINT_TO_POINTER(self->n_requests));
    g_task_set_task_data(task, request, request_free);
    g_task_run_in_thread(task, plot_in_thread);
}

static void lenz_waveform_row_class_init(LenzWaveformRowClass *class)
{
    LENZ_ROW_CLASS(class)->show_value = show_value;
}

static void lenz_waveform_row_init(LenzWaveformRow *self)
{
    self->plot = LENZ_PLOT_VIEW(lenz_plot_view_new());
    lenz_row_add_control(LENZ_ROW(self), GTK_WIDGET(self->plot), true, NULL);
}
