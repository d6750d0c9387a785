/* Tells whether a result belongs to a project. */
#pragma once

#include "model/project.h"

/* A digest of the project's settings and of the contents of the files that it solves with. It does
 * not depend on where the files lie, so it is the same on every machine. Saved results hold
 * it, so it must also be the same in every release. */
char *lenz_project_fingerprint(const LenzProject *project);
