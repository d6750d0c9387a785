#include "estimate/case.h"
#include "estimate/equilibrated/reconstruction.h"
#include "fem/lagrange.h"
#include "support/support.h"

/* A bar of current between two walls, beside iron, over a flux-normal wall. */
#define BAR                                                                                        \
    "air=null; grid={\"min\":[0,0,0],\"max\":[40,40,40],\"cells\":[4,4,4]};"                       \
    "bodies=[{\"name\":\"bar\",\"box\":{\"min\":[10,0,10],\"max\":[20,40,20]},"                    \
    "\"coil\":{\"current\":1,\"axis\":[0,1,0]}},{\"name\":\"iron\",\"material\":{\"mu_r\":500},"   \
    "\"box\":{\"min\":[20,10,0],\"max\":[30,30,30]}}]; physics={\"type\":\"static\"};"             \
    "walls={\"z_min\":{\"flux\":\"normal\"}}; solve.estimator=equilibrated; solve.order=2"

static LenzVec3 field_at(const LenzReconstruction *reconstruction, LenzIndex cell, LenzVec3 point,
                         LenzVec3 *curl)
{
    const LenzSplitElement *element = reconstruction->element;
    const double *coefficients = lenz_reconstruction_cell(reconstruction, cell);
    const LenzCellMap map = lenz_mesh_cell_map(reconstruction->solution->space->mesh, cell);
    const LenzVec3 reference = lenz_cell_map_reference(&map, point);
    LenzVec3 values[LENZ_MAX_CELL_DOFS], curls[LENZ_MAX_CELL_DOFS], gradients[LENZ_MAX_CELL_NODES];
    lenz_basis_evaluate(element->basis, reference, values, curls);
    lenz_lagrange_evaluate(element->basis->shape, element->order, reference, NULL, gradients);
    LenzVec3 value = {0}, rotation = {0};
    for (int i = 0; i < element->n_rotational; i++) {
        value = lenz_vec3_add_scaled(value, coefficients[i], values[element->rotational[i]]);
        rotation = lenz_vec3_add_scaled(rotation, coefficients[i], curls[element->rotational[i]]);
    }
    for (int i = 0; i < element->n_nodes; i++)
        value = lenz_vec3_add_scaled(value, coefficients[element->n_rotational + i], gradients[i]);
    *curl = lenz_cell_map_piola(&map, rotation);
    return lenz_cell_map_covariant(&map, value);
}

typedef struct {
    double field, jump, source, curl_misfit; /* the largest of each */
} Extremes;

static void measure_face(const LenzReconstruction *reconstruction, LenzIndex face,
                         Extremes *largest)
{
    const LenzMesh *mesh = reconstruction->solution->space->mesh;
    const LenzIndex *cells = lenz_mesh_topology(mesh)->face_cells[face];
    const int local = lenz_mesh_local_face(mesh, cells[0], face);
    const LenzCellMap map = lenz_mesh_cell_map(mesh, cells[0]);
    const LenzVec3 normal = lenz_vec3_unit(lenz_mesh_face_normal(mesh, cells[0], local));
    g_autoptr(LenzRule) rule = lenz_rule_new_face(mesh->shape, local, 4);
    for (int q = 0; q < rule->n_points; q++) {
        const LenzVec3 point = lenz_cell_map_point(&map, rule->points[q]);
        LenzVec3 curl;
        const LenzVec3 outer = cells[1] == LENZ_NONE
                                   ? (LenzVec3){0}
                                   : field_at(reconstruction, cells[1], point, &curl);
        const LenzVec3 inner = field_at(reconstruction, cells[0], point, &curl);
        LenzPhasor3 f;
        lenz_solution_source(reconstruction->solution, &(LenzCellPoints){cells[0], &map, 1, &point},
                             &f, NULL);
        largest->field = fmax(largest->field, lenz_vec3_norm(inner));
        largest->jump = fmax(largest->jump,
                             lenz_vec3_norm(lenz_vec3_cross(normal, lenz_vec3_sub(inner, outer))));
        largest->source = fmax(largest->source, lenz_vec3_norm(f.re));
        largest->curl_misfit = fmax(largest->curl_misfit, lenz_vec3_distance(curl, f.re));
    }
}

static void assert_equilibrium(const char *example, const char *settings, int order)
{
    g_autofree char *all = g_strconcat(settings, "; solve.linear_tolerance=1e-13", NULL);
    g_autoptr(Case) run = case_new(example, all);
    case_solve(run);
    case_refine_adaptively(run);
    case_solve(run);
    g_autofree double *squares = g_new(double, run->mesh->n_cells);
    g_autofree double *oscillation = g_new(double, run->mesh->n_cells);
    g_autoptr(LenzReconstruction) reconstruction =
        lenz_reconstruction_new(run->solution, order, squares, oscillation);
    Extremes largest = {0};
    for (LenzIndex face = 0; face < lenz_mesh_topology(run->mesh)->n_faces; face++)
        if (!run->solution->problem->walls->fixed_faces[face])
            measure_face(reconstruction, face, &largest);
    g_test_message("%s at order %d: jump %.1e, curl %.1e", example, order,
                   largest.jump / largest.field, largest.curl_misfit / largest.source);
    g_assert_cmpfloat(largest.jump, <, 1e-9 * largest.field);
    g_assert_cmpfloat(largest.curl_misfit, <, 1e-10 * largest.source);
    g_assert_cmpfloat(run->estimate->bound, >=, run->estimate->total);
}

static void test_equilibrium(void)
{
    assert_equilibrium("gedicke-jump", "solve.order=1", 1);
    assert_equilibrium("gedicke-jump", "solve.order=2", 2);
    assert_equilibrium("gedicke-cube", "solve.order=1", 3);
    assert_equilibrium("gedicke-cube", "solve.order=3", 4);
    assert_equilibrium("gedicke-jump", "solve.order=4", 6);
    assert_equilibrium("sphere", BAR, 2);
}

static void test_bound_on_the_cube(void)
{
    for (int order = 1; order <= 3; order++) {
        g_autofree char *settings = g_strdup_printf("solve.order=%d", order);
        g_autoptr(Case) run = case_new("gedicke-cube", settings);
        case_refine_uniformly(run, 1);
        case_solve(run);
        g_assert_cmpfloat(run->estimate->bound, >, run->error);
        g_assert_cmpfloat(run->estimate->bound, <, 2 * run->error);
    }
}

static void test_interval_holds_the_finer_value(void)
{
    g_autoptr(Case) run = case_new("sphere", BAR);
    case_solve(run);
    const LenzOutput range =
        *lenz_outputs_find(run->estimate->intervals, LENZ_OUTPUT_ENERGY, NULL, NULL);
    case_refine_uniformly(run, 1);
    case_solve(run);
    const double finer = pow(run->solution->norm, 2) / 2;
    g_assert_cmpfloat(range.lower, <, finer);
    g_assert_cmpfloat(range.upper, >, finer);
}

static void assert_no_guarantee(const char *example, const char *settings, const char *reason)
{
    g_autoptr(Case) run = case_new(example, settings);
    case_refine_uniformly(run, 1);
    case_solve(run);
    g_assert_true(isnan(run->estimate->bound));
    g_assert_cmpuint(run->estimate->intervals->len, ==, 0);
    g_assert_true(case_warns(run, reason));
}

static void test_guarantee_is_dropped(void)
{
    assert_no_guarantee("gedicke-cube", "solve.equilibration_order=2", "polynomial");
    assert_no_guarantee("gedicke-jump", "physics.chi=1 + x", "varies within cells");
    assert_no_guarantee("gedicke-jump", "solve.linear_tolerance=1e-2", "linear_tolerance");
    assert_no_guarantee("gedicke-jump",
                        "physics.chi=1; physics.source=[\"0\",\"0\",\"0\"];"
                        "physics.exact=[\"0\",\"0\",\"exp(x)*sin(y)\"]",
                        "boundary data");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/equilibrated/equilibrium", test_equilibrium);
    g_test_add_func("/equilibrated/bound-on-the-cube", test_bound_on_the_cube);
    g_test_add_func("/equilibrated/interval", test_interval_holds_the_finer_value);
    g_test_add_func("/equilibrated/guarantee-is-dropped", test_guarantee_is_dropped);
    return g_test_run();
}
