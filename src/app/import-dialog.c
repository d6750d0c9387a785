#include "app/import-dialog.h"

#include "app/state/objects.h"
#include "app/widgets.h"
#include "model/materials.h"

#include <glib/gi18n-lib.h>

/* A part more than this many units across is hardly drawn in metres. */
#define LARGEST_IN_METRES 5.0

struct _LenzImportDialog {
    AdwMessageDialog parent_instance;
    AdwComboRow *unit, *material;
    GtkLabel *size;
    GtkWidget *mesh_row;
    GtkSwitch *as_mesh;
    GtkBox *remarks;

    LenzVec3 extent;      /* in the file's numbers */
    double declared_unit; /* 0 if the file has none */
};

G_DEFINE_FINAL_TYPE(LenzImportDialog, lenz_import_dialog, ADW_TYPE_MESSAGE_DIALOG)

LenzImportChoice lenz_import_dialog_get_choice(LenzImportDialog *self)
{
    const LenzUnit chosen = (LenzUnit)adw_combo_row_get_selected(self->unit);
    int count;
    const LenzListedMaterial *materials = lenz_materials_list(&count);
    return (LenzImportChoice){self->declared_unit > 0 ? LENZ_UNIT_UNSET : chosen,
                              gtk_switch_get_active(self->as_mesh),
                              materials[adw_combo_row_get_selected(self->material)].name};
}

static void list_materials(LenzImportDialog *self)
{
    int count;
    const LenzListedMaterial *materials = lenz_materials_list(&count);
    GtkStringList *labels = GTK_STRING_LIST(adw_combo_row_get_model(self->material));
    for (int i = 0; i < count; i++) {
        gtk_string_list_append(labels, _(materials[i].label));
        if (g_str_equal(materials[i].name, "aluminium"))
            adw_combo_row_set_selected(self->material, i);
    }
}

static void show_size(LenzImportDialog *self)
{
    const LenzUnit unit = lenz_import_dialog_get_choice(self).unit;
    const double scale = unit == LENZ_UNIT_UNSET ? self->declared_unit : lenz_unit_metres(unit);
    g_autofree char *x = lenz_quantity_format(scale * self->extent.x, "m", 3);
    g_autofree char *y = lenz_quantity_format(scale * self->extent.y, "m", 3);
    g_autofree char *z = lenz_quantity_format(scale * self->extent.z, "m", 3);
    g_autofree char *text = g_strjoin(" × ", x, y, z, NULL);
    gtk_label_set_text(self->size, text);
}

static void add_remarks(LenzImportDialog *self, GStrv sentences, LenzSeverity severity)
{
    for (; sentences && *sentences; sentences++) {
        gtk_box_append(self->remarks, lenz_message_new(severity, *sentences));
        gtk_widget_show(GTK_WIDGET(self->remarks));
    }
}

static void describe(LenzImportDialog *self, const char *path, const LenzGeometryInfo *info)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(self);
    g_autofree char *name = g_filename_display_basename(path);
    adw_message_dialog_format_heading(dialog, _("Add “%s”"), name);
    if (info->volume > 0)
        adw_message_dialog_format_body(dialog,
                                       ngettext("This %s file holds %u part.",
                                                "This %s file holds %u parts.", info->n_regions),
                                       info->format, info->n_regions);
    else
        adw_message_dialog_set_body(dialog,
                                    _("The file encloses no volume, so it cannot be solved. "
                                      "Add it to see where it is open."));
    add_remarks(self, info->warnings, LENZ_SEVERITY_WARNING);
    add_remarks(self, info->notes, LENZ_SEVERITY_NOTE);
}

LenzImportDialog *lenz_import_dialog_new(GtkWindow *parent, const char *path,
                                         const LenzGeometryInfo *info, const LenzProject *project)
{
    LenzImportDialog *self = g_object_new(LENZ_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
    self->extent = lenz_vec3_sub(info->max, info->min);
    self->declared_unit = info->unit;
    describe(self, path, info);
    if (info->n_regions > 1)
        adw_action_row_set_subtitle(ADW_ACTION_ROW(self->material),
                                    _("For all parts, until you give each its own"));

    const bool is_first = project->body_count == 0;
    const LenzUnit likely =
        lenz_vec3_norm(self->extent) > LARGEST_IN_METRES ? LENZ_UNIT_MM : LENZ_UNIT_M;
    adw_combo_row_set_selected(self->unit, is_first ? likely : project->unit);
    gtk_widget_set_visible(GTK_WIDGET(self->unit), info->unit == 0);
    gtk_widget_set_visible(self->mesh_row, info->is_volume_mesh);
    gtk_switch_set_active(self->as_mesh, info->is_volume_mesh && is_first && info->n_regions > 1);
    show_size(self);
    return self;
}

static void lenz_import_dialog_class_init(LenzImportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("import-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzImportDialog, unit);
    gtk_widget_class_bind_template_child(widget_class, LenzImportDialog, material);
    gtk_widget_class_bind_template_child(widget_class, LenzImportDialog, size);
    gtk_widget_class_bind_template_child(widget_class, LenzImportDialog, mesh_row);
    gtk_widget_class_bind_template_child(widget_class, LenzImportDialog, as_mesh);
    gtk_widget_class_bind_template_child(widget_class, LenzImportDialog, remarks);
}

static void lenz_import_dialog_init(LenzImportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    list_materials(self);
    lenz_connect(self->unit, "notify::selected", show_size, self);
}
