#include "render/scene/field-arrows.h"

#include "render/scene/lattice.h"
#include "render/scene/palette.h"

#define ARROWS_ACROSS 30 /* the diagonal of the focus */

/* This share of the arrows has the full length, so that no peak dwarfs the rest. */
#define LONGEST_SHARE 0.05

typedef struct {
    LenzVec3 place, normal;
    LenzPhasor3 value;
    double norm;
} Sample;

static GArray *take_samples(const LenzScene *scene, const LenzColouring *colouring, LenzBox box,
                            double spacing)
{
    const LenzStep *step = colouring->survey->step;
    GArray *samples = g_array_new(FALSE, FALSE, sizeof(Sample));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LenzVec3));
    for (guint i = 0; i < scene->cells->len; i++) {
        const LenzTriangle triangle = lenz_scene_triangle(scene, i);
        g_array_set_size(points, 0);
        lenz_lattice_pierce(box, spacing, &triangle, points);
        for (guint k = 0; k < points->len; k++) {
            const LenzIndex cell = g_array_index(scene->cells, LenzIndex, i);
            const LenzCellMap map = lenz_mesh_cell_map(step->mesh, cell);
            Sample sample = {.place = g_array_index(points, LenzVec3, k),
                             .normal = lenz_vec3_unit(lenz_triangle_normal(&triangle))};
            sample.value = lenz_step_evaluate(step, colouring->field, cell,
                                              lenz_cell_map_reference(&map, sample.place));
            sample.norm = sqrt(lenz_phasor3_norm2(sample.value));
            if (sample.norm > 0)
                g_array_append_val(samples, sample);
        }
    }
    return samples;
}

static int strongest_first(const void *a, const void *b)
{
    const Sample *p = a, *q = b;
    return (p->norm < q->norm) - (p->norm > q->norm);
}

void lenz_field_arrows_add(LenzScene *scene, const LenzColouring *colouring, LenzBox box)
{
    const double spacing = lenz_box_diagonal(scene->focus) / ARROWS_ACROSS;
    g_autoptr(GArray) samples = take_samples(scene, colouring, box, spacing);
    if (samples->len == 0)
        return;
    scene->arrows_turn = colouring->field->is_complex;
    g_array_sort(samples, strongest_first);
    const double full = g_array_index(samples, Sample, (guint)(LONGEST_SHARE * samples->len)).norm;
    for (guint i = 0; i < samples->len; i++) {
        const Sample *sample = &g_array_index(samples, Sample, i);
        const LenzPhasor3 direction =
            lenz_phasor3_scale(1 / fmax(full, sample->norm), sample->value);
        /* An arrow that points into the surface is lifted until it is clear of it. */
        const double steepness = hypot(lenz_vec3_dot(direction.re, sample->normal),
                                       lenz_vec3_dot(direction.im, sample->normal));
        const double lift =
            spacing * (0.06 + 0.45 * steepness / sqrt(fmin(sample->norm / full, 1)));
        lenz_scene_add_arrow(scene, lenz_vec3_add_scaled(sample->place, lift, sample->normal),
                             direction, 0.95 * spacing, lenz_colour_hex(LENZ_PAINT_ARROW));
    }
}
