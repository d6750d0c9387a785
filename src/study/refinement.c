#include "study/refinement.h"

#include "mesh/refine.h"

#include <stdbool.h>
#include <string.h>

enum {
    MAX_BISECTIONS = 3,
    MAX_ATTEMPTS = 6,
    SEARCH_STEPS = 24,
};

/* Cells whose squares lie more than this many bisections below the worst are never refined. */
#define DEEPEST_LEVEL 40.0F

typedef struct {
    LenzIndex n_cells;
    int max_bisections;
    /* The bisections by which each cell's square lies below the largest; infinite to leave it. */
    float *levels;
} Ranking;

double lenz_refinement_gain(int order)
{
    return exp2(1 + 2 * order / 3.0);
}

double lenz_refinement_growth_for(double factor, int order)
{
    return pow(factor, 3.0 / order);
}

static void rank_cells(const LenzRefinementRequest *request, Ranking *ranking)
{
    double largest = 0;
    for (LenzIndex cell = 0; cell < ranking->n_cells; cell++)
        largest = fmax(largest, request->squares[cell]);
    const double per_bisection = log2(lenz_refinement_gain(request->order));
#pragma omp parallel for
    for (LenzIndex cell = 0; cell < ranking->n_cells; cell++) {
        const double square = request->squares[cell];
        const bool is_left = square <= 0 || square < request->threshold;
        ranking->levels[cell] =
            is_left ? INFINITY : (float)(log2(largest / square) / per_bisection);
    }
}

/* As many as bring the children's squares below the cut, which evens out the error. */
static int bisections_above(const Ranking *ranking, LenzIndex cell, float cut)
{
    const float excess = cut - ranking->levels[cell];
    const int wanted = (excess > 0) + (excess > 1) + (excess > 2);
    return MIN(wanted, ranking->max_bisections);
}

static int64_t count_added(const Ranking *ranking, float cut)
{
    int64_t added = 0;
#pragma omp parallel for reduction(+ : added)
    for (LenzIndex cell = 0; cell < ranking->n_cells; cell++)
        added += (1 << bisections_above(ranking, cell, cut)) - 1;
    return added;
}

/* The highest cut that asks for at least `added` more cells. */
static float find_cut(const Ranking *ranking, double added)
{
    float low = 0, high = DEEPEST_LEVEL;
    for (int step = 0; step < SEARCH_STEPS; step++) {
        const float middle = (low + high) / 2;
        if ((double)count_added(ranking, middle) >= added)
            high = middle;
        else
            low = middle;
    }
    return high;
}

static LenzMesh *bisect_above(const LenzMesh *mesh, const Ranking *ranking, float cut,
                              const uint8_t *for_shape)
{
    g_autofree uint8_t *bisections = g_new(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const int for_error = bisections_above(ranking, cell, cut);
        bisections[cell] = MAX(for_error, for_shape[cell]);
    }
    return lenz_mesh_bisect(mesh, bisections);
}

/* A size near the limit is that of the last mesh, and worth a closer fit. */
static bool is_near_target(const LenzRefinementRequest *request, int64_t target, int64_t n_before,
                           int64_t n_cells)
{
    const double slack = (double)target > 0.9 * (double)request->max_cells ? 0.05 : 0.15;
    return (double)llabs(n_cells - target) <=
           fmin(slack * (double)target, 0.4 * (double)(target - n_before));
}

/* How many cells were asked for, and how many came of it. */
typedef struct {
    double asked, added;
} Attempt;

/* Conformity adds cells that cannot be foreseen, so the size is found by regula falsi. */
static LenzMesh *search_size(const LenzMesh *mesh, const LenzRefinementRequest *request,
                             const Ranking *ranking, uint8_t *for_shape, double *closure)
{
    const int64_t target = MIN(request->target_cells, request->max_cells * 49 / 50);
    const double wanted = (double)(target - mesh->n_cells);
    Attempt under = {0, 0}, over = {NAN, NAN};
    LenzMesh *best = NULL;
    for (int attempt = 0; attempt < MAX_ATTEMPTS && wanted > 0; attempt++) {
        const double between = (wanted - under.added) / (over.added - under.added);
        const double asked =
            fmax(1, isnan(between) ? wanted / *closure
                                   : under.asked + between * (over.asked - under.asked));
        g_autoptr(LenzMesh) finer =
            bisect_above(mesh, ranking, find_cut(ranking, asked), for_shape);
        const int64_t n_cells = finer->n_cells;
        const Attempt made = {asked, (double)(n_cells - mesh->n_cells)};
        *(n_cells > target ? &over : &under) = made;
        *closure = CLAMP(made.added / asked, 0.5, 50);
        if (n_cells > request->max_cells) {
            if (attempt >= MAX_ATTEMPTS / 2 && !best)
                memset(for_shape, 0, mesh->n_cells);
            continue;
        }
        if (made.added > 0 && (!best || llabs(n_cells - target) < llabs(best->n_cells - target))) {
            g_clear_pointer(&best, lenz_mesh_unref);
            best = g_steal_pointer(&finer);
        }
        if (is_near_target(request, target, mesh->n_cells, n_cells))
            break;
    }
    return best;
}

static LenzMesh *refine(const LenzMesh *mesh, const LenzRefinementRequest *request,
                        uint8_t *for_shape, double *closure)
{
    const bool has_threshold = !isnan(request->threshold);
    g_autofree float *levels = g_new(float, mesh->n_cells);
    Ranking ranking = {mesh->n_cells, has_threshold ? 1 : MAX_BISECTIONS, levels};
    rank_cells(request, &ranking);
    if (!has_threshold)
        return search_size(mesh, request, &ranking, for_shape, closure);

    g_autoptr(LenzMesh) finer = bisect_above(mesh, &ranking, G_MAXFLOAT, for_shape);
    if (finer->n_cells <= request->max_cells)
        return finer->n_cells > mesh->n_cells ? g_steal_pointer(&finer) : NULL;
    LenzRefinementRequest to_limit = *request;
    to_limit.target_cells = request->max_cells;
    return search_size(mesh, &to_limit, &ranking, for_shape, closure);
}

/* The shape may take half of the cells that a step adds; the worst facets go first. */
static uint8_t *mark_for_shape(const LenzGeometry *geometry, const LenzMesh *mesh,
                               const LenzRefinementRequest *request, double closure)
{
    const double allowed = (double)(request->target_cells - mesh->n_cells) / (2 * closure);
    uint8_t *marks = g_new0(uint8_t, mesh->n_cells);
    double tolerance = request->shape_tolerance;
    while (lenz_geometry_mark_for_shape(geometry, mesh, tolerance, marks) > fmax(allowed, 0)) {
        memset(marks, 0, mesh->n_cells);
        tolerance *= 2;
    }
    return marks;
}

LenzMesh *lenz_refinement_apply(const LenzGeometry *geometry, const LenzMesh *mesh,
                                const LenzRefinementRequest *request, double *closure)
{
    if (*closure == 0)
        *closure = 2;
    g_autofree uint8_t *for_shape = mark_for_shape(geometry, mesh, request, fmin(*closure, 4));
    LenzMesh *finer = refine(mesh, request, for_shape, closure);
    if (finer)
        lenz_geometry_snap(geometry, finer);
    return finer;
}
