/* A viewport with what a click in it does: it inspects a cell, selects a body or places a probe.
 *
 * Signals "body-picked" and "probe-placed", as in view.h. */
#pragma once

#include "app/view/view-state.h"
#include "app/view/viewport.h"

#define LENZ_TYPE_PICKER (lenz_picker_get_type())
G_DECLARE_FINAL_TYPE(LenzPicker, lenz_picker, LENZ, PICKER, AdwBin)

/* Keeps a reference. Call it once, before anything else. */
void lenz_picker_set_state(LenzPicker *self, LenzViewState *state);

/* The picker owns it. */
LenzViewport *lenz_picker_get_viewport(LenzPicker *self);

/* Outlines a cell of the step that is shown, and shows its numbers, with the field at `point`. */
void lenz_picker_inspect(LenzPicker *self, LenzIndex cell, LenzVec3 point);

/* Takes the next click, or for a line the next two, as a probe. */
void lenz_picker_place_probe(LenzPicker *self, bool line);

/* Ends either. Returns whether there was anything to end. */
bool lenz_picker_dismiss(LenzPicker *self);
