/* A form whose fields open below its title.
 * Properties: title, subtitle, icon-name. Signal: "toggled". */
#pragma once

#include "app/setup/form.h"

#define LENZ_TYPE_FOLD (lenz_fold_get_type())
G_DECLARE_FINAL_TYPE(LenzFold, lenz_fold, LENZ, FOLD, LenzForm)

bool lenz_fold_get_open(LenzFold *self);
void lenz_fold_set_open(LenzFold *self, bool open);

/* The visible form that comes nearest to `key`, or NULL. The folds around it are opened. */
LenzForm *lenz_form_reveal(LenzForm *self, const char *key);
