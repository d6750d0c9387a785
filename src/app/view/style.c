#include "app/view/style.h"

#define USUAL_FONT_PIXELS 14.67 /* 11 points */

void lenz_style_adopt(GtkWidget *widget)
{
    GdkDisplay *display = gtk_widget_get_display(widget);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
    if (g_object_get_data(G_OBJECT(display), "lenz-view-style"))
        return;
    GtkCssProvider *provider = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(provider, "/org/lenz/Lenz/view/view.css");
    gtk_style_context_add_provider_for_display(display, GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    g_object_set_data_full(G_OBJECT(display), "lenz-view-style", provider, g_object_unref);
    gtk_icon_theme_add_resource_path(gtk_icon_theme_get_for_display(display),
                                     "/org/lenz/Lenz/view/icons");
}

LenzLook lenz_style_get_look(GtkWidget *widget)
{
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));
    const double size = pango_units_to_double(pango_font_description_get_size(font));
    const double pixels = pango_font_description_get_size_is_absolute(font) ? size : size * 96 / 72;
    return (LenzLook){adw_style_manager_get_dark(adw_style_manager_get_default()),
                      MAX(1, pixels / USUAL_FONT_PIXELS)};
}
