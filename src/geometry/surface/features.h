/* The true surfaces of a model, divided into smooth patches, the sharp curves between them and the
 * corners where those end. Faces that join smoothly make one patch, so that seams and small fillets
 * do not bind the mesh; only a wide plane stays apart from a wide curved face.
 * Any thread may read this. */
#pragma once

#include "geometry/surface/surface.h"
#include "geometry/surface/tree.h"

typedef struct {
    LenzTree *tree; /* of its facets, whose normals agree */
    bool is_flat;
    LenzVec3 origin, normal; /* of a flat patch */
} LenzPatch;

typedef struct {
    LenzTree *tree;       /* of its segments */
    LenzIndex corners[2]; /* LENZ_NONE for a closed curve without one */
} LenzCurve;

typedef struct {
    LenzIndex ends[2];
    LenzVec3 bulge;
    LenzIndex curve;
} LenzSegment;

typedef struct {
    LenzSurface *surface; /* with `patch` and `curves` set in each facet */
    LenzTree *tree;       /* of all facets */
    bool *is_corner;      /* for each vertex */
    LenzIndex n_patches, n_curves, n_segments;
    LenzPatch *patches;
    LenzCurve *curves;
    LenzSegment *segments;
} LenzFeatures;

/* A point of a patch with the unit normal there. */
typedef struct {
    LenzVec3 point, normal;
} LenzFoot;

/* Takes the surface over. */
LenzFeatures *lenz_features_new(LenzSurface *surface);
void lenz_features_free(LenzFeatures *features);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzFeatures, lenz_features_free)

/* The nearest point of a patch; for a flat patch, of its plane. */
LenzFoot lenz_features_onto_patch(const LenzFeatures *features, LenzIndex patch, LenzVec3 point);

/* The nearest point of a curve. */
LenzVec3 lenz_features_onto_curve(const LenzFeatures *features, LenzIndex curve, LenzVec3 point);

LenzTreeItem lenz_features_segment_item(const LenzFeatures *features, LenzIndex segment);

/* From the straight segment. */
double lenz_features_segment_distance(const LenzFeatures *features, LenzIndex segment,
                                      LenzVec3 point);
