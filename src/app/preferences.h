/* The preferences window. */
#pragma once

#include <adwaita.h>

void lenz_preferences_present(GtkWindow *parent, GSettings *settings);
