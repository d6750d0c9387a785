/* The bodies of a project in their places, each by itself, as closed surfaces in metres. */
#pragma once

#include "geometry/bodies/file.h"
#include "geometry/surface/tree.h"

/* One solid of a body. */
typedef struct {
    LenzSurface *surface; /* with outward normals */
    LenzTree *tree;
    LenzBox box;
    double volume;
    double sag; /* the most by which a flat facet misses the true surface */
} LenzPart;

/* A body's shape, or one that is subtracted from it. */
typedef struct {
    const LenzSolid *solid;
    LenzGeometryFile *file; /* or NULL for a built-in shape */
    GArray *chosen;         /* the places of its solids in that file */
    LenzSimilarity map;     /* before the body's placement */
} LenzOperand;

typedef struct {
    const LenzBody *body;
    int n_operands;
    LenzOperand *operands;
    GPtrArray *parts; /* LenzPart; none if it could not be made */
    LenzBox box;
    double volume, area;
    int32_t region;  /* its own, or that of the coil whose lead it is */
    bool is_faceted; /* made from a file of facets */
    bool is_sound;   /* no error was found in it */
} LenzPlacedBody;

typedef struct {
    const LenzProject *project;
    LenzGeometryCache *cache;
    GCancellable *cancellable;
    GPtrArray *report; /* see geometry/report.h */

    int n_bodies;
    LenzPlacedBody *bodies;
    LenzGeometryFile *mesh_file; /* the project's `mesh`, if it has one that could be read */
    double mesh_scale;           /* metres in a length of that file */
    LenzBox bounds;              /* of the bodies */
    LenzBox walls;               /* of the air, the grid or the mesh */
    double tolerance;            /* surfaces that are closer than this touch */
} LenzLayout;

/* Never fails: a body that cannot be made leaves an error in the report. The project and the
 * cancellable must outlive the layout. `cache` may be NULL. */
LenzLayout *lenz_layout_new(const LenzProject *project, LenzGeometryCache *cache,
                            GCancellable *cancellable);
void lenz_layout_free(LenzLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzLayout, lenz_layout_free)

/* Whether Lenz must mesh the bodies, there being neither a `mesh` nor a `grid`. */
bool lenz_layout_needs_meshing(const LenzLayout *layout);

/* That of a plate with the same volume and area. */
static inline double lenz_placed_body_thickness(const LenzPlacedBody *body)
{
    return 2 * body->volume / body->area;
}

bool lenz_part_contains(const LenzPart *part, LenzVec3 point);
bool lenz_placed_body_contains(const LenzPlacedBody *body, LenzVec3 point);

/* OpenCASCADE's tolerances are absolute, so it gets lengths times this power of ten. */
double lenz_cad_scale_for(LenzBox bounds);

/* The body's operands as a floating array of LENZ_CAD_OPERAND, in its place and then mapped. Round
 * shapes have their seams turned by `spin`. `tolerance` holds after the map. */
GVariant *lenz_placed_body_recipe(const LenzPlacedBody *body, const LenzSimilarity *map,
                                  double spin, double tolerance);
