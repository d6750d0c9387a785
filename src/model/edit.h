/* Reading and changing a project by key path, with values as they stand in its file.
 *
 * A path is "solve.order", "bodies[1].coil.turns" or "bodies[0].move[2]". An element of `bodies` or
 * `probes` may go by its name, as in "bodies.plate.material.sigma", and "bodies.1" is "bodies[1]".
 * Lengths are in the project's unit and angles in degrees.
 *
 * A change that fails leaves the project as it was. One that succeeds invalidates all pointers
 * into the project. For undo, keep a lenz_project_copy(). */
#pragma once

#include <json-glib/json-glib.h>

#include "model/project.h"

/* The value, defaults included, or NULL if the key is absent and has no default. */
JsonNode *lenz_project_get(const LenzProject *project, const char *key);

/* NaN where there is no number. */
double lenz_project_get_number(const LenzProject *project, const char *key);

/* Sets the key from JSON text; text that is not JSON is taken as a string, and a number may carry
 * a unit ("35 mm", "2 kHz"). Missing objects on the way are made. "null" removes a key or an
 * element, and the index one past the end of an array appends. A shape replaces a body's other
 * shape, `current` and `voltage` replace each other, and a material's name replaces its values. */
bool lenz_project_set(LenzProject *project, const char *key, const char *json, GError **error);
bool lenz_project_set_node(LenzProject *project, const char *key, JsonNode *value, GError **error);
bool lenz_project_set_string(LenzProject *project, const char *key, const char *value,
                             GError **error);
bool lenz_project_set_number(LenzProject *project, const char *key, double value, GError **error);

/* "KEY=JSON", as the command line takes it. */
bool lenz_project_assign(LenzProject *project, const char *assignment, GError **error);

/* `name`, or "name 2", "name 3"...: the first that no body and no probe has. */
char *lenz_project_unused_name(const LenzProject *project, const char *name);

/* What a key holds, for building an editor. The strings are static. */
typedef struct {
    const char *symbol;         /* its SI unit as base/units.h wants it; "m" for lengths */
    const char *const *choices; /* NULL-terminated, in the order of the enum; or NULL */
} LenzKeyInfo;

/* False for a path that no project can have. */
bool lenz_project_describe_key(const char *key, LenzKeyInfo *info);
