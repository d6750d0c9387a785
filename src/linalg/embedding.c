#include "linalg/embedding.h"

#include "linalg/kernel.h"

#include <string.h>

LenzTermRows lenz_term_rows_new(LenzIndex n_rows, int most_terms)
{
    return (LenzTermRows){g_new0(LenzIndex, n_rows + 1),
                          g_new(LenzTerm, (size_t)n_rows * most_terms + 1)};
}

void lenz_term_rows_clear(LenzTermRows *rows)
{
    g_clear_pointer(&rows->start, g_free);
    g_clear_pointer(&rows->terms, g_free);
}

/* Numbers the candidates part by part, in the order in which the rows first name them. */
static LenzParts number_candidates(const LenzParts *parts, LenzTermRows *rows,
                                   LenzIndex n_candidates, LenzIndex *numbers)
{
    g_autofree uint8_t *owners = g_malloc(n_candidates + 1);
    memset(owners, LENZ_UNCLAIMED, n_candidates);
    for (int p = 0; p <= parts->count; p++)
        for (LenzIndex k = rows->start[parts->start[p]]; k < rows->start[parts->start[p + 1]]; k++)
            lenz_parts_claim(&owners[rows->terms[k].index], p, parts->count);

    LenzParts result = {.count = parts->count};
    for (LenzIndex i = 0; i < n_candidates; i++) {
        numbers[i] = LENZ_NONE;
        if (owners[i] != LENZ_UNCLAIMED)
            result.start[owners[i] + 1]++;
    }
    for (int p = 0; p <= parts->count; p++)
        result.start[p + 1] += result.start[p];

    LenzParts next = result;
    for (LenzIndex k = 0; k < rows->start[lenz_parts_size(parts)]; k++) {
        const LenzIndex i = rows->terms[k].index;
        if (numbers[i] == LENZ_NONE)
            numbers[i] = next.start[owners[i]]++;
        rows->terms[k].index = numbers[i];
    }
    return result;
}

LenzEmbedding *lenz_embedding_new_numbered(LenzIndex n_rows, const LenzTermRows *rows,
                                           const LenzParts *parts)
{
    LenzEmbedding *embedding = g_new(LenzEmbedding, 1);
    embedding->parts = *parts;
    embedding->size = lenz_parts_size(parts);
    LenzIndex *start = g_new0(LenzIndex, embedding->size + 1);
    LenzTerm *terms = g_new(LenzTerm, rows->start[n_rows] + 1);
    for (LenzIndex k = 0; k < rows->start[n_rows]; k++)
        start[rows->terms[k].index]++;
    for (LenzIndex i = 0; i < embedding->size; i++)
        start[i + 1] += start[i];
    for (LenzIndex i = n_rows - 1; i >= 0; i--)
        for (LenzIndex k = rows->start[i]; k < rows->start[i + 1]; k++)
            terms[--start[rows->terms[k].index]] = (LenzTerm){i, rows->terms[k].weight};
    embedding->columns = (LenzTermRows){start, terms};
    return embedding;
}

LenzEmbedding *lenz_embedding_new(const LenzParts *parts, LenzTermRows *rows,
                                  LenzIndex n_candidates, LenzIndex *numbers)
{
    const LenzParts own_parts = number_candidates(parts, rows, n_candidates, numbers);
    return lenz_embedding_new_numbered(lenz_parts_size(parts), rows, &own_parts);
}

void lenz_embedding_free(LenzEmbedding *embedding)
{
    if (!embedding)
        return;
    lenz_term_rows_clear(&embedding->columns);
    g_free(embedding);
}

typedef struct {
    LenzTermRows columns;
    int width;
    const double *from;
    double *to;
} Move;

LENZ_KERNEL void restrict_columns(const Move *move, int width, LenzIndex begin, LenzIndex end)
{
    for (size_t i = begin; i < (size_t)end; i++) {
        double sum[2] = {0, 0};
#pragma GCC unroll 4
        for (LenzIndex k = move->columns.start[i]; k < move->columns.start[i + 1]; k++) {
            const LenzTerm term = move->columns.terms[k];
            for (int w = 0; w < width; w++)
                sum[w] += term.weight * move->from[(size_t)term.index * width + w];
        }
        for (int w = 0; w < width; w++)
            move->to[i * width + w] = sum[w];
    }
}

LENZ_KERNEL void add_columns(const Move *move, int width, LenzIndex begin, LenzIndex end)
{
    for (size_t i = begin; i < (size_t)end; i++) {
        double own[2];
        for (int w = 0; w < width; w++)
            own[w] = move->from[i * width + w];
#pragma GCC unroll 4
        for (LenzIndex k = move->columns.start[i]; k < move->columns.start[i + 1]; k++) {
            const LenzTerm term = move->columns.terms[k];
            for (int w = 0; w < width; w++)
                move->to[(size_t)term.index * width + w] += term.weight * own[w];
        }
    }
}

LENZ_VECTORISED static void restrict_range(LenzIndex begin, LenzIndex end, void *data)
{
    const Move move = *(const Move *)data;
    if (move.width == 1)
        restrict_columns(&move, 1, begin, end);
    else
        restrict_columns(&move, 2, begin, end);
}

LENZ_VECTORISED static void add_range(LenzIndex begin, LenzIndex end, void *data)
{
    const Move move = *(const Move *)data;
    if (move.width == 1)
        add_columns(&move, 1, begin, end);
    else
        add_columns(&move, 2, begin, end);
}

void lenz_embedding_restrict(const LenzEmbedding *embedding, int width, const double *large,
                             double *small)
{
    lenz_parts_run(&embedding->parts, restrict_range,
                   &(Move){embedding->columns, width, large, small});
}

void lenz_embedding_add(const LenzEmbedding *embedding, int width, const double *small,
                        double *large)
{
    lenz_parts_run(&embedding->parts, add_range, &(Move){embedding->columns, width, small, large});
}

/* A sparse row under construction. */
typedef struct {
    double *restrict sums;
    LenzIndex *restrict indices; /* those that were added to */
    uint16_t *restrict present;
    size_t count;
} Accumulator;

static inline Accumulator accumulator_new(LenzIndex size)
{
    return (Accumulator){g_new0(double, size), g_new(LenzIndex, size + 1), g_new0(uint16_t, size),
                         0};
}

static inline void accumulator_free(Accumulator row)
{
    g_free(row.sums);
    g_free(row.indices);
    g_free(row.present);
}

/* Free of branches, which could not be predicted. */
static inline void accumulate(Accumulator *row, LenzIndex index, double value)
{
    row->indices[row->count] = index;
    row->count += !row->present[index];
    row->present[index] = true;
    row->sums[index] += value;
}

static inline double take(Accumulator *row, LenzIndex index)
{
    const double sum = row->sums[index];
    row->sums[index] = 0;
    row->present[index] = false;
    return sum;
}

/* Rows of T = P^T (L + D/2) P, where A = L + D + L^T. The result is T + T^T. */
static GArray *project_rows(LenzTermRows columns, LenzTermRows rows, LenzMatrix matrix,
                            LenzIndex size, LenzIndex begin, LenzIndex end)
{
    GArray *triplets = g_array_sized_new(FALSE, FALSE, sizeof(LenzTriplet), 16 * (end - begin));
    Accumulator large = accumulator_new(matrix.size), small = accumulator_new(size);
    for (LenzIndex c = begin; c < end; c++) {
        large.count = small.count = 0;
        for (LenzIndex t = columns.start[c]; t < columns.start[c + 1]; t++) {
            const LenzIndex i = columns.terms[t].index;
            const double weight = columns.terms[t].weight;
            accumulate(&large, i, 0.5 * weight * matrix.diagonal[i]);
            for (LenzOffset k = matrix.start[i], stop = matrix.start[i + 1]; k < stop; k++)
                accumulate(&large, matrix.columns[k], weight * matrix.values[k]);
        }
        for (size_t m = 0; m < large.count; m++) {
            const LenzIndex j = large.indices[m];
            const double value = take(&large, j);
            for (LenzIndex t = rows.start[j], stop = rows.start[j + 1]; t < stop; t++)
                accumulate(&small, rows.terms[t].index, value * rows.terms[t].weight);
        }
        const guint first = triplets->len;
        g_array_set_size(triplets, first + (guint)small.count);
        for (size_t m = 0; m < small.count; m++) {
            const LenzIndex j = small.indices[m];
            g_array_index(triplets, LenzTriplet, first + m) =
                (LenzTriplet){c, j, (j == c ? 2 : 1) * take(&small, j)};
        }
    }
    accumulator_free(large);
    accumulator_free(small);
    return triplets;
}

static LenzMatrix *project_term(const LenzEmbedding *embedding, const LenzTermRows *rows,
                                const LenzMatrix *matrix)
{
    const LenzParts *parts = &embedding->parts;
    GArray *lists[LENZ_MAX_PARTS + 1];
#pragma omp parallel for schedule(dynamic) if (matrix->size > 10000)
    for (int p = parts->count; p >= 0; p--)
        lists[p] = project_rows(embedding->columns, *rows, *matrix, embedding->size,
                                parts->start[p], parts->start[p + 1]);
    LenzMatrix *projected = lenz_matrix_new_from_triplets(parts, parts->count + 1, lists);
    for (int p = 0; p <= parts->count; p++)
        g_array_unref(lists[p]);
    return projected;
}

LenzMatrix *lenz_embedding_project(const LenzEmbedding *embedding, const LenzTermRows *rows,
                                   const LenzMatrix *matrix)
{
    LenzMatrix *projected = project_term(embedding, rows, matrix);
    if (!matrix->second_rows)
        return projected;
    /* Zeros are kept, so the two terms come out with the same pattern. */
    const LenzMatrix term = lenz_matrix_term(matrix, true);
    g_autoptr(LenzMatrix) second = project_term(embedding, rows, &term);
    projected->second_diagonal = g_steal_pointer(&second->diagonal);
    projected->second_values = g_steal_pointer(&second->values);
    projected->second_rows = g_new0(uint8_t, projected->size + 1);
    for (LenzIndex i = 0; i < projected->size; i++)
        for (LenzOffset k = projected->start[i]; k < projected->start[i + 1]; k++)
            projected->second_rows[i] |= projected->second_values[k] != 0;
    return projected;
}
