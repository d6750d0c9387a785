#include "fem/multigrid/skeleton.h"

#include "fem/space-private.h"
#include "mesh/disjoint-sets.h"
#include "mesh/pair-table.h"

#include <string.h>

static LenzSkeleton *skeleton_new(const LenzMesh *mesh, const LenzParts *parts)
{
    LenzSkeleton *skeleton = g_new0(LenzSkeleton, 1);
    skeleton->mesh = mesh;
    skeleton->parts = *parts;
    skeleton->ends = g_malloc_n(lenz_parts_size(parts) + 1, sizeof *skeleton->ends);
    skeleton->states = g_malloc(lenz_parts_size(parts) + 1);
    skeleton->has_mass = g_malloc0(lenz_parts_size(parts) + 1);
    skeleton->walls = lenz_indices_new_none(mesh->n_vertices);
    return skeleton;
}

/* Adds to the walls of `skeleton` the edges of `whole` that are fixed or not kept. */
static void add_walls(LenzSkeleton *skeleton, const LenzSkeleton *whole, const uint8_t *keep)
{
    const LenzIndex n_vertices = skeleton->mesh->n_vertices;
    g_autofree LenzIndex *pieces = lenz_sets_new(n_vertices);
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (lenz_skeleton_is_pinned(skeleton, v))
            lenz_sets_join(pieces, v, skeleton->walls[v]);
    for (LenzIndex dof = 0; dof < lenz_parts_size(&whole->parts); dof++) {
        const LenzIndex *ends = whole->ends[dof];
        if ((whole->states[dof] == LENZ_DOF_FIXED || (keep && !keep[dof])) &&
            ends[0] != LENZ_NONE) {
            lenz_sets_join(pieces, ends[0], ends[1]);
            skeleton->walls[ends[0]] = skeleton->walls[ends[1]] = ends[0];
        }
    }
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (lenz_skeleton_is_pinned(skeleton, v))
            skeleton->walls[v] = lenz_sets_find(pieces, v);
}

LenzSkeleton *lenz_skeleton_new(const LenzOperator *op)
{
    const LenzSpace *space = op->space;
    const LenzTopology *topology = lenz_mesh_topology(space->mesh);
    LenzSkeleton *skeleton = skeleton_new(space->mesh, &space->priv->parts);
    skeleton->has_higher_dofs = space->n_dofs > topology->n_edges;
    memcpy(skeleton->states, space->states, space->n_dofs);
    memset(skeleton->ends, 0xff, space->n_dofs * sizeof *skeleton->ends);
    for (LenzIndex e = 0; e < topology->n_edges; e++) {
        const LenzIndex dof = space->edge_dofs[e];
        skeleton->has_mass[dof] = op->has_mass[e];
        memcpy(skeleton->ends[dof], topology->edges[e], sizeof *skeleton->ends);
    }
    add_walls(skeleton, skeleton, NULL);
    return skeleton;
}

void lenz_skeleton_free(LenzSkeleton *skeleton)
{
    if (!skeleton)
        return;
    g_free(skeleton->ends);
    g_free(skeleton->states);
    g_free(skeleton->has_mass);
    g_free(skeleton->walls);
    g_free(skeleton->leaves);
    g_free(skeleton);
}

/* Returns whether there are any. */
static bool find_leaves(LenzSkeleton *skeleton)
{
    const LenzMesh *mesh = skeleton->mesh;
    g_autofree uint8_t *present = g_malloc0(mesh->n_vertices);
    for (LenzIndex dof = 0; dof < lenz_parts_size(&skeleton->parts); dof++)
        present[skeleton->ends[dof][0]] = present[skeleton->ends[dof][1]] = true;
    for (LenzIndex v = 0; v < mesh->n_vertices; v++)
        if (present[v] && mesh->parents[v][0] != LENZ_NONE) {
            skeleton->leaves[v] = true;
            skeleton->leaves[mesh->parents[v][0]] = skeleton->leaves[mesh->parents[v][1]] = false;
        }
    return memchr(skeleton->leaves, true, mesh->n_vertices) != NULL;
}

/* The edges that the next level may have, before they are numbered. */
typedef struct {
    LenzIndex ends[2];
    uint8_t state, has_mass;
} Candidate;

typedef struct {
    GArray *list;
    LenzPairTable table;
} Candidates;

/* An edge is held as firmly as any of the finer edges that depend on it. */
static LenzIndex find_candidate(Candidates *candidates, LenzIndex a, LenzIndex b,
                                const LenzSkeleton *fine, LenzIndex dof)
{
    const LenzIndex fresh = (LenzIndex)candidates->list->len;
    const LenzIndex index = lenz_pair_table_add(&candidates->table, a, b, fresh);
    if (index == fresh)
        g_array_append_vals(candidates->list, &(Candidate){.ends = {MIN(a, b), MAX(a, b)}}, 1);
    Candidate *candidate = &g_array_index(candidates->list, Candidate, index);
    candidate->state = MAX(candidate->state, fine->states[dof]);
    candidate->has_mass |= fine->has_mass[dof];
    return index;
}

/* If a and b are combinations of coarse vertices, with weights alpha_i and beta_j, the line
 * integral from a to b is the sum of alpha_i beta_j times that from i to j. */
static int interpolate_edge(const LenzSkeleton *fine, LenzIndex dof, Candidates *candidates,
                            LenzTerm *terms)
{
    LenzTerm from[2], to[2];
    const int n_from = lenz_skeleton_interpolate(fine, fine->ends[dof][0], from);
    const int n_to = lenz_skeleton_interpolate(fine, fine->ends[dof][1], to);
    int count = 0;
    for (int i = 0; i < n_from; i++)
        for (int j = 0; j < n_to; j++) {
            const LenzIndex a = from[i].index, b = to[j].index;
            if (a != b)
                terms[count++] = (LenzTerm){find_candidate(candidates, a, b, fine, dof),
                                            (a < b ? 1.0F : -1.0F) * from[i].weight * to[j].weight};
        }
    return count;
}

static void drop_fixed_terms(const GArray *list, LenzIndex n_rows, LenzTermRows *rows)
{
    LenzIndex kept = 0, k = 0;
    for (LenzIndex row = 0; row < n_rows; row++) {
        for (; k < rows->start[row + 1]; k++)
            if (g_array_index(list, Candidate, rows->terms[k].index).state != LENZ_DOF_FIXED)
                rows->terms[kept++] = rows->terms[k];
        rows->start[row + 1] = kept;
    }
}

/* The level of the candidates that `rows` name and that are not fixed. */
static LenzSkeleton *level_of_candidates(const LenzSkeleton *fine, const GArray *list,
                                         LenzEmbedding **embedding, LenzTermRows *rows)
{
    drop_fixed_terms(list, lenz_parts_size(&fine->parts), rows);
    g_autofree LenzIndex *numbers = g_new(LenzIndex, list->len);
    *embedding = lenz_embedding_new(&fine->parts, rows, (LenzIndex)list->len, numbers);
    LenzSkeleton *level = skeleton_new(fine->mesh, &(*embedding)->parts);
    for (guint i = 0; i < list->len; i++)
        if (numbers[i] != LENZ_NONE) {
            const Candidate *candidate = &g_array_index(list, Candidate, i);
            memcpy(level->ends[numbers[i]], candidate->ends, sizeof candidate->ends);
            level->states[numbers[i]] = candidate->state;
            level->has_mass[numbers[i]] = candidate->has_mass;
            level->has_higher_dofs |= candidate->ends[0] == LENZ_NONE;
        }
    memcpy(level->walls, fine->walls, fine->mesh->n_vertices * sizeof *fine->walls);
    return level;
}

LenzSkeleton *lenz_skeleton_select(const LenzSkeleton *whole, const uint8_t *keep,
                                   LenzEmbedding **embedding, LenzTermRows *rows)
{
    const LenzIndex n_dofs = lenz_parts_size(&whole->parts);
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Candidate));
    *rows = lenz_term_rows_new(n_dofs, 1);
    for (LenzIndex dof = 0; dof < n_dofs; dof++) {
        if (keep[dof]) {
            const LenzIndex *ends = whole->ends[dof];
            const Candidate same = {{ends[0], ends[1]}, whole->states[dof], whole->has_mass[dof]};
            rows->terms[list->len] = (LenzTerm){(LenzIndex)list->len, 1};
            g_array_append_val(list, same);
        }
        rows->start[dof + 1] = (LenzIndex)list->len;
    }
    LenzSkeleton *selection = level_of_candidates(whole, list, embedding, rows);
    add_walls(selection, whole, keep);
    return selection;
}

LenzSkeleton *lenz_skeleton_coarsen(LenzSkeleton *fine, LenzEmbedding **prolongation,
                                    LenzTermRows *rows)
{
    const LenzIndex n_dofs = lenz_parts_size(&fine->parts);
    fine->leaves = g_malloc0(fine->mesh->n_vertices);
    if (fine->has_higher_dofs) {
        g_autofree uint8_t *is_whitney = g_malloc(n_dofs);
        for (LenzIndex dof = 0; dof < n_dofs; dof++)
            is_whitney[dof] = fine->ends[dof][0] != LENZ_NONE;
        return lenz_skeleton_select(fine, is_whitney, prolongation, rows);
    }
    if (!find_leaves(fine))
        return NULL;

    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Candidate));
    Candidates candidates = {.list = list};
    *rows = lenz_term_rows_new(n_dofs, 4);
    for (LenzIndex dof = 0, at = 0; dof < n_dofs; dof++)
        rows->start[dof + 1] = at += interpolate_edge(fine, dof, &candidates, rows->terms + at);
    lenz_pair_table_clear(&candidates.table);
    LenzSkeleton *coarse = level_of_candidates(fine, list, prolongation, rows);
    for (LenzIndex v = 0; v < fine->mesh->n_vertices; v++)
        for (int k = 0; k < 2 && fine->leaves[v] && lenz_skeleton_is_pinned(fine, v); k++)
            coarse->walls[fine->mesh->parents[v][k]] = fine->walls[v];
    return coarse;
}
