#include "app/view/view-bar.h"

#include "app/widgets.h"

typedef struct {
    LenzViewState *state;
    int syncing;
} LenzViewBarPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(LenzViewBar, lenz_view_bar, GTK_TYPE_BOX)

static void on_changed(LenzViewBar *self, LenzViewChange changes)
{
    LenzViewBarPrivate *bar = lenz_view_bar_get_instance_private(self);
    bar->syncing++;
    LENZ_VIEW_BAR_GET_CLASS(self)->sync(self, bar->state, changes);
    bar->syncing--;
}

void lenz_view_bar_set_state(LenzViewBar *self, LenzViewState *state)
{
    LenzViewBarPrivate *bar = lenz_view_bar_get_instance_private(self);
    g_set_object(&bar->state, state);
    g_signal_connect_object(state, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    on_changed(self, LENZ_CHANGED_SCENE);
}

LenzViewState *lenz_view_bar_edit(void *bar)
{
    const LenzViewBarPrivate *own = lenz_view_bar_get_instance_private(bar);
    return own->syncing ? NULL : own->state;
}

GtkDropDown *lenz_view_bar_prepend_list(void *bar, const char *name, GCallback chosen)
{
    GtkWidget *list = lenz_drop_down_new();
    lenz_widget_name(list, name);
    lenz_widget_name_inner_buttons(list);
    g_signal_connect_swapped(list, "notify::selected", chosen, bar);
    gtk_box_prepend(bar, list);
    return GTK_DROP_DOWN(list);
}

static void dispose(GObject *object)
{
    LenzViewBarPrivate *bar = lenz_view_bar_get_instance_private(LENZ_VIEW_BAR(object));
    if (bar->state)
        g_signal_handlers_disconnect_by_data(bar->state, object);
    g_clear_object(&bar->state);
    G_OBJECT_CLASS(lenz_view_bar_parent_class)->dispose(object);
}

static void lenz_view_bar_class_init(LenzViewBarClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
}

static void lenz_view_bar_init(LenzViewBar *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "view-bar");
}
