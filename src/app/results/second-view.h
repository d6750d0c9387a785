/* The right half of side by side. It shows the same step as the first view in other colours, or the
 * step of another run that comes nearest to it in cost, time or swept value. */
#pragma once

#include "app/state/session.h"
#include "app/view/view.h"

#define LENZ_TYPE_SECOND_VIEW (lenz_second_view_get_type())
G_DECLARE_FINAL_TYPE(LenzSecondView, lenz_second_view, LENZ, SECOND_VIEW, GtkBox)

/* It shares the camera of `leader` for as long as it lives. */
LenzSecondView *lenz_second_view_new(LenzSession *session, LenzView *leader);

/* The bar that names its run and step. */
GtkWidget *lenz_second_view_get_header(LenzSecondView *self);
