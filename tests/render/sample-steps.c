#include "render/sample-steps.h"

#include "fem/lagrange.h"
#include "mesh/grid.h"
#include "mesh/refine.h"

typedef struct {
    const LenzMesh *mesh;
    TestField *field;
    int n_points;
    LenzVec3 points[64];
} Sampler;

static void sample(const void *data, LenzIndex cell, LenzPhasor3 *values)
{
    const Sampler *sampler = data;
    const LenzCellMap map = lenz_mesh_cell_map(sampler->mesh, cell);
    for (int i = 0; i < sampler->n_points; i++)
        values[i] = sampler->field(lenz_cell_map_point(&map, sampler->points[i]));
}

/* As an adaptive run would: the size of a cell goes with the cube root of its distance from the
 * edge. Each round lowers the limit so that the cells grow by about a quarter. */
static LenzMesh *grade(const LenzMesh *first, int least_cells)
{
    LenzMesh *mesh = lenz_mesh_ref(first);
    double limit = lenz_mesh_cell_volume(mesh, 0) / 0.01;
    while (mesh->n_cells < least_cells) {
        g_autoptr(LenzMesh) coarse = mesh;
        g_autofree uint8_t *bisections = g_new(uint8_t, coarse->n_cells);
        for (LenzIndex cell = 0; cell < coarse->n_cells; cell++) {
            const LenzVec3 centroid = lenz_mesh_cell_centroid(coarse, cell);
            bisections[cell] = lenz_mesh_cell_volume(coarse, cell) >
                               limit * hypot(centroid.x - 0.5, centroid.y - 0.5);
        }
        mesh = lenz_mesh_bisect(coarse, bisections);
        limit /= 1.25;
    }
    return mesh;
}

LenzStep *test_step_new(TestStep spec)
{
    const LenzVec3 notch[1][2] = {{lenz_vec3(0.5, 0.5, 0), lenz_vec3(1, 1, 1)}};
    const LenzBox body = {lenz_vec3(0.25, 0.25, 0.25), lenz_vec3(0.75, 0.75, 0.75)};
    const LenzGridSpec grid = {.type = spec.type,
                               .max = lenz_vec3(1, 1, 1),
                               .cells = {spec.boxes, spec.boxes, spec.boxes},
                               .n_removed = spec.notched,
                               .removed = notch};
    g_autoptr(LenzMesh) uniform = lenz_mesh_new_grid(&grid, NULL);
    g_autoptr(LenzMesh) mesh = grade(uniform, spec.graded_cells);
    g_autofree double *estimates = g_new(double, mesh->n_cells);
    g_autofree double *errors = g_new(double, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const LenzVec3 centroid = lenz_mesh_cell_centroid(mesh, cell);
        mesh->regions[cell] = spec.has_body && lenz_box_contains(body, centroid);
        estimates[cell] = 1 + centroid.x;
        errors[cell] = 1 + centroid.y;
    }
    LenzStep *step = lenz_step_new(mesh, spec.has_body ? 2 : 1);
    if (spec.has_body)
        lenz_step_set_region(step, 1, "core", 0);
    lenz_step_add_array(step, LENZ_ARRAY_ESTIMATE, estimates);
    lenz_step_add_array(step, LENZ_ARRAY_ERROR, errors);
    if (spec.field) {
        Sampler sampler = {.mesh = mesh,
                           .field = spec.field,
                           .n_points = lenz_lagrange_size(mesh->shape, spec.degree)};
        lenz_lagrange_points(mesh->shape, spec.degree, sampler.points);
        lenz_step_add_field(step, &(LenzStepFieldSource){.name = LENZ_STEP_FIELD_B,
                                                         .unit = "T",
                                                         .degree = spec.degree,
                                                         .is_complex = spec.is_complex,
                                                         .sample = sample,
                                                         .data = &sampler});
    }
    return step;
}

LenzSurvey *test_survey_new(TestStep spec)
{
    g_autoptr(LenzStep) step = test_step_new(spec);
    return lenz_survey_new(step);
}
