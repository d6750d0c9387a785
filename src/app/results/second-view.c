#include "app/results/second-view.h"

#include "app/results/step-text.h"
#include "app/state/objects.h"
#include "app/widgets.h"

struct _LenzSecondView {
    GtkBox parent_instance;
    GtkWidget *header;
    GtkDropDown *choice;
    GtkLabel *caption;
    LenzView *view;

    LenzSession *session;
    LenzCursor *cursor;
    GStrv labels;
    bool is_listing;
};

G_DEFINE_FINAL_TYPE(LenzSecondView, lenz_second_view, GTK_TYPE_BOX)

static double distance(LenzRunKind kind, const LenzStepSummary *a, const LenzStepSummary *b)
{
    if (kind == LENZ_RUN_ADAPTIVE)
        return fabs(log((1.0 + a->unknowns) / (1.0 + b->unknowns)));
    return fabs(kind == LENZ_RUN_TRANSIENT ? a->time - b->time : a->parameter - b->parameter);
}

static int nearest_step(const LenzSummary *summary, const LenzStepSummary *other)
{
    int best = (int)summary->steps->len - 1;
    for (int i = best - 1; i >= 0; i--)
        if (distance(summary->kind, lenz_summary_step(summary, i), other) <
            distance(summary->kind, lenz_summary_step(summary, best), other))
            best = i;
    return best;
}

static void keep_pace(LenzSecondView *self)
{
    const LenzCursor *leader = lenz_session_get_cursor(self->session);
    const LenzRun *run = lenz_cursor_get_run(self->cursor);
    if (!run || lenz_run_count_steps(run) == 0 || !lenz_cursor_get_summary(leader))
        return;
    lenz_cursor_move(self->cursor, run == lenz_cursor_get_run(leader)
                                       ? lenz_cursor_get_index(leader)
                                       : nearest_step(lenz_run_get_summary(run),
                                                      lenz_cursor_get_summary(leader)));
}

static void show_step(LenzSecondView *self)
{
    LenzStep *step = lenz_cursor_get_step(self->cursor);
    const LenzRun *run = lenz_cursor_get_run(self->cursor);
    g_autofree char *caption = lenz_loaded_step_caption(self->cursor);
    gtk_label_set_text(self->caption, caption);
    if (step)
        lenz_view_show_step(self->view, step, lenz_run_get_project(run));
    else
        lenz_view_show_model(self->view, lenz_session_get_project(self->session),
                             lenz_checker_get_cache(lenz_session_get_checker(self->session)));
}

/* A run beside itself shows the true error where that is known, and else the field. */
static const char *colouring_for(const LenzSecondView *self, const LenzRun *run)
{
    const LenzCursor *leader = lenz_session_get_cursor(self->session);
    const LenzStep *step = lenz_cursor_get_step(leader);
    if (run != lenz_cursor_get_run(leader))
        return "estimate";
    return step && lenz_step_find_array(step, LENZ_ARRAY_ERROR) ? "error" : "field";
}

static void show_run(LenzSecondView *self, LenzRun *run)
{
    if (run != lenz_cursor_get_run(self->cursor)) {
        lenz_view_set_colouring(self->view, colouring_for(self, run));
        lenz_cursor_set_run(self->cursor, run);
    }
    keep_pace(self);
}

static void on_chosen(LenzSecondView *self)
{
    const GPtrArray *runs = lenz_session_get_runs(self->session);
    const guint index = gtk_drop_down_get_selected(self->choice);
    if (!self->is_listing && index < runs->len)
        show_run(self, runs->pdata[index]);
}

static void list_runs(LenzSecondView *self)
{
    const GPtrArray *runs = lenz_session_get_runs(self->session);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < runs->len; i++)
        g_strv_builder_add(builder, lenz_run_get_label(runs->pdata[i]));
    GStrv labels = g_strv_builder_end(builder);
    const bool is_new_list = !self->labels || !g_strv_equal((const char *const *)labels,
                                                            (const char *const *)self->labels);
    g_strfreev(self->labels);
    self->labels = labels;

    guint index;
    if (is_new_list ||
        !g_ptr_array_find((GPtrArray *)runs, lenz_cursor_get_run(self->cursor), &index))
        index = runs->len > 1 && runs->pdata[0] == lenz_session_get_shown(self->session) ? 1 : 0;
    self->is_listing = true;
    if (is_new_list)
        lenz_drop_down_set_labels(self->choice, (const char *const *)labels);
    gtk_drop_down_set_selected(self->choice, index);
    self->is_listing = false;
    gtk_widget_set_visible(GTK_WIDGET(self->choice), runs->len > 1);
    show_run(self, runs->len ? runs->pdata[index] : NULL);
}

LenzSecondView *lenz_second_view_new(LenzSession *session, LenzView *leader)
{
    LenzSecondView *self = g_object_new(LENZ_TYPE_SECOND_VIEW, NULL);
    self->session = g_object_ref(session);
    lenz_view_follow(self->view, leader);
    lenz_connect(session, "runs-changed", list_runs, self);
    lenz_connect(lenz_session_get_cursor(session), "moved", keep_pace, self);
    lenz_connect(self->cursor, "loaded", show_step, self);
    lenz_connect(self->choice, "notify::selected", on_chosen, self);
    list_runs(self);
    return self;
}

GtkWidget *lenz_second_view_get_header(LenzSecondView *self)
{
    return self->header;
}

static void lenz_second_view_finalize(GObject *object)
{
    LenzSecondView *self = LENZ_SECOND_VIEW(object);
    lenz_cursor_set_run(self->cursor, NULL);
    g_object_unref(self->cursor);
    g_object_unref(self->session);
    g_strfreev(self->labels);
    G_OBJECT_CLASS(lenz_second_view_parent_class)->finalize(object);
}

static void lenz_second_view_class_init(LenzSecondViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lenz_second_view_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("results/second-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzSecondView, header);
    gtk_widget_class_bind_template_child(widget_class, LenzSecondView, choice);
    gtk_widget_class_bind_template_child(widget_class, LenzSecondView, caption);
    gtk_widget_class_bind_template_child(widget_class, LenzSecondView, view);
}

static void lenz_second_view_init(LenzSecondView *self)
{
    self->cursor = lenz_cursor_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    lenz_widget_name_inner_buttons(GTK_WIDGET(self));
}
