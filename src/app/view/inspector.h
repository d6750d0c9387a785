/* A card with the numbers of one cell. */
#pragma once

#include "app/view/view-state.h"

#define LENZ_TYPE_INSPECTOR (lenz_inspector_get_type())
G_DECLARE_FINAL_TYPE(LenzInspector, lenz_inspector, LENZ, INSPECTOR, GtkBox)

/* Fills the card and shows it. A field is read at `point`. The state must have a survey. */
void lenz_inspector_show_cell(LenzInspector *self, const LenzViewState *state, LenzIndex cell,
                              LenzVec3 point);
