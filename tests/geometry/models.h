/* Small projects and files for the geometry tests. */
#pragma once

#include "geometry/geometry.h"
#include "support/support.h"

/* A project in millimetres from its other keys, in JSON with ' for ". */
LenzProject *project_new(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Asserts that the project can be meshed and that the mesh is sound. */
LenzGeometry *geometry_new(const LenzProject *project);

/* Asserts that it cannot be meshed, for a reason that contains `part`. */
void assert_refused(const LenzProject *project, const char *part);

/* In cubic millimetres. */
double region_volume(const LenzMesh *mesh, int region);

/* Of the faces between two regions, in square millimetres. The outside is -1. */
double interface_area(const LenzMesh *mesh, int first, int second);

double least_quality(const LenzMesh *mesh);

/* Writes an STL file of a ring about the z axis whose circles are polygons with `sides` corners,
 * and returns its path. Its facets are needles, as CAD programs write them. The last `n_missing`
 * are left out. */
const char *write_ring_stl(double inner, double outer, double height, int sides, int n_missing);

/* The volume of that ring. */
double ring_stl_volume(double inner, double outer, double height, int sides);
