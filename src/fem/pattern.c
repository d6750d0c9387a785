/* Two blocks of dofs in a cell lie either in one common face, or in no other cell at all. So if
 * only one of a face's cells reports the pairs in it, every pair is reported exactly once, and the
 * pattern needs no search for duplicates. The rows of a block share their columns. */
#include "fem/pattern.h"

#include "linalg/kernel.h"

#include <string.h>

typedef struct {
    const LenzSpace *space;
    uint8_t faces_of_block[LENZ_MAX_CELL_ENTITIES]; /* a bit for each local face that holds it */
    LenzIndex *lengths;                             /* at the first row of each block */
    int16_t *block_sizes;                           /* likewise */
    LenzMatrix *matrix;                             /* NULL while counting */
} Pattern;

static unsigned faces_left_to_others(const Pattern *pattern, LenzIndex cell)
{
    const LenzTopology *topology = lenz_mesh_topology(pattern->space->mesh);
    const int n_faces = pattern->space->mesh->shape->n_faces;
    unsigned faces = 0;
    for (int f = 0; f < n_faces; f++) {
        const LenzIndex first =
            topology->face_cells[topology->cell_faces[(size_t)cell * n_faces + f]][0];
        faces |= (unsigned)(first != cell) << f;
    }
    return faces;
}

LENZ_KERNEL void report_pair(const Pattern *pattern, LenzDofBlock a, LenzDofBlock b)
{
    const LenzIndex row = MAX(a.first_dof, b.first_dof), column = MIN(a.first_dof, b.first_dof);
    const int count = row == a.first_dof ? b.count : a.count;
    if (pattern->matrix) {
        LenzIndex *columns =
            pattern->matrix->columns + pattern->matrix->start[row] + pattern->lengths[row];
        for (int i = 0; i < count; i++)
            columns[i] = column + i;
    }
    pattern->lengths[row] += count;
}

LENZ_KERNEL void report_blocks(const Pattern *pattern, int n_blocks, const LenzDofBlock *blocks,
                               unsigned skipped)
{
#pragma GCC unroll 6
    for (int a = 0; a < n_blocks; a++) {
        if (!blocks[a].count)
            continue;
        pattern->block_sizes[blocks[a].first_dof] = blocks[a].count;
        const unsigned skipped_here = skipped & pattern->faces_of_block[a];
#pragma GCC unroll 6
        for (int b = 0; b < a; b++)
            if (!(skipped_here & pattern->faces_of_block[b]) && blocks[b].count)
                report_pair(pattern, blocks[a], blocks[b]);
    }
}

static void report_pairs(LenzIndex cell, void *data)
{
    const Pattern pattern = *(const Pattern *)data;
    const unsigned skipped = faces_left_to_others(&pattern, cell);
    LenzDofBlock blocks[LENZ_MAX_CELL_ENTITIES];
    if (pattern.space->basis->n_functions != 6) {
        report_blocks(&pattern, lenz_space_cell_blocks(pattern.space, cell, blocks), blocks,
                      skipped);
        return;
    }
    /* With the counts known, the compiler unrolls the lowest order. */
    LenzIndex dofs[6];
    lenz_space_cell_dofs(pattern.space, cell, dofs);
    for (int k = 0; k < 6; k++)
        blocks[k] = (LenzDofBlock){.first_dof = dofs[k], .count = 1};
    report_blocks(&pattern, 6, blocks, skipped);
}

/* Each further row of a block has the columns of the row before it, and that row itself. */
static void complete_rows(const Pattern *pattern)
{
    const LenzMatrix *matrix = pattern->matrix;
#pragma omp parallel for schedule(static, 4096) if (matrix->size > 20000)
    for (LenzIndex first = 0; first < matrix->size; first++) {
        lenz_sort_indices(matrix->columns + matrix->start[first], pattern->lengths[first]);
        for (int i = 1; i < pattern->block_sizes[first]; i++) {
            const size_t length = pattern->lengths[first] + i - 1;
            LenzIndex *columns = matrix->columns + matrix->start[first + i];
            memcpy(columns, columns - length, length * sizeof *columns);
            columns[length] = first + i - 1;
        }
    }
}

LenzMatrix *lenz_pattern_new_matrix(const LenzSpace *space)
{
    const LenzShape *shape = space->mesh->shape;
    g_autofree LenzIndex *lengths = g_new0(LenzIndex, space->n_dofs + 1);
    g_autofree int16_t *block_sizes = g_new0(int16_t, space->n_dofs);
    Pattern pattern = {.space = space, .lengths = lengths, .block_sizes = block_sizes};
    for (int f = 0; f < shape->n_faces; f++) {
        for (int k = 0; k < shape->face_size; k++)
            pattern.faces_of_block[shape->face_edges[f][k]] |= 1 << f;
        if (space->basis->order > 1)
            pattern.faces_of_block[shape->n_edges + f] = 1 << f;
    }
    lenz_space_visit_cells(space, report_pairs, &pattern);
    for (LenzIndex first = 0; first < space->n_dofs; first++)
        for (int i = 1; i < block_sizes[first]; i++)
            lengths[first + i] = lengths[first] + i;

    pattern.matrix = lenz_matrix_new(&space->priv->parts, lengths);
    memset(lengths, 0, space->n_dofs * sizeof *lengths);
    lenz_space_visit_cells(space, report_pairs, &pattern);
    complete_rows(&pattern);
    return pattern.matrix;
}

/* The blocks that have dofs, by ascending dof. Returns how many. */
static int sort_blocks(int n_blocks, const LenzDofBlock *blocks, LenzDofBlock *sorted)
{
    LenzIndex keys[LENZ_MAX_CELL_ENTITIES];
    for (int a = 0; a < n_blocks; a++)
        keys[a] = blocks[a].count ? blocks[a].first_dof : G_MAXINT32;
    int count = 0;
    for (int a = 0; a < n_blocks; a++) {
        int rank = 0;
        for (int b = 0; b < n_blocks; b++)
            rank += keys[b] < keys[a];
        sorted[rank] = blocks[a];
        count += blocks[a].count > 0;
    }
    return count;
}

/* Adds the rows of the last of `n_blocks`, whose columns of block b begin at places[b]. */
static inline void add_rows(const LenzOffset *start, double *diagonal, double *values, int n_blocks,
                            const LenzDofBlock *blocks, const int *places, int size,
                            const double *element)
{
    const LenzDofBlock rows = blocks[n_blocks - 1];
    for (int i = 0; i < rows.count; i++) {
        double *target = values + start[rows.first_dof + i];
        const double *row = element + (rows.first_function + i) * size;
        for (int b = 0; b < n_blocks; b++)
            for (int j = 0; j < (b < n_blocks - 1 ? blocks[b].count : i); j++)
                target[places[b] + j] += row[blocks[b].first_function + j];
        diagonal[rows.first_dof + i] += row[rows.first_function + i];
    }
}

/* The common case of a real operator at order 1, without the loops over blocks. */
static void add_whitney_cell(LenzMatrix *matrix, const LenzSpace *space, LenzIndex cell,
                             const double *element)
{
    LenzIndex dofs[6];
    int by_rank[6];
    lenz_space_cell_dofs(space, cell, dofs);
    for (int a = 0; a < 6; a++) {
        int rank = 0;
        for (int b = 0; b < 6; b++)
            rank += dofs[b] < dofs[a];
        by_rank[rank] = a;
    }
#pragma GCC unroll 6
    for (int a = 0; a < 6; a++) {
        const double *row = element + 6 * by_rank[a];
        LenzOffset at = matrix->start[dofs[by_rank[a]]];
#pragma GCC unroll 6
        for (int b = 0; b < a; b++, at++) {
            while (matrix->columns[at] != dofs[by_rank[b]])
                at++;
            matrix->values[at] += row[by_rank[b]];
        }
        matrix->diagonal[dofs[by_rank[a]]] += row[by_rank[a]];
    }
}

void lenz_pattern_add(LenzMatrix *matrix, const LenzSpace *space, LenzIndex cell,
                      const double *first, const double *second)
{
    if (space->basis->n_functions == 6 && first && !second) {
        add_whitney_cell(matrix, space, cell, first);
        return;
    }
    LenzDofBlock blocks[LENZ_MAX_CELL_ENTITIES], sorted[LENZ_MAX_CELL_ENTITIES];
    const int count = sort_blocks(lenz_space_cell_blocks(space, cell, blocks), blocks, sorted);
    const int size = space->basis->n_functions;
    for (int a = 0; a < count; a++) {
        const LenzIndex row = sorted[a].first_dof;
        const LenzIndex *columns = matrix->columns + matrix->start[row];
        int places[LENZ_MAX_CELL_ENTITIES];
        for (int b = 0, place = 0; b < a; b++) {
            while (columns[place] != sorted[b].first_dof)
                place++;
            places[b] = place;
        }
        places[a] = (int)(matrix->start[row + 1] - matrix->start[row]);
        if (first)
            add_rows(matrix->start, matrix->diagonal, matrix->values, a + 1, sorted, places, size,
                     first);
        if (second) {
            add_rows(matrix->start, matrix->second_diagonal, matrix->second_values, a + 1, sorted,
                     places, size, second);
            memset(matrix->second_rows + row, true, sorted[a].count);
        }
    }
}
