/* Looks over a document after every edit, off the main thread: where its bodies lie, and what would
 * spoil a solve. Signal: "checked". */
#pragma once

#include "app/state/document.h"
#include "geometry/check.h"

#define LENZ_TYPE_CHECKER (lenz_checker_get_type())
G_DECLARE_FINAL_TYPE(LenzChecker, lenz_checker, LENZ, CHECKER, GObject)

LenzChecker *lenz_checker_new(LenzDocument *document);

LenzGeometryCache *lenz_checker_get_cache(const LenzChecker *self);

/* These tell of the project as it was last checked. */

/* Of LenzFinding, the gravest first. */
const GPtrArray *lenz_checker_get_findings(const LenzChecker *self);

/* The box around a body, or with -1 around all of them; lenz_box_empty() if nothing is known. */
LenzBox lenz_checker_get_bounds(const LenzChecker *self, int body);

LenzBox lenz_checker_get_air(const LenzChecker *self);

/* Whether the latest edit has yet to be checked. */
bool lenz_checker_is_busy(const LenzChecker *self);
