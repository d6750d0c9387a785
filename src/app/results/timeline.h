/* The slider through the steps of a cursor's run, which can also play them.
 * Signals: "touched" when the user moves it, and "changed" when playing starts or ends. */
#pragma once

#include "app/state/cursor.h"

#include <adwaita.h>

#define LENZ_TYPE_TIMELINE (lenz_timeline_get_type())
G_DECLARE_FINAL_TYPE(LenzTimeline, lenz_timeline, LENZ, TIMELINE, GtkBox)

/* Playing waits for each step while `is_busy(data)`. */
typedef bool (*LenzBusyFunc)(gpointer data);
void lenz_timeline_attach(LenzTimeline *self, LenzCursor *cursor, LenzBusyFunc is_busy,
                          gpointer data);

/* From the last step it starts again at the first. */
void lenz_timeline_play(LenzTimeline *self, bool play);
bool lenz_timeline_is_playing(const LenzTimeline *self);
