/* Collects findings in an array that owns its LenzFinding. */
#pragma once

#include "geometry/check.h"

GPtrArray *lenz_report_new(void);

/* `place` may be NULL. A message that is already there is not added again. */
void lenz_report_add(GPtrArray *report, LenzSeverity severity, const char *kind, int body,
                     const LenzVec3 *place, const char *format, ...) G_GNUC_PRINTF(6, 7);

/* Fails with LENZ_ERROR_INPUT and the message of the first error, if there is one. */
bool lenz_report_is_clear(const GPtrArray *report, GError **error);

GStrv lenz_report_messages(const GPtrArray *report, LenzSeverity severity);

/* "(12 mm, 0 m, 3.5 mm)" */
char *lenz_place_to_text(LenzVec3 place);
