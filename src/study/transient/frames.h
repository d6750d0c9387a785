/* Keeps the stored steps of a transient within a budget of bytes. */
#pragma once

#include "study/recorder.h"

#define LENZ_DEFAULT_FRAME_BUDGET ((int64_t)1 << 30)

/* Drops frames where they lie closest together until the rest fit, but never the newest. Then
 * publishes the last step, and only then deletes their files. */
bool lenz_frames_publish(LenzRecorder *recorder, int64_t budget, GError **error);
