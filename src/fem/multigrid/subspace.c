#include "fem/multigrid/subspace.h"

#include "mesh/disjoint-sets.h"

/* A gradient with less energy than this, relative to the edges around it, is faint. */
#define FAINT_GRADIENT 1e-7

void lenz_subspace_clear(LenzSubspace *subspace)
{
    g_clear_pointer(&subspace->basis, lenz_embedding_free);
    g_clear_pointer(&subspace->matrix, lenz_matrix_free);
}

static bool is_faint(const LenzMatrix *positive, const LenzNodalLevel *nodal, LenzIndex node)
{
    const LenzTermRows *edges = &nodal->gradient->columns;
    double around = 0;
    for (LenzIndex k = edges->start[node]; k < edges->start[node + 1]; k++)
        around += positive->diagonal[edges->terms[k].index];
    return nodal->matrix->diagonal[node] < FAINT_GRADIENT * around;
}

/* Each piece of wall is a set. Pieces that no mass connects stay apart, since a difference of
 * potential between them is in the kernel too. */
static LenzIndex *wall_sets(const LenzSkeleton *skeleton)
{
    const LenzIndex n_vertices = skeleton->mesh->n_vertices;
    g_autofree LenzIndex *connected = lenz_sets_new(n_vertices);
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (lenz_skeleton_is_pinned(skeleton, v))
            lenz_sets_join(connected, v, skeleton->walls[v]);
    for (LenzIndex dof = 0; dof < lenz_parts_size(&skeleton->parts); dof++)
        if (skeleton->has_mass[dof])
            lenz_sets_join(connected, skeleton->ends[dof][0], skeleton->ends[dof][1]);
    LenzIndex *sets = lenz_sets_new(n_vertices);
    g_autofree LenzIndex *first_pinned = lenz_indices_new_none(n_vertices);
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (lenz_skeleton_is_pinned(skeleton, v)) {
            LenzIndex *first = &first_pinned[lenz_sets_find(connected, v)];
            sets[v] = *first = *first == LENZ_NONE ? v : *first;
        }
    return sets;
}

LenzIndex *lenz_subspace_rigid_sets(const LenzMatrix *positive, const LenzSkeleton *skeleton,
                                    const LenzNodalLevel *nodal)
{
    const LenzIndex n_vertices = skeleton->mesh->n_vertices;
    LenzIndex *sets = wall_sets(skeleton);
    g_autofree uint8_t *faint = g_malloc0(n_vertices);
    for (LenzIndex v = 0; v < n_vertices; v++)
        faint[v] =
            nodal && nodal->numbers[v] != LENZ_NONE && is_faint(positive, nodal, nodal->numbers[v]);
    for (LenzIndex dof = 0; dof < positive->size; dof++) {
        const LenzIndex *ends = skeleton->ends[dof];
        if (skeleton->states[dof] == LENZ_DOF_TIED ||
            (skeleton->has_mass[dof] && !faint[ends[0]] && !faint[ends[1]]))
            lenz_sets_join(sets, ends[0], ends[1]);
    }
    for (LenzIndex v = 0; v < n_vertices; v++)
        sets[v] = lenz_sets_find(sets, v);
    return sets;
}

static LenzSubspace project(const LenzMatrix *positive, LenzTermRows *rows, LenzIndex n_candidates)
{
    g_autofree LenzIndex *numbers = g_new(LenzIndex, n_candidates);
    LenzEmbedding *basis = lenz_embedding_new(&positive->parts, rows, n_candidates, numbers);
    return (LenzSubspace){basis, lenz_embedding_project(basis, rows, positive)};
}

static int compare_stiffness(const void *a, const void *b, void *diagonal)
{
    const double first = ((const double *)diagonal)[*(const LenzIndex *)a];
    const double second = ((const double *)diagonal)[*(const LenzIndex *)b];
    return (first < second) - (first > second);
}

/* Kruskal's tree, stiffest edges first. The gauge then puts its large values on the soft edges,
 * where they cause the least rounding error. */
static uint8_t *spanning_tree(const LenzMatrix *positive, const LenzSkeleton *skeleton,
                              const LenzIndex *sets)
{
    g_autofree LenzIndex *order = g_new(LenzIndex, positive->size);
    for (LenzIndex dof = 0; dof < positive->size; dof++)
        order[dof] = dof;
    g_qsort_with_data(order, positive->size, sizeof *order, compare_stiffness, positive->diagonal);
    g_autofree LenzIndex *joined = g_memdup2(sets, skeleton->mesh->n_vertices * sizeof *sets);
    uint8_t *in_tree = g_malloc(positive->size + 1);
    for (LenzIndex i = 0; i < positive->size; i++) {
        const LenzIndex *ends = skeleton->ends[order[i]];
        in_tree[order[i]] = ends[0] != LENZ_NONE && lenz_sets_join(joined, ends[0], ends[1]);
    }
    return in_tree;
}

LenzSubspace lenz_subspace_gauged(const LenzMatrix *positive, const LenzSkeleton *skeleton,
                                  const LenzIndex *sets)
{
    const LenzIndex n_dofs = positive->size, n_vertices = skeleton->mesh->n_vertices;
    g_autofree LenzIndex *potentials = lenz_indices_new_none(n_vertices);
    for (LenzIndex dof = 0; dof < n_dofs; dof++)
        for (int k = 0; k < 2 && skeleton->states[dof] == LENZ_DOF_TIED; k++) {
            const LenzIndex v = skeleton->ends[dof][k];
            potentials[v] = lenz_skeleton_is_pinned(skeleton, v) ? LENZ_NONE : n_dofs + v;
        }
    g_autofree uint8_t *in_tree = spanning_tree(positive, skeleton, sets);
    g_auto(LenzTermRows) rows = lenz_term_rows_new(n_dofs, 3);
    for (LenzIndex dof = 0, at = 0; dof < n_dofs; dof++) {
        if (skeleton->states[dof] == LENZ_DOF_FREE && !in_tree[dof])
            rows.terms[at++] = (LenzTerm){dof, 1};
        rows.start[dof + 1] = at = lenz_skeleton_add_gradient(skeleton, dof, potentials, &rows, at);
    }
    return project(positive, &rows, n_dofs + n_vertices);
}

/* For each vertex, its set if that is not pinned and has an edge with mass to another set. */
static LenzIndex *sets_with_energy(const LenzSkeleton *skeleton, const LenzIndex *sets)
{
    const LenzIndex n_vertices = skeleton->mesh->n_vertices;
    LenzIndex *chosen = lenz_indices_new_none(n_vertices);
    for (LenzIndex dof = 0; dof < lenz_parts_size(&skeleton->parts); dof++) {
        const LenzIndex a = sets[skeleton->ends[dof][0]], b = sets[skeleton->ends[dof][1]];
        if (skeleton->has_mass[dof] && a != b) {
            chosen[a] = a;
            chosen[b] = b;
        }
    }
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (lenz_skeleton_is_pinned(skeleton, v))
            chosen[sets[v]] = LENZ_NONE;
    for (LenzIndex v = 0; v < n_vertices; v++)
        chosen[v] = chosen[sets[v]];
    return chosen;
}

/* The potential of a floating conductor is free by a constant, so one unknown of each is grounded.
 * That does not change the gradient of the solution. */
static void ground_components(LenzMatrix *matrix)
{
    g_autofree LenzIndex *components = lenz_sets_new(matrix->size);
    for (LenzIndex i = 0; i < matrix->size; i++)
        for (LenzOffset k = matrix->start[i]; k < matrix->start[i + 1]; k++)
            lenz_sets_join(components, i, matrix->columns[k]);
    for (LenzIndex i = 0; i < matrix->size; i++)
        matrix->diagonal[i] *= lenz_sets_find(components, i) == i ? 2 : 1;
}

LenzSubspace lenz_subspace_potentials(const LenzSkeleton *skeleton, const LenzNodalLevel *nodal,
                                      const LenzIndex *sets)
{
    const LenzIndex n_dofs = lenz_parts_size(&skeleton->parts), n_nodes = nodal->matrix->size;
    const LenzIndex n_vertices = skeleton->mesh->n_vertices;
    g_autofree LenzIndex *chosen = sets_with_energy(skeleton, sets);
    g_auto(LenzTermRows) rows = lenz_term_rows_new(n_dofs, 2);
    for (LenzIndex dof = 0, at = 0; dof < n_dofs; dof++) {
        if (sets[skeleton->ends[dof][0]] != sets[skeleton->ends[dof][1]])
            at = lenz_skeleton_add_gradient(skeleton, dof, chosen, &rows, at);
        rows.start[dof + 1] = at;
    }
    const LenzParts serial = lenz_parts_serial(n_dofs);
    g_autofree LenzIndex *numbers = g_new(LenzIndex, n_vertices);
    LenzEmbedding *basis = lenz_embedding_new(&serial, &rows, n_vertices, numbers);

    g_autofree LenzIndex *unknowns = lenz_indices_new_none(n_nodes);
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (nodal->numbers[v] != LENZ_NONE)
            unknowns[nodal->numbers[v]] = numbers[sets[v]];
    g_auto(LenzTermRows) node_rows = lenz_term_rows_new(n_nodes, 1);
    for (LenzIndex node = 0, at = 0; node < n_nodes; node++) {
        if (unknowns[node] != LENZ_NONE)
            node_rows.terms[at++] = (LenzTerm){unknowns[node], 1};
        node_rows.start[node + 1] = at;
    }
    g_autoptr(LenzEmbedding) on_nodes =
        lenz_embedding_new_numbered(n_nodes, &node_rows, &basis->parts);
    LenzMatrix *matrix = lenz_embedding_project(on_nodes, &node_rows, nodal->matrix);
    ground_components(matrix);
    return (LenzSubspace){basis, matrix};
}

LenzSubspace lenz_subspace_edges(const LenzMatrix *positive, const LenzSkeleton *skeleton)
{
    g_auto(LenzTermRows) rows = lenz_term_rows_new(positive->size, 1);
    for (LenzIndex dof = 0, at = 0; dof < positive->size; dof++) {
        if (skeleton->states[dof] == LENZ_DOF_FREE)
            rows.terms[at++] = (LenzTerm){dof, 1};
        rows.start[dof + 1] = at;
    }
    return project(positive, &rows, positive->size);
}

LenzAms *lenz_subspace_new_ams(const LenzSubspace *edges, const LenzSkeleton *skeleton,
                               double shift, GError **error)
{
    const LenzMesh *mesh = skeleton->mesh;
    const LenzIndex size = edges->basis->size;
    g_autofree LenzIndex *numbers = lenz_indices_new_none(mesh->n_vertices);
    g_autofree LenzVec3 *vectors = g_new(LenzVec3, size);
    g_auto(LenzTermRows) gradient = lenz_term_rows_new(size, 2);
    LenzAmsProblem problem = {
        .matrix = edges->matrix, .shift = shift, .gradient = &gradient, .edge_vectors = vectors};
    for (LenzIndex i = 0; i < size; i++) {
        const LenzIndex dof = edges->basis->columns.terms[i].index, *ends = skeleton->ends[dof];
        for (int k = 0; k < 2; k++)
            if (numbers[ends[k]] == LENZ_NONE)
                numbers[ends[k]] = problem.n_vertices++;
        gradient.start[i + 1] =
            lenz_skeleton_add_gradient(skeleton, dof, numbers, &gradient, 2 * i);
        vectors[i] = lenz_vec3_sub(mesh->points[ends[1]], mesh->points[ends[0]]);
        problem.has_mass |= skeleton->has_mass[dof];
    }
    return lenz_ams_new(&problem, error);
}
