#include "fem/lagrange.h"
#include "mesh/grid.h"
#include "study/step.h"
#include "support/support.h"

enum {
    DEGREE = 3
};

static LenzPhasor3 cubic(LenzVec3 p)
{
    return (LenzPhasor3){lenz_vec3(p.x * p.y * p.z, 1 - p.y * p.y, p.z),
                         lenz_vec3(2, p.x * p.x * p.x, p.x - p.y)};
}

static void sample_cubic(const void *data, LenzIndex cell, LenzPhasor3 *values)
{
    const LenzMesh *mesh = data;
    const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
    LenzVec3 points[LENZ_STEP_MAX_POINTS];
    lenz_lagrange_points(mesh->shape, DEGREE, points);
    for (int i = 0; i < lenz_lagrange_size(mesh->shape, DEGREE); i++)
        values[i] = cubic(lenz_cell_map_point(&map, points[i]));
}

/* Six cells, of which the odd ones are in region 1 and carry the field. */
static const char *save_example(void)
{
    const LenzGridSpec spec = {LENZ_CELL_TET, lenz_vec3(0, 0, 0), lenz_vec3(1, 2, 1),
                               .cells = {1, 1, 1}};
    g_autoptr(LenzMesh) mesh = lenz_mesh_new_grid(&spec, NULL);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        mesh->regions[cell] = cell % 2;
    g_autoptr(LenzStep) step = lenz_step_new(mesh, 2);
    lenz_step_set_region(step, 1, "plate", 0.25);
    lenz_step_add_array(step, LENZ_ARRAY_ESTIMATE, (const double[]){0, 1, 2, 3, 4, 5});
    const bool in_region[] = {false, true};
    lenz_step_add_field(
        step, &(LenzStepFieldSource){"J", "A/m²", DEGREE, true, in_region, sample_cubic, mesh});
    lenz_step_add_scaled_field(step, "E", "V/m", "J", (const double[]){0, 0.5});
    const char *path = lenz_test_write(lenz_test_folder(), "step", "", 0);
    g_assert_true(lenz_step_save(step, path, NULL));
    return path;
}

static void test_round_trip(void)
{
    g_autoptr(LenzStep) step = lenz_step_load(save_example(), NULL);
    g_assert_cmpstr(step->regions[1].name, ==, "plate");
    g_assert_cmpfloat(lenz_step_find_array(step, LENZ_ARRAY_ESTIMATE)[4], ==, 4);
    g_assert_null(lenz_step_find_array(step, LENZ_ARRAY_ERROR));
    const LenzStepField *j = lenz_step_find_field(step, "J"), *e = lenz_step_find_field(step, "E");
    const LenzVec3 reference = lenz_vec3(0.1, 0.3, 0.45);
    for (LenzIndex cell = 0; cell < step->mesh->n_cells; cell++) {
        const LenzCellMap map = lenz_mesh_cell_map(step->mesh, cell);
        const LenzPhasor3 exact =
            lenz_phasor3_scale(cell % 2, cubic(lenz_cell_map_point(&map, reference)));
        const LenzPhasor3 twice_e =
            lenz_phasor3_scale(2, lenz_step_evaluate(step, e, cell, reference));
        g_assert_cmpfloat(lenz_phasor3_norm2(lenz_phasor3_sub(twice_e, exact)), <, 1e-12);
        g_assert_cmpfloat_with_epsilon(lenz_step_loss_density(step, j, cell, reference),
                                       0.25 * lenz_phasor3_norm2(exact), 1e-5);
    }
}

static void assert_refused(const char *folder, const char *data, gsize size)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lenz_step_load(lenz_test_write(folder, "damaged", data, (gssize)size), &error));
    lenz_assert_error_says(error, "damaged");
}

static void test_damage_is_noticed(void)
{
    g_autofree char *data = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(save_example(), &data, &size, NULL));
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const char *folder = lenz_test_folder();
    for (int trial = 0; trial < 100; trial++) {
        const int place = g_rand_int_range(random, 0, (int)size);
        const char bit = (char)(1 << g_rand_int_range(random, 0, 8));
        assert_refused(folder, data, place);
        data[place] ^= bit;
        assert_refused(folder, data, size);
        data[place] ^= bit;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/step/round-trip", test_round_trip);
    g_test_add_func("/step/damage-is-noticed", test_damage_is_noticed);
    return g_test_run();
}
