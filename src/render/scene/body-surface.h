/* The surface of a body before it is meshed, which planes can cut. */
#pragma once

#include "geometry/preview.h"
#include "render/scene/plane.h"
#include "render/scene/scene.h"

typedef struct LenzBodySurface LenzBodySurface;

/* Copies what it needs of the body. */
LenzBodySurface *lenz_body_surface_new(const LenzPreviewBody *body);
void lenz_body_surface_free(LenzBodySurface *surface);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzBodySurface, lenz_body_surface_free)

/* Removes what lies above the plane. A closed surface is closed again by its section. */
void lenz_body_surface_clip(LenzBodySurface *surface, LenzPlane plane);

/* As a solid, or as glass if the colour is not opaque. */
void lenz_body_surface_add_faces(const LenzBodySurface *surface, LenzScene *scene,
                                 LenzColour colour, int region);

/* Its sharp edges, and the rims of its sections. */
void lenz_body_surface_add_outline(const LenzBodySurface *surface, LenzScene *scene, int region);
