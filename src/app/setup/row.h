/* A form with a title, controls for one key, and room to say what is wrong with it.
 * Property: title. */
#pragma once

#include "app/setup/form.h"

#define LENZ_TYPE_ROW (lenz_row_get_type())
G_DECLARE_DERIVABLE_TYPE(LenzRow, lenz_row, LENZ, ROW, LenzForm)

struct _LenzRowClass {
    LenzFormClass parent_class;
    void (*show_value)(LenzRow *self);
};

/* Why the last entry was refused, or the project's fault if it lies here, or NULL. */
const char *lenz_row_get_complaint(LenzRow *self);

/* For the kinds of row: */

/* Adds a control, beside the title or below it. Its accessible name is the title, followed by
 * `detail` if that is given. */
void lenz_row_add_control(LenzRow *self, GtkWidget *control, bool below, const char *detail);

/* Call it after adding the controls. */
void lenz_row_set_unit(LenzRow *self, const char *unit);

/* Which of the controls the next report marks, or -1 for all. */
void lenz_row_set_culprit(LenzRow *self, int control);

/* Marks the row with the error of an edit, or clears the mark. Returns whether there is none. */
bool lenz_row_report(LenzRow *self, const GError *error);

/* Commits the draft if the edit had no `error`, and reports. */
bool lenz_row_finish_edit(LenzRow *self, LenzProject *draft, const GError *error);
