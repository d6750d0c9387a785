#include "estimate/subdivision.h"

#include "estimate/marking.h"
#include "mesh/refine.h"

#define TOLERANCE 1e-3
#define SHARE_PER_ROUND 0.7 /* of the doubt, in the pieces that one round subdivides */
#define SPARE_POINTS 300000 /* may be spent however small the mesh is */
#define N_CHILDREN 8

typedef struct {
    LenzIndex cell;
    LenzCellMap map; /* into the reference cell */
    double value;
} Piece;

typedef struct {
    const LenzMesh *mesh;
    const LenzRulePair *pair;
    LenzPieceIntegrand *integrand;
    void *data;
    double *integrals; /* for each cell */
    GArray *pieces;    /* of Piece */
    /* The difference of the two rules for each cell and then each piece; 0 once it is subdivided.
     */
    GArray *doubts;
    LenzCellMap children[N_CHILDREN]; /* of the reference cell */
} Subdivision;

LenzRulePair *lenz_rule_pair_new(const LenzShape *shape, int fine_degree, int rough_degree)
{
    g_autoptr(LenzRule) fine = lenz_rule_new_cell(shape, fine_degree);
    g_autoptr(LenzRule) rough = lenz_rule_new_cell(shape, rough_degree);
    const int n_points = fine->n_points + rough->n_points;
    LenzRulePair *pair = g_new(LenzRulePair, 1);
    *pair = (LenzRulePair){{n_points, g_new(LenzVec3, n_points), g_new(double, n_points)},
                           fine->n_points};
    for (int q = 0; q < n_points; q++) {
        const int r = q - fine->n_points;
        pair->rule.points[q] = r < 0 ? fine->points[q] : rough->points[r];
        pair->rule.weights[q] = r < 0 ? fine->weights[q] : -rough->weights[r];
    }
    return pair;
}

void lenz_rule_pair_free(LenzRulePair *pair)
{
    if (!pair)
        return;
    g_free(pair->rule.points);
    g_free(pair->rule.weights);
    g_free(pair);
}

static void find_children(const LenzShape *shape, LenzCellMap *children)
{
    const LenzIndex vertices[LENZ_MAX_CELL_VERTICES] = {0, 1, 2, 3, 4, 5, 6, 7};
    g_autoptr(LenzMesh) cell =
        lenz_mesh_new(shape->type, shape->n_vertices, shape->vertices, 1, vertices, NULL);
    g_autoptr(LenzMesh) refined = lenz_mesh_refine_uniformly(cell);
    for (int child = 0; child < N_CHILDREN; child++)
        children[child] = lenz_mesh_cell_map(refined, child);
}

static double integrate(const Subdivision *work, LenzIndex cell, const LenzCellMap *piece,
                        double *values, double *doubt)
{
    const LenzRule *rule = &work->pair->rule;
    const double volume =
        lenz_mesh_cell_volume(work->mesh, cell) * (piece ? fabs(piece->determinant) : 1);
    work->integrand(work->data, cell, piece, values);
    double fine = 0, rough = 0;
    for (int q = 0; q < work->pair->n_fine; q++)
        fine += rule->weights[q] * values[q];
    for (int q = work->pair->n_fine; q < rule->n_points; q++)
        rough -= rule->weights[q] * values[q];
    *doubt = volume * fabs(fine - rough);
    return volume * fine;
}

/* Integrates the cells or the pieces that have the places from `first` on among the doubts. */
static void integrate_from(Subdivision *work, LenzIndex first)
{
    const LenzIndex n_cells = work->mesh->n_cells, end = n_cells + (LenzIndex)work->pieces->len;
    g_array_set_size(work->doubts, end);
#pragma omp parallel
    {
        g_autofree double *values = g_new(double, work->pair->rule.n_points);
#pragma omp for schedule(dynamic, 64)
        for (LenzIndex i = first; i < end; i++) {
            double *doubt = &g_array_index(work->doubts, double, i);
            if (i < n_cells) {
                work->integrals[i] = integrate(work, i, NULL, values, doubt);
            } else {
                Piece *piece = &g_array_index(work->pieces, Piece, i - n_cells);
                piece->value = integrate(work, piece->cell, &piece->map, values, doubt);
            }
        }
    }
    for (LenzIndex i = MAX(first, n_cells); i < end; i++) {
        const Piece *piece = &g_array_index(work->pieces, Piece, i - n_cells);
        work->integrals[piece->cell] += piece->value;
    }
}

static void subdivide(Subdivision *work, LenzIndex place)
{
    const LenzShape *shape = work->mesh->shape;
    const Piece parent = place < work->mesh->n_cells
                             ? (Piece){place, lenz_cell_map_from_corners(shape, shape->vertices),
                                       work->integrals[place]}
                             : g_array_index(work->pieces, Piece, place - work->mesh->n_cells);
    work->integrals[parent.cell] = MAX(work->integrals[parent.cell] - parent.value, 0);
    g_array_index(work->doubts, double, place) = 0;
    for (int child = 0; child < N_CHILDREN; child++) {
        LenzVec3 corners[LENZ_MAX_CELL_VERTICES];
        for (int v = 0; v < shape->n_vertices; v++)
            corners[v] = lenz_cell_map_point(
                &parent.map, lenz_cell_map_point(&work->children[child], shape->vertices[v]));
        const Piece piece = {parent.cell, lenz_cell_map_from_corners(shape, corners), 0};
        g_array_append_val(work->pieces, piece);
    }
}

/* Returns false when there is nothing more to do. */
static bool refine_round(Subdivision *work, guint max_pieces)
{
    const LenzIndex count = (LenzIndex)work->doubts->len;
    const double *doubts = (const double *)work->doubts->data;
    double total = 0, doubt = 0;
    for (LenzIndex i = 0; i < count; i++) {
        total += i < work->mesh->n_cells ? work->integrals[i] : 0;
        doubt += doubts[i];
    }
    if (!(doubt > TOLERANCE * total) || work->pieces->len >= max_pieces)
        return false;

    const double threshold =
        lenz_marking_threshold(LENZ_MARKING_BULK, SHARE_PER_ROUND, doubts, count);
    for (LenzIndex i = 0; i < count && work->pieces->len < 2 * max_pieces; i++)
        if (doubts[i] >= threshold)
            subdivide(work, i);
    integrate_from(work, count);
    return true;
}

double *lenz_integrate_cells(const LenzMesh *mesh, const LenzRulePair *pair,
                             LenzPieceIntegrand *integrand, void *data)
{
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_autoptr(GArray) doubts = g_array_new(FALSE, FALSE, sizeof(double));
    Subdivision work = {
        .mesh = mesh,
        .pair = pair,
        .integrand = integrand,
        .data = data,
        .integrals = g_new(double, mesh->n_cells),
        .pieces = pieces,
        .doubts = doubts,
    };
    find_children(mesh->shape, work.children);
    integrate_from(&work, 0);

    /* More rounds would only chase a singularity that is not integrable down to rounding. */
    const int max_rounds = 30;
    const guint max_pieces = SPARE_POINTS / pair->rule.n_points + mesh->n_cells / 4;
    for (int round = 0; round < max_rounds; round++)
        if (!refine_round(&work, max_pieces))
            break;
    return work.integrals;
}
