#include "app/setup/entry-text.h"
#include "app/setup/rows.h"
#include "app/state/objects.h"
#include "base/error.h"

#include <glib/gi18n-lib.h>

#define MAX_ENTRIES 3

struct _LenzEntryRow {
    LenzRow parent_instance;
    LenzEntryKind kind;
    int count;
    char *unit, *placeholder;
    bool amplitude;

    GtkEditable *entries[MAX_ENTRIES];
    char *stored[MAX_ENTRIES]; /* the project's values, as the entries show them */
    bool is_showing;
};

G_DEFINE_FINAL_TYPE(LenzEntryRow, lenz_entry_row, LENZ_TYPE_ROW)

enum {
    PROP_KIND = 1,
    PROP_COUNT,
    PROP_UNIT,
    PROP_PLACEHOLDER,
    PROP_AMPLITUDE
};

static LenzEntryFormat format_of(LenzEntryRow *self)
{
    LenzForm *form = LENZ_FORM(self);
    return lenz_entry_format(lenz_form_get_project(form), lenz_form_get_key(form), self->kind,
                             self->unit);
}

static bool is_edited(const LenzEntryRow *self)
{
    for (int i = 0; i < self->count; i++)
        if (self->stored[i] &&
            !g_str_equal(self->stored[i], gtk_editable_get_text(self->entries[i])))
            return true;
    return false;
}

/* Only what differs is written, which keeps the caret in the entry that has the focus. */
static void restore(LenzEntryRow *self)
{
    self->is_showing = true;
    for (int i = 0; i < self->count; i++) {
        if (!g_str_equal(self->stored[i], gtk_editable_get_text(self->entries[i])))
            gtk_editable_set_text(self->entries[i], self->stored[i]);
        gtk_entry_set_attributes(GTK_ENTRY(self->entries[i]), NULL);
    }
    self->is_showing = false;
    lenz_row_report(LENZ_ROW(self), NULL);
}

/* A word such as “Automatic” has no unit. */
static void show_unit(LenzEntryRow *self)
{
    const bool shows_word = self->count == 1 && !*gtk_editable_get_text(self->entries[0]);
    const char *unit = shows_word ? "" : format_of(self).unit;
    const LenzPhysics *physics = &lenz_form_get_project(LENZ_FORM(self))->physics;
    const char *amplitude = NULL;
    if (self->amplitude && physics->type == LENZ_PHYSICS_HARMONIC)
        amplitude = physics->amplitude == LENZ_AMPLITUDE_RMS ? _("rms") : _("peak");
    g_autofree char *text = g_strjoin(" ", unit, amplitude, NULL);
    lenz_row_set_unit(LENZ_ROW(self), text);
}

/* What is being typed stays, unless the value changes under it. */
static void show_value(LenzRow *row)
{
    LenzEntryRow *self = LENZ_ENTRY_ROW(row);
    const LenzEntryFormat format = format_of(self);
    g_autoptr(JsonNode) value =
        lenz_project_get(lenz_form_get_project(LENZ_FORM(row)), lenz_form_get_key(LENZ_FORM(row)));
    const bool is_vector = self->count > 1 && value && JSON_NODE_HOLDS_ARRAY(value);
    bool has_changed = false;
    for (int i = 0; i < self->count; i++) {
        JsonNode *part = is_vector ? json_array_get_element(json_node_get_array(value), i) : value;
        g_autofree char *text = lenz_entry_print(&format, part);
        if (self->placeholder && self->kind == LENZ_ENTRY_NUMBER && g_str_equal(text, "0"))
            *text = '\0';
        has_changed |= g_strcmp0(text, self->stored[i]) != 0;
        lenz_set_string(&self->stored[i], text);
    }
    if (has_changed)
        restore(self);
    show_unit(self);
}

static void underline(GtkEditable *entry, int position)
{
    const guint length = strlen(gtk_editable_get_text(entry));
    PangoAttrList *attributes = pango_attr_list_new();
    if (position >= 0) {
        PangoAttribute *wave = pango_attr_underline_new(PANGO_UNDERLINE_ERROR);
        wave->start_index = (guint)position < length ? (guint)position : 0;
        pango_attr_list_insert(attributes, wave);
    }
    gtk_entry_set_attributes(GTK_ENTRY(entry), attributes);
    pango_attr_list_unref(attributes);
}

static bool check_formulas(LenzEntryRow *self, GError **error)
{
    const LenzDefinitions *define = &lenz_form_get_project(LENZ_FORM(self))->physics.define;
    for (int i = 0; i < self->count && self->kind == LENZ_ENTRY_FORMULA; i++) {
        const char *text = gtk_editable_get_text(self->entries[i]);
        int position = -1;
        const bool is_sound = !*text || lenz_formula_check(text, define, &position, error);
        underline(self->entries[i], is_sound ? -1 : position);
        lenz_row_set_culprit(LENZ_ROW(self), is_sound ? -1 : i);
        if (!is_sound)
            return false;
    }
    return true;
}

/* A JSON null if every entry is empty; an empty component of a vector is zero. */
static JsonNode *parse_entries(LenzEntryRow *self, GError **error)
{
    const LenzEntryFormat format = format_of(self);
    g_autoptr(JsonArray) parts = json_array_new();
    bool is_empty = true;
    for (int i = 0; i < self->count; i++) {
        g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->entries[i])));
        JsonNode *part = lenz_entry_parse(&format, *text ? text : "0", error);
        lenz_row_set_culprit(LENZ_ROW(self), part ? -1 : i);
        if (!part)
            return NULL;
        json_array_add_element(parts, part);
        is_empty &= !*text;
    }
    if (is_empty && !self->placeholder) {
        lenz_refuse(error, _("A value is needed here."));
        return NULL;
    }
    if (is_empty)
        return json_node_new(JSON_NODE_NULL);
    return self->count > 1 ? json_node_init_array(json_node_alloc(), parts)
                           : json_array_dup_element(parts, 0);
}

static bool flush(LenzForm *form)
{
    LenzEntryRow *self = LENZ_ENTRY_ROW(form);
    if (!is_edited(self))
        return lenz_row_report(LENZ_ROW(self), NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = lenz_document_draft(lenz_form_get_document(form));
    g_autoptr(JsonNode) value = check_formulas(self, &error) ? parse_entries(self, &error) : NULL;
    if (value)
        lenz_project_set_node(draft, lenz_form_get_key(form), value, &error);
    if (!lenz_row_finish_edit(LENZ_ROW(self), draft, error))
        return false;
    restore(self);
    return true;
}

static void on_done(LenzEntryRow *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        flush(LENZ_FORM(self));
}

static void on_typed(LenzEntryRow *self)
{
    g_autoptr(GError) error = NULL;
    show_unit(self);
    if (self->is_showing)
        return;
    check_formulas(self, &error);
    lenz_row_report(LENZ_ROW(self), error);
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments G_GNUC_UNUSED,
                          gpointer data G_GNUC_UNUSED)
{
    LenzEntryRow *self = LENZ_ENTRY_ROW(widget);
    const bool was_edited = is_edited(self);
    restore(self);
    return was_edited;
}

static GtkWidget *new_entry(LenzEntryRow *self)
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", self->placeholder,
                                    "width-chars", 4, "max-width-chars", 7, NULL);
    if (self->kind == LENZ_ENTRY_NUMBER)
        gtk_editable_set_alignment(GTK_EDITABLE(entry), 1);
    if (self->placeholder)
        gtk_editable_set_max_width_chars(GTK_EDITABLE(entry), 10);
    if (self->kind == LENZ_ENTRY_TEXT)
        gtk_editable_set_max_width_chars(GTK_EDITABLE(entry), 18);
    if (self->kind == LENZ_ENTRY_FORMULA)
        gtk_widget_add_css_class(entry, "monospace");
    GtkEventController *focus = gtk_event_controller_focus_new();
    lenz_connect(focus, "leave", on_done, self);
    gtk_widget_add_controller(entry, focus);
    lenz_connect(entry, "activate", on_done, self);
    lenz_connect(entry, "changed", on_typed, self);
    return entry;
}

/* The properties are all set by the time of the first update. */
static bool update(LenzForm *form)
{
    static const char *const axes[MAX_ENTRIES] = {"x", "y", "z"};
    LenzEntryRow *self = LENZ_ENTRY_ROW(form);
    const bool is_long = self->kind == LENZ_ENTRY_FORMULA || self->kind == LENZ_ENTRY_NUMBERS;
    for (int i = 0; i < self->count && !self->entries[i]; i++) {
        GtkWidget *entry = new_entry(self);
        self->entries[i] = GTK_EDITABLE(entry);
        lenz_row_add_control(LENZ_ROW(self), entry, is_long || self->count > 1,
                             self->count > 1 ? axes[i] : NULL);
        if (is_long)
            gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_parent(entry)),
                                           GTK_ORIENTATION_VERTICAL);
    }
    return LENZ_FORM_CLASS(lenz_entry_row_parent_class)->update(form);
}

static LenzEntryKind kind_named(const char *name)
{
    static const char *const names[] = {"number", "numbers", "text", "formula"};
    for (gsize kind = 0; kind < G_N_ELEMENTS(names); kind++)
        if (g_str_equal(name, names[kind]))
            return kind;
    g_return_val_if_reached(LENZ_ENTRY_NUMBER);
}

static void lenz_entry_row_set_property(GObject *object, guint id, const GValue *value,
                                        GParamSpec *spec G_GNUC_UNUSED)
{
    LenzEntryRow *self = LENZ_ENTRY_ROW(object);
    if (id == PROP_KIND)
        self->kind = kind_named(g_value_get_string(value));
    else if (id == PROP_COUNT)
        self->count = g_value_get_int(value);
    else if (id == PROP_AMPLITUDE)
        self->amplitude = g_value_get_boolean(value);
    else
        lenz_set_string(id == PROP_UNIT ? &self->unit : &self->placeholder,
                        g_value_get_string(value));
}

static void lenz_entry_row_finalize(GObject *object)
{
    LenzEntryRow *self = LENZ_ENTRY_ROW(object);
    for (int i = 0; i < MAX_ENTRIES; i++)
        g_free(self->stored[i]);
    g_free(self->unit);
    g_free(self->placeholder);
    G_OBJECT_CLASS(lenz_entry_row_parent_class)->finalize(object);
}

static void lenz_entry_row_class_init(LenzEntryRowClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = lenz_entry_row_set_property;
    object_class->finalize = lenz_entry_row_finalize;
    LENZ_FORM_CLASS(class)->update = update;
    LENZ_FORM_CLASS(class)->flush = flush;
    LENZ_ROW_CLASS(class)->show_value = show_value;
    lenz_install_string(class, PROP_KIND, "kind");
    lenz_install_string(class, PROP_UNIT, "unit");
    lenz_install_string(class, PROP_PLACEHOLDER, "placeholder");
    lenz_install_flag(class, PROP_AMPLITUDE, "amplitude");
    g_object_class_install_property(
        object_class, PROP_COUNT,
        g_param_spec_int("count", NULL, NULL, 1, MAX_ENTRIES, 1, LENZ_PARAM_SETTING));
    gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, on_escape, NULL);
}

static void lenz_entry_row_init(LenzEntryRow *self)
{
    self->count = 1;
}
