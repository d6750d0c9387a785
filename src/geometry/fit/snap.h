/* Moves the vertices of a mesh so that its facets follow the true surfaces. */
#pragma once

#include "geometry/fit/anchors.h"

/* See lenz_geometry_snap(). */
void lenz_skin_snap(const LenzSkin *skin, LenzMesh *mesh);

/* The mean height of the patch over a curved face whose corners lie on it. */
double lenz_skin_sag(const LenzSkin *skin, const LenzSkinFace *face);
