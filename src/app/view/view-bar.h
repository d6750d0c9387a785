/* The base of the bars above and below the picture: a box that mirrors a LenzViewState. */
#pragma once

#include "app/view/view-state.h"

#define LENZ_TYPE_VIEW_BAR (lenz_view_bar_get_type())
G_DECLARE_DERIVABLE_TYPE(LenzViewBar, lenz_view_bar, LENZ, VIEW_BAR, GtkBox)

struct _LenzViewBarClass {
    GtkBoxClass parent_class;
    /* Makes the controls show the state. */
    void (*sync)(LenzViewBar *self, LenzViewState *state, LenzViewChange changes);
};

/* Keeps a reference. */
void lenz_view_bar_set_state(LenzViewBar *self, LenzViewState *state);

/* The state, for a control's handler to change; NULL while the controls are only being set. */
LenzViewState *lenz_view_bar_edit(void *bar);

/* Puts an empty drop-down list first in the bar, which owns it. A choice calls chosen(bar). */
GtkDropDown *lenz_view_bar_prepend_list(void *bar, const char *name, GCallback chosen);

/* The kinds of bar, which view.ui places. */
GType lenz_colour_bar_get_type(void);
GType lenz_cut_bar_get_type(void);
GType lenz_marking_bar_get_type(void);
GType lenz_swing_bar_get_type(void);
GType lenz_worst_bar_get_type(void);
