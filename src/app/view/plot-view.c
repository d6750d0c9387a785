#include "app/view/plot-view.h"

#include "app/view/saving.h"
#include "app/view/style.h"

#include <glib/gi18n-lib.h>

struct _LenzPlotView {
    AdwBin parent;
    GtkWidget *header, *area, *save;
    GtkLabel *title, *note;
    LenzPlot *plot;
    LenzPlotHit hover;
    int chosen;
    bool compact;
};

G_DEFINE_FINAL_TYPE(LenzPlotView, lenz_plot_view, ADW_TYPE_BIN)

static LenzPlotCanvas get_canvas(const LenzPlotView *self)
{
    return (LenzPlotCanvas){lenz_style_get_look(self->area), gtk_widget_get_width(self->area),
                            gtk_widget_get_height(self->area), self->chosen, self->hover};
}

static void draw(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width,
                 G_GNUC_UNUSED int height, void *data)
{
    const LenzPlotView *self = data;
    const LenzPlotCanvas canvas = get_canvas(self);
    if (self->plot)
        lenz_plot_draw(self->plot, &canvas, cr);
}

static void set_hover(LenzPlotView *self, LenzPlotHit hit)
{
    if (hit.point == self->hover.point)
        return;
    self->hover = hit;
    gtk_widget_set_cursor_from_name(self->area,
                                    hit.point && hit.point->tag >= 0 ? "pointer" : NULL);
    gtk_widget_queue_draw(self->area);
}

static void on_motion(LenzPlotView *self, double x, double y)
{
    const LenzPlotCanvas canvas = get_canvas(self);
    if (self->plot)
        set_hover(self, lenz_plot_find(self->plot, &canvas, x, y));
}

static void on_leave(LenzPlotView *self)
{
    set_hover(self, (LenzPlotHit){0});
}

static void choose_hovered(LenzPlotView *self)
{
    if (!self->hover.point || self->hover.point->tag < 0)
        return;
    const int run = self->hover.series->run, tag = self->hover.point->tag;
    if (run == 0)
        lenz_plot_view_set_chosen(self, tag);
    g_signal_emit_by_name(self, "chosen", run, tag);
}

static void on_click(LenzPlotView *self, G_GNUC_UNUSED int n_press, double x, double y)
{
    on_motion(self, x, y);
    choose_hovered(self);
}

/* The place in a series from which the arrow keys go on. */
static int current_index(const LenzPlotView *self, const LenzSeries *series)
{
    for (guint i = 0; i < series->points->len; i++) {
        const LenzPlotPoint *point = lenz_series_point(series, i);
        if (self->hover.point ? point == self->hover.point
                              : self->chosen >= 0 && point->tag == self->chosen)
            return (int)i;
    }
    return -1;
}

static gboolean on_key(LenzPlotView *self, guint key)
{
    const int stride = key == GDK_KEY_Right ? 1 : key == GDK_KEY_Left ? -1 : 0;
    if (!stride || !self->plot || self->plot->series->len == 0)
        return GDK_EVENT_PROPAGATE;
    const LenzSeries *series =
        self->hover.series ? self->hover.series : self->plot->series->pdata[0];
    for (int i = current_index(self, series) + stride; i >= 0 && i < (int)series->points->len;
         i += stride) {
        const LenzPlotHit hit = {series, lenz_series_point(series, i)};
        if (series->kind <= LENZ_SERIES_CLOUD && lenz_plot_can_show(self->plot, hit.point)) {
            g_autofree char *text = lenz_plot_describe(self->plot, hit);
            gtk_accessible_update_property(GTK_ACCESSIBLE(self->area),
                                           GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
            set_hover(self, hit);
            choose_hovered(self);
            break;
        }
    }
    return GDK_EVENT_STOP;
}

static void save(GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *extension)
{
    const LenzPlotView *self = LENZ_PLOT_VIEW(widget);
    if (self->plot)
        lenz_saving_ask_plot(widget, self->plot, g_variant_get_string(extension, NULL));
}

void lenz_plot_view_set_plot(LenzPlotView *self, LenzPlot *plot)
{
    LenzPlot *old = self->plot;
    self->plot = plot ? lenz_plot_ref(plot) : NULL;
    on_leave(self);
    lenz_plot_unref(old);

    const bool has_data = plot && !lenz_plot_is_empty(plot);
    gtk_label_set_text(self->title, plot ? plot->title : "");
    gtk_label_set_text(self->note, plot && plot->note ? plot->note : "");
    gtk_widget_set_visible(GTK_WIDGET(self->note), plot && plot->note && !self->compact);
    gtk_widget_set_visible(self->area, has_data);
    gtk_widget_set_visible(self->save, has_data);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->area), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   plot ? plot->title : _("Plot"), -1);
    gtk_widget_queue_draw(self->area);
}

LenzPlot *lenz_plot_view_get_plot(LenzPlotView *self)
{
    return self->plot;
}

void lenz_plot_view_set_chosen(LenzPlotView *self, int tag)
{
    if (tag != self->chosen)
        gtk_widget_queue_draw(self->area);
    self->chosen = tag;
}

void lenz_plot_view_make_compact(LenzPlotView *self)
{
    self->compact = true;
    gtk_widget_hide(self->header);
    gtk_widget_add_css_class(GTK_WIDGET(self), "compact");
}

static void dispose(GObject *object)
{
    LenzPlotView *self = LENZ_PLOT_VIEW(object);
    self->hover = (LenzPlotHit){0};
    g_clear_pointer(&self->plot, lenz_plot_unref);
    G_OBJECT_CLASS(lenz_plot_view_parent_class)->dispose(object);
}

static void lenz_plot_view_class_init(LenzPlotViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_signal_new("chosen", LENZ_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 2, G_TYPE_INT, G_TYPE_INT);
    gtk_widget_class_install_action(widget, "plot.save", "s", save);
    gtk_widget_class_set_css_name(widget, "plot");
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/plot-view.ui");
    gtk_widget_class_bind_template_child(widget, LenzPlotView, header);
    gtk_widget_class_bind_template_child(widget, LenzPlotView, title);
    gtk_widget_class_bind_template_child(widget, LenzPlotView, save);
    gtk_widget_class_bind_template_child(widget, LenzPlotView, area);
    gtk_widget_class_bind_template_child(widget, LenzPlotView, note);
    gtk_widget_class_bind_template_callback(widget, on_motion);
    gtk_widget_class_bind_template_callback(widget, on_leave);
    gtk_widget_class_bind_template_callback(widget, on_click);
    gtk_widget_class_bind_template_callback(widget, on_key);
}

static void lenz_plot_view_init(LenzPlotView *self)
{
    self->chosen = -1;
    gtk_widget_init_template(GTK_WIDGET(self));
    lenz_style_adopt(self->area);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->area), draw, self, NULL);
    lenz_plot_view_set_plot(self, NULL);
}

GtkWidget *lenz_plot_view_new(void)
{
    return g_object_new(LENZ_TYPE_PLOT_VIEW, NULL);
}
