#include "app/results/stage.h"

#include "app/results/cycle-bar.h"
#include "app/results/second-view.h"
#include "app/results/step-text.h"
#include "app/results/timeline.h"
#include "app/state/objects.h"
#include "app/widgets.h"

struct _LenzStage {
    GtkBox parent_instance;
    GtkBox *views;
    GtkWidget *header; /* of the first view, while there are two */
    GtkLabel *run_label, *caption;
    GtkSizeGroup *headers;
    LenzView *view;
    LenzCycleBar *cycle_bar;
    GtkWidget *bar;
    GtkToggleButton *model_button;
    LenzTimeline *timeline;

    LenzSession *session;
    LenzSecondView *second;
    bool wants_result;
};

G_DEFINE_FINAL_TYPE(LenzStage, lenz_stage, GTK_TYPE_BOX)

static guint changed_signal;

static LenzCursor *cursor_of(const LenzStage *self)
{
    return lenz_session_get_cursor(self->session);
}

static void announce(LenzStage *self)
{
    gtk_toggle_button_set_active(self->model_button, !lenz_stage_shows_result(self));
    g_signal_emit(self, changed_signal, 0);
}

static void show_scene(LenzStage *self)
{
    const LenzChecker *checker = lenz_session_get_checker(self->session);
    const LenzRun *run = lenz_session_get_shown(self->session);
    if (lenz_stage_shows_result(self))
        lenz_view_show_step(self->view, lenz_cursor_get_step(cursor_of(self)),
                            lenz_run_get_project(run));
    else
        lenz_view_show_model(self->view, lenz_session_get_project(self->session),
                             lenz_checker_get_cache(checker));
    gtk_label_set_text(self->run_label, run ? lenz_run_get_label(run) : "");
    g_autofree char *caption = lenz_loaded_step_caption(cursor_of(self));
    gtk_label_set_text(self->caption, caption);
    announce(self);
}

void lenz_stage_show_result(LenzStage *self, bool result)
{
    if (result == self->wants_result)
        return;
    self->wants_result = result;
    if (!result)
        lenz_timeline_play(self->timeline, false);
    show_scene(self);
}

bool lenz_stage_shows_result(const LenzStage *self)
{
    return self->wants_result && lenz_cursor_get_step(cursor_of(self));
}

void lenz_stage_split(LenzStage *self, bool split)
{
    if (split == lenz_stage_is_split(self))
        return;
    if (split) {
        lenz_stage_show_result(self, true);
        self->second = lenz_second_view_new(self->session, self->view);
        gtk_size_group_add_widget(self->headers, lenz_second_view_get_header(self->second));
        gtk_box_append(self->views, GTK_WIDGET(self->second));
    } else {
        gtk_box_remove(self->views, GTK_WIDGET(g_steal_pointer(&self->second)));
    }
    gtk_widget_set_visible(self->header, split);
    announce(self);
}

bool lenz_stage_is_split(const LenzStage *self)
{
    return self->second != NULL;
}

void lenz_stage_play(LenzStage *self, bool play)
{
    if (play)
        lenz_stage_show_result(self, true);
    lenz_timeline_play(self->timeline, play);
}

bool lenz_stage_is_playing(const LenzStage *self)
{
    return lenz_timeline_is_playing(self->timeline);
}

LenzView *lenz_stage_get_view(const LenzStage *self)
{
    return self->view;
}

static void on_replaced(LenzStage *self)
{
    lenz_stage_split(self, false);
    lenz_view_reset(self->view);
}

static void on_edited(LenzStage *self)
{
    self->wants_result = !lenz_session_is_stale(self->session);
    show_scene(self);
}

/* The cursor drops its step when it goes to another run. If that run has steps, the old picture
 * stays until one of them is loaded. */
static void on_loaded(LenzStage *self)
{
    const LenzRun *run = lenz_session_get_shown(self->session);
    if (!lenz_cursor_get_step(cursor_of(self))) {
        self->wants_result = true;
        if (run && lenz_run_count_steps(run) > 0)
            return;
    }
    if (self->wants_result)
        show_scene(self);
}

static void on_runs_changed(LenzStage *self)
{
    gtk_widget_set_visible(self->bar, lenz_session_get_runs(self->session)->len > 0);
}

static void on_checked(LenzStage *self, const LenzChecker *checker)
{
    lenz_view_set_findings(self->view, lenz_checker_get_findings(checker));
}

static void on_selected(LenzStage *self, const LenzDocument *document)
{
    lenz_view_select_body(self->view, lenz_document_get_selected(document));
}

static void on_touched(LenzStage *self)
{
    lenz_stage_show_result(self, true);
}

static void on_model_clicked(LenzStage *self)
{
    lenz_stage_show_result(self, false);
    announce(self);
}

static bool view_is_busy(gpointer view)
{
    return lenz_view_is_busy(view);
}

void lenz_stage_attach(LenzStage *self, LenzSession *session)
{
    self->session = g_object_ref(session);
    LenzDocument *document = lenz_session_get_document(session);
    lenz_timeline_attach(self->timeline, cursor_of(self), view_is_busy, self->view);
    lenz_cycle_bar_attach(self->cycle_bar, session, self->view);
    lenz_connect(document, "replaced", on_replaced, self);
    lenz_connect(document, "changed", on_edited, self);
    lenz_connect(document, "selected", on_selected, self);
    lenz_connect(session, "runs-changed", on_runs_changed, self);
    lenz_connect(lenz_session_get_checker(session), "checked", on_checked, self);
    lenz_connect(cursor_of(self), "loaded", on_loaded, self);
    lenz_connect(self->view, "body-picked", lenz_document_select, document);
    lenz_connect(self->timeline, "touched", on_touched, self);
    lenz_connect(self->timeline, "changed", announce, self);
    lenz_connect(self->model_button, "clicked", on_model_clicked, self);
}

static void lenz_stage_finalize(GObject *object)
{
    g_clear_object(&LENZ_STAGE(object)->session);
    G_OBJECT_CLASS(lenz_stage_parent_class)->finalize(object);
}

static void lenz_stage_class_init(LenzStageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lenz_stage_finalize;
    changed_signal = lenz_signal_new(class, "changed");
    g_type_ensure(LENZ_TYPE_VIEW);
    g_type_ensure(LENZ_TYPE_CYCLE_BAR);
    g_type_ensure(LENZ_TYPE_TIMELINE);
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("results/stage.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzStage, views);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, header);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, run_label);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, caption);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, headers);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, view);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, cycle_bar);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, bar);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, model_button);
    gtk_widget_class_bind_template_child(widget_class, LenzStage, timeline);
}

static void lenz_stage_init(LenzStage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
