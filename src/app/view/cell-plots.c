#include "app/view/cell-plots.h"

#include "app/view/plot-list.h"
#include "render/plot/step-plots.h"

struct _LenzCellPlots {
    AdwBin parent;
    LenzView *view; /* weak */
    LenzPlotList *list;
    LenzSurvey *survey; /* of the plots that are shown or on their way */
    bool working;
};

G_DEFINE_FINAL_TYPE(LenzCellPlots, lenz_cell_plots, ADW_TYPE_BIN)

static void update(LenzCellPlots *self);

static void make_plots(GTask *task, G_GNUC_UNUSED void *source, void *survey,
                       G_GNUC_UNUSED GCancellable *cancellable)
{
    GPtrArray *plots = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_plot_unref);
    LenzPlot *scatter = lenz_scatter_plot_new(survey);
    g_ptr_array_add(plots, lenz_grading_plot_new(survey));
    g_ptr_array_insert(plots, lenz_plot_is_empty(scatter) ? 1 : 0, scatter);
    g_task_return_pointer(task, plots, (GDestroyNotify)g_ptr_array_unref);
}

static void on_plots_made(G_GNUC_UNUSED GObject *source, GAsyncResult *result, void *data)
{
    g_autoptr(LenzCellPlots) self = data;
    g_autoptr(GPtrArray) plots = g_task_propagate_pointer(G_TASK(result), NULL);
    self->working = false;
    if (!self->view)
        return;
    lenz_plot_list_set_chosen(self->list, -1);
    lenz_plot_list_set_plots(self->list, plots);
    update(self);
}

static void update(LenzCellPlots *self)
{
    LenzSurvey *survey = self->view ? lenz_view_get_survey(self->view) : NULL;
    if (self->working || survey == self->survey || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    lenz_survey_unref(self->survey);
    self->survey = survey ? lenz_survey_ref(survey) : NULL;
    if (!survey) {
        lenz_plot_list_set_plots(self->list, NULL);
        return;
    }
    self->working = true;
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_plots_made, g_object_ref(self));
    g_task_set_task_data(task, lenz_survey_ref(survey), (GDestroyNotify)lenz_survey_unref);
    g_task_run_in_thread(task, make_plots);
}

static void on_chosen(LenzCellPlots *self, G_GNUC_UNUSED int run, int cell)
{
    if (self->view && !self->working && lenz_view_get_survey(self->view) == self->survey) {
        lenz_plot_list_set_chosen(self->list, cell);
        lenz_view_show_cell(self->view, cell);
    }
}

static void dispose(GObject *object)
{
    LenzCellPlots *self = LENZ_CELL_PLOTS(object);
    g_clear_weak_pointer(&self->view);
    g_clear_pointer(&self->survey, lenz_survey_unref);
    G_OBJECT_CLASS(lenz_cell_plots_parent_class)->dispose(object);
}

static void lenz_cell_plots_class_init(LenzCellPlotsClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
}

static void lenz_cell_plots_init(LenzCellPlots *self)
{
    self->list = LENZ_PLOT_LIST(lenz_plot_list_new());
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->list));
    g_signal_connect_swapped(self->list, "chosen", G_CALLBACK(on_chosen), self);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

GtkWidget *lenz_cell_plots_new(LenzView *view)
{
    LenzCellPlots *self = g_object_new(LENZ_TYPE_CELL_PLOTS, NULL);
    g_set_weak_pointer(&self->view, view);
    g_signal_connect_object(view, "scene-shown", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
