#include "app/setup/form.h"

#include "app/setup/choosers.h"
#include "app/state/objects.h"
#include "app/widgets.h"

typedef struct {
    char *key, *when;
    char *fields; /* NULL once they have been added */
    LenzSession *session;
    char *prefix, *full_key;
} LenzFormPrivate;

G_DEFINE_TYPE_WITH_PRIVATE(LenzForm, lenz_form, GTK_TYPE_BOX)

enum {
    PROP_KEY = 1,
    PROP_WHEN,
    PROP_FIELDS
};

static bool condition_holds(const LenzProject *project, const char *prefix, const char *condition)
{
    const bool negated = *condition == '!';
    g_auto(GStrv) words = g_strsplit_set(condition + negated, "=|", -1);
    g_autofree char *key = lenz_key_join(prefix, words[0]);
    g_autofree char *value = lenz_chooser_get(lenz_chooser_find(NULL), project, key);
    if (words[1])
        return negated != g_strv_contains((const char *const *)words + 1, value);
    return negated != (*value && !g_str_equal(value, "[]"));
}

static bool is_wanted(const LenzFormPrivate *priv)
{
    g_auto(GStrv) conditions = g_strsplit(priv->when ? priv->when : "", " ", -1);
    bool all_hold = true;
    for (char **condition = conditions; *condition; condition++) {
        if (!g_str_equal(*condition, "or"))
            all_hold = all_hold && condition_holds(lenz_session_get_project(priv->session),
                                                   priv->prefix, *condition);
        else if (all_hold)
            break;
        else
            all_hold = true;
    }
    return all_hold;
}

static void load_fields(LenzForm *self)
{
    LenzFormPrivate *priv = lenz_form_get_instance_private(self);
    g_autofree char *name = g_steal_pointer(&priv->fields);
    g_autofree char *resource = g_strconcat(LENZ_UI("setup/"), name, ".ui", NULL);
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(resource);
    LENZ_FORM_GET_CLASS(self)->add_fields(self,
                                          GTK_WIDGET(gtk_builder_get_object(builder, "fields")));
}

static void collect_forms(GtkWidget *parent, GPtrArray *forms)
{
    for (GtkWidget *child = gtk_widget_get_first_child(parent); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (LENZ_IS_FORM(child))
            g_ptr_array_add(forms, g_object_ref(child));
        else
            collect_forms(child, forms);
    }
}

GPtrArray *lenz_form_list_children(LenzForm *self)
{
    GPtrArray *forms = g_ptr_array_new_with_free_func(g_object_unref);
    collect_forms(GTK_WIDGET(self), forms);
    return forms;
}

void lenz_form_refresh(LenzForm *self, LenzSession *session, const char *prefix)
{
    LenzFormPrivate *priv = lenz_form_get_instance_private(self);
    g_set_object(&priv->session, session);
    lenz_set_string(&priv->prefix, prefix);
    g_free(priv->full_key);
    priv->full_key = lenz_key_join(priv->prefix, priv->key);

    const bool wanted = is_wanted(priv);
    gtk_widget_set_visible(GTK_WIDGET(self), wanted);
    if (!wanted || !LENZ_FORM_GET_CLASS(self)->update(self))
        return;
    if (priv->fields)
        load_fields(self);
    g_autoptr(GPtrArray) children = lenz_form_list_children(self);
    for (guint i = 0; i < children->len; i++)
        lenz_form_refresh(children->pdata[i], session, priv->full_key);
}

void lenz_form_refresh_again(LenzForm *self)
{
    LenzFormPrivate *priv = lenz_form_get_instance_private(self);
    if (priv->session)
        lenz_form_refresh(self, priv->session, priv->prefix);
}

LenzForm *lenz_form_flush(LenzForm *self)
{
    if (!gtk_widget_get_visible(GTK_WIDGET(self)) || !lenz_form_get_session(self))
        return NULL;
    if (!LENZ_FORM_GET_CLASS(self)->flush(self))
        return self;
    g_autoptr(GPtrArray) children = lenz_form_list_children(self);
    LenzForm *refusing = NULL;
    for (guint i = 0; i < children->len && !refusing; i++)
        refusing = lenz_form_flush(children->pdata[i]);
    return refusing;
}

LenzSession *lenz_form_get_session(LenzForm *self)
{
    const LenzFormPrivate *priv = lenz_form_get_instance_private(self);
    return priv->session;
}

const char *lenz_form_get_key(LenzForm *self)
{
    const LenzFormPrivate *priv = lenz_form_get_instance_private(self);
    return priv->full_key;
}

static bool has_nothing_to_do(LenzForm *self G_GNUC_UNUSED)
{
    return true;
}

static void append_fields(LenzForm *self, GtkWidget *fields)
{
    gtk_box_append(GTK_BOX(self), fields);
}

static void lenz_form_set_property(GObject *object, guint id, const GValue *value,
                                   GParamSpec *spec G_GNUC_UNUSED)
{
    LenzFormPrivate *priv = lenz_form_get_instance_private(LENZ_FORM(object));
    char **const strings[] = {
        [PROP_KEY] = &priv->key, [PROP_WHEN] = &priv->when, [PROP_FIELDS] = &priv->fields};
    lenz_set_string(strings[id], g_value_get_string(value));
}

static void lenz_form_finalize(GObject *object)
{
    LenzFormPrivate *priv = lenz_form_get_instance_private(LENZ_FORM(object));
    g_clear_object(&priv->session);
    g_free(priv->key);
    g_free(priv->when);
    g_free(priv->fields);
    g_free(priv->prefix);
    g_free(priv->full_key);
    G_OBJECT_CLASS(lenz_form_parent_class)->finalize(object);
}

static void lenz_form_class_init(LenzFormClass *class)
{
    G_OBJECT_CLASS(class)->set_property = lenz_form_set_property;
    G_OBJECT_CLASS(class)->finalize = lenz_form_finalize;
    class->update = has_nothing_to_do;
    class->flush = has_nothing_to_do;
    class->add_fields = append_fields;
    lenz_install_string(class, PROP_KEY, "key");
    lenz_install_string(class, PROP_WHEN, "when");
    lenz_install_string(class, PROP_FIELDS, "fields");
}

static void lenz_form_init(LenzForm *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}
