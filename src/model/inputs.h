/* The other files that a project names: geometry, a mesh and tables. */
#pragma once

#include "model/project.h"

/* The members that hold their paths, each a `char **` into the project. */
GPtrArray *lenz_project_list_inputs(LenzProject *project);

/* Whether it names any, and all of them are there. */
bool lenz_project_has_all_inputs(const LenzProject *project);

/* A text that changes whenever one of them is written, made or removed. It is empty if the project
 * names none. */
char *lenz_project_stamp_inputs(const LenzProject *project);
