#include "app/preferences.h"

#include "app/state/objects.h"
#include "app/widgets.h"

static void store_style(GSettings *settings, GParamSpec *spec G_GNUC_UNUSED, AdwComboRow *row)
{
    g_settings_set_enum(settings, "style", (int)adw_combo_row_get_selected(row));
}

static void clear_recent(GSettings *settings)
{
    g_settings_reset(settings, "recent-files");
}

void lenz_preferences_present(GtkWindow *parent, GSettings *settings)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(LENZ_UI("preferences.ui"));
    GObject *style = gtk_builder_get_object(builder, "style");
    adw_combo_row_set_selected(ADW_COMBO_ROW(style), g_settings_get_enum(settings, "style"));
    lenz_connect(style, "notify::selected", store_style, settings);
    g_settings_bind(settings, "threads", gtk_builder_get_object(builder, "threads"), "value",
                    G_SETTINGS_BIND_DEFAULT);
    lenz_connect(gtk_builder_get_object(builder, "clear_recent"), "clicked", clear_recent,
                 settings);

    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "preferences"));
    gtk_window_set_transient_for(window, parent);
    gtk_window_present(window);
}
