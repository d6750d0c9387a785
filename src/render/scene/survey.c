#include "render/scene/survey.h"

#include "geometry/surface/triangle.h"
#include "mesh/topology.h"
#include "render/scene/creases.h"

struct LenzSurveyCache {
    LenzLocator *locator;
    double *squares;
    uint8_t *decisions;
    LenzQuality quality;
};

static void measure_regions(LenzSurvey *survey)
{
    const LenzStep *step = survey->step;
    const LenzMesh *mesh = step->mesh;
    survey->region_boxes = g_new(LenzBox, step->n_regions);
    for (int region = 0; region < step->n_regions; region++)
        survey->region_boxes[region] = lenz_box_empty();
    survey->domain = survey->bodies = lenz_box_empty();
    for (guint i = 0; i < survey->interfaces->len; i++) {
        const LenzCellFace side = g_array_index(survey->interfaces, LenzCellFace, i);
        const int region = mesh->regions[side.cell];
        for (int k = 0; k < mesh->shape->face_size; k++) {
            const LenzVec3 point = mesh->points[lenz_cell_face_vertex(mesh, side, k)];
            survey->region_boxes[region] = lenz_box_include(survey->region_boxes[region], point);
        }
        survey->has_bodies |= region > 0;
    }
    for (int region = 1; region < step->n_regions; region++)
        survey->bodies = lenz_box_join(survey->bodies, survey->region_boxes[region]);
    survey->domain = lenz_box_join(survey->bodies, survey->region_boxes[0]);
    if (!survey->has_bodies)
        survey->bodies = survey->domain;
}

static void find_hull(LenzSurvey *survey)
{
    const LenzMesh *mesh = survey->step->mesh;
    g_autofree bool *seen = g_new0(bool, mesh->n_vertices);
    lenz_hull_init(&survey->hull, lenz_box_center(survey->bodies));
    for (guint i = 0; i < survey->interfaces->len; i++) {
        const LenzCellFace side = g_array_index(survey->interfaces, LenzCellFace, i);
        if (survey->has_bodies && mesh->regions[side.cell] == 0)
            continue;
        for (int k = 0; k < mesh->shape->face_size; k++) {
            const LenzIndex vertex = lenz_cell_face_vertex(mesh, side, k);
            if (!seen[vertex])
                lenz_hull_include(&survey->hull, mesh->points[vertex]);
            seen[vertex] = true;
        }
    }
}

static void add_side(GArray *sides, const LenzMesh *mesh, LenzIndex cell, LenzIndex face)
{
    const LenzCellFace side = {cell, lenz_mesh_local_face(mesh, cell, face)};
    g_array_append_val(sides, side);
}

static void find_surfaces(const LenzMesh *mesh, GArray *interfaces, GArray *wall)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    for (LenzIndex face = 0; face < topology->n_faces; face++) {
        const LenzIndex *cells = topology->face_cells[face];
        if (cells[1] != LENZ_NONE && mesh->regions[cells[0]] == mesh->regions[cells[1]])
            continue;
        add_side(interfaces, mesh, cells[0], face);
        if (cells[1] == LENZ_NONE)
            add_side(wall, mesh, cells[0], face);
        else
            add_side(interfaces, mesh, cells[1], face);
    }
}

static int longest_first(const void *a, const void *b)
{
    const LenzCrease *p = a, *q = b;
    const double excess = lenz_vec3_distance(p->from, p->to) - lenz_vec3_distance(q->from, q->to);
    return (excess < 0) - (excess > 0);
}

static void find_creases(LenzSurvey *survey, const GArray *wall)
{
    const LenzMesh *mesh = survey->step->mesh;
    g_autoptr(GArray) hollow = g_array_new(FALSE, FALSE, sizeof(LenzCrease));
    lenz_creases_find(mesh, survey->interfaces, true, survey->creases, hollow);
    if (survey->has_bodies)
        lenz_creases_find(mesh, wall, false, NULL, survey->reentrant);
    for (int air = 0; air < 2 && survey->reentrant->len == 0; air++) {
        for (guint i = 0; i < hollow->len; i++) {
            const LenzCrease *crease = &g_array_index(hollow, LenzCrease, i);
            if ((crease->region == 0) == air)
                g_array_append_vals(survey->reentrant, crease, 1);
        }
    }
    g_array_sort(survey->reentrant, longest_first);
}

LenzSurvey *lenz_survey_new(LenzStep *step)
{
    LenzSurvey *survey = g_atomic_rc_box_new0(LenzSurvey);
    survey->step = lenz_step_ref(step);
    survey->cache = g_new0(LenzSurveyCache, 1);
    survey->interfaces = g_array_new(FALSE, FALSE, sizeof(LenzCellFace));
    survey->creases = g_array_new(FALSE, FALSE, sizeof(LenzCrease));
    survey->reentrant = g_array_new(FALSE, FALSE, sizeof(LenzCrease));
    g_autoptr(GArray) wall = g_array_new(FALSE, FALSE, sizeof(LenzCellFace));
    find_surfaces(step->mesh, survey->interfaces, wall);
    measure_regions(survey);
    find_hull(survey);
    find_creases(survey, wall);
    return survey;
}

LenzSurvey *lenz_survey_ref(LenzSurvey *survey)
{
    return g_atomic_rc_box_acquire(survey);
}

static void clear_survey(void *data)
{
    LenzSurvey *survey = data;
    g_clear_pointer(&survey->cache->locator, lenz_locator_free);
    g_free(survey->cache->squares);
    g_free(survey->cache->decisions);
    g_free(survey->cache);
    g_free(survey->region_boxes);
    g_array_unref(survey->interfaces);
    g_array_unref(survey->creases);
    g_array_unref(survey->reentrant);
    lenz_step_unref(survey->step);
}

void lenz_survey_unref(LenzSurvey *survey)
{
    if (survey)
        g_atomic_rc_box_release_full(survey, clear_survey);
}

const LenzLocator *lenz_survey_locator(const LenzSurvey *survey)
{
    LenzSurveyCache *cache = survey->cache;
    if (g_once_init_enter(&cache->locator))
        g_once_init_leave(&cache->locator, lenz_locator_new(survey->step->mesh));
    return cache->locator;
}

static double *squares_new(const float *values, LenzIndex count)
{
    double *squares = g_new(double, count);
    for (LenzIndex i = 0; i < count; i++)
        squares[i] = (double)values[i] * values[i];
    return squares;
}

const double *lenz_survey_squares(const LenzSurvey *survey)
{
    LenzSurveyCache *cache = survey->cache;
    const float *estimates = lenz_step_find_array(survey->step, LENZ_ARRAY_ESTIMATE);
    if (estimates && g_once_init_enter(&cache->squares))
        g_once_init_leave(&cache->squares, squares_new(estimates, survey->step->mesh->n_cells));
    return cache->squares;
}

const uint8_t *lenz_survey_decisions(const LenzSurvey *survey, LenzQuality *quality)
{
    LenzSurveyCache *cache = survey->cache;
    const LenzMesh *mesh = survey->step->mesh;
    const float *errors = lenz_step_find_array(survey->step, LENZ_ARRAY_ERROR);
    const double *squares = lenz_survey_squares(survey);
    if (errors && squares && g_once_init_enter(&cache->decisions)) {
        g_autofree double *error_squares = squares_new(errors, mesh->n_cells);
        uint8_t *decisions = g_new0(uint8_t, mesh->n_cells);
        cache->quality = lenz_quality_measure(mesh, squares, error_squares, decisions);
        g_once_init_leave(&cache->decisions, decisions);
    }
    *quality = cache->quality;
    return cache->decisions;
}

const LenzCrease *lenz_survey_nearest_edge(const LenzSurvey *survey, LenzVec3 point,
                                           double *distance)
{
    const LenzCrease *nearest = NULL;
    *distance = INFINITY;
    for (guint i = 0; i < survey->reentrant->len; i++) {
        const LenzCrease *edge = &g_array_index(survey->reentrant, LenzCrease, i);
        const double away = lenz_segment_distance(edge->from, edge->to, point);
        if (away < *distance) {
            *distance = away;
            nearest = edge;
        }
    }
    return nearest;
}
