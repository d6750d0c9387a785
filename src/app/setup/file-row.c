#include "app/dialogs.h"
#include "app/setup/choosers.h"
#include "app/setup/rows.h"
#include "app/state/objects.h"
#include "model/edit.h"

#include <glib/gi18n-lib.h>

struct _LenzFileRow {
    LenzRow parent_instance;
    LenzFileKind filter;
    GtkWidget *button;
    GtkLabel *name;
};

G_DEFINE_FINAL_TYPE(LenzFileRow, lenz_file_row, LENZ_TYPE_ROW)

enum {
    PROP_FILTER = 1
};

static char *stored_path(LenzForm *form)
{
    return lenz_chooser_get(lenz_chooser_find(NULL), lenz_form_get_project(form),
                            lenz_form_get_key(form));
}

/* The other solids of a file that has moved go with it. */
static void follow_file(LenzProject *draft, const char *old_path, const char *path)
{
    for (int i = 0; i < draft->body_count && !g_file_test(old_path, G_FILE_TEST_EXISTS); i++)
        if (g_strcmp0(draft->bodies[i].shape.file, old_path) == 0)
            lenz_set_string(&draft->bodies[i].shape.file, path);
}

static void on_file_chosen(GtkWidget *owner, const char *path, gpointer data G_GNUC_UNUSED)
{
    LenzForm *form = LENZ_FORM(owner);
    g_autoptr(GError) error = NULL;
    g_autofree char *old_path = stored_path(form);
    g_autoptr(LenzProject) draft = lenz_document_draft(lenz_form_get_document(form));
    if (lenz_project_set_string(draft, lenz_form_get_key(form), path, &error))
        follow_file(draft, old_path, path);
    lenz_row_finish_edit(LENZ_ROW(form), draft, error);
}

static void on_clicked(LenzFileRow *self)
{
    lenz_ask_for_file(GTK_WIDGET(self), _("Choose a File"), self->filter, on_file_chosen, NULL);
}

static void show_value(LenzRow *row)
{
    LenzFileRow *self = LENZ_FILE_ROW(row);
    g_autofree char *path = stored_path(LENZ_FORM(row));
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *whole = g_filename_display_name(path);
    gtk_label_set_text(self->name, *path ? name : _("Choose…"));
    gtk_widget_set_tooltip_text(self->button, whole);
}

static void lenz_file_row_set_property(GObject *object, guint id G_GNUC_UNUSED, const GValue *value,
                                       GParamSpec *spec G_GNUC_UNUSED)
{
    LENZ_FILE_ROW(object)->filter =
        g_str_equal(g_value_get_string(value), "table") ? LENZ_FILE_TABLE : LENZ_FILE_GEOMETRY;
}

static void lenz_file_row_class_init(LenzFileRowClass *class)
{
    G_OBJECT_CLASS(class)->set_property = lenz_file_row_set_property;
    LENZ_ROW_CLASS(class)->show_value = show_value;
    lenz_install_string(class, PROP_FILTER, "filter");
}

static void lenz_file_row_init(LenzFileRow *self)
{
    self->name = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                              "max-width-chars", 20, NULL);
    self->button = g_object_new(GTK_TYPE_BUTTON, "child", self->name, NULL);
    lenz_row_add_control(LENZ_ROW(self), self->button, false, NULL);
    lenz_connect(self->button, "clicked", on_clicked, self);
}
