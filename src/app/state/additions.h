/* New parts for a project, sized and placed to suit what it already has. Each function changes a
 * draft, which must be dropped if it fails. `bounds` is the box around the part in question, and
 * may be empty. */
#pragma once

#include "geometry/info.h"
#include "model/project.h"

/* Eddy currents at mains frequency, in millimetres, with no bodies yet. */
LenzProject *lenz_starter_project(void);

/* A model problem on the unit cube, with formulas to edit. */
LenzProject *lenz_starter_model_problem(void);

/* `shape` is a key of the project file such as "ring". The body goes above those in `bounds`. */
bool lenz_add_body(LenzProject *draft, const char *shape, bool is_coil, LenzBox bounds,
                   GError **error);

/* Appends a shape in the middle of `bounds` to the array `key`. "corner" is a bare box over a
 * quarter of it, as a grid removes them. */
bool lenz_add_cut(LenzProject *draft, const char *key, const char *shape, LenzBox bounds,
                  GError **error);

/* A point probe if the ends are equal. */
bool lenz_add_probe(LenzProject *draft, LenzVec3 from, LenzVec3 to, GError **error);

/* The copy goes beside the original. */
bool lenz_duplicate_body(LenzProject *draft, int body, LenzBox bounds, GError **error);

typedef struct {
    LenzUnit unit;        /* LENZ_UNIT_UNSET for the file's own */
    bool as_mesh;         /* a volume mesh replaces all bodies and the air */
    const char *material; /* of solids; the name of a listed one */
} LenzImportChoice;

/* One body for each solid or region of the file. */
bool lenz_add_file(LenzProject *draft, const char *path, const LenzGeometryInfo *info,
                   LenzImportChoice choice, GError **error);

/* Sets `key` to an object of two points in metres, such as "min" and "max". */
bool lenz_set_point_pair(LenzProject *draft, const char *key, const char *first_name,
                         LenzVec3 first, const char *second_name, LenzVec3 second, GError **error);

static inline bool lenz_box_is_known(LenzBox box)
{
    return box.min.x <= box.max.x;
}
