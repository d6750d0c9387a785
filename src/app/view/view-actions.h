/* The commands of the 3D view's buttons and menu. */
#pragma once

#include "app/view/view-state.h"
#include "app/view/viewport.h"

/* Gives `view` the actions "view.*", which follow the state. */
void lenz_view_actions_install(GtkWidget *view, LenzViewState *state, LenzViewport *viewport);
