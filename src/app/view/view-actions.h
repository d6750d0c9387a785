/* The commands of the 3D view's buttons and menu. */
#pragma once

#include "app/view/view-state.h"
#include "app/view/viewport.h"

/* Gives `view` the actions "view.*", which follow the state. The view must keep the other two
 * alive. */
void lenz_view_actions_install(GtkWidget *view, LenzViewState *state, LenzViewport *viewport);

/* Binds single keys to some of them. They work wherever in the view the focus is. */
void lenz_view_actions_bind_keys(GtkWidgetClass *view_class);
