/* Ties the vertices and faces of every descendant of a first mesh to the true surfaces. It goes by
 * ancestry, so the answers do not depend on where vertices were moved, nor on the way by which a
 * mesh was reached. */
#pragma once

#include "geometry/surface/features.h"
#include "mesh/mesh.h"

typedef struct LenzAnchors LenzAnchors;

/* `facets` covers the same surfaces as the interfaces and walls of `first`, and has the patches and
 * curves of `features`, which must outlive the result. NULL when all patches are flat. */
LenzAnchors *lenz_anchors_new(const LenzFeatures *features, const LenzSurface *facets,
                              const LenzMesh *first);
void lenz_anchors_free(LenzAnchors *anchors);

/* A face of a mesh on an interface or a wall. */
typedef struct {
    LenzIndex vertices[3];
    LenzIndex cells[2]; /* the second is LENZ_NONE on a wall */
    LenzIndex patch;
} LenzSkinFace;

typedef struct {
    const LenzFeatures *features;
    LenzIndex n_roots;  /* the vertices of the first mesh */
    LenzVec3 *straight; /* where each vertex would be if nothing were ever moved */
    /* Its place on the true surface; off curved surfaces, the middle of its parents' places. */
    LenzVec3 *feet;
    GArray *curved, *flat; /* LenzSkinFace */
} LenzSkin;

LenzSkin *lenz_skin_new(const LenzAnchors *anchors, const LenzMesh *mesh);
void lenz_skin_free(LenzSkin *skin);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSkin, lenz_skin_free)

static inline LenzTriangle lenz_skin_triangle(const LenzSkinFace *face, const LenzVec3 *points)
{
    const LenzIndex *v = face->vertices;
    return (LenzTriangle){{points[v[0]], points[v[1]], points[v[2]]}};
}
