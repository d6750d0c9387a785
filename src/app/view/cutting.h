/* Changes to the cut of a view, whether it shows a model or a step. */
#pragma once

#include "app/view/view-state.h"

/* The positions that the cut's slider spans. */
LenzScale lenz_cutting_get_span(const LenzViewState *state);

/* These two emit nothing. */

/* Opens the cut towards the camera. One that the user has not set goes through the middle, and is
 * turned if it would be seen from the side. */
void lenz_cutting_reopen(LenzViewState *state);

/* Brings back a cut that the bodies have left behind. Returns whether it had to. */
bool lenz_cutting_recover(LenzViewState *state);

/* The user's own changes. Each emits "changed". */

/* Lays the cut across a direction and through a point, or with NULL through the middle. */
void lenz_cutting_turn(LenzViewState *state, LenzVec3 across, const LenzVec3 *through);

/* No farther than the walls. */
void lenz_cutting_move(LenzViewState *state, double position);

/* After any other change to `display.cut`. */
void lenz_cutting_announce(LenzViewState *state);
