#include "app/setup/rows.h"
#include "app/state/objects.h"
#include "model/edit.h"

struct _LenzSwitchRow {
    LenzRow parent_instance;
    GtkSwitch *toggle;
};

G_DEFINE_FINAL_TYPE(LenzSwitchRow, lenz_switch_row, LENZ_TYPE_ROW)

static bool stored_value(LenzForm *form)
{
    g_autoptr(JsonNode) value =
        lenz_project_get(lenz_form_get_project(form), lenz_form_get_key(form));
    return value && json_node_get_boolean(value);
}

static void on_switched(LenzSwitchRow *self)
{
    LenzForm *form = LENZ_FORM(self);
    const bool is_on = gtk_switch_get_active(self->toggle);
    if (is_on == stored_value(form))
        return;
    g_autoptr(GError) error = NULL;
    lenz_document_set(lenz_form_get_document(form), lenz_form_get_key(form),
                      is_on ? "true" : "false", &error);
    lenz_row_report(LENZ_ROW(self), error);
}

static void show_value(LenzRow *row)
{
    gtk_switch_set_active(LENZ_SWITCH_ROW(row)->toggle, stored_value(LENZ_FORM(row)));
}

static void lenz_switch_row_class_init(LenzSwitchRowClass *class)
{
    LENZ_ROW_CLASS(class)->show_value = show_value;
}

static void lenz_switch_row_init(LenzSwitchRow *self)
{
    self->toggle = g_object_new(GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
    lenz_row_add_control(LENZ_ROW(self), GTK_WIDGET(self->toggle), false, NULL);
    lenz_connect(self->toggle, "notify::active", on_switched, self);
}
