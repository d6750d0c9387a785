/* Builds the bodies of a request in Gmsh's OpenCASCADE model. Failures end the process. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* For each body of the request, the list of its solids. `names` receives the name of each solid
 * that has one, under its tag. */
GPtrArray *lenz_cad_build_bodies(GVariant *bodies, bool as_splines, GHashTable *names);
