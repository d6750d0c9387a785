/* From a project to its first mesh, and the true surfaces that finer meshes must follow. */
#pragma once

#include "mesh/mesh.h"
#include "model/project.h"

#include <gio/gio.h>

typedef struct LenzGeometry LenzGeometry;

/* Reads the files, joins the bodies, adds the air and meshes it all, in metres. Region 0 is air
 * and body i is region i + 1. The same project always gives the same mesh, so a resumed run may
 * call this again. Blocks for up to some seconds. Keeps nothing of the project. */
LenzGeometry *lenz_geometry_new(const LenzProject *project, GCancellable *cancellable,
                                GError **error);
void lenz_geometry_free(LenzGeometry *geometry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzGeometry, lenz_geometry_free)

/* Lent, and already snapped. */
LenzMesh *lenz_geometry_get_mesh(const LenzGeometry *geometry);

/* Translated sentences, ended by NULL. Notes tell of repairs that need no action. */
const char *const *lenz_geometry_get_warnings(const LenzGeometry *geometry);
const char *const *lenz_geometry_get_notes(const LenzGeometry *geometry);

/* Fits a descendant of the first mesh to the curved surfaces. Call it right after each refinement
 * or coarsening; it does nothing where all surfaces are flat. No cell is inverted.
 *
 * The facets straddle the true surface, so that each body keeps its volume: a vertex stands off
 * the surface by a little less than the sag of the facets around it. Old vertices therefore move
 * too, towards the surface, as their facets shrink. */
void lenz_geometry_snap(const LenzGeometry *geometry, LenzMesh *mesh);

/* Raises `bisections` to at least 1 in the cells whose facets are too coarse for outputs with the
 * relative error `tolerance`. Returns the number of such cells. */
LenzIndex lenz_geometry_mark_for_shape(const LenzGeometry *geometry, const LenzMesh *mesh,
                                       double tolerance, uint8_t *bisections);

/* The true volume of a body in m^3, less what later bodies and the walls take from it. */
double lenz_geometry_body_volume(const LenzGeometry *geometry, guint body);

/* That volume less the body's volume in a mesh. */
double lenz_geometry_missing_volume(const LenzGeometry *geometry, const LenzMesh *mesh, guint body);
