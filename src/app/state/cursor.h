/* The step of a run that is being looked at. It follows the newest step until it is moved away
 * from it, and loads steps off the main thread, skipping those that it has already passed.
 *
 * Signals: "moved" at once when the run, its summary or the index changes; "loaded" when
 * lenz_cursor_get_step() changes; "failed" with a sentence when a step cannot be read. */
#pragma once

#include "app/state/run.h"

#define LENZ_TYPE_CURSOR (lenz_cursor_get_type())
G_DECLARE_FINAL_TYPE(LenzCursor, lenz_cursor, LENZ, CURSOR, GObject)

LenzCursor *lenz_cursor_new(void);

/* Goes to the newest step of `run`, which may be NULL. */
void lenz_cursor_set_run(LenzCursor *self, LenzRun *run);
LenzRun *lenz_cursor_get_run(const LenzCursor *self);

/* An index out of range means the nearest end. */
void lenz_cursor_move(LenzCursor *self, int index);

/* -1 while there is no step. */
int lenz_cursor_get_index(const LenzCursor *self);
const LenzStepSummary *lenz_cursor_get_summary(const LenzCursor *self);

/* The step loaded last, or NULL, and its index. A transient does not store every step. */
LenzStep *lenz_cursor_get_step(const LenzCursor *self);
int lenz_cursor_get_loaded_index(const LenzCursor *self);

bool lenz_cursor_is_loading(const LenzCursor *self);
