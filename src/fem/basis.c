/* Builds the basis. With barycentric coordinates l and Whitney's w_ab = l_a grad l_b - l_b grad
 * l_a, the functions of an entity with vertices a < b < c < d are, degree by degree,
 *
 *     gradients    grad(l_a l_b q),  grad(l_a l_b l_c q),  grad(l_a l_b l_c l_d q)
 *     rotational   w_ab,  l_c w_ab q and one more,  l_c l_d w_ab q and its two cyclic relatives
 *
 * where q is a monomial in differences of the entity's coordinates. Those of one entity are then
 * made orthogonal on the regular tetrahedron, so that relaxing them one by one is almost as good as
 * solving for them together. Every entity of a kind gets the same combinations, which keeps the
 * tangential traces of neighbouring cells equal. */
#include "fem/basis.h"

#include "fem/polynomial.h"
#include "fem/quadrature.h"
#include "mesh/mesh.h"

#include <string.h>

typedef struct {
    LenzVec3 value[LENZ_MAX_MONOMIALS], curl[LENZ_MAX_MONOMIALS];
    LenzVec3 *samples[2]; /* weighted values and curls on the regular tetrahedron */
} Function;

enum {
    VALUES,
    CURLS
};

typedef struct {
    LenzBasis *basis;
    LenzRule *rule;
    double *monomials; /* [point][monomial] */
    LenzCellMap regular;
    int n_functions; /* stored so far */
} Builder;

typedef struct {
    int n_vertices;
    LenzLinear coordinates[4];
    GPtrArray *rotational, *gradients; /* of Function */
} Entity;

static void function_free(Function *function)
{
    g_free(function->samples[VALUES]);
    g_free(function->samples[CURLS]);
    g_free(function);
}

static LenzLinear linear_add_scaled(LenzLinear a, double factor, LenzLinear b)
{
    return (LenzLinear){a.constant + factor * b.constant,
                        lenz_vec3_add_scaled(a.slope, factor, b.slope)};
}

static LenzLinear barycentric(const LenzShape *shape, int vertex)
{
    return vertex ? (LenzLinear){0, shape->vertices[vertex]} : (LenzLinear){1, {{-1, -1, -1}}};
}

/* function += p direction */
static void add_term(Function *function, const LenzPolynomial *p, LenzVec3 direction)
{
    LenzVec3 gradient[LENZ_MAX_MONOMIALS];
    lenz_polynomial_gradient(p, gradient);
    for (int m = 0; m < lenz_monomial_count(p->degree); m++)
        function->value[m] =
            lenz_vec3_add_scaled(function->value[m], p->coefficients[m], direction);
    for (int m = 0; m < lenz_monomial_count(p->degree - 1); m++)
        function->curl[m] =
            lenz_vec3_add(function->curl[m], lenz_vec3_cross(gradient[m], direction));
}

/* function += q w_ab times the entity's other coordinates */
static void add_whitney(Function *function, const Entity *entity, LenzPolynomial q, int a, int b)
{
    const LenzLinear *l = entity->coordinates;
    for (int k = 0; k < entity->n_vertices; k++)
        lenz_polynomial_multiply(&q, l[k], k != a && k != b);
    LenzPolynomial first = q, second = q;
    lenz_polynomial_multiply(&first, l[a], 1);
    lenz_polynomial_multiply(&second, l[b], 1);
    add_term(function, &first, l[b].slope);
    add_term(function, &second, lenz_vec3_scale(-1, l[a].slope));
}

/* The monomials of one degree in l_b - l_a, 2 l_c - l_a - l_b and 3 l_d - l_a - l_b - l_c, as far
 * as the entity has those. The pure power of the first comes first. */
static GArray *entity_monomials(const Entity *entity, int degree)
{
    GArray *monomials = g_array_new(FALSE, FALSE, sizeof(LenzPolynomial));
    for (int k = 0; k <= (entity->n_vertices > 3 ? degree : 0); k++)
        for (int j = 0; j <= (entity->n_vertices > 2 ? degree - k : 0) && degree >= 0; j++) {
            const int powers[3] = {degree - j - k, j, k};
            LenzPolynomial q = lenz_polynomial_one();
            LenzLinear earlier = {0};
            for (int v = 1; v < entity->n_vertices; v++) {
                earlier = linear_add_scaled(earlier, -1, entity->coordinates[v - 1]);
                lenz_polynomial_multiply(&q, linear_add_scaled(earlier, v, entity->coordinates[v]),
                                         powers[v - 1]);
            }
            g_array_append_val(monomials, q);
        }
    return monomials;
}

static void sample(const Builder *builder, Function *function)
{
    const int n_points = builder->rule->n_points, n = builder->basis->n_monomials;
    function->samples[VALUES] = g_new(LenzVec3, n_points);
    function->samples[CURLS] = g_new(LenzVec3, n_points);
    for (int q = 0; q < n_points; q++) {
        const double *monomials = builder->monomials + q * n;
        const double weight = sqrt(builder->rule->weights[q]);
        const LenzVec3 value = lenz_monomials_combine(n, monomials, function->value);
        const LenzVec3 curl = lenz_monomials_combine(n, monomials, function->curl);
        function->samples[VALUES][q] =
            lenz_vec3_scale(weight, lenz_cell_map_covariant(&builder->regular, value));
        function->samples[CURLS][q] =
            lenz_vec3_scale(weight, lenz_cell_map_piola(&builder->regular, curl));
    }
}

static double inner_product(const Builder *builder, const Function *a, const Function *b, int which)
{
    double sum = 0;
    for (int q = 0; q < builder->rule->n_points; q++)
        sum += lenz_vec3_dot(a->samples[which][q], b->samples[which][q]);
    return sum;
}

static void combine_vectors(int count, double keep, LenzVec3 *a, double factor, const LenzVec3 *b)
{
    for (int i = 0; i < count; i++)
        a[i] = lenz_vec3_add_scaled(lenz_vec3_scale(keep, a[i]), factor, b[i]);
}

/* a = keep a + factor b */
static void combine(const Builder *builder, double keep, Function *a, double factor,
                    const Function *b)
{
    const int n = builder->basis->n_monomials;
    combine_vectors(n, keep, a->value, factor, b->value);
    combine_vectors(n, keep, a->curl, factor, b->curl);
    for (int which = VALUES; which <= CURLS; which++)
        combine_vectors(builder->rule->n_points, keep, a->samples[which], factor,
                        b->samples[which]);
}

static void project_out(const Builder *builder, Function *function, const GPtrArray *others,
                        int which)
{
    for (guint i = 0; i < others->len; i++)
        combine(builder, 1, function, -inner_product(builder, function, others->pdata[i], which),
                others->pdata[i]);
}

/* Gram-Schmidt. Takes the function, and drops it if it adds nothing to the list. */
static void offer(const Builder *builder, Entity *entity, Function *function, int which)
{
    GPtrArray *list = which == CURLS ? entity->rotational : entity->gradients;
    sample(builder, function);
    const double before = inner_product(builder, function, function, which);
    project_out(builder, function, list, which);
    const double after = inner_product(builder, function, function, which);
    if (after < 1e-14 * before) {
        function_free(function);
        return;
    }
    if (which == CURLS)
        project_out(builder, function, entity->gradients, VALUES);
    combine(builder, 1 / sqrt(after), function, 0, function);
    g_ptr_array_add(list, function);
}

static void add_gradients(const Builder *builder, Entity *entity, int order)
{
    g_autoptr(GArray) monomials = entity_monomials(entity, order - entity->n_vertices);
    for (guint i = 0; i < monomials->len; i++) {
        Function *function = g_new0(Function, 1);
        LenzPolynomial potential = g_array_index(monomials, LenzPolynomial, i);
        for (int k = 0; k < entity->n_vertices; k++)
            lenz_polynomial_multiply(&potential, entity->coordinates[k], 1);
        lenz_polynomial_gradient(&potential, function->value);
        offer(builder, entity, function, VALUES);
    }
}

static void add_rotational(const Builder *builder, Entity *entity, int order)
{
    g_autoptr(GArray) monomials = entity_monomials(entity, order + 1 - entity->n_vertices);
    const int n_directions = entity->n_vertices == 4 ? 3 : 1;
    for (int b = 1; b <= n_directions; b++)
        for (guint i = 0; i < monomials->len; i++) {
            Function *function = g_new0(Function, 1);
            add_whitney(function, entity, g_array_index(monomials, LenzPolynomial, i), 0, b);
            offer(builder, entity, function, CURLS);
        }
    if (entity->n_vertices == 3) {
        /* On the face, the curls so far lack only the multiples of (l_b - l_a)^(order - 1). */
        Function *function = g_new0(Function, 1);
        for (int a = 0; a < 2; a++)
            add_whitney(function, entity, g_array_index(monomials, LenzPolynomial, 0), a, 2);
        offer(builder, entity, function, CURLS);
    }
}

static void store_function(Builder *builder, const Function *function)
{
    LenzBasis *basis = builder->basis;
    const size_t n = basis->n_monomials, at = n * builder->n_functions++;
    g_assert(builder->n_functions <= basis->n_functions);
    memcpy(basis->values + at, function->value, n * sizeof(LenzVec3));
    memcpy(basis->curls + at, function->curl, n * sizeof(LenzVec3));
}

static void build_entity(Builder *builder, int n_vertices, const uint8_t *vertices)
{
    g_autoptr(GPtrArray) rotational = g_ptr_array_new_with_free_func((GDestroyNotify)function_free);
    g_autoptr(GPtrArray) gradients = g_ptr_array_new_with_free_func((GDestroyNotify)function_free);
    Entity entity = {.n_vertices = n_vertices, .rotational = rotational, .gradients = gradients};
    for (int k = 0; k < n_vertices; k++)
        entity.coordinates[k] = barycentric(builder->basis->shape, vertices[k]);
    if (n_vertices == 2) {
        Function *whitney = g_new0(Function, 1);
        add_whitney(whitney, &entity, lenz_polynomial_one(), 0, 1);
        g_ptr_array_add(rotational, whitney);
    }
    for (int order = 2; order <= builder->basis->order; order++) {
        add_gradients(builder, &entity, order);
        if (n_vertices > 2)
            add_rotational(builder, &entity, order);
    }
    for (guint i = 0; i < rotational->len; i++)
        store_function(builder, rotational->pdata[i]);
    for (guint i = 0; i < gradients->len; i++)
        store_function(builder, gradients->pdata[i]);
}

static void build_tetrahedron(LenzBasis *basis)
{
    const LenzShape *shape = basis->shape;
    const LenzVec3 regular[4] = {{{0, 0, 0}}, {{0, 1, 1}}, {{1, 0, 1}}, {{1, 1, 0}}};
    g_autoptr(LenzRule) rule = lenz_rule_new_cell(shape, 2 * basis->order);
    g_autofree double *monomials = g_new(double, rule->n_points * basis->n_monomials);
    for (int q = 0; q < rule->n_points; q++)
        lenz_monomials_evaluate(basis->degree, rule->points[q], monomials + q * basis->n_monomials);
    Builder builder = {basis, rule, monomials, lenz_cell_map_from_corners(shape, regular), 0};
    for (int e = 0; e < shape->n_edges; e++)
        build_entity(&builder, 2, shape->edges[e]);
    for (int f = 0; f < shape->n_faces; f++)
        build_entity(&builder, 3, shape->faces[f]);
    build_entity(&builder, 4, (uint8_t[]){0, 1, 2, 3});
    g_assert(builder.n_functions == basis->n_functions);
}

/* The trilinear function of a corner of the cube, without its factors along `skipped`. */
static LenzPolynomial corner_function(LenzVec3 corner, LenzVec3 skipped)
{
    LenzPolynomial p = lenz_polynomial_one();
    for (int d = 0; d < 3; d++) {
        LenzLinear factor = {.constant = 1 - corner.at[d]};
        factor.slope.at[d] = 2 * corner.at[d] - 1;
        lenz_polynomial_multiply(&p, factor, skipped.at[d] == 0);
    }
    return p;
}

static void build_hexahedron(LenzBasis *basis)
{
    const LenzShape *shape = basis->shape;
    Builder builder = {.basis = basis};
    for (int e = 0; e < shape->n_edges; e++) {
        const LenzVec3 from = shape->vertices[shape->edges[e][0]];
        const LenzVec3 along = lenz_vec3_sub(shape->vertices[shape->edges[e][1]], from);
        const LenzPolynomial profile = corner_function(from, along);
        Function function = {0};
        add_term(&function, &profile, along);
        store_function(&builder, &function);
    }
}

LenzBasis *lenz_basis_new(const LenzShape *shape, int order)
{
    const bool is_tet = shape->type == LENZ_CELL_TET;
    g_return_val_if_fail(order >= 1 && order <= (is_tet ? LENZ_MAX_ORDER : 1), NULL);
    const int p = order;
    LenzBasis *basis = g_new(LenzBasis, 1);
    *basis = (LenzBasis){
        .shape = shape,
        .order = order,
        .n_functions = is_tet ? p * (p + 2) * (p + 3) / 2 : shape->n_edges,
        .n_rotational = {1, (p - 1) * (p + 2) / 2, (p - 1) * (p - 2) * (2 * p + 3) / 6},
        .n_gradients = {p - 1, (p - 1) * (p - 2) / 2, (p - 1) * (p - 2) * (p - 3) / 6},
        .degree = is_tet ? p : 3,
    };
    basis->n_monomials = lenz_monomial_count(basis->degree);
    basis->values = g_new(LenzVec3, basis->n_functions * basis->n_monomials);
    basis->curls = g_new(LenzVec3, basis->n_functions * basis->n_monomials);
    if (is_tet)
        build_tetrahedron(basis);
    else
        build_hexahedron(basis);
    return basis;
}

void lenz_basis_free(LenzBasis *basis)
{
    if (!basis)
        return;
    g_free(basis->values);
    g_free(basis->curls);
    g_free(basis);
}

int lenz_basis_first_function(const LenzBasis *basis, LenzEntityKind kind, int entity)
{
    const int counts[] = {basis->shape->n_edges, basis->shape->n_faces, 1};
    int first = 0;
    for (int k = 0; k <= (int)kind; k++)
        first +=
            (k < (int)kind ? counts[k] : entity) * (basis->n_rotational[k] + basis->n_gradients[k]);
    return first;
}
