#include "app/results/status.h"

#include "app/state/objects.h"
#include "app/widgets.h"

#include <glib/gi18n-lib.h>

struct _LenzStatusBox {
    GtkBox parent_instance;
    GtkWidget *stale, *resume;
    GtkImage *icon;
    GtkLabel *heading, *duration, *detail;
    GtkProgressBar *progress;
    GtkListBox *runs;
    GtkBox *warnings;

    LenzSession *session;
    char *listed; /* stands for the runs and warnings that have widgets now */
    bool is_listing;
};

G_DEFINE_FINAL_TYPE(LenzStatusBox, lenz_status_box, GTK_TYPE_BOX)

typedef struct {
    const char *heading, *icon, *css_class;
} Outcome;

static const Outcome outcomes[] = {
    [LENZ_STATUS_RUNNING] = {N_("Solving…"), "emblem-synchronizing-symbolic", "accent"},
    [LENZ_STATUS_CONVERGED] = {N_("Finished"), "emblem-ok-symbolic", "success"},
    [LENZ_STATUS_LIMIT] = {N_("Finished at a limit"), "dialog-information-symbolic", "accent"},
    [LENZ_STATUS_CANCELLED] = {N_("Stopped"), "media-playback-stop-symbolic", "dim-label"},
    [LENZ_STATUS_FAILED] = {N_("Failed"), "dialog-error-symbolic", "error"},
};
static const Outcome paused = {N_("Paused"), "media-playback-pause-symbolic", "accent"};

static LenzStatus status_of(const LenzRun *run)
{
    if (lenz_run_get_state(run) != LENZ_RUN_STATE_ENDED)
        return LENZ_STATUS_RUNNING;
    if (lenz_run_get_failure(run))
        return LENZ_STATUS_FAILED;
    const LenzSummary *summary = lenz_run_get_summary(run);
    if (!summary)
        return LENZ_STATUS_CANCELLED;
    /* With no accuracy to reach, a limit is the planned end. */
    const bool is_as_planned = summary->status == LENZ_STATUS_LIMIT &&
                               summary->kind == LENZ_RUN_ADAPTIVE && summary->tolerance == 0;
    return is_as_planned ? LENZ_STATUS_CONVERGED : summary->status;
}

static const char *detail_of(const LenzRun *run)
{
    const LenzSummary *summary = lenz_run_get_summary(run);
    if (lenz_run_get_state(run) == LENZ_RUN_STATE_PAUSED)
        return NULL;
    if (lenz_run_get_worker(run))
        return lenz_run_get_progress(run)->message;
    if (lenz_run_get_failure(run))
        return lenz_run_get_failure(run);
    return summary ? summary->message : NULL;
}

static void show_duration(LenzStatusBox *self, const LenzSummary *summary)
{
    const double seconds = summary ? lenz_summary_seconds(summary) : 0;
    g_autofree char *text = seconds > 0 ? lenz_quantity_format(seconds, "s", 2) : NULL;
    lenz_label_show(self->duration, text);
}

static void show_outcome(LenzStatusBox *self, const LenzRun *run)
{
    const LenzRunState state = lenz_run_get_state(run);
    const Outcome *outcome = state == LENZ_RUN_STATE_PAUSED ? &paused : &outcomes[status_of(run)];
    gtk_label_set_text(self->heading, _(outcome->heading));
    gtk_image_set_from_icon_name(self->icon, outcome->icon);
    gtk_widget_set_css_classes(GTK_WIDGET(self->icon), (const char *[]){outcome->css_class, NULL});
    lenz_label_show(self->detail, detail_of(run));
    show_duration(self, lenz_run_get_summary(run));
    gtk_widget_set_visible(GTK_WIDGET(self->progress), state == LENZ_RUN_STATE_WORKING);
    gtk_progress_bar_set_fraction(self->progress, lenz_run_get_progress(run)->fraction);
    gtk_widget_set_visible(self->stale, lenz_session_is_stale(self->session));
    gtk_widget_set_visible(self->resume, lenz_session_can_resume(self->session));
}

static LenzRun *run_of_row(const LenzStatusBox *self, GtkWidget *inside)
{
    GtkListBoxRow *row = GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(inside, GTK_TYPE_LIST_BOX_ROW));
    return lenz_session_get_runs(self->session)->pdata[gtk_list_box_row_get_index(row)];
}

static void on_run_selected(LenzStatusBox *self, GtkWidget *row)
{
    if (row && !self->is_listing)
        lenz_cursor_set_run(lenz_session_get_cursor(self->session), run_of_row(self, row));
}

static void on_remove(LenzStatusBox *self, GtkWidget *button)
{
    lenz_session_remove_run(self->session, run_of_row(self, button));
}

static GtkWidget *run_row_new(LenzStatusBox *self, const LenzRun *run)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *label = lenz_label_new(lenz_run_get_label(run), "");
    gtk_widget_set_hexpand(label, TRUE);
    GtkWidget *button =
        lenz_icon_button_new("window-close-symbolic", _("Remove From the Comparison"));
    gtk_widget_set_sensitive(button, !lenz_session_is_busy(self->session));
    lenz_connect(button, "clicked", on_remove, self);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(GTK_BOX(row), button);
    return row;
}

static char *describe_lists(const LenzStatusBox *self, const LenzSummary *summary)
{
    const GPtrArray *runs = lenz_session_get_runs(self->session);
    GString *text = g_string_new(lenz_session_is_busy(self->session) ? "busy" : "idle");
    for (guint i = 0; i < runs->len; i++)
        g_string_append(text, lenz_run_get_label(runs->pdata[i]));
    for (guint i = 0; summary && i < summary->warnings->len; i++)
        g_string_append(text, summary->warnings->pdata[i]);
    return g_string_free(text, FALSE);
}

static void rebuild_lists(LenzStatusBox *self, const LenzSummary *summary)
{
    const GPtrArray *runs = lenz_session_get_runs(self->session);
    lenz_list_box_clear(self->runs);
    for (guint i = 0; i < runs->len; i++)
        gtk_list_box_append(self->runs, run_row_new(self, runs->pdata[i]));
    gtk_widget_set_visible(GTK_WIDGET(self->runs), runs->len > 1);

    lenz_box_clear(self->warnings);
    const guint n_warnings = summary ? summary->warnings->len : 0;
    for (guint i = 0; i < n_warnings; i++)
        gtk_box_append(self->warnings,
                       lenz_message_new(LENZ_SEVERITY_WARNING, summary->warnings->pdata[i]));
    gtk_widget_set_visible(GTK_WIDGET(self->warnings), n_warnings > 0);
}

static void update(LenzStatusBox *self)
{
    const LenzRun *run = lenz_session_get_shown(self->session);
    guint place;
    if (!g_ptr_array_find((GPtrArray *)lenz_session_get_runs(self->session), run, &place))
        return;
    show_outcome(self, run);

    g_autofree char *lists = describe_lists(self, lenz_run_get_summary(run));
    self->is_listing = true;
    if (g_strcmp0(lists, self->listed) != 0)
        rebuild_lists(self, lenz_run_get_summary(run));
    gtk_list_box_select_row(self->runs, gtk_list_box_get_row_at_index(self->runs, (int)place));
    self->is_listing = false;
    lenz_set_string(&self->listed, lists);
}

void lenz_status_box_attach(LenzStatusBox *self, LenzSession *session)
{
    self->session = g_object_ref(session);
    lenz_connect(session, "progress", update, self);
    lenz_connect(session, "runs-changed", update, self);
    lenz_connect(lenz_session_get_document(session), "changed", update, self);
    lenz_connect(lenz_session_get_cursor(session), "moved", update, self);
    lenz_connect(self->runs, "row-selected", on_run_selected, self);
}

static void lenz_status_box_finalize(GObject *object)
{
    LenzStatusBox *self = LENZ_STATUS_BOX(object);
    g_clear_object(&self->session);
    g_free(self->listed);
    G_OBJECT_CLASS(lenz_status_box_parent_class)->finalize(object);
}

static void lenz_status_box_class_init(LenzStatusBoxClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lenz_status_box_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("results/status.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, stale);
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, resume);
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, icon);
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, heading);
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, duration);
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, detail);
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, progress);
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, runs);
    gtk_widget_class_bind_template_child(widget_class, LenzStatusBox, warnings);
}

static void lenz_status_box_init(LenzStatusBox *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
