/* Joins the bodies and the walls into one set of surfaces between regions. */
#pragma once

#include "geometry/bodies/layout.h"

/* Where surfaces graze each other, OpenCASCADE may fail or be wrong. Each way is a last resort when
 * the one before has led to no mesh. */
typedef enum {
    LENZ_JOIN_AS_GIVEN,
    LENZ_JOIN_SEAMS_TURNED, /* round shapes are turned about their axes, which changes nothing */
    LENZ_JOIN_AS_SPLINES,   /* the same shapes, which OpenCASCADE then cuts by another method */
    LENZ_JOIN_ENLARGED,     /* bodies grow by up to 0.2 %, so that they overlap clearly */
    LENZ_JOIN_WAYS,
} LenzJoinWay;

/* Bodies that touch something go through lenz-cad, and the others are taken as they are. The
 * facets name the regions on their sides. `volumes` receives the true volume of each region.
 * Overlaps and cuts go into the layout's report. */
LenzSurface *lenz_join_bodies(const LenzLayout *layout, LenzJoinWay way, double *volumes,
                              GError **error);

/* The finding that the later of two bodies takes the space which they share. */
void lenz_report_overlap(const LenzLayout *layout, int earlier, int later, const LenzVec3 *place);

/* The finding for a body that passes the walls, if it does. */
void lenz_report_cut(const LenzLayout *layout, int body);
