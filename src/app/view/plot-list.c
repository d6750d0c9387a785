#include "app/view/plot-list.h"

#define SPACING 18

struct _LenzPlotList {
    GtkBox parent;
    int chosen;
};

G_DEFINE_FINAL_TYPE(LenzPlotList, lenz_plot_list, GTK_TYPE_BOX)

static GtkWidget *first_view(LenzPlotList *self)
{
    return gtk_widget_get_first_child(GTK_WIDGET(self));
}

static void on_chosen(LenzPlotList *self, int run, int tag)
{
    g_signal_emit_by_name(self, "chosen", run, tag);
}

/* The widgets stay, so that the scroll position and the focus survive each new step. */
void lenz_plot_list_set_plots(LenzPlotList *self, const GPtrArray *plots)
{
    GtkWidget *view = first_view(self);
    for (guint i = 0; plots && i < plots->len; i++) {
        if (!view) {
            view = lenz_plot_view_new();
            g_signal_connect_swapped(view, "chosen", G_CALLBACK(on_chosen), self);
            gtk_box_append(GTK_BOX(self), view);
        }
        lenz_plot_view_set_plot(LENZ_PLOT_VIEW(view), plots->pdata[i]);
        lenz_plot_view_set_chosen(LENZ_PLOT_VIEW(view), self->chosen);
        view = gtk_widget_get_next_sibling(view);
    }
    while (view) {
        GtkWidget *next = gtk_widget_get_next_sibling(view);
        gtk_box_remove(GTK_BOX(self), view);
        view = next;
    }
}

LenzPlot *lenz_plot_list_find(LenzPlotList *self, const char *id)
{
    for (GtkWidget *view = first_view(self); view; view = gtk_widget_get_next_sibling(view)) {
        LenzPlot *plot = lenz_plot_view_get_plot(LENZ_PLOT_VIEW(view));
        if (g_str_equal(plot->id, id))
            return plot;
    }
    return NULL;
}

void lenz_plot_list_set_chosen(LenzPlotList *self, int tag)
{
    self->chosen = tag;
    for (GtkWidget *view = first_view(self); view; view = gtk_widget_get_next_sibling(view))
        lenz_plot_view_set_chosen(LENZ_PLOT_VIEW(view), tag);
}

static void lenz_plot_list_class_init(LenzPlotListClass *class)
{
    g_signal_new("chosen", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
}

static void lenz_plot_list_init(LenzPlotList *self)
{
    self->chosen = -1;
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gtk_box_set_spacing(GTK_BOX(self), SPACING);
}

GtkWidget *lenz_plot_list_new(void)
{
    return g_object_new(LENZ_TYPE_PLOT_LIST, NULL);
}
