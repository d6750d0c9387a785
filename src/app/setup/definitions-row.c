#include "app/setup/rows.h"
#include "app/state/objects.h"
#include "base/error.h"
#include "model/edit.h"

#include <glib/gi18n-lib.h>

struct _LenzDefinitionsRow {
    LenzRow parent_instance;
    GtkTextBuffer *buffer;
    GtkTextTag *fault;
    char *stored;
};

G_DEFINE_FINAL_TYPE(LenzDefinitionsRow, lenz_definitions_row, LENZ_TYPE_ROW)

static char *typed_text(const LenzDefinitionsRow *self)
{
    char *text;
    g_object_get(self->buffer, "text", &text, NULL);
    return text;
}

static void underline(LenzDefinitionsRow *self, int line, int byte)
{
    GtkTextIter start, end;
    gtk_text_buffer_get_iter_at_line_index(self->buffer, &start, line, byte);
    if (gtk_text_iter_ends_line(&start))
        gtk_text_iter_set_line_offset(&start, 0);
    end = start;
    gtk_text_iter_forward_to_line_end(&end);
    gtk_text_buffer_apply_tag(self->buffer, self->fault, &start, &end);
}

/* Splits the line in place and adds it to `define`. On failure `byte` is where the fault begins. */
static bool parse_line(char *line, LenzDefinitions *define, int *byte, GError **error)
{
    char *sign = strchr(line, '=');
    *byte = 0;
    if (!sign)
        return lenz_refuse(error, _("Write each line as “name = formula”."));
    *sign = '\0';
    int position = 0;
    if (!lenz_formula_check(sign + 1, define, &position, error)) {
        *byte = (int)(sign + 1 - line) + MAX(position, 0);
        return false;
    }
    define->names[define->count] = g_strstrip(line);
    define->texts[define->count++] = g_strstrip(sign + 1);
    /* Now the name is checked too. */
    return lenz_formula_check("0", define, NULL, error);
}

static JsonNode *parse(LenzDefinitionsRow *self, GError **error)
{
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(self->buffer, &start, &end);
    gtk_text_buffer_remove_tag(self->buffer, self->fault, &start, &end);

    g_autofree char *text = typed_text(self);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autofree char **names = g_new(char *, g_strv_length(lines) + 1);
    g_autofree char **texts = g_new(char *, g_strv_length(lines) + 1);
    LenzDefinitions define = {0, names, texts};
    for (int i = 0, byte; lines[i]; i++) {
        if (lines[i][strspn(lines[i], " \t")] && !parse_line(lines[i], &define, &byte, error)) {
            underline(self, i, byte);
            return NULL;
        }
    }
    g_autoptr(JsonObject) object = json_object_new();
    for (int i = 0; i < define.count; i++)
        json_object_set_string_member(object, names[i], texts[i]);
    return json_node_init_object(json_node_alloc(), object);
}

static bool flush(LenzForm *form)
{
    LenzDefinitionsRow *self = LENZ_DEFINITIONS_ROW(form);
    g_autofree char *text = typed_text(self);
    if (g_strcmp0(text, self->stored) == 0)
        return true;
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = lenz_document_draft(lenz_form_get_document(form));
    g_autoptr(JsonNode) value = parse(self, &error);
    if (value)
        lenz_project_set_node(draft, lenz_form_get_key(form), value, &error);
    return lenz_row_finish_edit(LENZ_ROW(self), draft, error);
}

static void on_left(LenzDefinitionsRow *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        flush(LENZ_FORM(self));
}

static void on_typed(LenzDefinitionsRow *self)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) value = parse(self, &error);
    lenz_row_report(LENZ_ROW(self), value ? NULL : error);
}

static void show_value(LenzRow *row)
{
    LenzDefinitionsRow *self = LENZ_DEFINITIONS_ROW(row);
    const LenzDefinitions *define = &lenz_form_get_project(LENZ_FORM(row))->physics.define;
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < define->count; i++)
        g_string_append_printf(text, "%s%s = %s", i ? "\n" : "", define->names[i],
                               define->texts[i]);
    if (g_strcmp0(text->str, self->stored) == 0)
        return;
    lenz_set_string(&self->stored, text->str);
    gtk_text_buffer_set_text(self->buffer, text->str, -1);
}

static void lenz_definitions_row_finalize(GObject *object)
{
    g_free(LENZ_DEFINITIONS_ROW(object)->stored);
    G_OBJECT_CLASS(lenz_definitions_row_parent_class)->finalize(object);
}

static void lenz_definitions_row_class_init(LenzDefinitionsRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lenz_definitions_row_finalize;
    LENZ_FORM_CLASS(class)->flush = flush;
    LENZ_ROW_CLASS(class)->show_value = show_value;
}

static void lenz_definitions_row_init(LenzDefinitionsRow *self)
{
    GtkWidget *view = g_object_new(GTK_TYPE_TEXT_VIEW, "monospace", TRUE, "accepts-tab", FALSE,
                                   "wrap-mode", GTK_WRAP_WORD_CHAR, "indent", -16, NULL);
    self->buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    self->fault =
        gtk_text_buffer_create_tag(self->buffer, NULL, "underline", PANGO_UNDERLINE_ERROR, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    gtk_widget_add_controller(view, focus);
    lenz_connect(focus, "leave", on_left, self);
    lenz_connect(self->buffer, "changed", on_typed, self);
    lenz_row_add_control(LENZ_ROW(self), view, true, NULL);
}
