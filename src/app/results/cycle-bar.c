#include "app/results/cycle-bar.h"

#include "app/state/objects.h"
#include "app/widgets.h"

#include <glib/gi18n-lib.h>

/* For each phase: what the view shows, and what is said, while the run waits before it. */
static const struct {
    const char *name, *colouring, *sentence;
} phases[] = {
    [LENZ_PHASE_SOLVE] = {NC_("phase", "Solve"), "size",
                          N_("Here is the mesh. Solve finds the best field that its cells can "
                             "represent.")},
    [LENZ_PHASE_ESTIMATE] = {NC_("phase", "Estimate"), "field",
                             N_("Here is the computed field. Estimate measures in each cell how "
                                "far it is from obeying the equations.")},
    [LENZ_PHASE_MARK] = {NC_("phase", "Mark"), "estimate",
                         N_("Bright cells hold most of the estimated error. Mark chooses the ones "
                            "that are worth dividing.")},
    [LENZ_PHASE_REFINE] = {NC_("phase", "Refine"), "marked",
                           N_("Move the slider to mark more cells or fewer. Refine divides them, "
                              "and as many neighbours as the mesh needs to fit together.")},
};

struct _LenzCycleBar {
    GtkBox parent_instance;
    GtkBox *cycle;
    GtkLabel *sentence;
    GtkWidget *buttons[G_N_ELEMENTS(phases)];

    LenzSession *session;
    LenzView *view;
    LenzPhase phase; /* LENZ_PHASE_MESH while no run is paused */
};

G_DEFINE_FINAL_TYPE(LenzCycleBar, lenz_cycle_bar, GTK_TYPE_BOX)

/* Only the button of the next phase can be pressed, and it takes over the focus. */
static void offer(LenzCycleBar *self, LenzPhase next)
{
    gtk_widget_set_sensitive(self->buttons[next], TRUE);
    gtk_widget_grab_focus(self->buttons[next]);
    for (LenzPhase phase = LENZ_PHASE_SOLVE; phase <= LENZ_PHASE_REFINE; phase++) {
        gtk_widget_set_sensitive(self->buttons[phase], phase == next);
        lenz_widget_set_class(self->buttons[phase], "suggested-action", phase == next);
    }
    gtk_label_set_text(self->sentence, _(phases[next].sentence));
    lenz_view_set_colouring(self->view, phases[next].colouring);
}

static void update(LenzCycleBar *self)
{
    const LenzRun *run = lenz_session_get_active(self->session);
    const bool is_stepping = run && lenz_run_is_stepwise(run);
    gtk_widget_set_visible(GTK_WIDGET(self), is_stepping);
    if (!is_stepping) {
        if (self->phase != LENZ_PHASE_MESH)
            lenz_view_set_colouring(self->view, "estimate");
        self->phase = LENZ_PHASE_MESH;
        return;
    }
    const LenzPhase next = lenz_run_get_progress(run)->phase;
    if (lenz_run_get_state(run) != LENZ_RUN_STATE_PAUSED || next == self->phase)
        return;
    const LenzSolveSettings *settings = &lenz_run_get_project(run)->solve;
    if (self->phase == LENZ_PHASE_MESH)
        lenz_view_set_marking(self->view, settings->marking, settings->theta);
    self->phase = next;
    lenz_cursor_move(lenz_session_get_cursor(self->session), G_MAXINT);
    offer(self, next);
}

static void on_marking_changed(LenzCycleBar *self, double theta)
{
    LenzRun *run = lenz_session_get_active(self->session);
    if (run && lenz_run_get_state(run) == LENZ_RUN_STATE_PAUSED)
        lenz_run_send(run, (LenzCommand){LENZ_COMMAND_THETA, theta});
}

static void on_clicked(GtkWidget *self)
{
    gtk_widget_activate_action(self, "win.step", NULL);
}

void lenz_cycle_bar_attach(LenzCycleBar *self, LenzSession *session, LenzView *view)
{
    self->session = g_object_ref(session);
    self->view = view;
    lenz_connect(session, "progress", update, self);
    lenz_connect(session, "runs-changed", update, self);
    lenz_connect(view, "marking-changed", on_marking_changed, self);
}

static void lenz_cycle_bar_finalize(GObject *object)
{
    g_clear_object(&LENZ_CYCLE_BAR(object)->session);
    G_OBJECT_CLASS(lenz_cycle_bar_parent_class)->finalize(object);
}

static void lenz_cycle_bar_class_init(LenzCycleBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lenz_cycle_bar_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("results/cycle-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzCycleBar, cycle);
    gtk_widget_class_bind_template_child(widget_class, LenzCycleBar, sentence);
}

static void lenz_cycle_bar_init(LenzCycleBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (LenzPhase phase = LENZ_PHASE_SOLVE; phase <= LENZ_PHASE_REFINE; phase++) {
        GtkWidget *button =
            gtk_button_new_with_label(g_dpgettext2(GETTEXT_PACKAGE, "phase", phases[phase].name));
        self->buttons[phase] = button;
        lenz_connect(button, "clicked", on_clicked, self);
        if (phase > LENZ_PHASE_SOLVE)
            gtk_box_append(self->cycle, gtk_image_new_from_icon_name("go-next-symbolic"));
        gtk_box_append(self->cycle, button);
    }
}
