#include "app/setup/item-list.h"

#include "app/setup/choosers.h"
#include "app/setup/fold.h"
#include "app/state/objects.h"
#include "model/edit.h"
#include "model/materials.h"

#include <glib/gi18n-lib.h>

struct _LenzItemList {
    LenzForm parent_instance;
    char *item_fields;
    GPtrArray *folds;
};

G_DEFINE_FINAL_TYPE(LenzItemList, lenz_item_list, LENZ_TYPE_FORM)

enum {
    PROP_ITEM_FIELDS = 1
};

static bool lists(LenzItemList *self, const char *key)
{
    return g_str_equal(lenz_form_get_key(LENZ_FORM(self)), key);
}

/* ---- What a closed fold says ---- */

static char *describe_coil(const LenzProject *project, const LenzCoil *coil)
{
    const bool by_voltage = lenz_coil_is_voltage_driven(coil);
    g_autofree char *value =
        lenz_quantity_format(by_voltage ? coil->voltage : coil->current, by_voltage ? "V" : "A", 4);
    const char *amplitude = project->physics.amplitude == LENZ_AMPLITUDE_RMS ? _("rms") : _("peak");
    g_autofree char *drive = g_strjoin(
        " ", value, project->physics.type == LENZ_PHYSICS_HARMONIC ? amplitude : NULL, NULL);
    if (coil->type == LENZ_COIL_SOLID)
        return g_strdup_printf(_("Solid conductor, %s"), drive);
    return g_strdup_printf(ngettext("%g turn, %s", "%g turns, %s", (gulong)ceil(coil->turns)),
                           coil->turns, drive);
}

static char *describe_body(const LenzProject *project, const LenzBody *body)
{
    if (body->coil.present)
        return describe_coil(project, &body->coil);
    const LenzMaterial *material = &body->material;
    const LenzListedMaterial *listed = lenz_materials_match(material->sigma, material->mu_r);
    if (listed)
        return g_strdup(_(listed->label));
    g_autofree char *sigma = lenz_quantity_format(material->sigma, "S/m", 4);
    return g_strdup_printf("σ = %s, µᵣ = %g", sigma, material->mu_r);
}

static const char *body_icon(const LenzBody *body)
{
    return body->coil.present ? "lenz-coil-symbolic" : "lenz-body-symbolic";
}

static void describe(LenzItemList *self, int index)
{
    const LenzProject *project = lenz_form_get_project(LENZ_FORM(self));
    GObject *fold = self->folds->pdata[index];
    if (lists(self, "bodies")) {
        const LenzBody *body = &project->bodies[index];
        g_autofree char *subtitle = describe_body(project, body);
        g_object_set(fold, "title", body->name, "subtitle", subtitle, "icon-name", body_icon(body),
                     NULL);
    } else if (lists(self, "probes")) {
        const LenzProbe *probe = &project->probes[index];
        const char field = "BHJE"[probe->field];
        g_autofree char *subtitle = probe->points == 1
                                        ? g_strdup_printf(_("%c at a point"), field)
                                        : g_strdup_printf(_("%c along a line"), field);
        g_object_set(fold, "title", probe->name, "subtitle", subtitle, NULL);
    } else {
        g_autofree char *title = g_strdup_printf(_("Cut-out %d"), index + 1);
        g_object_set(fold, "title", title, NULL);
    }
}

/* ---- The folds ---- */

/* The window carries the action out, on the key of the fold. */
static void forward_action(GSimpleAction *action, GVariant *parameter, gpointer fold)
{
    g_autofree char *name = g_strconcat("win.", g_action_get_name(G_ACTION(action)), NULL);
    g_autofree char *key = g_strdup(lenz_form_get_key(fold));
    if (parameter)
        gtk_widget_activate_action(fold, name, "(ss)", key, g_variant_get_string(parameter, NULL));
    else
        gtk_widget_activate_action(fold, name, "s", key);
}

static void remove_part(GSimpleAction *action G_GNUC_UNUSED, GVariant *part, gpointer fold)
{
    g_autofree char *key = lenz_key_join(lenz_form_get_key(fold), g_variant_get_string(part, NULL));
    gtk_widget_activate_action(fold, "win.remove", "s", key);
}

static void on_toggled(LenzItemList *self, LenzFold *fold)
{
    LenzDocument *document = lenz_form_get_document(LENZ_FORM(self));
    guint index;
    if (!lists(self, "bodies") || !g_ptr_array_find(self->folds, fold, &index))
        return;
    if (lenz_fold_get_open(fold))
        lenz_document_select(document, (int)index);
    else if (lenz_document_get_selected(document) == (int)index)
        lenz_document_select(document, -1);
}

static void append_fold(LenzItemList *self)
{
    static const GActionEntry entries[] = {
        {.name = "remove", .activate = forward_action},
        {.name = "remove-part", .activate = remove_part, .parameter_type = "s"},
        {.name = "duplicate", .activate = forward_action},
        {.name = "add-cut", .activate = forward_action, .parameter_type = "s"},
    };
    g_autofree char *key =
        g_strdup_printf("/%s[%u]", lenz_form_get_key(LENZ_FORM(self)), self->folds->len);
    GtkWidget *fold = g_object_new(LENZ_TYPE_FOLD, "key", key, "fields", self->item_fields, NULL);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), fold);
    gtk_widget_insert_action_group(fold, "item", G_ACTION_GROUP(actions));
    lenz_connect(fold, "toggled", on_toggled, self);
    gtk_box_append(GTK_BOX(self), fold);
    g_ptr_array_add(self->folds, fold);
}

static bool update(LenzForm *form)
{
    LenzItemList *self = LENZ_ITEM_LIST(form);
    g_autoptr(JsonNode) items =
        lenz_project_get(lenz_form_get_project(form), lenz_form_get_key(form));
    const guint count = items ? json_array_get_length(json_node_get_array(items)) : 0;
    while (self->folds->len > count) {
        GtkWidget *last = g_ptr_array_steal_index(self->folds, self->folds->len - 1);
        /* Hidden first, so that an entry that loses the focus stores nothing. */
        gtk_widget_set_child_visible(last, FALSE);
        gtk_box_remove(GTK_BOX(self), last);
    }
    while (self->folds->len < count)
        append_fold(self);

    const int selected = lenz_document_get_selected(lenz_form_get_document(form));
    for (guint i = 0; i < count; i++) {
        describe(self, (int)i);
        if (lists(self, "bodies"))
            lenz_fold_set_open(self->folds->pdata[i], (int)i == selected);
    }
    return true;
}

static void lenz_item_list_set_property(GObject *object, guint id G_GNUC_UNUSED,
                                        const GValue *value, GParamSpec *spec G_GNUC_UNUSED)
{
    lenz_set_string(&LENZ_ITEM_LIST(object)->item_fields, g_value_get_string(value));
}

static void lenz_item_list_finalize(GObject *object)
{
    LenzItemList *self = LENZ_ITEM_LIST(object);
    g_ptr_array_unref(self->folds);
    g_free(self->item_fields);
    G_OBJECT_CLASS(lenz_item_list_parent_class)->finalize(object);
}

static void lenz_item_list_class_init(LenzItemListClass *class)
{
    G_OBJECT_CLASS(class)->set_property = lenz_item_list_set_property;
    G_OBJECT_CLASS(class)->finalize = lenz_item_list_finalize;
    LENZ_FORM_CLASS(class)->update = update;
    lenz_install_string(class, PROP_ITEM_FIELDS, "item-fields");
}

static void lenz_item_list_init(LenzItemList *self)
{
    self->folds = g_ptr_array_new();
    gtk_widget_add_css_class(GTK_WIDGET(self), "item-list");
}
