#include "app/setup/fold.h"

#include "app/setup/choosers.h"
#include "app/state/objects.h"
#include "app/widgets.h"

struct _LenzFold {
    LenzForm parent_instance;
    GtkToggleButton *header;
    GtkImage *icon;
    GtkLabel *title, *subtitle;
    AdwBin *content;
};

G_DEFINE_FINAL_TYPE(LenzFold, lenz_fold, LENZ_TYPE_FORM)

enum {
    PROP_TITLE = 1,
    PROP_SUBTITLE,
    PROP_ICON_NAME
};

static guint toggled_signal;

bool lenz_fold_get_open(LenzFold *self)
{
    return gtk_toggle_button_get_active(self->header);
}

void lenz_fold_set_open(LenzFold *self, bool open)
{
    gtk_toggle_button_set_active(self->header, open);
}

static void on_toggled(LenzFold *self)
{
    const bool open = lenz_fold_get_open(self);
    gtk_widget_set_visible(GTK_WIDGET(self->content), open);
    gtk_accessible_update_state(GTK_ACCESSIBLE(self->header), GTK_ACCESSIBLE_STATE_EXPANDED, open,
                                -1);
    if (open)
        lenz_form_refresh_again(LENZ_FORM(self));
    g_signal_emit(self, toggled_signal, 0);
}

/* The length of the part of `key` that the form stands for. */
static gsize nearness(LenzForm *form, const char *key)
{
    const char *own = form ? lenz_form_get_key(form) : "";
    return lenz_key_is_within(key, own) ? strlen(own) : 0;
}

/* A closed fold is opened for a look, and closed again unless it comes nearer than `to_beat`. */
static LenzForm *reveal(LenzForm *self, const char *key, gsize to_beat)
{
    const char *own = lenz_form_get_key(self);
    if (!own || !gtk_widget_get_visible(GTK_WIDGET(self)) || (*own && !nearness(self, key)))
        return NULL;
    const bool opens = LENZ_IS_FOLD(self) && !lenz_fold_get_open(LENZ_FOLD(self));
    if (opens)
        lenz_fold_set_open(LENZ_FOLD(self), true);

    LenzForm *best = nearness(self, key) > to_beat ? self : NULL;
    g_autoptr(GPtrArray) children = lenz_form_list_children(self);
    for (guint i = 0; i < children->len && nearness(best, key) < strlen(key); i++) {
        LenzForm *nearer = reveal(children->pdata[i], key, MAX(to_beat, nearness(best, key)));
        best = nearer ? nearer : best;
    }
    if (opens && !best)
        lenz_fold_set_open(LENZ_FOLD(self), false);
    return best;
}

LenzForm *lenz_form_reveal(LenzForm *self, const char *key)
{
    return reveal(self, key, 0);
}

static bool update(LenzForm *form)
{
    return lenz_fold_get_open(LENZ_FOLD(form));
}

static void add_fields(LenzForm *form, GtkWidget *fields)
{
    adw_bin_set_child(LENZ_FOLD(form)->content, fields);
}

static void lenz_fold_set_property(GObject *object, guint id, const GValue *value,
                                   GParamSpec *spec G_GNUC_UNUSED)
{
    LenzFold *self = LENZ_FOLD(object);
    const char *text = g_value_get_string(value);
    if (id == PROP_TITLE) {
        gtk_label_set_text(self->title, text);
        lenz_widget_name(GTK_WIDGET(self->header), text);
    } else if (id == PROP_SUBTITLE) {
        lenz_label_show(self->subtitle, text);
    } else {
        gtk_image_set_from_icon_name(self->icon, text);
        gtk_widget_set_visible(GTK_WIDGET(self->icon), text != NULL);
    }
}

static void lenz_fold_class_init(LenzFoldClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->set_property = lenz_fold_set_property;
    LENZ_FORM_CLASS(class)->update = update;
    LENZ_FORM_CLASS(class)->add_fields = add_fields;
    lenz_install_string(class, PROP_TITLE, "title");
    lenz_install_string(class, PROP_SUBTITLE, "subtitle");
    lenz_install_string(class, PROP_ICON_NAME, "icon-name");
    toggled_signal = lenz_signal_new(class, "toggled");
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("setup/fold.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzFold, header);
    gtk_widget_class_bind_template_child(widget_class, LenzFold, icon);
    gtk_widget_class_bind_template_child(widget_class, LenzFold, title);
    gtk_widget_class_bind_template_child(widget_class, LenzFold, subtitle);
    gtk_widget_class_bind_template_child(widget_class, LenzFold, content);
}

static void lenz_fold_init(LenzFold *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lenz_connect(self->header, "toggled", on_toggled, self);
}
