/* The outer wall of a mesh: where n x A is prescribed, and which sides are mirror planes. */
#pragma once

#include "mesh/topology.h"
#include "model/project.h"

typedef struct {
    int axis;
    double position; /* m */
    bool flux_normal;
} LenzMirror;

typedef struct {
    /* For each face of the topology: not 0 on a flux-parallel wall (n x A given). The other
     * boundary faces are flux-normal (n x H given). */
    uint8_t *fixed_faces;
    int n_mirrors;
    LenzMirror mirrors[3];
    int copies;       /* of the model that make the whole: 1, 2, 4 or 8 */
    LenzVec3 centre;  /* of the whole */
    double tolerance; /* m; a point this near a side lies on it */
} LenzWalls;

LenzWalls *lenz_walls_new(const LenzProject *project, const LenzMesh *mesh, GError **error);
void lenz_walls_free(LenzWalls *walls);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzWalls, lenz_walls_free)

/* Not 0 for each face of the topology on a flux-normal wall. Free with g_free(). */
uint8_t *lenz_walls_new_flux_normal(const LenzWalls *walls, const LenzMesh *mesh);

/* Bit m is set if the face lies on mirror m. */
unsigned lenz_walls_mirrors_of_face(const LenzWalls *walls, const LenzMesh *mesh, LenzIndex face);

/* Bit m is set if the region has a face on mirror m, and so continues beyond it. */
unsigned lenz_walls_mirrors_touched(const LenzWalls *walls, const LenzMesh *mesh, int region);
