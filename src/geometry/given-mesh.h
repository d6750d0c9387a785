/* First meshes that the project gives, as a `grid` or a `mesh`, with the bodies' regions set. */
#pragma once

#include "geometry/bodies/layout.h"

/* The grid alone, all air. */
LenzMesh *lenz_project_grid_mesh(const LenzProjectGrid *grid, GError **error);

/* A cell belongs to the last body that names its region of the file or holds its centre. */
LenzMesh *lenz_given_mesh_new(const LenzLayout *layout, GError **error);

/* The curved interfaces and walls of a second-order mesh file; NULL for any other mesh. */
LenzSurface *lenz_given_mesh_surfaces(const LenzLayout *layout);

/* Reports where the cells of a mesh file meet without sharing their faces. */
void lenz_report_unjoined(const LenzLayout *layout);

/* Reports the settings of a grid that have no effect. */
void lenz_report_unused_grid(const LenzLayout *layout);
