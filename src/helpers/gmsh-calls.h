/* What every use of Gmsh's C interface needs. */
#pragma once

#include <glib.h>

/* Ends the process with Gmsh's own message if a call has set its status. */
void lenz_gmsh_check(int status);

void lenz_gmsh_set(const char *option, double value);

/* Gmsh lists entities as pairs of dimension and tag, here in an array of int. This takes over such
 * a list and keeps the entities of one dimension. */
GArray *lenz_gmsh_take_entities(int *list, size_t length, int dimension);

/* The place of a tag in a list, or -1. */
int lenz_gmsh_find_entity(const GArray *entities, int tag);

static inline int *lenz_gmsh_list(const GArray *entities)
{
    return &g_array_index(entities, int, 0);
}
