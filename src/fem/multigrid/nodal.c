#include "fem/multigrid/nodal.h"

/* `wanted` holds each wanted vertex's own number, and LENZ_NONE for the others. */
static LenzNodalLevel *level_without_matrix(const LenzSkeleton *skeleton, const LenzIndex *wanted)
{
    const LenzIndex n_dofs = lenz_parts_size(&skeleton->parts);
    g_auto(LenzTermRows) rows = lenz_term_rows_new(n_dofs, 2);
    for (LenzIndex dof = 0; dof < n_dofs; dof++)
        rows.start[dof + 1] =
            lenz_skeleton_add_gradient(skeleton, dof, wanted, &rows, rows.start[dof]);
    LenzNodalLevel *level = g_new0(LenzNodalLevel, 1);
    level->numbers = g_new(LenzIndex, skeleton->mesh->n_vertices);
    level->gradient =
        lenz_embedding_new(&skeleton->parts, &rows, skeleton->mesh->n_vertices, level->numbers);
    return level;
}

static LenzMatrix *assemble(const LenzOperator *op, const LenzNodalLevel *level)
{
    const LenzTopology *topology = lenz_mesh_topology(op->space->mesh);
    g_autoptr(GArray) triplets = g_array_new(FALSE, FALSE, sizeof(LenzTriplet));
    g_array_set_size(triplets, level->gradient->size + topology->n_edges);
    LenzTriplet *entries = (LenzTriplet *)(void *)triplets->data;
    LenzIndex count = 0;
    for (; count < level->gradient->size; count++)
        entries[count] = (LenzTriplet){count, count, 0};
    for (LenzIndex e = 0; e < topology->n_edges; e++) {
        const LenzIndex a = level->numbers[topology->edges[e][0]];
        const LenzIndex b = level->numbers[topology->edges[e][1]];
        const double weight = op->gradient_weights[e];
        if (a != LENZ_NONE)
            entries[a].value += weight;
        if (b != LENZ_NONE)
            entries[b].value += weight;
        if (a != LENZ_NONE && b != LENZ_NONE && weight != 0)
            entries[count++] = (LenzTriplet){a, b, -weight};
    }
    g_array_set_size(triplets, count);
    return lenz_matrix_new_from_triplets(&level->gradient->parts, 1, &triplets);
}

LenzNodalLevel *lenz_nodal_level_new(const LenzOperator *op, const LenzSkeleton *skeleton)
{
    const LenzMesh *mesh = skeleton->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    if (!memchr(op->has_mass, true, topology->n_edges))
        return NULL;
    g_autofree LenzIndex *wanted = lenz_indices_new_none(mesh->n_vertices);
    for (LenzIndex e = 0; e < topology->n_edges; e++)
        for (int k = 0; k < 2 && op->has_mass[e]; k++) {
            const LenzIndex v = topology->edges[e][k];
            wanted[v] = lenz_skeleton_is_pinned(skeleton, v) ? LENZ_NONE : v;
        }
    LenzNodalLevel *level = level_without_matrix(skeleton, wanted);
    level->matrix = assemble(op, level);
    return level;
}

/* The rows of the nodal prolongation, in the numbers of both levels. */
static LenzTermRows prolongation_rows(const LenzNodalLevel *level, const LenzSkeleton *fine,
                                      const LenzIndex *coarse_numbers)
{
    const LenzIndex size = level->gradient->size;
    g_autofree LenzIndex *vertices = g_new(LenzIndex, size);
    for (LenzIndex v = 0; v < fine->mesh->n_vertices; v++)
        if (level->numbers[v] != LENZ_NONE)
            vertices[level->numbers[v]] = v;
    const LenzTermRows rows = lenz_term_rows_new(size, 2);
    for (LenzIndex i = 0, at = 0; i < size; i++) {
        LenzTerm terms[2];
        const int count = lenz_skeleton_interpolate(fine, vertices[i], terms);
        for (int k = 0; k < count; k++)
            if (coarse_numbers[terms[k].index] != LENZ_NONE)
                rows.terms[at++] = (LenzTerm){coarse_numbers[terms[k].index], terms[k].weight};
        rows.start[i + 1] = at;
    }
    return rows;
}

LenzNodalLevel *lenz_nodal_level_coarsen(const LenzNodalLevel *level, const LenzSkeleton *fine,
                                         const LenzSkeleton *coarse, LenzEmbedding **prolongation)
{
    const LenzIndex n_vertices = fine->mesh->n_vertices;
    g_autofree LenzIndex *wanted = g_new(LenzIndex, n_vertices);
    for (LenzIndex v = 0; v < n_vertices; v++)
        wanted[v] = level->numbers[v] != LENZ_NONE && !fine->leaves[v] &&
                            !lenz_skeleton_is_pinned(coarse, v)
                        ? v
                        : LENZ_NONE;
    LenzNodalLevel *next = level_without_matrix(coarse, wanted);
    g_auto(LenzTermRows) rows = prolongation_rows(level, fine, next->numbers);
    *prolongation =
        lenz_embedding_new_numbered(level->gradient->size, &rows, &next->gradient->parts);
    next->matrix = lenz_embedding_project(*prolongation, &rows, level->matrix);
    return next;
}

void lenz_nodal_level_free(LenzNodalLevel *level)
{
    if (!level)
        return;
    g_free(level->numbers);
    lenz_embedding_free(level->gradient);
    lenz_matrix_free(level->matrix);
    g_free(level);
}
