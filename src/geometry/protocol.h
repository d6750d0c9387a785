/* What Lenz and its helper programs say to each other.
 *
 * A helper is started with its parent's process id and a limit in CPU seconds. It reads one
 * serialised GVariant from standard input and writes one to standard output. On failure it leaves
 * with status 1, and the last line of standard error gives the cause. */
#pragma once

#include <glib.h>
#include <stdint.h>

G_BEGIN_DECLS

/* lenz-cad: an operand is
 *   a kind with its numbers: "sphere" (radius) or "prism" (a rounded rectangle's x, y and corner
 *     radius, a wall thickness that may be infinite, and the height), centred and upright;
 *     or "step", "iges", "brep" (scale) with a path, or "facets" with the text of a BREP file;
 *   that path or text; the solids to take from it, or none for all;
 *   and a pose: turns about z, y and z again, then a shift in x, y and z. */
#define LENZ_CAD_OPERAND "(sadayaiad)"

/* Whether to join the bodies, whether to make splines of spheres and prisms, the distance below
 * which surfaces count as one, and the bodies. Each is its first operand less all the others. */
#define LENZ_CAD_REQUEST "(bbdaa" LENZ_CAD_OPERAND ")"

/* The solid pieces (name, volume, the bodies that hold it), the coordinates of all nodes, and the
 * faces (the pieces that it bounds, and six nodes for each quadratic triangle). */
#define LENZ_CAD_REPLY "(a(sdai)ada(aiai))"

/* lenz-tetgen: its switches, the coordinates of the points, the arrays facet_start, polygon_start,
 * corners and facet_hole_start of a LenzPlc, the coordinates of facet holes and of holes, and the
 * seeds as x, y, z and number. */
#define LENZ_TETGEN_REQUEST "(sadaiaiaiaiadadad)"

/* The coordinates of the vertices, four vertices and then a region for each cell, and for each
 * triangle of a facet that facet and its two cells, -1 standing for the outside. */
#define LENZ_TETGEN_REPLY "(adaiaiai)"

/* The descriptor of a nameless file with these contents, to be read from its start; -1 with errno
 * set on failure. */
int lenz_memory_file_new(const void *data, size_t size);

/* Floating arrays of the types "ad" and "ai". */
GVariant *lenz_variant_new_doubles(const double *values, size_t count);
GVariant *lenz_variant_new_ints(const int32_t *values, size_t count);

/* The elements of such an array in a tuple, which lends them. `count` may be NULL. */
const double *lenz_variant_get_doubles(GVariant *tuple, size_t child, size_t *count);
const int32_t *lenz_variant_get_ints(GVariant *tuple, size_t child, size_t *count);

G_END_DECLS
