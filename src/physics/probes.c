#include "physics/probes.h"

#include "mesh/locate.h"
#include "model/probe-field.h"
#include "physics/clearance.h"
#include "physics/dual/system.h"

#include <glib/gi18n-lib.h>

enum {
    MAX_CELLS_AT_POINT = 64,
    /* The rule of a ball: exact for harmonics of this degree on each of a few shells. */
    BALL_DEGREE = 11,
    SHELLS_DEGREE = 7,
};

/* The radius of a ball is at most these shares of the clearance and of the cell's longest edge. */
#define BALL_IN_CLEARANCE 0.8
#define BALL_IN_CELLS 2.0

typedef struct {
    const LenzProblem *problem;
    const LenzLocator *locator;
    const LenzClearance *clearance;
    const LenzRule *ball;
    LenzBox box;
    LenzSampleFunc sample;
    const void *data;
} Prober;

void lenz_probe_values_free(LenzProbeValues *probe)
{
    if (!probe)
        return;
    g_free(probe->name);
    g_free(probe->field);
    g_free(probe->points);
    g_free(probe->values);
    g_free(probe);
}

static bool is_electric(LenzProbeField field)
{
    return field == LENZ_PROBE_J || field == LENZ_PROBE_E;
}

static LenzPhasor3 pick(const LenzSample *sample, LenzProbeField field)
{
    switch (field) {
    case LENZ_PROBE_B:
        return sample->curl_u;
    case LENZ_PROBE_H:
        return sample->h;
    case LENZ_PROBE_J:
        return sample->j;
    default:
        return sample->e;
    }
}

/* On an interface, J and E are those of the side that carries current, and B and H those of the
 * air, where a sensor would sit. */
static int choose_region(const LenzProblem *problem, LenzProbeField field, const LenzIndex *cells,
                         int count)
{
    int chosen = problem->mesh->regions[cells[0]];
    for (int i = 0; i < count; i++) {
        const int region = problem->mesh->regions[cells[i]];
        const LenzMedium *medium = &problem->media[region];
        if (is_electric(field) ? medium->sigma > 0 || medium->coil >= 0 : region < chosen)
            chosen = region;
    }
    return chosen;
}

/* The mean over the cells of one region that meet at the point. */
static LenzPhasor3 value_inside(const Prober *prober, LenzProbeField field, LenzVec3 point)
{
    const LenzMesh *mesh = prober->problem->mesh;
    LenzIndex cells[MAX_CELLS_AT_POINT];
    const int count = lenz_locator_find_all(prober->locator, point, cells, MAX_CELLS_AT_POINT);
    if (count == 0)
        return (LenzPhasor3){lenz_vec3(NAN, NAN, NAN), lenz_vec3(NAN, NAN, NAN)};

    const int region = choose_region(prober->problem, field, cells, count);
    LenzPhasor3 sum = {0};
    int used = 0;
    for (int i = 0; i < count; i++) {
        if (mesh->regions[cells[i]] != region)
            continue;
        const LenzCellMap map = lenz_mesh_cell_map(mesh, cells[i]);
        const LenzSample sample =
            prober->sample(cells[i], lenz_cell_map_reference(&map, point), prober->data);
        sum = lenz_phasor3_add(sum, pick(&sample, field));
        used++;
    }
    return lenz_phasor3_scale(1.0 / used, sum);
}

/* Moves a point into the model, and gives the signs that the field's components take on the way.
 * Across a flux-parallel mirror the normal part of B changes sign, and the tangential part of J.
 * Across a flux-normal one it is the other way round. */
static LenzVec3 fold(const Prober *prober, LenzProbeField field, LenzVec3 *point)
{
    const LenzWalls *walls = prober->problem->walls;
    LenzVec3 signs = lenz_vec3(1, 1, 1);
    for (int m = 0; m < walls->n_mirrors; m++) {
        const LenzMirror *mirror = &walls->mirrors[m];
        const double offset = point->at[mirror->axis] - mirror->position;
        if (offset * (lenz_box_center(prober->box).at[mirror->axis] - mirror->position) >= 0)
            continue;
        point->at[mirror->axis] = mirror->position - offset;
        const bool normal_flips = mirror->flux_normal == is_electric(field);
        for (int d = 0; d < 3; d++)
            signs.at[d] *= (d == mirror->axis) == normal_flips ? -1 : 1;
    }
    return signs;
}

static LenzPhasor3 value_at(const Prober *prober, LenzProbeField field, LenzVec3 point)
{
    const LenzVec3 signs = fold(prober, field, &point);
    LenzPhasor3 value = value_inside(prober, field, point);
    for (int d = 0; d < 3; d++) {
        value.re.at[d] *= signs.at[d];
        value.im.at[d] *= signs.at[d];
    }
    return value;
}

/* A mean over the unit ball, with the weight (1 - r^2)^2. */
static LenzRule *new_ball_rule(void)
{
    const LenzShape *shape = lenz_shape_get(LENZ_CELL_TET);
    g_autoptr(LenzRule) radii = lenz_rule_new_edge(shape, 0, SHELLS_DEGREE);
    g_autoptr(LenzRule) heights = lenz_rule_new_edge(shape, 0, BALL_DEGREE);
    const int n_angles = BALL_DEGREE + 1, on_shell = heights->n_points * n_angles;
    const int count = radii->n_points * on_shell;
    LenzRule *ball = g_new(LenzRule, 1);
    *ball = (LenzRule){count, g_new(LenzVec3, count), g_new(double, count)};
    double total = 0;
    for (int q = 0; q < count; q++) {
        const int shell = q / on_shell, level = q % on_shell / n_angles;
        const double r = radii->points[shell].x, z = 2 * heights->points[level].x - 1;
        const double angle = G_PI * (2 * (q % n_angles) + level) / n_angles;
        /* Each shell has another pole, so that the points spread over more cells. */
        ball->points[q].at[shell % 3] = r * z;
        ball->points[q].at[(shell + 1) % 3] = r * sqrt(1 - z * z) * cos(angle);
        ball->points[q].at[(shell + 2) % 3] = r * sqrt(1 - z * z) * sin(angle);
        ball->weights[q] =
            radii->weights[shell] * heights->weights[level] * pow(r * (1 - r * r), 2);
        total += ball->weights[q];
    }
    for (int q = 0; q < count; q++)
        ball->weights[q] /= total;
    return ball;
}

static bool is_free_of_current(const LenzProblem *problem, LenzIndex cell)
{
    return !problem->is_model && !lenz_cell_may_carry_current(problem, cell);
}

/* Where no current flows, each component of B is harmonic, and so equals its mean over a ball. In
 * that mean the errors of neighbouring cells largely cancel. */
static LenzPhasor3 best_value_at(const Prober *prober, LenzProbeField field, LenzVec3 point)
{
    LenzVec3 inside = point;
    fold(prober, field, &inside);
    const LenzIndex cell = lenz_locator_find(prober->locator, inside, NULL);
    if (cell == LENZ_NONE || is_electric(field) || !is_free_of_current(prober->problem, cell))
        return value_at(prober, field, point);

    const double clearance = lenz_clearance_at(prober->clearance, inside);
    const double size = lenz_mesh_cell_longest_edge(prober->problem->mesh, cell);
    if (clearance < prober->problem->walls->tolerance)
        return value_at(prober, field, point);
    const double radius = fmin(BALL_IN_CLEARANCE * clearance, BALL_IN_CELLS * size);
    LenzPhasor3 mean = {0};
    for (int q = 0; q < prober->ball->n_points; q++) {
        const LenzPhasor3 value =
            value_at(prober, field, lenz_vec3_add_scaled(point, radius, prober->ball->points[q]));
        mean = lenz_phasor3_add(mean, lenz_phasor3_scale(prober->ball->weights[q], value));
    }
    return mean;
}

static LenzProbeValues *sample_probe(const Prober *prober, const LenzProbe *probe,
                                     GPtrArray *warnings)
{
    LenzProbeValues *result = g_new(LenzProbeValues, 1);
    *result = (LenzProbeValues){g_strdup(probe->name),
                                g_strdup(lenz_probe_field_name(probe->field)), probe->points,
                                g_new(LenzVec3, probe->points), g_new(LenzPhasor3, probe->points)};
    bool leaves = false;
    for (int i = 0; i < probe->points; i++) {
        result->points[i] = lenz_probe_point(probe, i);
        result->values[i] = best_value_at(prober, probe->field, result->points[i]);
        leaves |= isnan(result->values[i].re.x) != 0;
    }
    if (leaves && warnings)
        g_ptr_array_add(warnings,
                        g_strdup_printf(_("The probe “%s” has points outside the mesh, which have "
                                          "no value. Shorten it or enlarge the air box."),
                                        probe->name));
    return result;
}

GPtrArray *lenz_probes_sample(const LenzProblem *problem, LenzSampleFunc sample, const void *data,
                              GPtrArray *warnings)
{
    const LenzProject *project = problem->project;
    GPtrArray *probes = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_probe_values_free);
    if (project->probe_count == 0)
        return probes;
    g_autoptr(LenzLocator) locator = lenz_locator_new(problem->mesh);
    g_autoptr(LenzClearance) clearance = lenz_clearance_new(problem->mesh, problem->walls);
    g_autoptr(LenzRule) ball = new_ball_rule();
    const Prober prober = {.problem = problem,
                           .locator = locator,
                           .clearance = clearance,
                           .ball = ball,
                           .box = lenz_mesh_bounds(problem->mesh),
                           .sample = sample,
                           .data = data};
    for (int i = 0; i < project->probe_count; i++)
        g_ptr_array_add(probes, sample_probe(&prober, &project->probes[i], warnings));
    return probes;
}

/* A model problem has no J and no H: its probes read u for E and J, and curl u for B and H. */
static LenzSample sample_solution(LenzIndex cell, LenzVec3 reference, const void *data)
{
    const LenzSolution *solution = data;
    LenzSample sample = lenz_solution_sample_at(solution, cell, reference);
    if (solution->problem->is_model) {
        sample.e = sample.j = sample.u;
        sample.h = sample.curl_u;
    }
    return sample;
}

GPtrArray *lenz_probes_new(const LenzSolution *solution, GPtrArray *warnings)
{
    return lenz_probes_sample(solution->problem, sample_solution, solution, warnings);
}
