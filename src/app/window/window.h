/* The main window: the gallery, or one session with its set-up, views and results. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define LENZ_TYPE_WINDOW (lenz_window_get_type())
G_DECLARE_FINAL_TYPE(LenzWindow, lenz_window, LENZ, WINDOW, AdwApplicationWindow)

LenzWindow *lenz_window_new(GtkApplication *application);

/* Opens a project, a geometry file or a result folder, after asking about unsaved changes. */
void lenz_window_open(LenzWindow *self, GFile *file);

LenzSession *lenz_window_get_session(LenzWindow *self);
