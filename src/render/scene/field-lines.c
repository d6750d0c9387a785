#include "render/scene/field-lines.h"

#include "render/scene/legend.h"
#include "render/scene/palette.h"

#define SEED_TRIALS 4000
#define STEPS_ACROSS 160 /* the diagonal of the box with the seeds */
#define MAX_STEPS 900    /* in each direction */
#define MIN_STRONG_SEEDS 10
#define STRONG 0.1
#define WEAKEST 0.02 /* a seed's field, as a share of the strongest */

typedef struct {
    LenzScene *scene;
    const LenzColouring *colouring;
    const LenzDisplay *display;
    const LenzLocator *locator;
    bool flat, coloured;
    LenzBox room;      /* lines end at its sides */
    double step;       /* m */
    double spacing;    /* of the cubes in which only one line may start */
    GHashTable *taken; /* the cubes that lines have crossed */
} Tracer;

typedef struct {
    LenzVec3 place, direction;
    double strength; /* 0 where there is no field */
    LenzIndex cell;
    LenzVec3 reference;
} Station;

/* Whether the cells that are shown fill the space in which the field lives. */
static bool shows_its_space(const LenzColouring *colouring, const LenzDisplay *display)
{
    return lenz_display_shows_air(display, colouring->survey) ||
           g_str_equal(colouring->field->name, LENZ_STEP_FIELD_J) ||
           g_str_equal(colouring->field->name, LENZ_STEP_FIELD_E);
}

/* Whether the lines lie in the cut, following the part of the field within that plane. */
static bool lines_are_flat(const LenzColouring *colouring, const LenzDisplay *display)
{
    return lenz_cut_shows_plane(&display->cut) && shows_its_space(colouring, display);
}

bool lenz_field_lines_are_inside(const LenzColouring *colouring, const LenzDisplay *display)
{
    return !lenz_cut_shows_plane(&display->cut) && !display->isolate &&
           shows_its_space(colouring, display);
}

static Station visit(const Tracer *tracer, LenzVec3 place)
{
    const LenzColouring *colouring = tracer->colouring;
    Station station = {.place = place};
    station.cell = lenz_locator_find(tracer->locator, place, &station.reference);
    if (station.cell == LENZ_NONE || !lenz_box_contains(tracer->room, place))
        return station;
    const LenzPhasor3 phasor = lenz_step_evaluate(colouring->survey->step, colouring->field,
                                                  station.cell, station.reference);
    const double phase = colouring->field->is_complex ? tracer->display->phase : 0;
    LenzVec3 field = lenz_phasor3_scale(cexp(I * phase), phasor).re;
    const double whole = lenz_vec3_norm(field);
    const LenzVec3 across = tracer->display->cut.across;
    if (tracer->flat)
        field = lenz_vec3_add_scaled(field, -lenz_vec3_dot(field, across), across);
    /* What is left of a field that crosses the plane squarely is only the error of the mesh. */
    if (lenz_vec3_norm(field) > 0.2 * whole) {
        station.strength = lenz_vec3_norm(field);
        station.direction = lenz_vec3_unit(field);
    }
    return station;
}

/* One step of the classical Runge-Kutta method. */
static Station advance(const Tracer *tracer, const Station *from, double step)
{
    static const double reach[] = {0.5, 0.5, 1}, weights[] = {2, 2, 1};
    LenzVec3 slope = from->direction, sum = slope;
    for (int stage = 0; stage < 3; stage++) {
        slope =
            visit(tracer, lenz_vec3_add_scaled(from->place, reach[stage] * step, slope)).direction;
        sum = lenz_vec3_add_scaled(sum, weights[stage], slope);
    }
    Station next = visit(tracer, lenz_vec3_add_scaled(from->place, step / 6, sum));
    if (lenz_vec3_dot(next.direction, from->direction) < -0.5 || lenz_vec3_norm(sum) < 2)
        next.strength = 0;
    return next;
}

static void *cube_of(const Tracer *tracer, LenzVec3 place)
{
    guint key = 1;
    for (int d = 0; d < 3; d++)
        key = key * 1021 + (guint)((place.at[d] - tracer->room.min.at[d]) / tracer->spacing);
    return GUINT_TO_POINTER(key);
}

static void draw(const Tracer *tracer, const Station *from, const Station *to)
{
    const LenzLegend *legend = &tracer->scene->legend;
    LenzColour colour = lenz_colour_hex(LENZ_PAINT_FIELD_LINE);
    if (tracer->flat) {
        const bool on_dark = legend->map == LENZ_MAP_FIELD || legend->map == LENZ_MAP_ERROR;
        colour = lenz_colour_hex(legend->title && on_dark ? 0xffffff : 0x26282e);
        colour.a = 0.65f;
    } else if (tracer->coloured) {
        const LenzPhasor3 value = lenz_colouring_value(tracer->colouring, to->cell, to->reference);
        colour = lenz_colour_map_at(
            legend->map, lenz_scale_place(&legend->scale, lenz_legend_read(legend, value)));
    }
    lenz_scene_add_segment(tracer->scene, from->place, to->place, colour, tracer->flat ? 1.1 : 1.8,
                           LENZ_NO_REGION);
}

/* Follows the line until it ends or has come round. Returns whether it came round. */
static bool follow(const Tracer *tracer, const Station *seed, double step)
{
    Station here = *seed;
    for (int count = 0; count < MAX_STEPS; count++) {
        const Station next = advance(tracer, &here, step);
        if (next.strength == 0)
            break;
        draw(tracer, &here, &next);
        g_hash_table_add(tracer->taken, cube_of(tracer, next.place));
        /* The discrete line misses its start a little, and would go on to spiral. */
        const LenzVec3 offset = lenz_vec3_sub(next.place, seed->place);
        const double before =
            lenz_vec3_dot(lenz_vec3_sub(here.place, seed->place), seed->direction);
        if (before * step < 0 && lenz_vec3_dot(offset, seed->direction) * step >= 0 &&
            lenz_vec3_norm(offset) < 0.1 * count * fabs(step))
            return true;
        here = next;
    }
    return false;
}

static int strongest_first(const void *a, const void *b)
{
    const Station *p = a, *q = b;
    return (p->strength < q->strength) - (p->strength > q->strength);
}

/* The seeds are the same at every call, so lines do not jump from one step to the next. */
static GArray *find_seeds(const Tracer *tracer, LenzBox box)
{
    const LenzPlane plane = lenz_cut_plane(&tracer->display->cut);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    GArray *seeds = g_array_new(FALSE, FALSE, sizeof(Station));
    for (int trial = 0; trial < SEED_TRIALS; trial++) {
        LenzVec3 place;
        for (int d = 0; d < 3; d++)
            place.at[d] = g_rand_double_range(random, box.min.at[d], box.max.at[d]);
        if (tracer->flat)
            place = lenz_plane_foot(plane, place);
        const Station seed = visit(tracer, place);
        if (seed.strength > 0)
            g_array_append_val(seeds, seed);
    }
    g_array_sort(seeds, strongest_first);
    return seeds;
}

/* The focus, or a smaller box if the field is strong only there, as near a small coil. */
static LenzBox find_arena(const Tracer *tracer)
{
    const LenzBox focus = tracer->scene->focus;
    g_autoptr(GArray) seeds = find_seeds(tracer, focus);
    LenzBox strong = lenz_box_empty();
    for (guint i = 0; i < seeds->len; i++) {
        const Station *seed = &g_array_index(seeds, Station, i);
        if (i < MIN_STRONG_SEEDS ||
            seed->strength > STRONG * g_array_index(seeds, Station, 0).strength)
            strong = lenz_box_include(strong, seed->place);
    }
    const LenzBox arena = lenz_box_widen(strong, lenz_box_diagonal(strong) / 4);
    return seeds->len >= MIN_STRONG_SEEDS && lenz_box_diagonal(arena) < lenz_box_diagonal(focus)
               ? arena
               : focus;
}

void lenz_field_lines_add(LenzScene *scene, const LenzColouring *colouring,
                          const LenzDisplay *display)
{
    const bool flat = lines_are_flat(colouring, display);
    const bool inside = lenz_field_lines_are_inside(colouring, display);
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    Tracer tracer = {
        .scene = scene,
        .colouring = colouring,
        .display = display,
        .locator = lenz_survey_locator(colouring->survey),
        .flat = flat,
        .coloured = inside && scene->legend.title,
        .room = scene->extent,
        .taken = taken,
    };
    const LenzBox arena = find_arena(&tracer);
    const double size = lenz_box_diagonal(arena);
    tracer.room = lenz_box_widen(arena, flat ? 2 * size : size / 4);
    tracer.step = size / STEPS_ACROSS;
    tracer.spacing = size / (flat || inside ? 24 : 12);

    g_autoptr(GArray) seeds = find_seeds(&tracer, arena);
    const int max_lines = flat ? 50 : inside ? 120 : 48;
    int n_lines = 0;
    for (guint i = 0; i < seeds->len && n_lines < max_lines; i++) {
        const Station *seed = &g_array_index(seeds, Station, i);
        if (seed->strength < WEAKEST * g_array_index(seeds, Station, 0).strength)
            break;
        if (!g_hash_table_add(taken, cube_of(&tracer, seed->place)))
            continue;
        n_lines++;
        if (!follow(&tracer, seed, tracer.step))
            follow(&tracer, seed, -tracer.step);
    }
}
