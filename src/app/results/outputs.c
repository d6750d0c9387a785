#include "app/results/outputs.h"

#include "app/results/step-text.h"
#include "app/widgets.h"
#include "render/output-text.h"

#include <glib/gi18n-lib.h>

#define MAX_MAIN_OUTPUTS 3

static GtkWidget *value_label_new(const char *text, const char *css_classes)
{
    /* Each component of a vector gets a line. */
    g_autoptr(GString) lines = g_string_new(text);
    g_string_replace(lines, "; ", "\n", 0);
    GtkWidget *label = lenz_label_new(lines->str, css_classes);
    g_object_set(label, "xalign", 1.0, "wrap", FALSE, "justify", GTK_JUSTIFY_RIGHT, "selectable",
                 TRUE, "focusable", FALSE, NULL);
    return label;
}

/* `range` is what is guaranteed, or NULL. Returns whether there is one. */
static bool add_line(GtkBox *box, const char *name, const char *value, const char *range)
{
    GtkGrid *line = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(line), "output");
    GtkWidget *title = lenz_label_new(name, "");
    g_object_set(title, "hexpand", TRUE, "yalign", 0.0, NULL);
    gtk_grid_attach(line, title, 0, 0, 1, 1);
    gtk_grid_attach(line, value_label_new(value, "heading numeric"), 1, 0, 1, 1);
    if (range)
        gtk_grid_attach(line, value_label_new(range, "caption success numeric"), 0, 1, 2, 1);
    gtk_box_append(box, GTK_WIDGET(line));
    return range != NULL;
}

static void add_scope_of_guarantee(GtkBox *box)
{
    GtkWidget *note = lenz_label_new(_("Ranges are guaranteed for the model as meshed."),
                                     "output caption dim-label");
    gtk_widget_set_tooltip_text(
        note, _("The guarantee covers the discretisation error. It does not cover the finite air "
                "box, faceted surfaces or the discrete coil current."));
    gtk_box_append(box, note);
}

static LenzOutputStyle style_of(const LenzRun *run)
{
    return lenz_output_style(lenz_run_get_project(run), lenz_run_get_summary(run)->is_rms);
}

static bool add_output(GtkBox *box, const LenzRun *run, const LenzOutput *output)
{
    const LenzOutputStyle style = style_of(run);
    g_autofree char *name = lenz_output_label(output);
    g_autofree char *value = lenz_output_value_text(output, style);
    g_autofree char *range = lenz_output_range_text(output, style);
    return add_line(box, name, value, range);
}

/* Two digits must not round a bound down. */
static char *bound_text(double share)
{
    const double grain = pow(10, floor(log10(share)) - 1);
    g_autofree char *limit = lenz_percent_text(share > 0 ? ceil(share / grain) * grain : 0);
    return g_strdup_printf(_("at most %s"), limit);
}

static bool add_accuracy(GtkBox *box, const LenzSummary *summary, const LenzStepSummary *step)
{
    /* One time step's share says little where the field passes through zero. */
    const double so_far = lenz_step_summary_detail(step, "total_accuracy");
    if (isfinite(so_far)) {
        g_autofree char *text = lenz_percent_text(so_far);
        return add_line(box, _("Estimated error so far"), text, NULL);
    }
    const bool has_goal = summary->goal && isfinite(step->accuracy);
    const double share = isfinite(step->accuracy) ? step->accuracy : step->estimate / step->norm;
    if (!isfinite(share))
        return false;
    const double bound = step->bound / step->norm;
    g_autofree char *value = lenz_percent_text(share);
    g_autofree char *range = !has_goal && isfinite(bound) ? bound_text(bound) : NULL;
    return add_line(box, has_goal ? _("Uncertainty of the goal") : _("Estimated field error"),
                    value, range);
}

static void add_true_error(GtkBox *box, const LenzSummary *summary, const LenzStepSummary *step)
{
    if (summary->error_is_relative_to_finest || !isfinite(step->error / step->norm))
        return;
    g_autofree char *value = lenz_percent_text(step->error / step->norm);
    add_line(box, _("True error"), value, NULL);
}

static bool is_goal(const LenzSummary *summary, const LenzOutput *output)
{
    const char *quantity =
        g_str_equal(output->quantity, LENZ_OUTPUT_TOTAL_LOSS) ? "loss" : output->quantity;
    g_autofree char *spelt = g_strjoin(".", quantity, output->name, NULL);
    return g_str_equal(quantity, "goal") ||
           (!output->other && g_strcmp0(spelt, summary->goal) == 0);
}

static guint count_outputs(const GArray *outputs, const char *quantity)
{
    guint count = 0;
    for (guint i = 0; i < outputs->len; i++)
        count += g_str_equal(g_array_index(outputs, LenzOutput, i).quantity, quantity);
    return count;
}

/* The goal comes first. The total loss stands for those of several bodies. */
static GPtrArray *choose_main(const LenzSummary *summary, const GArray *outputs)
{
    const bool has_one_loss = count_outputs(outputs, LENZ_OUTPUT_LOSS) == 1;
    const char *const wanted[] = {has_one_loss ? LENZ_OUTPUT_LOSS : LENZ_OUTPUT_TOTAL_LOSS,
                                  LENZ_OUTPUT_INDUCTANCE, LENZ_OUTPUT_RESISTANCE,
                                  LENZ_OUTPUT_ENERGY};
    GPtrArray *chosen = g_ptr_array_new();
    for (gsize rank = 0; rank <= G_N_ELEMENTS(wanted); rank++) {
        for (guint i = 0; i < outputs->len && chosen->len < MAX_MAIN_OUTPUTS; i++) {
            LenzOutput *output = &g_array_index(outputs, LenzOutput, i);
            if (is_goal(summary, output)
                    ? rank == 0
                    : rank > 0 && g_str_equal(output->quantity, wanted[rank - 1]) &&
                          output->value[0] != 0)
                g_ptr_array_add(chosen, output);
        }
    }
    return chosen;
}

void lenz_outputs_show_main(GtkBox *box, const LenzRun *run, const LenzStepSummary *step)
{
    const LenzSummary *summary = lenz_run_get_summary(run);
    lenz_box_clear(box);
    g_autoptr(GPtrArray) chosen = choose_main(summary, step->outputs);
    bool has_range = false;
    /* In a model problem the errors are the result. */
    for (guint i = 0; i < chosen->len; i++) {
        if (!style_of(run).is_pure || is_goal(summary, chosen->pdata[i]))
            has_range |= add_output(box, run, chosen->pdata[i]);
    }
    has_range |= add_accuracy(box, summary, step);
    add_true_error(box, summary, step);
    if (has_range)
        add_scope_of_guarantee(box);
}

/* The place of a coil among those that the matrix has met. Names are interned. */
static int place_of(GPtrArray *names, const char *name)
{
    guint place = names->len;
    if (!g_ptr_array_find(names, name, &place))
        g_ptr_array_add(names, (gpointer)name);
    return (int)place;
}

static void add_matrix(GtkBox *box, const GArray *outputs, const char *quantity)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 3, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < outputs->len; i++) {
        const LenzOutput *output = &g_array_index(outputs, LenzOutput, i);
        if (output->quantity != quantity)
            continue;
        const int row = place_of(names, output->name), column = place_of(names, output->other);
        g_autofree char *value = lenz_output_value_text(output, (LenzOutputStyle){0});
        g_autofree char *range = lenz_output_range_text(output, (LenzOutputStyle){0});
        GtkWidget *label = value_label_new(value, "numeric");
        g_object_set(label, "hexpand", TRUE, "tooltip-text", range, NULL);
        gtk_grid_attach(grid, label, column + 1, row + 1, 1, 1);
    }
    for (int i = 0; i < (int)names->len; i++) {
        gtk_grid_attach(grid, value_label_new(names->pdata[i], "dim-label"), i + 1, 0, 1, 1);
        gtk_grid_attach(grid, value_label_new(names->pdata[i], "dim-label"), 0, i + 1, 1, 1);
    }
    GtkWidget *section = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
    gtk_widget_add_css_class(section, "output");
    gtk_box_append(GTK_BOX(section), lenz_label_new(lenz_output_quantity_label(quantity), ""));
    gtk_box_append(GTK_BOX(section), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid,
                                                  "vscrollbar-policy", GTK_POLICY_NEVER, NULL));
    gtk_box_append(box, section);
}

void lenz_outputs_show_all(GtkBox *box, const LenzRun *run, const LenzStepSummary *step)
{
    lenz_box_clear(box);
    g_autoptr(GPtrArray) matrices = g_ptr_array_new();
    for (guint i = 0; i < step->outputs->len; i++) {
        const LenzOutput *output = &g_array_index(step->outputs, LenzOutput, i);
        if (output->other)
            place_of(matrices, output->quantity);
        else
            add_output(box, run, output);
    }
    for (guint i = 0; i < matrices->len; i++)
        add_matrix(box, step->outputs, matrices->pdata[i]);
}
