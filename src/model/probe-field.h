/* The names and units of the fields that a probe can read. */
#pragma once

#include "model/project.h"

/* "B", "H", "J" or "E", as in a project and in a summary. */
const char *lenz_probe_field_name(LenzProbeField field);

/* The SI unit of the field of this name, or "" for a name that is none of the four. */
const char *lenz_probe_field_unit(const char *name);
