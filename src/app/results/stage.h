/* The middle of the window: the view of the model or of a result, a second view beside it, and the
 * bars below. It turns to the result when one arrives, and to the model when an edit outdates it.
 * Signal: "changed" when any of the three states below changes. */
#pragma once

#include "app/state/session.h"
#include "app/view/view.h"

#define LENZ_TYPE_STAGE (lenz_stage_get_type())
G_DECLARE_FINAL_TYPE(LenzStage, lenz_stage, LENZ, STAGE, GtkBox)

void lenz_stage_attach(LenzStage *self, LenzSession *session);
LenzView *lenz_stage_get_view(const LenzStage *self);

/* The model stays in sight for as long as there is no step. */
void lenz_stage_show_result(LenzStage *self, bool result);
bool lenz_stage_shows_result(const LenzStage *self);

void lenz_stage_split(LenzStage *self, bool split);
bool lenz_stage_is_split(const LenzStage *self);

void lenz_stage_play(LenzStage *self, bool play);
bool lenz_stage_is_playing(const LenzStage *self);
