/* How the shown run stands: its progress or its outcome, whether it is out of date, its warnings,
 * and the runs that it is compared with. */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define LENZ_TYPE_STATUS_BOX (lenz_status_box_get_type())
G_DECLARE_FINAL_TYPE(LenzStatusBox, lenz_status_box, LENZ, STATUS_BOX, GtkBox)

void lenz_status_box_attach(LenzStatusBox *self, LenzSession *session);
