/* The bar above the picture: what the colours show, and the buttons of the view. */
#include "app/view/view-bar.h"

#include "app/widgets.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE(LenzColourBar, lenz_colour_bar, LENZ, COLOUR_BAR, LenzViewBar)

struct _LenzColourBar {
    LenzViewBar parent;
    GtkDropDown *colouring, *aspect;
    GtkWidget *spinner, *swing, *edges;
    GPtrArray *names; /* of the colourings listed */
};

G_DEFINE_FINAL_TYPE(LenzColourBar, lenz_colour_bar, LENZ_TYPE_VIEW_BAR)

static void on_chosen(LenzColourBar *self)
{
    LenzViewState *state = lenz_view_bar_edit(self);
    const guint colouring = gtk_drop_down_get_selected(self->colouring);
    const guint aspect = gtk_drop_down_get_selected(self->aspect);
    if (state && colouring < self->names->len)
        lenz_view_state_set_colouring(state, self->names->pdata[colouring],
                                      aspect <= LENZ_ASPECT_PHASE_Z ? aspect : 0);
}

/* The list stays as it is where it can, since a new one would close an open menu. */
static void list_colourings(LenzColourBar *self, const LenzStep *step)
{
    g_autoptr(GPtrArray) names = lenz_colouring_list(step);
    if (names->len == self->names->len &&
        memcmp(names->pdata, self->names->pdata, names->len * sizeof(void *)) == 0)
        return;
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (guint i = 0; i < names->len; i++)
        gtk_string_list_take(labels, lenz_colouring_label(names->pdata[i]));
    g_ptr_array_unref(self->names);
    self->names = g_steal_pointer(&names);
    gtk_drop_down_set_model(self->colouring, G_LIST_MODEL(labels));
}

static void list_aspects(LenzColourBar *self, bool with_phases)
{
    const char *labels[] = {_("Magnitude"),  _("Along x"),    _("Along y"),    _("Along z"),
                            _("Phase of x"), _("Phase of y"), _("Phase of z"), NULL};
    const guint count = with_phases ? LENZ_ASPECT_PHASE_Z + 1 : LENZ_ASPECT_PHASE_X;
    GListModel *old = gtk_drop_down_get_model(self->aspect);
    if (old && g_list_model_get_n_items(old) == count)
        return;
    labels[count] = NULL;
    lenz_drop_down_set_labels(self->aspect, labels);
}

static void sync_controls(LenzViewBar *bar, LenzViewState *state, LenzViewChange changes)
{
    LenzColourBar *self = LENZ_COLOUR_BAR(bar);
    if (changes == LENZ_CHANGED_SHOT)
        return;
    const bool is_step = state->survey,
               is_field = lenz_view_state_get_kind(state) == LENZ_COLOURS_FIELD;
    gtk_widget_set_visible(GTK_WIDGET(self->colouring), is_step);
    gtk_widget_set_visible(GTK_WIDGET(self->aspect), is_field);
    gtk_widget_set_visible(self->swing, lenz_view_state_has_phase(state));
    gtk_widget_set_visible(self->spinner, state->waiting);
    gtk_widget_set_visible(self->edges, is_step);
    if (!is_step)
        return;

    const char *name = lenz_view_state_get_colouring(state);
    guint index = 0;
    list_colourings(self, state->survey->step);
    g_ptr_array_find(self->names, name, &index);
    gtk_drop_down_set_selected(self->colouring, index);
    if (is_field) {
        const bool with_phases = lenz_step_find_field(state->survey->step, name)->is_complex;
        const LenzAspect aspect = state->display.aspect;
        list_aspects(self, with_phases);
        gtk_drop_down_set_selected(self->aspect,
                                   with_phases || aspect < LENZ_ASPECT_PHASE_X ? aspect : 0);
    }
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(LENZ_COLOUR_BAR(object)->names);
    G_OBJECT_CLASS(lenz_colour_bar_parent_class)->finalize(object);
}

static void lenz_colour_bar_class_init(LenzColourBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    LENZ_VIEW_BAR_CLASS(class)->sync = sync_controls;
    gtk_widget_class_set_template_from_resource(widget, "/org/lenz/Lenz/view/colour-bar.ui");
    gtk_widget_class_bind_template_child(widget, LenzColourBar, swing);
    gtk_widget_class_bind_template_child(widget, LenzColourBar, spinner);
    gtk_widget_class_bind_template_child(widget, LenzColourBar, edges);
}

static void lenz_colour_bar_init(LenzColourBar *self)
{
    self->names = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    self->aspect = lenz_view_bar_prepend_list(self, _("Part of the Field"), G_CALLBACK(on_chosen));
    self->colouring =
        lenz_view_bar_prepend_list(self, _("What the Colours Show"), G_CALLBACK(on_chosen));
}
