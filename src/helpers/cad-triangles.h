/* Covers the solids of Gmsh's model in quadratic triangles. They only have to describe the shape:
 * Lenz makes its own facets from them. Failures end the process. */
#pragma once

#include <glib.h>

/* For a list of solids, the nodes and the faces of a LENZ_CAD_REPLY, as floating values. */
void lenz_cad_triangulate(const GArray *solids, double smallest_size, GVariant **nodes,
                          GVariant **faces);
