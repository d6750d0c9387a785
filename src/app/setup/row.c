#include "app/setup/row.h"

#include "app/setup/choosers.h"
#include "app/state/objects.h"
#include "app/widgets.h"

#define DETAIL "lenz-detail"

typedef struct {
    GtkLabel *title, *unit, *suffix, *complaint;
    GtkWidget *line;
    GtkBox *beside, *below;
    GPtrArray *controls;
    char *refusal;
    int culprit; /* the control at fault, or -1 for all */
} LenzRowPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(LenzRow, lenz_row, LENZ_TYPE_FORM)

enum {
    PROP_TITLE = 1
};

const char *lenz_row_get_complaint(LenzRow *self)
{
    const LenzRowPrivate *priv = lenz_row_get_instance_private(self);
    if (priv->refusal)
        return priv->refusal;
    const char *key;
    const char *fault = lenz_document_get_fault(lenz_form_get_document(LENZ_FORM(self)), &key);
    const char *own = lenz_form_get_key(LENZ_FORM(self));
    /* A row for a whole object, such as a material, leaves its members to their own rows. */
    const bool lies_here = fault && lenz_key_is_within(key, own) &&
                           (key[strlen(own)] != '.' || g_str_equal(own, "physics.define"));
    return lies_here ? fault : NULL;
}

/* The unit of a single entry follows its number, and that of a vector follows the title. */
static GtkLabel *unit_label(const LenzRowPrivate *priv)
{
    return gtk_widget_get_visible(GTK_WIDGET(priv->beside)) ? priv->suffix : priv->unit;
}

static void update_marks(LenzRow *self)
{
    LenzRowPrivate *priv = lenz_row_get_instance_private(self);
    const char *complaint = lenz_row_get_complaint(self);
    const int culprit = priv->refusal ? priv->culprit : -1;
    lenz_label_show(priv->complaint, complaint);
    lenz_widget_set_class(GTK_WIDGET(priv->beside), "faulty", complaint != NULL);
    for (guint i = 0; i < priv->controls->len; i++) {
        GtkWidget *control = priv->controls->pdata[i];
        g_autofree char *name = g_strjoin(" ", gtk_label_get_text(priv->title),
                                          g_object_get_data(G_OBJECT(control), DETAIL), NULL);
        lenz_widget_name(control, name);
        lenz_widget_set_class(control, "error", complaint && (culprit < 0 || culprit == (int)i));
        gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       complaint ? complaint : gtk_label_get_text(unit_label(priv)),
                                       -1);
    }
}

void lenz_row_add_control(LenzRow *self, GtkWidget *control, bool below, const char *detail)
{
    LenzRowPrivate *priv = lenz_row_get_instance_private(self);
    g_object_set_data_full(G_OBJECT(control), DETAIL, g_strdup(detail), g_free);
    g_ptr_array_add(priv->controls, control);
    gtk_widget_show(GTK_WIDGET(below ? priv->below : priv->beside));
    gtk_widget_set_hexpand(control, TRUE);
    if (below) {
        gtk_box_append(priv->below, control);
        return;
    }
    gtk_box_prepend(priv->beside, control);
    lenz_widget_set_class(GTK_WIDGET(priv->beside), "field", GTK_IS_ENTRY(control));
}

void lenz_row_set_unit(LenzRow *self, const char *unit)
{
    LenzRowPrivate *priv = lenz_row_get_instance_private(self);
    lenz_label_show(unit_label(priv), unit);
}

void lenz_row_set_culprit(LenzRow *self, int control)
{
    LenzRowPrivate *priv = lenz_row_get_instance_private(self);
    priv->culprit = control;
}

bool lenz_row_report(LenzRow *self, const GError *error)
{
    LenzRowPrivate *priv = lenz_row_get_instance_private(self);
    const char *key = lenz_form_get_key(LENZ_FORM(self));
    lenz_set_string(&priv->refusal, error ? lenz_document_strip_key(error->message, key) : NULL);
    update_marks(self);
    return !error;
}

bool lenz_row_finish_edit(LenzRow *self, LenzProject *draft, const GError *error)
{
    if (!lenz_row_report(self, error))
        return false;
    lenz_document_commit(lenz_form_get_document(LENZ_FORM(self)), draft);
    return true;
}

static bool lenz_row_update(LenzForm *form)
{
    LENZ_ROW_GET_CLASS(form)->show_value(LENZ_ROW(form));
    update_marks(LENZ_ROW(form));
    return false;
}

static void lenz_row_set_property(GObject *object, guint id G_GNUC_UNUSED, const GValue *value,
                                  GParamSpec *spec G_GNUC_UNUSED)
{
    LenzRowPrivate *priv = lenz_row_get_instance_private(LENZ_ROW(object));
    gtk_label_set_text(priv->title, g_value_get_string(value));
    gtk_widget_show(priv->line);
}

static void lenz_row_finalize(GObject *object)
{
    LenzRowPrivate *priv = lenz_row_get_instance_private(LENZ_ROW(object));
    g_ptr_array_unref(priv->controls);
    g_free(priv->refusal);
    G_OBJECT_CLASS(lenz_row_parent_class)->finalize(object);
}

static void lenz_row_class_init(LenzRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->set_property = lenz_row_set_property;
    G_OBJECT_CLASS(class)->finalize = lenz_row_finalize;
    LENZ_FORM_CLASS(class)->update = lenz_row_update;
    lenz_install_string(class, PROP_TITLE, "title");
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("setup/row.ui"));
    gtk_widget_class_bind_template_child_private(widget_class, LenzRow, title);
    gtk_widget_class_bind_template_child_private(widget_class, LenzRow, unit);
    gtk_widget_class_bind_template_child_private(widget_class, LenzRow, line);
    gtk_widget_class_bind_template_child_private(widget_class, LenzRow, suffix);
    gtk_widget_class_bind_template_child_private(widget_class, LenzRow, complaint);
    gtk_widget_class_bind_template_child_private(widget_class, LenzRow, beside);
    gtk_widget_class_bind_template_child_private(widget_class, LenzRow, below);
}

static void lenz_row_init(LenzRow *self)
{
    LenzRowPrivate *priv = lenz_row_get_instance_private(self);
    priv->controls = g_ptr_array_new();
    priv->culprit = -1;
    gtk_widget_init_template(GTK_WIDGET(self));
}
