/* What is in sight: the gallery, the panels, the views, the step, and the presentation. */
#include "app/window/private.h"

#include "app/state/objects.h"
#include "app/widgets.h"

/* Below this width two views have no room beside both panels. */
#define WIDTH_FOR_ALL 1700

static bool state_of(LenzWindow *self, const char *action)
{
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self), action);
    return g_variant_get_boolean(state);
}

static void set_state(LenzWindow *self, const char *action, bool on)
{
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), action)),
        g_variant_new_boolean(on));
}

static void show_setup(LenzWindow *self, bool shown)
{
    gtk_widget_set_visible(GTK_WIDGET(self->setup), shown);
    set_state(self, "show-setup", shown);
}

/* The set-up gives way to large type, and to a second view in a narrow window. */
static void make_room(LenzWindow *self)
{
    const bool is_narrow = gtk_widget_get_width(GTK_WIDGET(self)) < WIDTH_FOR_ALL;
    show_setup(self,
               !state_of(self, "presentation") && !(state_of(self, "side-by-side") && is_narrow));
}

static void follow_stage(LenzWindow *self)
{
    const bool was_split = state_of(self, "side-by-side");
    set_state(self, "show-result", lenz_stage_shows_result(self->stage));
    set_state(self, "side-by-side", lenz_stage_is_split(self->stage));
    set_state(self, "play", lenz_stage_is_playing(self->stage));
    if (was_split != lenz_stage_is_split(self->stage))
        make_room(self);
}

LENZ_WINDOW_ACTION(on_gallery)
{
    lenz_setup_panel_flush(self->setup);
    lenz_window_show_work(self, !g_variant_get_boolean(parameter));
}

LENZ_WINDOW_ACTION(on_show_setup)
{
    show_setup(self, g_variant_get_boolean(parameter));
}

LENZ_WINDOW_ACTION(on_show_results)
{
    gtk_widget_set_visible(GTK_WIDGET(self->results), g_variant_get_boolean(parameter));
    set_state(self, "show-results", g_variant_get_boolean(parameter));
}

LENZ_WINDOW_ACTION(on_show_result)
{
    lenz_stage_show_result(self->stage, g_variant_get_boolean(parameter));
}

LENZ_WINDOW_ACTION(on_side_by_side)
{
    lenz_stage_split(self->stage, g_variant_get_boolean(parameter));
}

LENZ_WINDOW_ACTION(on_play)
{
    lenz_stage_play(self->stage, g_variant_get_boolean(parameter));
}

LENZ_WINDOW_ACTION(on_move_step)
{
    LenzCursor *cursor = lenz_session_get_cursor(self->session);
    lenz_stage_show_result(self->stage, true);
    lenz_cursor_move(cursor, lenz_cursor_get_index(cursor) + g_variant_get_int32(parameter));
}

static void present(LenzWindow *self, bool on)
{
    set_state(self, "presentation", on);
    lenz_widget_set_class(GTK_WIDGET(self), "presentation", on);
    g_object_set(self, "fullscreened", on, NULL);
    make_room(self);
}

LENZ_WINDOW_ACTION(on_presentation)
{
    present(self, g_variant_get_boolean(parameter));
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments G_GNUC_UNUSED,
                          gpointer data G_GNUC_UNUSED)
{
    LenzWindow *self = LENZ_WINDOW(widget);
    if (!state_of(self, "presentation"))
        return FALSE;
    present(self, false);
    return TRUE;
}

static void restore_size(LenzWindow *self)
{
    int width, height;
    g_settings_get(self->settings, "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (g_settings_get_boolean(self->settings, "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
}

void lenz_window_init_layout(LenzWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "gallery", .state = "true", .change_state = on_gallery},
        {.name = "show-setup", .state = "true", .change_state = on_show_setup},
        {.name = "show-results", .state = "true", .change_state = on_show_results},
        {.name = "show-result", .state = "false", .change_state = on_show_result},
        {.name = "side-by-side", .state = "false", .change_state = on_side_by_side},
        {.name = "play", .state = "false", .change_state = on_play},
        {.name = "presentation", .state = "false", .change_state = on_presentation},
        {.name = "move-step", .activate = on_move_step, .parameter_type = "i"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    lenz_connect(self->stage, "changed", follow_stage, self);

    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                         gtk_callback_action_new(on_escape, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    restore_size(self);
}
