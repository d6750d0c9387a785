/* A sparse map P from a smaller space into a larger one: the prolongation from a coarser level, or
 * the gradient of nodal functions. */
#pragma once

#include "linalg/matrix.h"

typedef struct {
    LenzIndex index;
    float weight; /* short sums of powers of 2, so exact */
} LenzTerm;

/* A sparse matrix by rows. */
typedef struct {
    LenzIndex *start;
    LenzTerm *terms;
} LenzTermRows;

/* Room for `n_rows` of `most_terms` each, of which only what gets written takes memory. */
LenzTermRows lenz_term_rows_new(LenzIndex n_rows, int most_terms);
void lenz_term_rows_clear(LenzTermRows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzTermRows, lenz_term_rows_clear)

typedef struct {
    LenzIndex size;       /* of the smaller space */
    LenzParts parts;      /* each of its parts lies within the same part of the larger space */
    LenzTermRows columns; /* the columns of P */
} LenzEmbedding;

/* `rows` are the rows of P, one for each unknown in `parts`, with indices below `n_candidates`.
 * The candidates that occur become the smaller space and are numbered by parts: `numbers` receives
 * each candidate's number or LENZ_NONE, and `rows` is renumbered. */
LenzEmbedding *lenz_embedding_new(const LenzParts *parts, LenzTermRows *rows,
                                  LenzIndex n_candidates, LenzIndex *numbers);
void lenz_embedding_free(LenzEmbedding *embedding);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzEmbedding, lenz_embedding_free)

/* The same map for a smaller space that is numbered already, by `parts`. */
LenzEmbedding *lenz_embedding_new_numbered(LenzIndex n_rows, const LenzTermRows *rows,
                                           const LenzParts *parts);

/* small = P^T large */
void lenz_embedding_restrict(const LenzEmbedding *embedding, int width, const double *large,
                             double *small);

/* large += P small */
void lenz_embedding_add(const LenzEmbedding *embedding, int width, const double *small,
                        double *large);

/* P^T A P, given also the rows of P. */
LenzMatrix *lenz_embedding_project(const LenzEmbedding *embedding, const LenzTermRows *rows,
                                   const LenzMatrix *matrix);
