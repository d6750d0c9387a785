/* The edge element of one order in the form that equilibration needs: rotational functions, whose
 * curls are independent, plus the gradient of a potential given at the Lagrange nodes.
 *
 * The coefficients of a cell are its n_rotational coefficients, then its n_nodes nodal values. */
#pragma once

#include "estimate/local-functions.h"
#include "fem/basis.h"

enum {
    LENZ_MAX_CELL_NODES = (LENZ_MAX_ORDER + 1) * (LENZ_MAX_ORDER + 2) * (LENZ_MAX_ORDER + 3) / 6,
    LENZ_MAX_FACE_NODES = (LENZ_MAX_ORDER + 1) * (LENZ_MAX_ORDER + 2) / 2,
};

typedef struct {
    int order;
    LenzBasis *basis;
    int n_rotational, n_nodes, n_face_nodes;
    int *rotational; /* their places in the basis */
    LenzRule *rule;
    LenzLocalFunctions *values, *curls; /* of the rotational functions */
    LenzLocalFunctions *gradients;      /* of the Lagrange functions of all nodes but the first */

    /* The nodes inside each vertex, edge and face, by dimension and local number, and all the nodes
     * of each face. Every cell that shares an entity lists them in the same order. */
    int n_inner_nodes[3];
    int inner_nodes[3][6][LENZ_MAX_FACE_NODES];
    int face_nodes[4][LENZ_MAX_FACE_NODES];
    int face_places[4][LENZ_MAX_CELL_NODES]; /* the inverse of that; -1 off the face */

    double face_means[LENZ_MAX_FACE_NODES]; /* of the Lagrange functions */
    /* [face][face node][rotational function]: the potential that fits its trace best */
    double *face_potentials;
} LenzSplitElement;

/* Fields will be sampled with a rule of `degree`. */
LenzSplitElement *lenz_split_element_new(int order, int degree);
void lenz_split_element_free(LenzSplitElement *element);

/* The tangential trace of a cell's field on a local face, in terms that its neighbour shares: a
 * potential of zero mean at the face's nodes, and the coefficients of the rest, which has a curl.
 * These return the number of values that they write. */
int lenz_split_element_face_potential(const LenzSplitElement *element, const double *coefficients,
                                      int face, double *values);
int lenz_split_element_face_rest(const LenzSplitElement *element, const double *coefficients,
                                 int face, double *values);
