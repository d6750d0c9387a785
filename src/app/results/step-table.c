#include "app/results/step-table.h"

#include "app/results/step-text.h"
#include "app/state/objects.h"
#include "app/widgets.h"

#include <glib/gi18n-lib.h>

#define MAX_HEIGHT 280

typedef enum {
    AS_PLACE,
    AS_COUNT,
    AS_NUMBER,
    AS_PERCENT,
} Style;

typedef struct {
    const char *quantity, *title;
    Style style;
} Quantity;

/* In the order of the columns. One that no step has is left out. */
static const Quantity quantities[] = {
    {"place", N_("Step"), AS_PLACE},
    {"unknowns", N_("Unknowns"), AS_COUNT},
    {"estimate", N_("Estimate"), AS_NUMBER},
    {"error", N_("Error"), AS_NUMBER},
    {"effectivity", N_("Effectivity"), AS_NUMBER},
    {"bound", N_("Bound"), AS_NUMBER},
    {"accuracy", N_("Accuracy"), AS_PERCENT},
    {"mu1", "μ₁", AS_NUMBER},
    {"mu2", "μ₂", AS_NUMBER},
    {"mu3", "μ₃", AS_NUMBER},
    {"cells", N_("Cells"), AS_COUNT},
    {"iterations", N_("Iterations"), AS_COUNT},
    {"seconds", N_("Seconds"), AS_NUMBER},
};

typedef struct {
    LenzStepTable *table;
    Quantity quantity;
    const GArray *published; /* the values, or NULL for our own */
} Column;

struct _LenzStepTable {
    AdwBin parent_instance;
    GtkColumnView *view;
    GtkStringList *rows; /* only their number matters */
    GtkSingleSelection *selection;
    GHashTable *cells; /* from each bound GtkListItem to its Column */

    LenzCursor *cursor;
    LenzSummary *summary;
    LenzExample *example;
    guint column_set; /* a bit for each of the quantities */
    bool is_showing;
};

G_DEFINE_FINAL_TYPE(LenzStepTable, lenz_step_table, ADW_TYPE_BIN)

static double number_of(const LenzStepSummary *step, const char *quantity)
{
    const struct {
        const char *name;
        double value;
    } numbers[] = {
        {"place", 0},
        {"cells", (double)step->cells},
        {"unknowns", (double)step->unknowns},
        {"iterations", step->iterations},
        {"estimate", step->estimate},
        {"bound", step->bound},
        {"error", step->error},
        {"effectivity", step->effectivity},
        {"accuracy", step->accuracy},
        {"seconds", lenz_seconds_total(&step->seconds)},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        if (g_str_equal(numbers[i].name, quantity))
            return numbers[i].value;
    return lenz_step_summary_detail(step, quantity);
}

static char *cell_text(const Column *column, guint row)
{
    const LenzRun *run = lenz_cursor_get_run(column->table->cursor);
    if (!run || row >= (guint)lenz_run_count_steps(run))
        return g_strdup("");
    double value = NAN;
    if (!column->published)
        value = number_of(lenz_summary_step(lenz_run_get_summary(run), (int)row),
                          column->quantity.quantity);
    else if (row < column->published->len)
        value = g_array_index(column->published, double, row);
    if (!isfinite(value))
        return g_strdup("–");
    switch (column->quantity.style) {
    case AS_PLACE:
        return lenz_step_place_text(run, (int)row);
    case AS_COUNT:
        return lenz_count_text(value);
    case AS_PERCENT:
        return lenz_percent_text(value);
    default:
        return lenz_quantity_format(value, "", 3);
    }
}

static void fill_cell(gpointer item, gpointer column, gpointer data G_GNUC_UNUSED)
{
    g_autofree char *text = cell_text(column, gtk_list_item_get_position(item));
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)), text);
}

static void set_up_cell(const Column *column, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, NULL);
    lenz_widget_set_class(label, "accent", column->published);
    gtk_list_item_set_child(item, label);
}

static void bind_cell(Column *column, GtkListItem *item)
{
    g_hash_table_insert(column->table->cells, item, column);
    fill_cell(item, column, NULL);
}

static void unbind_cell(const Column *column, GtkListItem *item)
{
    g_hash_table_remove(column->table->cells, item);
}

static void add_column(LenzStepTable *self, Quantity quantity, const GArray *published)
{
    Column *column = g_new(Column, 1);
    *column = (Column){self, quantity, published};
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_object_set_data_full(G_OBJECT(factory), "column", column, g_free);
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(set_up_cell), column);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(bind_cell), column);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(unbind_cell), column);
    g_autoptr(GtkColumnViewColumn) widget =
        gtk_column_view_column_new(published ? _("Published") : _(quantity.title), factory);
    gtk_column_view_column_set_expand(widget, TRUE);
    gtk_column_view_append_column(self->view, widget);
}

static Quantity quantity_named(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(quantities); i++)
        if (g_str_equal(quantities[i].quantity, name))
            return quantities[i];
    return (Quantity){name, name, AS_NUMBER};
}

static guint columns_with_values(const LenzSummary *summary)
{
    guint set = 0;
    for (gsize q = 0; summary && q < G_N_ELEMENTS(quantities); q++)
        for (guint i = 0; i < summary->steps->len && !(set >> q & 1); i++)
            set |= (guint)isfinite(number_of(summary->steps->pdata[i], quantities[q].quantity))
                   << q;
    return set;
}

static void set_row_count(LenzStepTable *self, guint count)
{
    const guint now = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
    g_autofree const char **added = g_new0(const char *, count + 1);
    for (guint i = now; i < count; i++)
        added[i - now] = "";
    gtk_string_list_splice(self->rows, MIN(now, count), now - MIN(now, count), added);
}

static void rebuild_columns(LenzStepTable *self, guint column_set, const LenzExample *example)
{
    set_row_count(self, 0);
    GListModel *columns = gtk_column_view_get_columns(self->view);
    while (g_list_model_get_n_items(columns) > 0) {
        g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, 0);
        gtk_column_view_remove_column(self->view, column);
    }
    g_clear_pointer(&self->example, lenz_example_unref);
    self->example = example ? lenz_example_ref(example) : NULL;
    self->column_set = column_set;

    for (gsize q = 0; q < G_N_ELEMENTS(quantities); q++)
        if (column_set >> q & 1)
            add_column(self, quantities[q], NULL);
    for (guint i = 0; example && i < example->published->len; i++) {
        const LenzPublishedColumn *published = example->published->pdata[i];
        add_column(self, quantity_named(published->quantity), NULL);
        add_column(self, quantity_named(published->quantity), published->values);
    }
}

static void show_summary(LenzStepTable *self, LenzSummary *summary, const LenzExample *example)
{
    const guint only_place = 1;
    const guint column_set = example ? only_place : columns_with_values(summary);
    if (column_set != self->column_set || example != self->example)
        rebuild_columns(self, column_set, example);
    g_clear_pointer(&self->summary, lenz_summary_unref);
    self->summary = summary ? lenz_summary_ref(summary) : NULL;
    set_row_count(self, summary ? summary->steps->len : 0);
    g_hash_table_foreach(self->cells, fill_cell, NULL);
}

void lenz_step_table_show(LenzStepTable *self, LenzCursor *cursor, const LenzExample *example)
{
    const LenzRun *run = lenz_cursor_get_run(cursor);
    LenzSummary *summary = run ? lenz_run_get_summary(run) : NULL;
    g_set_object(&self->cursor, cursor);
    self->is_showing = true;
    if (summary != self->summary || example != self->example)
        show_summary(self, summary, example);
    gtk_single_selection_set_selected(self->selection, (guint)lenz_cursor_get_index(cursor));
    self->is_showing = false;
}

static void on_selected(LenzStepTable *self)
{
    const guint row = gtk_single_selection_get_selected(self->selection);
    if (!self->is_showing && row != GTK_INVALID_LIST_POSITION)
        lenz_cursor_move(self->cursor, (int)row);
}

static void lenz_step_table_finalize(GObject *object)
{
    LenzStepTable *self = LENZ_STEP_TABLE(object);
    g_hash_table_unref(self->cells);
    g_clear_object(&self->cursor);
    g_clear_pointer(&self->summary, lenz_summary_unref);
    g_clear_pointer(&self->example, lenz_example_unref);
    G_OBJECT_CLASS(lenz_step_table_parent_class)->finalize(object);
}

static void lenz_step_table_class_init(LenzStepTableClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lenz_step_table_finalize;
}

static void lenz_step_table_init(LenzStepTable *self)
{
    self->cells = g_hash_table_new(NULL, NULL);
    self->rows = gtk_string_list_new(NULL);
    self->selection = gtk_single_selection_new(G_LIST_MODEL(self->rows));
    gtk_single_selection_set_autoselect(self->selection, FALSE);
    lenz_connect(self->selection, "selection-changed", on_selected, self);

    GtkWidget *view = gtk_column_view_new(GTK_SELECTION_MODEL(self->selection));
    self->view = GTK_COLUMN_VIEW(view);
    gtk_column_view_set_reorderable(self->view, FALSE);
    gtk_widget_add_css_class(view, "data-table");
    gtk_widget_add_css_class(view, "numeric");
    lenz_widget_name(view, _("Table of steps"));
    /* GTK leaves no room for a scroll bar that comes only when needed, so it would hide a row. */
    adw_bin_set_child(ADW_BIN(self),
                      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "hscrollbar-policy",
                                   GTK_POLICY_ALWAYS, "overlay-scrolling", FALSE,
                                   "propagate-natural-height", TRUE, "max-content-height",
                                   MAX_HEIGHT, NULL));
}
