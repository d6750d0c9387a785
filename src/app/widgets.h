/* Small widgets and habits that the whole window shares. */
#pragma once

#include "geometry/check.h"

#include <adwaita.h>

#define LENZ_RESOURCES "/org/lenz/Lenz"
#define LENZ_UI(file) LENZ_RESOURCES "/ui/" file

/* The name that a screen reader speaks. */
void lenz_widget_name(GtkWidget *widget, const char *name);

/* GTK 4.8 leaves the buttons inside drop-down lists and split buttons without a name, though they
 * are what takes the focus. This names all of them at or below `root`. */
void lenz_widget_name_inner_buttons(GtkWidget *root);

void lenz_widget_set_class(GtkWidget *widget, const char *css_class, bool present);

/* For frequent updates: GTK waits for the display server even if the text stays, and this does not.
 */
void lenz_widget_set_tooltip(GtkWidget *widget, const char *text);

/* Plain text that starts at the left and wraps. `css_classes` are separated by blanks. */
GtkWidget *lenz_label_new(const char *text, const char *css_classes);

/* Sets plain text, and hides the label if that is NULL or empty. */
void lenz_label_show(GtkLabel *label, const char *text);

/* A sentence beside the icon of its severity. */
GtkWidget *lenz_message_new(LenzSeverity severity, const char *text);

/* A round, flat button whose tooltip is also its accessible name. */
GtkWidget *lenz_icon_button_new(const char *icon, const char *name);

/* A drop-down list that shortens its choice to fit. */
GtkWidget *lenz_drop_down_new(void);
void lenz_drop_down_set_labels(GtkDropDown *drop_down, const char *const *labels);

void lenz_box_clear(GtkBox *box);
void lenz_list_box_clear(GtkListBox *list);
