/* How the widgets of this folder look. */
#pragma once

#include "render/look.h"

#include <adwaita.h>

/* Loads the style sheet and the icons, and redraws the widget when the dark style changes. */
void lenz_style_adopt(GtkWidget *widget);

/* From the dark style, and from the size of the widget's font. */
LenzLook lenz_style_get_look(GtkWidget *widget);
