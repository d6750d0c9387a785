#include "render/stage.h"

void stage_init(void)
{
    g_setenv("GTK_A11Y", "test", TRUE);
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_setenv("ADW_DISABLE_PORTAL", "1", TRUE);
    g_setenv("GDK_BACKEND", "x11", TRUE);
    /* As the application chooses where there is no graphics card. */
    g_setenv("GSK_RENDERER", "cairo", FALSE);
    gtk_disable_setlocale();
    adw_init();
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
}

GtkWindow *stage_open(GtkWidget *child, int width, int height)
{
    GtkWindow *window = g_object_new(GTK_TYPE_WINDOW, "child", child, "decorated", FALSE,
                                     "default-width", width, "default-height", height, NULL);
    gtk_window_present(window);
    while (!gtk_widget_get_mapped(child))
        g_main_context_iteration(NULL, TRUE);
    stage_paint(child);
    return window;
}

static void raise_flag(bool *flag)
{
    *flag = true;
}

void stage_paint(void *widget)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(widget);
    bool painted = false;
    const gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(raise_flag), &painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    while (!painted)
        g_main_context_iteration(NULL, TRUE);
    g_signal_handler_disconnect(clock, handler);
}

void stage_settle(LenzView *view)
{
    while (lenz_view_is_busy(view))
        g_main_context_iteration(NULL, TRUE);
    stage_paint(view);
}

static void *find(GtkWidget *widget, GType type, int *skip)
{
    if (!gtk_widget_get_visible(widget))
        return NULL;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) && (*skip)-- == 0)
        return widget;
    void *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find(child, type, skip);
    return found;
}

void *stage_find(void *root, GType type, int skip)
{
    return find(root, type, &skip);
}

GtkWidget *stage_find_action(void *root, const char *action)
{
    for (int i = 0;; i++) {
        GtkActionable *button = stage_find(root, GTK_TYPE_BUTTON, i);
        g_assert_nonnull(button);
        if (g_strcmp0(gtk_actionable_get_action_name(button), action) == 0)
            return GTK_WIDGET(button);
    }
}
