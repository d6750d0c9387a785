/* A table with a row for each step of the cursor's run. Selecting a row moves the cursor. */
#pragma once

#include "app/state/cursor.h"
#include "app/state/examples.h"

#include <adwaita.h>

#define LENZ_TYPE_STEP_TABLE (lenz_step_table_get_type())
G_DECLARE_FINAL_TYPE(LenzStepTable, lenz_step_table, LENZ, STEP_TABLE, AdwBin)

/* Shows the run's numbers, or with an `example` only those that a paper gives, beside the paper's.
 * Call it whenever the cursor has moved. */
void lenz_step_table_show(LenzStepTable *self, LenzCursor *cursor, const LenzExample *example);
