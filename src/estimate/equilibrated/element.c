#include "estimate/equilibrated/element.h"

#include "fem/lagrange.h"

/* The Whitney functions of the first three edges differ from gradients by those of the others. */
#define N_TREE_EDGES 3

static void list_rotational(LenzSplitElement *element)
{
    const LenzBasis *basis = element->basis;
    const int n_entities[LENZ_N_ENTITY_KINDS] = {6, 4, 1};
    element->rotational = g_new(int, basis->n_functions);
    for (LenzEntityKind kind = 0; kind < LENZ_N_ENTITY_KINDS; kind++)
        for (int entity = kind == LENZ_ENTITY_EDGE ? N_TREE_EDGES : 0; entity < n_entities[kind];
             entity++)
            for (int i = 0; i < basis->n_rotational[kind]; i++)
                element->rotational[element->n_rotational++] =
                    lenz_basis_first_function(basis, kind, entity) + i;
}

static void evaluate_values(const void *data, LenzVec3 reference, LenzVec3 *values)
{
    const LenzSplitElement *element = data;
    LenzVec3 all[LENZ_MAX_CELL_DOFS];
    lenz_basis_evaluate(element->basis, reference, all, NULL);
    for (int i = 0; i < element->n_rotational; i++)
        values[i] = all[element->rotational[i]];
}

static void evaluate_curls(const void *data, LenzVec3 reference, LenzVec3 *curls)
{
    const LenzSplitElement *element = data;
    LenzVec3 all[LENZ_MAX_CELL_DOFS];
    lenz_basis_evaluate(element->basis, reference, NULL, all);
    for (int i = 0; i < element->n_rotational; i++)
        curls[i] = all[element->rotational[i]];
}

static void evaluate_gradients(const void *data, LenzVec3 reference, LenzVec3 *gradients)
{
    const LenzSplitElement *element = data;
    LenzVec3 all[LENZ_MAX_CELL_NODES];
    lenz_lagrange_evaluate(element->basis->shape, element->order, reference, NULL, all);
    memcpy(gradients, all + 1, sizeof *all * (element->n_nodes - 1));
}

/* The node that has these weights, which sum to the order, on some of the vertices. */
static int find_node(const LenzSplitElement *element, const uint8_t *vertices, const int *weights,
                     int count)
{
    int at[4] = {0};
    for (int v = 0; v < count; v++)
        at[vertices[v]] = weights[v];
    int node = at[1];
    for (int z = 0; z < at[3]; z++)
        node += lenz_packed_size(element->order + 1 - z);
    for (int y = 0; y < at[2]; y++)
        node += element->order + 1 - at[3] - y;
    return node;
}

static void list_face_nodes(LenzSplitElement *element, int face)
{
    const int order = element->order;
    int count = 0, n_inner = 0;
    memset(element->face_places[face], -1, sizeof element->face_places[face]);
    for (int j = 0; j <= order; j++) {
        for (int i = 0; i + j <= order; i++) {
            const int node = find_node(element, element->basis->shape->faces[face],
                                       (int[]){order - i - j, i, j}, 3);
            element->face_places[face][node] = count;
            element->face_nodes[face][count++] = node;
            if (i > 0 && j > 0 && i + j < order)
                element->inner_nodes[2][face][n_inner++] = node;
        }
    }
    element->n_face_nodes = count;
    element->n_inner_nodes[2] = n_inner;
}

static void list_nodes(LenzSplitElement *element)
{
    const LenzShape *shape = element->basis->shape;
    const int order = element->order;
    element->n_nodes = lenz_lagrange_size(shape, order);
    element->n_inner_nodes[0] = 1;
    element->n_inner_nodes[1] = order - 1;
    for (int v = 0; v < 4; v++) {
        element->inner_nodes[0][v][0] = find_node(element, &(uint8_t){v}, &order, 1);
        list_face_nodes(element, v);
    }
    for (int edge = 0; edge < 6; edge++)
        for (int i = 1; i < order; i++)
            element->inner_nodes[1][edge][i - 1] =
                find_node(element, shape->edges[edge], (int[]){order - i, i}, 2);
}

/* Adds one point of a face to the normal equations for the potentials at all its nodes but the
 * first. Components along its three edges are compared, as if it were equilateral. */
static void add_fit_point(const LenzSplitElement *element, int face, LenzVec3 point, double weight,
                          double *matrix, double *sides)
{
    const LenzShape *shape = element->basis->shape;
    const int n = element->n_face_nodes - 1;
    LenzVec3 gradients[LENZ_MAX_CELL_NODES], values[LENZ_MAX_CELL_DOFS];
    lenz_lagrange_evaluate(shape, element->order, point, NULL, gradients);
    evaluate_values(element, point, values);
    for (int e = 0; e < 3; e++) {
        const uint8_t *ends = shape->edges[shape->face_edges[face][e]];
        const LenzVec3 tangent = lenz_vec3_sub(shape->vertices[ends[1]], shape->vertices[ends[0]]);
        double slopes[LENZ_MAX_FACE_NODES];
        for (int i = 0; i < n; i++) {
            slopes[i] = lenz_vec3_dot(tangent, gradients[element->face_nodes[face][i + 1]]);
            for (int j = 0; j <= i; j++)
                matrix[lenz_packed_index(i, j)] += weight * slopes[i] * slopes[j];
            for (int r = 0; r < element->n_rotational; r++)
                sides[r * n + i] += weight * slopes[i] * lenz_vec3_dot(tangent, values[r]);
        }
    }
}

static void fit_face_potentials(LenzSplitElement *element, int face)
{
    const int n = element->n_face_nodes - 1, n_rotational = element->n_rotational;
    g_autoptr(LenzRule) rule = lenz_rule_new_face(element->basis->shape, face, 2 * element->order);
    g_autofree double *matrix = g_new0(double, lenz_packed_size(n));
    g_autofree double *sides = g_new0(double, n *n_rotational);
    for (int q = 0; q < rule->n_points; q++)
        add_fit_point(element, face, rule->points[q], rule->weights[q], matrix, sides);
    lenz_packed_factor(matrix, n);

    double *potentials = element->face_potentials + face * element->n_face_nodes * n_rotational;
    for (int r = 0; r < n_rotational; r++) {
        lenz_packed_solve(matrix, n, sides + r * n);
        for (int i = 0; i < n; i++)
            potentials[(i + 1) * n_rotational + r] = sides[r * n + i];
    }
}

static void find_face_means(LenzSplitElement *element)
{
    g_autoptr(LenzRule) rule = lenz_rule_new_face(element->basis->shape, 0, element->order);
    for (int q = 0; q < rule->n_points; q++) {
        double values[LENZ_MAX_CELL_NODES];
        lenz_lagrange_evaluate(element->basis->shape, element->order, rule->points[q], values,
                               NULL);
        for (int i = 0; i < element->n_face_nodes; i++)
            element->face_means[i] += rule->weights[q] * values[element->face_nodes[0][i]];
    }
}

LenzSplitElement *lenz_split_element_new(int order, int degree)
{
    const LenzShape *shape = lenz_shape_get(LENZ_CELL_TET);
    LenzSplitElement *element = g_new0(LenzSplitElement, 1);
    element->order = order;
    element->basis = lenz_basis_new(shape, order);
    element->rule = lenz_rule_new_cell(shape, degree);
    list_rotational(element);
    list_nodes(element);

    element->values = lenz_local_functions_new(shape, element->n_rotational, order, element->rule,
                                               evaluate_values, element);
    element->curls = lenz_local_functions_new(shape, element->n_rotational, order - 1,
                                              element->rule, evaluate_curls, element);
    element->gradients = lenz_local_functions_new(shape, element->n_nodes - 1, order - 1,
                                                  element->rule, evaluate_gradients, element);
    element->face_potentials = g_new0(double, 4 * element->n_face_nodes * element->n_rotational);
    for (int face = 0; face < 4; face++)
        fit_face_potentials(element, face);
    find_face_means(element);
    return element;
}

void lenz_split_element_free(LenzSplitElement *element)
{
    if (!element)
        return;
    lenz_local_functions_free(element->values);
    lenz_local_functions_free(element->curls);
    lenz_local_functions_free(element->gradients);
    lenz_rule_free(element->rule);
    lenz_basis_free(element->basis);
    g_free(element->rotational);
    g_free(element->face_potentials);
    g_free(element);
}

int lenz_split_element_face_potential(const LenzSplitElement *element, const double *coefficients,
                                      int face, double *values)
{
    const int n = element->n_face_nodes, n_rotational = element->n_rotational;
    const double *row = element->face_potentials + face * n * n_rotational;
    double mean = 0;
    for (int i = 0; i < n; i++, row += n_rotational) {
        double value = coefficients[n_rotational + element->face_nodes[face][i]];
        for (int r = 0; r < n_rotational; r++)
            value += row[r] * coefficients[r];
        values[i] = value;
        mean += element->face_means[i] * value;
    }
    for (int i = 0; i < n; i++)
        values[i] -= mean;
    return n;
}

int lenz_split_element_face_rest(const LenzSplitElement *element, const double *coefficients,
                                 int face, double *values)
{
    const LenzShape *shape = element->basis->shape;
    const uint8_t *corners = shape->faces[face];
    double circulation = 0;
    for (int e = 0; e < 3; e++) {
        const int edge = shape->face_edges[face][e];
        const bool backwards =
            shape->edges[edge][0] == corners[0] && shape->edges[edge][1] == corners[2];
        if (edge >= N_TREE_EDGES)
            circulation += (backwards ? -1 : 1) * coefficients[edge - N_TREE_EDGES];
    }
    const int per_face = element->basis->n_rotational[LENZ_ENTITY_FACE];
    values[0] = circulation;
    memcpy(values + 1, coefficients + 6 - N_TREE_EDGES + face * per_face,
           sizeof *values * per_face);
    return 1 + per_face;
}
