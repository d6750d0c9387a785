/* A tetrahedral mesh that can be edited. Every edit is the same: some cells are taken out, and the
 * faces around the hole are joined to one point. That point may leave the middle of the hole only
 * within the interfaces and walls that pass through it, so no region changes its shape. */
#pragma once

#include "geometry/meshing/restraint.h"
#include "geometry/meshing/star.h"
#include "geometry/surface/triangle.h"
#include "mesh/mesh.h"

typedef struct {
    LenzIndex vertices[4]; /* right-handed; the first is LENZ_NONE once it is removed */
    int32_t region;
    double quality;
} LenzTet;

typedef struct {
    LenzVec3 point;
    bool is_on_surface;
    guint32 changed; /* the value of `clock` when a cell around it last changed */
    LenzStar star;
} LenzTetVertex;

typedef struct {
    GArray *vertices; /* LenzTetVertex */
    GArray *tets;     /* LenzTet */
    guint32 clock;
} LenzTets;

enum {
    LENZ_CAVITY_CAPACITY = 128
};

typedef struct {
    int n_tets, n_faces;
    LenzIndex tets[LENZ_CAVITY_CAPACITY];
    LenzIndex faces[LENZ_CAVITY_CAPACITY][3]; /* counter-clockwise as seen from inside */
    int32_t regions[LENZ_CAVITY_CAPACITY];
    double quality; /* the least of its cells */
    LenzVec3 centre;
    LenzRestraint restraint;
} LenzCavity;

LenzTets *lenz_tets_new(const LenzMesh *mesh);
void lenz_tets_free(LenzTets *tets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzTets, lenz_tets_free)

LenzMesh *lenz_tets_to_mesh(const LenzTets *tets);

static inline LenzTetVertex *lenz_tets_vertex(const LenzTets *tets, LenzIndex vertex)
{
    return &g_array_index(tets->vertices, LenzTetVertex, vertex);
}

static inline LenzTet *lenz_tets_cell(const LenzTets *tets, LenzIndex cell)
{
    return &g_array_index(tets->tets, LenzTet, cell);
}

/* As lenz_mesh_cell_quality(), but negative for a left-handed cell. */
double lenz_tet_quality(LenzVec3 a, LenzVec3 b, LenzVec3 c, LenzVec3 d);

/* The cells around a vertex, an edge or a face, given by 1 to 3 vertices. False where there are
 * none or too many, and for a face of an interface or a wall. */
bool lenz_cavity_init(LenzCavity *cavity, const LenzTets *tets, const LenzIndex *around, int count);

/* The least quality of the cells that would join the cavity to one of its own vertices; -1 if that
 * would change a region. It gives up, with some value no higher, once it falls to `hopeless`. */
double lenz_cavity_quality_from(const LenzCavity *cavity, const LenzTets *tets, LenzIndex apex,
                                double hopeless);

/* Seeks the best place for an apex inside, from the centre on, and returns its least quality. */
double lenz_cavity_find_apex(const LenzCavity *cavity, const LenzTets *tets, LenzVec3 *apex);

/* Joins the cavity to a vertex: one of its own, or the one in its middle. */
void lenz_cavity_fill(const LenzCavity *cavity, LenzTets *tets, LenzIndex apex);

/* Joins it to a new vertex. */
void lenz_cavity_fill_from_point(const LenzCavity *cavity, LenzTets *tets, LenzVec3 apex);

void lenz_tets_move(LenzTets *tets, LenzIndex vertex, LenzVec3 point);
