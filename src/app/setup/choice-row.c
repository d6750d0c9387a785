#include "app/setup/choosers.h"
#include "app/setup/rows.h"
#include "app/state/objects.h"
#include "app/widgets.h"

struct _LenzChoiceRow {
    LenzRow parent_instance;
    const LenzChooser *chooser;
    GStrv values;
    GtkStringList *labels;
    bool wide;

    GtkDropDown *drop_down;
    LenzOptions options;
    char *stored;
    bool is_showing;
    guint choice_source;
};

G_DEFINE_FINAL_TYPE(LenzChoiceRow, lenz_choice_row, LENZ_TYPE_ROW)

enum {
    PROP_CHOOSER = 1,
    PROP_VALUES,
    PROP_LABELS,
    PROP_WIDE
};

static bool flush(LenzForm *form)
{
    LenzChoiceRow *self = LENZ_CHOICE_ROW(form);
    if (!self->choice_source)
        return true;
    g_clear_handle_id(&self->choice_source, g_source_remove);
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = lenz_document_draft(lenz_form_get_document(form));
    const char *value = self->options.values->pdata[gtk_drop_down_get_selected(self->drop_down)];
    self->chooser->set(draft, lenz_form_get_key(form), value,
                       lenz_session_get_checker(lenz_form_get_session(form)), &error);
    return lenz_row_finish_edit(LENZ_ROW(self), draft, error);
}

static gboolean store_choice(gpointer self)
{
    flush(self);
    return G_SOURCE_REMOVE;
}

/* The edit may replace the list, which must not happen while that is still telling of the choice.
 */
static void on_chosen(LenzChoiceRow *self)
{
    if (!self->is_showing && !self->choice_source)
        self->choice_source = g_idle_add_full(G_PRIORITY_HIGH, store_choice, self, NULL);
}

/* A value that was written by hand and is not on offer gets an entry of its own. */
static LenzOptions list_options(LenzChoiceRow *self, const char *current)
{
    LenzOptions options = lenz_options_new();
    if (self->chooser->list)
        self->chooser->list(lenz_form_get_project(LENZ_FORM(self)), &options);
    for (guint i = 0; self->values && self->values[i]; i++)
        lenz_options_add(&options, self->values[i], gtk_string_list_get_string(self->labels, i));
    if (lenz_options_find(&options, current) < 0)
        lenz_options_add(&options, current, current);
    return options;
}

static bool same_strings(const GPtrArray *a, const GPtrArray *b)
{
    return a && g_strv_equal((const char *const *)a->pdata, (const char *const *)b->pdata);
}

static void show_value(LenzRow *row)
{
    LenzChoiceRow *self = LENZ_CHOICE_ROW(row);
    if (!self->drop_down) {
        self->drop_down = GTK_DROP_DOWN(lenz_drop_down_new());
        lenz_row_add_control(row, GTK_WIDGET(self->drop_down), self->wide, NULL);
        lenz_widget_name_inner_buttons(GTK_WIDGET(self->drop_down));
        lenz_connect(self->drop_down, "notify::selected", on_chosen, self);
    }
    g_autofree char *current = lenz_chooser_get(
        self->chooser, lenz_form_get_project(LENZ_FORM(row)), lenz_form_get_key(LENZ_FORM(row)));
    LenzOptions options = list_options(self, current);
    const bool has_new_labels = !same_strings(self->options.labels, options.labels);
    lenz_options_clear(&self->options);
    self->options = options;

    self->is_showing = true;
    if (has_new_labels)
        lenz_drop_down_set_labels(self->drop_down, (const char *const *)options.labels->pdata);
    if (has_new_labels || g_strcmp0(current, self->stored) != 0) {
        gtk_drop_down_set_selected(self->drop_down, lenz_options_find(&options, current));
        lenz_row_report(row, NULL);
    }
    self->is_showing = false;
    lenz_set_string(&self->stored, current);
}

static void lenz_choice_row_set_property(GObject *object, guint id, const GValue *value,
                                         GParamSpec *spec G_GNUC_UNUSED)
{
    LenzChoiceRow *self = LENZ_CHOICE_ROW(object);
    if (id == PROP_CHOOSER)
        self->chooser = lenz_chooser_find(g_value_get_string(value));
    else if (id == PROP_VALUES)
        self->values = g_strsplit(g_value_get_string(value), "|", -1);
    else if (id == PROP_LABELS)
        self->labels = g_value_dup_object(value);
    else
        self->wide = g_value_get_boolean(value);
}

static void lenz_choice_row_finalize(GObject *object)
{
    LenzChoiceRow *self = LENZ_CHOICE_ROW(object);
    g_clear_handle_id(&self->choice_source, g_source_remove);
    g_clear_object(&self->labels);
    g_strfreev(self->values);
    lenz_options_clear(&self->options);
    g_free(self->stored);
    G_OBJECT_CLASS(lenz_choice_row_parent_class)->finalize(object);
}

static void lenz_choice_row_class_init(LenzChoiceRowClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = lenz_choice_row_set_property;
    object_class->finalize = lenz_choice_row_finalize;
    LENZ_FORM_CLASS(class)->flush = flush;
    LENZ_ROW_CLASS(class)->show_value = show_value;
    lenz_install_string(class, PROP_CHOOSER, "chooser");
    lenz_install_string(class, PROP_VALUES, "values");
    lenz_install_flag(class, PROP_WIDE, "wide");
    g_object_class_install_property(
        object_class, PROP_LABELS,
        g_param_spec_object("labels", NULL, NULL, GTK_TYPE_STRING_LIST, LENZ_PARAM_SETTING));
}

static void lenz_choice_row_init(LenzChoiceRow *self)
{
    self->chooser = lenz_chooser_find(NULL);
}
