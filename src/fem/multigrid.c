/* Each level sweeps its edges forward, then corrects by its gradients and by the next level from
 * the same residual, then sweeps backward. Sharing the residual saves two of five passes over the
 * matrix. Coarse matrices are Galerkin products, so they follow moved vertices and any
 * coefficients. A level relaxes only the functions that the next one lacks or has changed. */
#include "fem/multigrid.h"

#include "fem/coarsest.h"
#include "linalg/smoother.h"
#include "linalg/vector.h"

/* Factoring this many unknowns costs less than another level. */
#define SMALL_ENOUGH 2000

typedef struct Level {
    const LenzMatrix *matrix;
    LenzMatrix *owned_matrix;
    LenzSmoother *smoother;
    LenzNodalLevel *nodal;
    LenzSmoother *nodal_smoother;
    LenzEmbedding *prolongation; /* from the next level */
    struct Level *next;
    double complex mass_phase;
    LenzCoarsest *coarsest; /* in place of all of the above on the last level */
    /* Room for complex vectors; memory that a real solve never touches costs nothing. */
    double *b, *x, *residual, *nodal_b, *nodal_x, *nodal_residual;
} Level;

struct LenzMultigrid {
    Level finest;
};

static void level_clear(Level *level)
{
    if (level->next)
        level_clear(level->next);
    g_free(level->next);
    lenz_coarsest_free(level->coarsest);
    lenz_matrix_free(level->owned_matrix);
    lenz_smoother_free(level->smoother);
    lenz_nodal_level_free(level->nodal);
    lenz_smoother_free(level->nodal_smoother);
    lenz_embedding_free(level->prolongation);
    double *const vectors[] = {level->b,       level->x,       level->residual,
                               level->nodal_b, level->nodal_x, level->nodal_residual};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        g_free(vectors[i]);
}

/* The dropped vertices and their parents: those whose functions differ on the next level. */
static uint8_t *changed_vertices(const LenzSkeleton *skeleton)
{
    const LenzMesh *mesh = skeleton->mesh;
    uint8_t *changed = g_memdup2(skeleton->leaves, mesh->n_vertices);
    for (LenzIndex v = 0; v < mesh->n_vertices; v++)
        if (skeleton->leaves[v])
            changed[mesh->parents[v][0]] = changed[mesh->parents[v][1]] = TRUE;
    return changed;
}

static void set_up_smoothers(Level *level, const LenzSkeleton *skeleton, const LenzOperator *op)
{
    const LenzIndex size = level->matrix->size, n_vertices = skeleton->mesh->n_vertices;
    g_autofree uint8_t *changed = changed_vertices(skeleton);
    g_autofree uint8_t *active = g_malloc(MAX(size, n_vertices));
    for (LenzIndex dof = 0; dof < size; dof++) {
        const LenzIndex *ends = skeleton->ends[dof];
        active[dof] = skeleton->states[dof] == LENZ_DOF_FREE &&
                      (skeleton->has_higher_dofs || changed[ends[0]] || changed[ends[1]]);
    }
    level->smoother = lenz_smoother_new(level->matrix, lenz_operator_multigrid_factor(op), active);
    level->residual = lenz_vector_new(size, 2);
    if (!level->nodal)
        return;
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (level->nodal->numbers[v] != LENZ_NONE)
            active[level->nodal->numbers[v]] = changed[v];
    level->mass_phase = lenz_operator_mass_phase(op);
    level->nodal_smoother = lenz_smoother_new(level->nodal->matrix, 0, active);
    level->nodal_b = lenz_vector_new(level->nodal->matrix->size, 2);
    level->nodal_x = lenz_vector_new(level->nodal->matrix->size, 2);
    level->nodal_residual = lenz_vector_new(level->nodal->matrix->size, 2);
}

/* Makes the level below, and returns its skeleton; NULL if this one is the last. */
static LenzSkeleton *add_level(Level *level, LenzSkeleton *skeleton, const LenzOperator *op)
{
    if (!skeleton->has_higher_dofs && level->matrix->size <= SMALL_ENOUGH)
        return NULL;
    g_auto(LenzTermRows) rows = {0};
    LenzSkeleton *coarse = lenz_skeleton_coarsen(skeleton, &level->prolongation, &rows);
    if (!coarse)
        return NULL;
    Level *next = level->next = g_new0(Level, 1);
    next->matrix = next->owned_matrix =
        lenz_embedding_project(level->prolongation, &rows, level->matrix);
    next->b = lenz_vector_new(next->matrix->size, 2);
    next->x = lenz_vector_new(next->matrix->size, 2);
    if (skeleton->has_higher_dofs)
        next->nodal = lenz_nodal_level_new(op, coarse);
    else if (level->nodal)
        next->nodal = lenz_nodal_level_coarsen(level->nodal, skeleton, coarse);
    set_up_smoothers(level, skeleton, op);
    return coarse;
}

LenzMultigrid *lenz_multigrid_new(const LenzOperator *op, GError **error)
{
    g_autoptr(LenzMultigrid) multigrid = g_new0(LenzMultigrid, 1);
    g_autoptr(LenzSkeleton) skeleton = lenz_skeleton_new(op);
    Level *level = &multigrid->finest;
    level->matrix = op->matrix;
    if (!skeleton->has_higher_dofs)
        level->nodal = lenz_nodal_level_new(op, skeleton);
    for (LenzSkeleton *coarse; (coarse = add_level(level, skeleton, op)); level = level->next) {
        lenz_skeleton_free(skeleton);
        skeleton = coarse;
    }
    level->coarsest = lenz_coarsest_new(level->matrix, lenz_operator_multigrid_factor(op), skeleton,
                                        level->nodal, error);
    return level->coarsest ? g_steal_pointer(&multigrid) : NULL;
}

void lenz_multigrid_free(LenzMultigrid *multigrid)
{
    if (!multigrid)
        return;
    level_clear(&multigrid->finest);
    g_free(multigrid);
}

static void relax_gradients(const Level *level, int width, double *x)
{
    const LenzSmoother *smoother = level->nodal_smoother;
    lenz_embedding_restrict(level->nodal->gradient, width, level->residual, level->nodal_b);
    lenz_smoother_forward(smoother, width, level->nodal_b, level->nodal_x, level->nodal_residual);
    lenz_smoother_backward(smoother, width, level->nodal_b, level->nodal_x, level->nodal_residual);
    if (level->mass_phase != 1)
        lenz_vector_scale(level->nodal->matrix->size, width, 1 / level->mass_phase, level->nodal_x);
    lenz_embedding_add(level->nodal->gradient, width, level->nodal_x, x);
}

static void cycle(const Level *level, int width, const double *b, double *x)
{
    if (level->coarsest) {
        lenz_coarsest_solve(level->coarsest, width, b, x);
        return;
    }
    const Level *next = level->next;
    lenz_smoother_forward(level->smoother, width, b, x, level->residual);
    if (level->nodal)
        relax_gradients(level, width, x);
    lenz_embedding_restrict(level->prolongation, width, level->residual, next->b);
    cycle(next, width, next->b, next->x);
    lenz_embedding_add(level->prolongation, width, next->x, x);
    lenz_smoother_backward(level->smoother, width, b, x, level->residual);
}

void lenz_multigrid_apply(LenzMultigrid *multigrid, int width, const double *b, double *x)
{
    cycle(&multigrid->finest, width, b, x);
}
