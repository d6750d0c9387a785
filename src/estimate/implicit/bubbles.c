#include "estimate/implicit/bubbles.h"

#include "fem/basis.h"

#define N_CUBE_BUBBLES 9

typedef struct {
    const LenzBubbles *bubbles;
    const LenzBasis *basis; /* NULL on the cube */
    int face;
    bool curls;
} Selection;

/* Each bubble points along one axis. Across it the factors are t (1 - t), and along it 1 - t, t, or
 * for the last three t (1 - t) again. */
static LenzVec3 cube_bubble(int index, LenzVec3 point, bool curl)
{
    const int axis = index < 6 ? index / 2 : index - 6;
    double factors[3], slopes[3];
    for (int d = 0; d < 3; d++) {
        const double t = point.at[d];
        const bool is_linear = d == axis && index < 6;
        factors[d] = !is_linear ? t * (1 - t) : index % 2 ? t : 1 - t;
        slopes[d] = !is_linear ? 1 - 2 * t : index % 2 ? 1 : -1;
    }
    LenzVec3 direction = {0};
    direction.at[axis] = 1;
    if (!curl)
        return lenz_vec3_scale(factors[0] * factors[1] * factors[2], direction);
    return lenz_vec3_cross(lenz_vec3(slopes[0] * factors[1] * factors[2],
                                     factors[0] * slopes[1] * factors[2],
                                     factors[0] * factors[1] * slopes[2]),
                           direction);
}

static void evaluate(const void *data, LenzVec3 reference, LenzVec3 *values)
{
    const Selection *selection = data;
    const LenzBasis *basis = selection->basis;
    if (!basis) {
        for (int i = 0; i < N_CUBE_BUBBLES; i++)
            values[i] = cube_bubble(i, reference, selection->curls);
        return;
    }
    const int n_face = selection->bubbles->n_face, n_cell = selection->bubbles->n_cell;
    LenzVec3 all[LENZ_MAX_CELL_DOFS];
    lenz_basis_evaluate(basis, reference, selection->curls ? NULL : all,
                        selection->curls ? all : NULL);
    memcpy(values, all + lenz_basis_first_function(basis, LENZ_ENTITY_FACE, selection->face),
           sizeof *all * n_face);
    memcpy(values + n_face, all + lenz_basis_first_function(basis, LENZ_ENTITY_CELL, 0),
           sizeof *all * n_cell);
}

LenzBubbles *lenz_bubbles_new(const LenzShape *shape, int order, int degree)
{
    g_autoptr(LenzBasis) basis = shape->type == LENZ_CELL_TET
                                     ? lenz_basis_new(shape, order + LENZ_BUBBLE_EXTRA_ORDER)
                                     : NULL;
    LenzBubbles *bubbles = g_new(LenzBubbles, 1);
    *bubbles = (LenzBubbles){
        .n_groups = 1, .n_cell = N_CUBE_BUBBLES, .rule = lenz_rule_new_cell(shape, degree)};
    if (basis) {
        bubbles->n_groups = shape->n_faces;
        bubbles->n_face =
            basis->n_rotational[LENZ_ENTITY_FACE] + basis->n_gradients[LENZ_ENTITY_FACE];
        bubbles->n_cell =
            basis->n_rotational[LENZ_ENTITY_CELL] + basis->n_gradients[LENZ_ENTITY_CELL];
    }
    const int n = bubbles->n_face + bubbles->n_cell, own_degree = basis ? basis->order : 2;
    for (int group = 0; group < bubbles->n_groups; group++) {
        bubbles->values[group] =
            lenz_local_functions_new(shape, n, own_degree, bubbles->rule, evaluate,
                                     &(Selection){bubbles, basis, group, false});
        bubbles->curls[group] =
            lenz_local_functions_new(shape, n, own_degree, bubbles->rule, evaluate,
                                     &(Selection){bubbles, basis, group, true});
    }
    return bubbles;
}

void lenz_bubbles_free(LenzBubbles *bubbles)
{
    if (!bubbles)
        return;
    for (int group = 0; group < bubbles->n_groups; group++) {
        lenz_local_functions_free(bubbles->values[group]);
        lenz_local_functions_free(bubbles->curls[group]);
    }
    lenz_rule_free(bubbles->rule);
    g_free(bubbles);
}
