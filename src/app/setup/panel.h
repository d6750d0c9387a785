/* The set-up, top to bottom, with the findings of the model check below it.
 * Signal: "finding-chosen" with a const LenzFinding *. */
#pragma once

#include "app/setup/form.h"

#define LENZ_TYPE_SETUP_PANEL (lenz_setup_panel_get_type())
G_DECLARE_FINAL_TYPE(LenzSetupPanel, lenz_setup_panel, LENZ, SETUP_PANEL, GtkBox)

void lenz_setup_panel_attach(LenzSetupPanel *self, LenzSession *session);

/* Stores what is being typed. If that is refused, goes to the entry and returns false. */
bool lenz_setup_panel_flush(LenzSetupPanel *self);

/* Opens and scrolls to the form nearest to a key, gives it the focus, and returns it or NULL. */
LenzForm *lenz_setup_panel_reveal(LenzSetupPanel *self, const char *key);
