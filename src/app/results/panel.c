#include "app/results/panel.h"

#include "app/results/outputs.h"
#include "app/results/status.h"
#include "app/results/step-table.h"
#include "app/state/objects.h"
#include "app/view/cell-plots.h"
#include "app/view/plot-list.h"
#include "app/widgets.h"
#include "render/plot/run-plots.h"

#include <glib/gi18n-lib.h>

struct _LenzResultsPanel {
    AdwBin parent_instance;
    GtkStack *pages;
    AdwStatusPage *invitation;
    LenzStatusBox *status;
    GtkWidget *numbers; /* all that an edit makes stale */
    GtkBox *main_outputs, *all_outputs;
    LenzPlotList *plots;
    LenzStepTable *steps, *published;
    GtkWidget *published_group;
    GtkLabel *published_source;
    AdwBin *cell_plots;

    LenzSession *session;
    GPtrArray *plotted; /* the runs in the order of the plots */
    guint update_source;
};

G_DEFINE_FINAL_TYPE(LenzResultsPanel, lenz_results_panel, ADW_TYPE_BIN)

static void show_invitation(LenzResultsPanel *self)
{
    const LenzProject *project = lenz_session_get_project(self->session);
    const char *text = project->description
                           ? _(project->description)
                           : _("Lenz refines the mesh by itself, and says how far each result can "
                               "be trusted.");
    g_autofree char *markup = g_markup_escape_text(text, -1);
    adw_status_page_set_description(self->invitation, markup);
}

/* The runs keep their order, and so their colours, whichever of them is shown. Runs of another kind
 * have other axes and are left out. */
static void show_plots(LenzResultsPanel *self, LenzRun *shown, int step)
{
    const GPtrArray *runs = lenz_session_get_runs(self->session);
    const LenzSummary *own = lenz_run_get_summary(shown);
    g_autofree LenzPlotRun *list = g_new(LenzPlotRun, runs->len);
    g_ptr_array_set_size(self->plotted, 0);
    for (guint i = 0; own && i < runs->len; i++) {
        const LenzSummary *summary = lenz_run_get_summary(runs->pdata[i]);
        if (!summary || summary->kind != own->kind)
            continue;
        list[self->plotted->len] =
            (LenzPlotRun){runs->len > 1 ? lenz_run_get_label(runs->pdata[i]) : NULL, summary};
        g_ptr_array_add(self->plotted, g_object_ref(runs->pdata[i]));
    }
    const int chosen = self->plotted->len && self->plotted->pdata[0] == shown ? step : -1;
    g_autoptr(GPtrArray) plots =
        self->plotted->len
            ? lenz_run_plots_new(list, (int)self->plotted->len, lenz_run_get_project(shown), chosen)
            : NULL;
    lenz_plot_list_set_plots(self->plots, plots);
    lenz_plot_list_set_chosen(self->plots, chosen);
}

static void show_tables(LenzResultsPanel *self, LenzCursor *cursor)
{
    const LenzExample *example = lenz_session_get_example(self->session);
    const bool has_published = example && example->published->len > 0;
    lenz_step_table_show(self->steps, cursor, NULL);
    gtk_widget_set_visible(self->published_group, has_published);
    if (!has_published)
        return;
    g_autofree char *source = g_strjoin("\n", example->source, example->note, NULL);
    lenz_label_show(self->published_source, source);
    lenz_step_table_show(self->published, cursor, example);
}

static void show_outputs(LenzResultsPanel *self, const LenzRun *run, const LenzStepSummary *step)
{
    lenz_outputs_show_main(self->main_outputs, run, step);
    if (gtk_widget_get_mapped(GTK_WIDGET(self->all_outputs)))
        lenz_outputs_show_all(self->all_outputs, run, step);
    gtk_widget_set_visible(GTK_WIDGET(self->main_outputs),
                           gtk_widget_get_first_child(GTK_WIDGET(self->main_outputs)) != NULL);
}

static gboolean update(gpointer data)
{
    LenzResultsPanel *self = data;
    LenzCursor *cursor = lenz_session_get_cursor(self->session);
    LenzRun *shown = lenz_cursor_get_run(cursor);
    const LenzStepSummary *step = lenz_cursor_get_summary(cursor);
    self->update_source = 0;
    gtk_stack_set_visible_child_name(self->pages, shown ? "results" : "invitation");
    gtk_widget_set_visible(self->numbers, step != NULL);
    lenz_widget_set_class(self->numbers, "stale", lenz_session_is_stale(self->session));
    show_invitation(self);
    if (step) {
        show_outputs(self, shown, step);
        show_plots(self, shown, lenz_cursor_get_index(cursor));
        show_tables(self, cursor);
    }
    return G_SOURCE_REMOVE;
}

/* One step brings several signals, which share one update before the next frame. */
static void queue_update(LenzResultsPanel *self)
{
    if (!self->update_source)
        self->update_source = g_idle_add_full(G_PRIORITY_HIGH_IDLE, update, self, NULL);
}

static void on_point_chosen(LenzResultsPanel *self, int run, int step)
{
    LenzCursor *cursor = lenz_session_get_cursor(self->session);
    if (step < 0 || (guint)run >= self->plotted->len)
        return;
    lenz_cursor_set_run(cursor, self->plotted->pdata[run]);
    lenz_cursor_move(cursor, step);
    g_action_group_change_action_state(G_ACTION_GROUP(gtk_widget_get_root(GTK_WIDGET(self))),
                                       "show-result", g_variant_new_boolean(TRUE));
}

void lenz_results_panel_attach(LenzResultsPanel *self, LenzSession *session, LenzView *view)
{
    self->session = g_object_ref(session);
    adw_bin_set_child(self->cell_plots, lenz_cell_plots_new(view));
    lenz_status_box_attach(self->status, session);
    lenz_connect(session, "runs-changed", queue_update, self);
    lenz_connect(lenz_session_get_document(session), "changed", queue_update, self);
    lenz_connect(lenz_session_get_cursor(session), "moved", queue_update, self);
    lenz_connect(self->all_outputs, "map", queue_update, self);
    lenz_connect(self->plots, "chosen", on_point_chosen, self);
}

static void lenz_results_panel_dispose(GObject *object)
{
    LenzResultsPanel *self = LENZ_RESULTS_PANEL(object);
    g_clear_handle_id(&self->update_source, g_source_remove);
    g_clear_pointer(&self->plotted, g_ptr_array_unref);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(lenz_results_panel_parent_class)->dispose(object);
}

static void lenz_results_panel_class_init(LenzResultsPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = lenz_results_panel_dispose;
    g_type_ensure(LENZ_TYPE_STATUS_BOX);
    g_type_ensure(LENZ_TYPE_PLOT_LIST);
    g_type_ensure(LENZ_TYPE_STEP_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("results/panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, pages);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, invitation);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, status);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, numbers);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, main_outputs);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, all_outputs);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, plots);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, steps);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, published);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, published_group);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, published_source);
    gtk_widget_class_bind_template_child(widget_class, LenzResultsPanel, cell_plots);
}

static void lenz_results_panel_init(LenzResultsPanel *self)
{
    self->plotted = g_ptr_array_new_with_free_func(g_object_unref);
    gtk_widget_init_template(GTK_WIDGET(self));
}
