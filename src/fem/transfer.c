/* Each cell of the new mesh samples the old field in the old cells that it overlaps, and
 * interpolates. All of this happens in reference coordinates, so gradients stay gradients even
 * where vertices have moved. */
#include "fem/transfer.h"

#include "fem/field-private.h"
#include "fem/moments.h"
#include "fem/polynomial.h"
#include "fem/scratch.h"
#include "mesh/overlay.h"

enum {
    OLD,
    NEW
};

/* Reference coordinates of related cells are sums of powers of 2, exact but for this. */
#define ROUNDING 1e-13

typedef struct {
    const LenzField *from;
    LenzField *to;
    int width; /* the parts that both have */
    const LenzOverlay *overlay;
    const LenzIndex *first_pieces; /* for each new cell */
    const LenzMoments *moments;
    LenzScratch values, depths, work;
} Transfer;

static bool is_same_element(const Transfer *job, LenzIndex piece)
{
    const LenzMesh *old_mesh = job->from->space->mesh, *new_mesh = job->to->space->mesh;
    const LenzIndex *old_cell = lenz_mesh_cell(old_mesh, job->overlay->pieces[piece][OLD]);
    const LenzIndex *new_cell = lenz_mesh_cell(new_mesh, job->overlay->pieces[piece][NEW]);
    bool same = job->from->space->basis->order == job->to->space->basis->order;
    for (int k = 0; same && k < new_mesh->shape->n_vertices; k++)
        same = job->overlay->twins[NEW][new_cell[k]] == old_cell[k];
    return same;
}

/* The map from the new cell's reference coordinates to the old cell's. */
static LenzCellMap map_to_old(const LenzOverlay *overlay, LenzIndex piece)
{
    if (lenz_overlay_finer_side(overlay, piece) != OLD)
        return lenz_overlay_embedding(overlay, piece, NEW);
    const LenzShape *shape = overlay->meshes[NEW]->shape;
    const LenzCellMap inverse = lenz_overlay_embedding(overlay, piece, OLD);
    LenzVec3 corners[LENZ_MAX_CELL_VERTICES];
    for (int k = 0; k < shape->n_vertices; k++)
        corners[k] = lenz_cell_map_reference(&inverse, shape->vertices[k]);
    return lenz_cell_map_from_corners(shape, corners);
}

/* Samples one old cell at the points that lie deeper in it than in any old cell before. */
static void sample_piece(const Transfer *job, LenzIndex piece, double *depths, LenzVec3 *values)
{
    const LenzBasis *basis = job->from->space->basis;
    const int n = basis->n_monomials, n_points = job->moments->n_points;
    LenzLocalField old;
    lenz_field_gather(job->from, job->overlay->pieces[piece][OLD], &old);
    LenzVec3 polynomials[2][LENZ_MAX_MONOMIALS];
    for (int w = 0; w < job->width; w++)
        for (int m = 0; m < n; m++) {
            LenzVec3 sum = {0};
            for (int i = 0; i < basis->n_functions; i++)
                sum = lenz_vec3_add_scaled(sum, old.parts[w][i], basis->values[i * n + m]);
            polynomials[w][m] = sum;
        }

    const LenzCellMap map = map_to_old(job->overlay, piece);
    for (int q = 0; q < n_points; q++) {
        const LenzVec3 point = lenz_cell_map_point(&map, job->moments->points[q]);
        const double depth = lenz_shape_depth(basis->shape, point);
        if (depth <= depths[q])
            continue;
        depths[q] = depth;
        double monomials[LENZ_MAX_MONOMIALS];
        lenz_monomials_evaluate(basis->degree, point, monomials);
        for (int w = 0; w < job->width; w++) {
            const LenzVec3 value = lenz_monomials_combine(n, monomials, polynomials[w]);
            values[w * n_points + q] = lenz_vec3_dots(map.axes, value);
        }
    }
}

/* Where a point lies along a reference edge, from 0 to 1; negative when it is off the edge. */
static double place_on_edge(const LenzShape *shape, int edge, LenzVec3 point)
{
    const LenzVec3 from = shape->vertices[shape->edges[edge][0]];
    const LenzVec3 along = lenz_vec3_sub(shape->vertices[shape->edges[edge][1]], from);
    const double t = lenz_vec3_dot(lenz_vec3_sub(point, from), along) / lenz_vec3_norm2(along);
    return lenz_vec3_distance(point, lenz_vec3_add_scaled(from, t, along)) < ROUNDING ? t : -1;
}

/* Adds the old edge of this piece that continues the new edge from `*reached`, if there is one. */
static void extend_along_edge(const Transfer *job, LenzIndex piece, int edge, double *reached,
                              double complex *integral)
{
    const LenzSpace *space = job->from->space;
    const LenzShape *shape = space->mesh->shape;
    const LenzCellMap map = lenz_overlay_embedding(job->overlay, piece, OLD);
    const LenzIndex *edges = lenz_mesh_topology(space->mesh)->cell_edges +
                             (size_t)job->overlay->pieces[piece][OLD] * shape->n_edges;
    double places[LENZ_MAX_CELL_VERTICES];
    for (int k = 0; k < shape->n_vertices; k++)
        places[k] = place_on_edge(shape, edge, lenz_cell_map_point(&map, shape->vertices[k]));
    for (int e = 0; e < shape->n_edges; e++) {
        const double a = places[shape->edges[e][0]], b = places[shape->edges[e][1]];
        if (fabs(MIN(a, b) - *reached) < ROUNDING) {
            *integral += (a < b ? 1 : -1) * lenz_field_get(job->from, space->edge_dofs[edges[e]]);
            *reached = MAX(a, b);
            return;
        }
    }
}

/* Quadrature misses the kinks of a finer field. Summing the old edges gives the exact line
 * integrals, on which being curl-free rests. */
static void sum_line_integrals(const Transfer *job, LenzIndex first, LenzIndex end,
                               LenzLocalField *coefficients)
{
    const LenzBasis *basis = job->to->space->basis;
    for (int edge = 0; edge < basis->shape->n_edges; edge++) {
        double complex integral = 0;
        for (double reached = 0, before = -1; before < reached && reached < 1 - ROUNDING;) {
            before = reached;
            for (LenzIndex piece = first; piece < end; piece++)
                extend_along_edge(job, piece, edge, &reached, &integral);
        }
        const int whitney = lenz_basis_first_function(basis, LENZ_ENTITY_EDGE, edge);
        coefficients->parts[0][whitney] = creal(integral);
        coefficients->parts[1][whitney] = cimag(integral);
    }
}

static void interpolate_pieces(const Transfer *job, LenzIndex first, LenzIndex end,
                               LenzLocalField *coefficients)
{
    const int n_points = job->moments->n_points;
    LenzVec3 *values = lenz_scratch_get(&job->values);
    double *depths = lenz_scratch_get(&job->depths);
    for (int q = 0; q < n_points; q++)
        depths[q] = -INFINITY;
    for (LenzIndex piece = first; piece < end; piece++)
        sample_piece(job, piece, depths, values);
    for (int w = 0; w < job->width; w++)
        lenz_moments_apply(job->moments, values + w * n_points, lenz_scratch_get(&job->work),
                           coefficients->parts[w]);
    if (end - first > 1)
        sum_line_integrals(job, first, end, coefficients);
}

static void transfer_cell(LenzIndex cell, void *data)
{
    const Transfer *job = data;
    const LenzIndex first = job->first_pieces[cell];
    LenzLocalField coefficients;
    if (is_same_element(job, first))
        lenz_field_gather(job->from, job->overlay->pieces[first][OLD], &coefficients);
    else
        interpolate_pieces(job, first, job->first_pieces[cell + 1], &coefficients);

    LenzIndex dofs[LENZ_MAX_CELL_DOFS];
    lenz_space_cell_dofs(job->to->space, cell, dofs);
    for (int i = 0; i < job->to->space->basis->n_functions; i++)
        if (dofs[i] != LENZ_NONE)
            lenz_field_set(job->to, dofs[i],
                           coefficients.parts[0][i] +
                               I * (job->width == 2 ? coefficients.parts[1][i] : 0));
}

bool lenz_field_transfer(const LenzField *from, LenzField *to)
{
    const LenzMesh *mesh = to->space->mesh;
    g_autoptr(LenzOverlay) overlay = lenz_overlay_new(from->space->mesh, mesh);
    if (!overlay)
        return false;
    g_autofree LenzIndex *first_pieces = g_new(LenzIndex, mesh->n_cells + 1);
    first_pieces[mesh->n_cells] = overlay->n_pieces;
    for (LenzIndex piece = overlay->n_pieces - 1; piece >= 0; piece--)
        first_pieces[overlay->pieces[piece][NEW]] = piece;

    g_autoptr(LenzMoments) moments = lenz_moments_new(to->space->basis, from->space->basis->order);
    g_auto(LenzScratch) values = lenz_scratch_new(moments->n_points, 2 * sizeof(LenzVec3));
    g_auto(LenzScratch) depths = lenz_scratch_new(moments->n_points, sizeof(double));
    g_auto(LenzScratch) work = lenz_scratch_new(moments->n_samples, sizeof(double));
    Transfer job = {from,    to,           MIN(from->width, to->width),
                    overlay, first_pieces, moments,
                    values,  depths,       work};
    lenz_space_visit_cells(to->space, transfer_cell, &job);
    return true;
}
