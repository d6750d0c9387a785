/* Edge elements of the first kind on a reference cell.
 *
 * The basis is hierarchical and has the gradients split off, as Schöberl and Zaglmayr propose.
 * Functions come entity by entity: edges, then faces, then the cell. Within an entity the
 * rotational functions come first, then the gradients. An edge's one rotational function is
 * Whitney's, and its coefficient is the line integral along the edge at every order.
 *
 * Order 1 is the lowest, and the only one on hexahedra. */
#pragma once

#include "mesh/shape.h"

#include <glib.h>

#define LENZ_MAX_ORDER 8
#define LENZ_MAX_CELL_DOFS (LENZ_MAX_ORDER * (LENZ_MAX_ORDER + 2) * (LENZ_MAX_ORDER + 3) / 2)

typedef enum {
    LENZ_ENTITY_EDGE,
    LENZ_ENTITY_FACE,
    LENZ_ENTITY_CELL,
    LENZ_N_ENTITY_KINDS,
} LenzEntityKind;

typedef struct {
    const LenzShape *shape;
    int order;
    int n_functions;
    int n_rotational[LENZ_N_ENTITY_KINDS]; /* on one entity of each kind */
    int n_gradients[LENZ_N_ENTITY_KINDS];

    int degree, n_monomials;  /* the rest is in the terms of fem/polynomial.h */
    LenzVec3 *values, *curls; /* [function][monomial] */
} LenzBasis;

LenzBasis *lenz_basis_new(const LenzShape *shape, int order);
void lenz_basis_free(LenzBasis *basis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzBasis, lenz_basis_free)

/* The first function of the cell's `entity`-th edge or face, or of its interior. */
int lenz_basis_first_function(const LenzBasis *basis, LenzEntityKind kind, int entity);

/* All functions at a reference point; either array may be NULL. Carry values into a cell with
 * lenz_cell_map_covariant() and curls with lenz_cell_map_piola(). */
void lenz_basis_evaluate(const LenzBasis *basis, LenzVec3 reference, LenzVec3 *values,
                         LenzVec3 *curls);

/* A basis evaluated once at the points that a loop over cells will use. */
typedef struct {
    int n_points, n_functions;
    LenzVec3 *points;
    LenzVec3 *values, *curls; /* [function][point], on the reference cell */
    /* [function][point][d]: their derivatives by reference coordinate d */
    LenzVec3 *value_derivatives, *curl_derivatives;
} LenzTabulation;

LenzTabulation *lenz_tabulation_new(const LenzBasis *basis, int n_points, const LenzVec3 *points);
void lenz_tabulation_free(LenzTabulation *tabulation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzTabulation, lenz_tabulation_free)
