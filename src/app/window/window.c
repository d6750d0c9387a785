#include "app/window/private.h"

#include "app/state/objects.h"
#include "app/state/settings.h"
#include "app/widgets.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(LenzWindow, lenz_window, ADW_TYPE_APPLICATION_WINDOW)

static bool shows_work(const LenzWindow *self)
{
    return g_str_equal(gtk_stack_get_visible_child_name(self->pages), "work");
}

/* `names` are separated by blanks. */
static void enable(LenzWindow *self, const char *names, bool enabled)
{
    g_auto(GStrv) actions = g_strsplit(names, " ", -1);
    for (char **name = actions; *name; name++)
        g_simple_action_set_enabled(
            G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), *name)), enabled);
}

static void update_actions(LenzWindow *self)
{
    const LenzProject *project = lenz_session_get_project(self->session);
    const LenzDocument *document = lenz_window_get_document(self);
    const LenzRun *active = lenz_session_get_active(self->session);
    const LenzRun *shown = lenz_session_get_shown(self->session);
    const bool work = shows_work(self);
    const bool is_idle = work && !lenz_session_is_busy(self->session);
    const bool is_paused = work && active && lenz_run_get_state(active) == LENZ_RUN_STATE_PAUSED;
    const bool is_one_loop =
        project->physics.type != LENZ_PHYSICS_TRANSIENT && !project->sweep.present;
    const int n_steps = work && shown ? lenz_run_count_steps(shown) : 0;

    enable(self, "gallery", self->has_project);
    enable(self, "save save-as show-setup show-results presentation", work);
    enable(self, "add-body add-coil", work && !project->mesh);
    enable(self, "undo", work && lenz_document_can_undo(document));
    enable(self, "redo", work && lenz_document_can_redo(document));
    enable(self, "solve", is_idle || is_paused);
    enable(self, "step", (is_idle && is_one_loop) || is_paused);
    enable(self, "compare", is_idle && is_one_loop);
    enable(self, "resume", work && lenz_session_can_resume(self->session));
    enable(self, "keep", work && lenz_session_can_keep(self->session));
    enable(self, "stop", active != NULL);
    enable(self, "export show-result side-by-side", n_steps > 0);
    enable(self, "play move-step", n_steps > 1);
    gtk_stack_set_visible_child_name(self->solve_stack, active ? "stop" : "solve");
}

static void update_title(LenzWindow *self)
{
    const LenzDocument *document = lenz_window_get_document(self);
    const char *path = lenz_document_get_path(document);
    const char *given = lenz_session_get_project(self->session)->title;
    const char *purpose = lenz_session_get_project(self->session)->description;
    g_autofree char *folder = path ? g_path_get_dirname(path) : NULL;
    g_autofree char *place = path ? g_filename_display_name(folder) : NULL;
    g_autofree char *name = g_strconcat(lenz_document_is_modified(document) ? "• " : "",
                                        lenz_document_get_name(document), NULL);
    g_autofree char *whole = g_strdup_printf("%s – Lenz", name);
    const bool work = shows_work(self);
    adw_window_title_set_title(self->title, work ? name : "Lenz");
    adw_window_title_set_subtitle(self->title, !work ? NULL : given ? _(given) : place);
    lenz_widget_set_tooltip(GTK_WIDGET(self->title), work && purpose ? _(purpose) : NULL);
    gtk_window_set_title(GTK_WINDOW(self), work ? whole : "Lenz");
}

static void update(LenzWindow *self)
{
    if (self->is_closed)
        return;
    update_title(self);
    update_actions(self);
}

void lenz_window_show_work(LenzWindow *self, bool work)
{
    gtk_stack_set_visible_child_name(self->pages, work ? "work" : "gallery");
    gtk_widget_set_visible(self->work_start, work);
    gtk_widget_set_visible(self->work_end, work);
    GAction *gallery = g_action_map_lookup_action(G_ACTION_MAP(self), "gallery");
    g_simple_action_set_state(G_SIMPLE_ACTION(gallery), g_variant_new_boolean(!work));
    update(self);
}

static void on_replaced(LenzWindow *self)
{
    self->has_project = true;
    lenz_window_set_banner(self, NULL);
    lenz_window_show_work(self, true);
}

void lenz_window_toast(LenzWindow *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

void lenz_window_set_banner(LenzWindow *self, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    gtk_label_set_text(self->banner_text, valid);
    gtk_widget_set_visible(GTK_WIDGET(self->banner), text != NULL);
}

static void hide_banner(LenzWindow *self)
{
    lenz_window_set_banner(self, NULL);
}

void lenz_window_count_job(LenzWindow *self, int change)
{
    self->n_jobs += change;
    if (change > 0)
        g_application_hold(g_application_get_default());
    else
        g_application_release(g_application_get_default());
    if (!self->is_closed)
        gtk_widget_set_visible(GTK_WIDGET(self->spinner), self->n_jobs > 0);
}

LenzSession *lenz_window_get_session(LenzWindow *self)
{
    return self->session;
}

LenzWindow *lenz_window_new(GtkApplication *application)
{
    return g_object_new(LENZ_TYPE_WINDOW, "application", application, NULL);
}

/* Jobs may keep the object alive for longer, so the session ends when the window leaves the screen
 * for good. */
static void lenz_window_unrealize(GtkWidget *widget)
{
    LenzWindow *self = LENZ_WINDOW(widget);
    self->is_closed = true;
    lenz_session_close(self->session);
    GTK_WIDGET_CLASS(lenz_window_parent_class)->unrealize(widget);
}

static void lenz_window_finalize(GObject *object)
{
    LenzWindow *self = LENZ_WINDOW(object);
    g_object_unref(self->session);
    g_object_unref(self->settings);
    g_free(self->next_argument);
    G_OBJECT_CLASS(lenz_window_parent_class)->finalize(object);
}

static void lenz_window_class_init(LenzWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lenz_window_finalize;
    widget_class->unrealize = lenz_window_unrealize;
    g_type_ensure(LENZ_TYPE_GALLERY);
    g_type_ensure(LENZ_TYPE_SETUP_PANEL);
    g_type_ensure(LENZ_TYPE_STAGE);
    g_type_ensure(LENZ_TYPE_RESULTS_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("window.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, title);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, work_start);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, work_end);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, solve_stack);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, banner);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, banner_text);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, spinner);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, gallery);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, setup);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, stage);
    gtk_widget_class_bind_template_child(widget_class, LenzWindow, results);
}

static void lenz_window_init(LenzWindow *self)
{
    self->session = lenz_session_new();
    self->settings = lenz_settings_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    lenz_widget_name_inner_buttons(GTK_WIDGET(self));
    LenzDocument *document = lenz_window_get_document(self);
    lenz_connect(document, "replaced", on_replaced, self);
    lenz_setup_panel_attach(self->setup, self->session);
    lenz_stage_attach(self->stage, self->session);
    lenz_results_panel_attach(self->results, self->session, lenz_stage_get_view(self->stage));

    lenz_window_init_files(self);
    lenz_window_init_saving(self);
    lenz_window_init_leaving(self);
    lenz_window_init_editing(self);
    lenz_window_init_solving(self);
    lenz_window_init_exporting(self);
    lenz_window_init_layout(self);

    lenz_connect(document, "changed", update, self);
    lenz_connect(document, "saved", update, self);
    lenz_connect(self->session, "runs-changed", update, self);
    lenz_connect(self->session, "progress", update, self);
    lenz_connect(self->session, "notice", lenz_window_set_banner, self);
    lenz_connect(lenz_session_get_cursor(self->session), "moved", update, self);
    lenz_connect(lenz_session_get_cursor(self->session), "failed", lenz_window_set_banner, self);
    lenz_connect(self->banner, "response", hide_banner, self);
    lenz_window_show_work(self, false);
}
