#include "physics/probes.h"

#include "mesh/locate.h"

#include <glib/gi18n-lib.h>

enum {
    MAX_CELLS_AT_POINT = 64
};

static const char *const field_names[] = {
    [LENZ_PROBE_B] = "B", [LENZ_PROBE_H] = "H", [LENZ_PROBE_J] = "J", [LENZ_PROBE_E] = "E"};

typedef struct {
    const LenzProblem *problem;
    const LenzLocator *locator;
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

static gboolean is_electric(LenzProbeField field)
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

/* Across a flux-parallel mirror the normal part of B changes sign, and the tangential part of J.
 * Across a flux-normal one it is the other way round. */
static LenzPhasor3 value_at(const Prober *prober, LenzProbeField field, LenzVec3 point)
{
    const LenzWalls *walls = prober->problem->walls;
    LenzVec3 signs = lenz_vec3(1, 1, 1);
    for (int m = 0; m < walls->n_mirrors; m++) {
        const LenzMirror *mirror = &walls->mirrors[m];
        const double offset = point.at[mirror->axis] - mirror->position;
        if (offset * (lenz_box_center(prober->box).at[mirror->axis] - mirror->position) >= 0)
            continue;
        point.at[mirror->axis] = mirror->position - offset;
        const gboolean normal_flips = mirror->flux_normal == is_electric(field);
        for (int d = 0; d < 3; d++)
            signs.at[d] *= (d == mirror->axis) == normal_flips ? -1 : 1;
    }
    LenzPhasor3 value = value_inside(prober, field, point);
    for (int d = 0; d < 3; d++) {
        value.re.at[d] *= signs.at[d];
        value.im.at[d] *= signs.at[d];
    }
    return value;
}

static LenzProbeValues *sample_probe(const Prober *prober, const LenzProbe *probe,
                                     GPtrArray *warnings)
{
    LenzProbeValues *result = g_new(LenzProbeValues, 1);
    *result =
        (LenzProbeValues){g_strdup(probe->name), g_strdup(field_names[probe->field]), probe->points,
                          g_new(LenzVec3, probe->points), g_new(LenzPhasor3, probe->points)};
    gboolean leaves = FALSE;
    for (int i = 0; i < probe->points; i++) {
        result->points[i] = lenz_probe_point(probe, i);
        result->values[i] = value_at(prober, probe->field, result->points[i]);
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
    Prober prober = {.problem = problem, .locator = locator, .sample = sample, .data = data};
    lenz_mesh_bounds(problem->mesh, &prober.box.min, &prober.box.max);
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
