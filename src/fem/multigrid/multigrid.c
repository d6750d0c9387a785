/* Two V-cycles run over the same levels, one on edges and one on the potentials of gradients, which
 * together relax what Hiptmair's smoother relaxes. The nodal cycle starts from the residual of the
 * finest Whitney level and is added to that level's coarse correction. An iteration then reads the
 * matrix three times, where alternating the two on every level would read it five times.
 *
 * Coarse matrices are Galerkin products, so they follow moved vertices and any coefficients. A
 * level relaxes only the functions that the next one lacks or has changed. */
#include "fem/multigrid/multigrid.h"

#include "fem/multigrid/coarsest.h"
#include "fem/multigrid/flat-cells.h"
#include "linalg/smoother.h"
#include "linalg/vector.h"

/* Factoring this many unknowns costs less than another level. */
#define SMALL_ENOUGH 2000

/* Corrections that are added overshoot where they overlap. */
#define NODAL_DAMPING 0.6
#define PATCH_DAMPING 0.5

typedef struct Level {
    const LenzMatrix *matrix;
    LenzMatrix *owned_matrix;
    LenzSmoother *smoother; /* NULL on the last level */
    struct Level *next;
    LenzEmbedding *prolongation; /* from the next level */
    LenzCoarsest *coarsest;      /* on the last level of edges; it covers the last nodal one too */

    /* The dofs around flat cells, if there are any. */
    struct Level *patch;
    LenzEmbedding *patch_embedding;

    /* On the finest Whitney level, the start of the nodal cycle. */
    struct Level *nodal;
    LenzEmbedding *gradient;
    double complex nodal_weight;

    /* Room for complex vectors; memory that a real solve never touches costs nothing. */
    double *b, *x, *residual;
} Level;

struct LenzMultigrid {
    Level *finest;
};

/* The last level made so far. */
typedef struct {
    const LenzOperator *op;
    LenzSkeleton *skeleton;
    LenzNodalLevel *gradients;
    Level *edges, *nodes;
    uint8_t *flat_vertices; /* NULL if there are none */
    GError *error;
} Descent;

static Level *level_new(const LenzMatrix *matrix)
{
    Level *level = g_new0(Level, 1);
    level->matrix = matrix;
    level->b = lenz_vector_new_scratch(matrix->size, 2);
    level->x = lenz_vector_new_scratch(matrix->size, 2);
    level->residual = lenz_vector_new_scratch(matrix->size, 2);
    return level;
}

static void level_free(Level *level)
{
    if (!level)
        return;
    level_free(level->next);
    level_free(level->nodal);
    level_free(level->patch);
    lenz_embedding_free(level->patch_embedding);
    lenz_coarsest_free(level->coarsest);
    lenz_matrix_free(level->owned_matrix);
    lenz_smoother_free(level->smoother);
    lenz_embedding_free(level->prolongation);
    lenz_embedding_free(level->gradient);
    g_free(level->b);
    g_free(level->x);
    g_free(level->residual);
    g_free(level);
}

/* The dropped vertices and their parents: those whose functions differ on the next level. */
static uint8_t *changed_vertices(const LenzSkeleton *skeleton)
{
    const LenzMesh *mesh = skeleton->mesh;
    uint8_t *changed = g_memdup2(skeleton->leaves, mesh->n_vertices);
    for (LenzIndex v = 0; v < mesh->n_vertices; v++)
        if (skeleton->leaves[v])
            changed[mesh->parents[v][0]] = changed[mesh->parents[v][1]] = true;
    return changed;
}

static void add_smoothers(const Descent *descent)
{
    const LenzSkeleton *skeleton = descent->skeleton;
    const LenzIndex size = descent->edges->matrix->size, n_vertices = skeleton->mesh->n_vertices;
    g_autofree uint8_t *changed = changed_vertices(skeleton);
    g_autofree uint8_t *active = g_malloc(MAX(size, n_vertices));
    for (LenzIndex dof = 0; dof < size; dof++) {
        const LenzIndex *ends = skeleton->ends[dof];
        active[dof] = skeleton->states[dof] == LENZ_DOF_FREE &&
                      (skeleton->has_higher_dofs || changed[ends[0]] || changed[ends[1]]);
    }
    descent->edges->smoother = lenz_smoother_new(
        descent->edges->matrix, lenz_operator_multigrid_factor(descent->op), active);
    if (!descent->gradients)
        return;
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (descent->gradients->numbers[v] != LENZ_NONE)
            active[descent->gradients->numbers[v]] = changed[v];
    descent->nodes->smoother = lenz_smoother_new(descent->nodes->matrix, 0, active);
}

/* The parents of the flat vertices that this level drops are flat on the next. */
static void add_patch(Descent *descent)
{
    Level *edges = descent->edges;
    const LenzSkeleton *skeleton = descent->skeleton;
    uint8_t *flat = descent->flat_vertices;
    g_autofree uint8_t *dofs = lenz_flat_cells_find_dofs(descent->op->space, skeleton, flat);
    g_auto(LenzTermRows) rows = {0};
    g_autoptr(LenzSkeleton) patch =
        lenz_skeleton_select(skeleton, dofs, &edges->patch_embedding, &rows);
    LenzMatrix *matrix = lenz_embedding_project(edges->patch_embedding, &rows, edges->matrix);
    edges->patch = level_new(matrix);
    edges->patch->owned_matrix = matrix;
    edges->patch->coarsest = lenz_coarsest_new(matrix, lenz_operator_multigrid_factor(descent->op),
                                               patch, NULL, &descent->error);
    for (LenzIndex v = 0; v < skeleton->mesh->n_vertices; v++)
        if (flat[v] && skeleton->leaves[v])
            flat[skeleton->mesh->parents[v][0]] = flat[skeleton->mesh->parents[v][1]] = true;
}

static void descend_nodes(Descent *descent, const LenzSkeleton *coarse)
{
    LenzNodalLevel *fine = descent->gradients;
    Level *nodes = descent->nodes;
    descent->gradients =
        lenz_nodal_level_coarsen(fine, descent->skeleton, coarse, &nodes->prolongation);
    descent->nodes = nodes->next = level_new(descent->gradients->matrix);
    nodes->owned_matrix = g_steal_pointer(&fine->matrix);
    if (descent->edges->nodal)
        descent->edges->gradient = g_steal_pointer(&fine->gradient);
    lenz_nodal_level_free(fine);
}

/* Makes the next level, unless this one is the last. */
static bool descend(Descent *descent)
{
    Level *edges = descent->edges;
    if (!descent->skeleton->has_higher_dofs && edges->matrix->size <= SMALL_ENOUGH)
        return false;
    g_auto(LenzTermRows) rows = {0};
    LenzSkeleton *coarse = lenz_skeleton_coarsen(descent->skeleton, &edges->prolongation, &rows);
    if (!coarse)
        return false;
    LenzMatrix *matrix = lenz_embedding_project(edges->prolongation, &rows, edges->matrix);
    lenz_term_rows_clear(&rows);
    add_smoothers(descent);
    if (descent->flat_vertices && !descent->error)
        add_patch(descent);
    if (descent->gradients)
        descend_nodes(descent, coarse);
    descent->edges = edges->next = level_new(matrix);
    descent->edges->owned_matrix = matrix;
    lenz_skeleton_free(descent->skeleton);
    descent->skeleton = coarse;
    return true;
}

LenzMultigrid *lenz_multigrid_new(const LenzOperator *op, GError **error)
{
    g_autoptr(LenzMultigrid) multigrid = g_new(LenzMultigrid, 1);
    multigrid->finest = level_new(op->matrix);
    g_autofree uint8_t *flat_vertices = lenz_flat_cells_find_vertices(op->space);
    Descent descent = {.op = op,
                       .flat_vertices = flat_vertices,
                       .skeleton = lenz_skeleton_new(op),
                       .edges = multigrid->finest};
    if (descent.skeleton->has_higher_dofs)
        descend(&descent);
    descent.gradients = lenz_nodal_level_new(op, descent.skeleton);
    if (descent.gradients) {
        descent.nodes = descent.edges->nodal = level_new(descent.gradients->matrix);
        descent.edges->nodal_weight = NODAL_DAMPING / lenz_operator_mass_phase(op);
    }
    while (descend(&descent))
        ;
    Level *last = descent.edges;
    if (descent.error)
        g_propagate_error(error, descent.error);
    else
        last->coarsest = lenz_coarsest_new(last->matrix, lenz_operator_multigrid_factor(op),
                                           descent.skeleton, descent.gradients, error);
    if (descent.gradients)
        descent.nodes->owned_matrix = g_steal_pointer(&descent.gradients->matrix);
    lenz_nodal_level_free(descent.gradients);
    lenz_skeleton_free(descent.skeleton);
    return last->coarsest ? g_steal_pointer(&multigrid) : NULL;
}

void lenz_multigrid_free(LenzMultigrid *multigrid)
{
    if (!multigrid)
        return;
    level_free(multigrid->finest);
    g_free(multigrid);
}

static void cycle(const Level *level, int width, const double *b, double *x);

/* x += weight P (a cycle on `other`) P^T residual */
static void correct(const Level *other, const LenzEmbedding *embedding, double complex weight,
                    int width, const double *residual, double *x)
{
    if (!other->smoother && !other->coarsest)
        return;
    lenz_embedding_restrict(embedding, width, residual, other->b);
    cycle(other, width, other->b, other->x);
    if (weight != 1)
        lenz_vector_scale(other->matrix->size, width, weight, other->x);
    lenz_embedding_add(embedding, width, other->x, x);
}

static void cycle(const Level *level, int width, const double *b, double *x)
{
    if (level->coarsest) {
        lenz_coarsest_solve(level->coarsest, width, b, x);
        return;
    }
    lenz_smoother_forward(level->smoother, width, b, x, level->residual);
    if (level->nodal)
        correct(level->nodal, level->gradient, level->nodal_weight, width, level->residual, x);
    if (level->patch)
        correct(level->patch, level->patch_embedding, PATCH_DAMPING, width, level->residual, x);
    correct(level->next, level->prolongation, 1, width, level->residual, x);
    lenz_smoother_backward(level->smoother, width, b, x, level->residual);
}

void lenz_multigrid_apply(LenzMultigrid *multigrid, int width, const double *b, double *x)
{
    cycle(multigrid->finest, width, b, x);
}
