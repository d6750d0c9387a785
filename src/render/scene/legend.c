#include "render/scene/legend.h"

#include "render/scene/palette.h"
#include "render/scene/region-colour.h"

#include <glib/gi18n-lib.h>

#define MAX_SAMPLES 20000
#define LOG_SPAN 1e5     /* the widest logarithmic scale */
#define OUTLIERS 0.005   /* the share of values that may lie beyond either end */
#define OUTLIER_STEP 1.5 /* and only if they exceed the rest by this factor */

double lenz_legend_read(const LenzLegend *legend, LenzPhasor3 value)
{
    switch (legend->reading) {
    case LENZ_READING_MAGNITUDE:
        return sqrt(lenz_phasor3_norm2(value));
    case LENZ_READING_POWER:
        return lenz_phasor3_norm2(value);
    case LENZ_READING_PHASE:
        return atan2(value.im.x, value.re.x) * 180 / G_PI;
    default:
        return value.re.x;
    }
}

static int ascending(const void *a, const void *b)
{
    const double p = *(const double *)a, q = *(const double *)b;
    return (p > q) - (p < q);
}

/* The extremes of many squares, and a sample of those that are positive. */
typedef struct {
    double least, greatest;
    GArray *sample;
    guint stride, skip;
} Tally;

/* The stride is no multiple of 3, so it meets all corners of the triangles alike. */
static Tally tally_make(guint count)
{
    return (Tally){INFINITY, 0, g_array_new(FALSE, FALSE, sizeof(double)),
                   3 * (count / 3 / MAX_SAMPLES) + 1, 0};
}

static void tally_add(Tally *tally, double square)
{
    if (!isfinite(square))
        return;
    tally->least = MIN(tally->least, square);
    tally->greatest = MAX(tally->greatest, square);
    if (square > 0 && tally->skip-- == 0) {
        g_array_append_val(tally->sample, square);
        tally->skip = tally->stride - 1;
    }
}

static Tally tally_seen(const LenzScene *scene)
{
    Tally tally = tally_make(scene->solid->len);
    for (guint i = 0; i < scene->solid->len; i++) {
        const LenzVertex *vertex = &g_array_index(scene->solid, LenzVertex, i);
        if (vertex->colour[3] == 0)
            tally_add(&tally, lenz_vec3_norm2(lenz_floats_get(vertex->re)) +
                                  lenz_vec3_norm2(lenz_floats_get(vertex->im)));
    }
    return tally;
}

/* Hidden cells count too, so that a cell keeps its colour as the cut moves. */
static Tally tally_cells(const LenzColouring *colouring, const LenzDisplay *display)
{
    const LenzMesh *mesh = colouring->survey->step->mesh;
    const bool air = lenz_display_shows_air(display, colouring->survey);
    Tally tally = tally_make(mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        if (air || mesh->regions[cell] > 0)
            tally_add(&tally, (double)colouring->array[cell] * colouring->array[cell]);
    }
    return tally;
}

/* Sets the legend's extremes, and gives the sample as sorted amplitudes. */
static GArray *read_tally(LenzLegend *legend, Tally tally)
{
    const double power = legend->reading == LENZ_READING_POWER ? 1 : 0.5;
    legend->least = pow(tally.least, power);
    legend->greatest = pow(tally.greatest, power);
    for (guint i = 0; i < tally.sample->len; i++)
        g_array_index(tally.sample, double, i) = pow(g_array_index(tally.sample, double, i), power);
    g_array_sort(tally.sample, ascending);
    return tally.sample;
}

/* Fields are infinite at sharp edges, and a scale up to their greatest value would hide the rest.
 * Numbers per cell keep their greatest, which is the one that matters. */
static void choose_scale(LenzLegend *legend, Tally tally, const LenzDisplay *display, bool is_field)
{
    const bool log = is_field ? display->log_fields : display->log_cells;
    g_autoptr(GArray) sample = read_tally(legend, tally);
    double low = 0, high = legend->greatest;
    if (sample->len > 0) {
        const guint outliers = (guint)(OUTLIERS * sample->len);
        const double usual = g_array_index(sample, double, sample->len - 1 - outliers);
        if (is_field && !log && high > OUTLIER_STEP * usual)
            high = usual;
        high = fmax(high, display->least_top);
        low = fmax(g_array_index(sample, double, outliers), high / LOG_SPAN);
        if (low < OUTLIER_STEP * legend->least)
            low = legend->least;
    }
    if (legend->map == LENZ_MAP_SIGNED) {
        legend->scale = high > 0 ? (LenzScale){-high, high, false} : (LenzScale){-1, 1, false};
        legend->least = -legend->greatest;
    } else {
        /* Values that differ only by rounding get one colour. */
        const bool constant = low > (1 - 1e-4) * high;
        legend->scale = lenz_scale_over(log ? (constant ? high : low) : 0, high, log && high > 0);
    }
}

static void describe_field(LenzLegend *legend, const LenzColouring *colouring)
{
    const char *symbol = lenz_field_symbol(colouring->field->name);
    const LenzAspect aspect = colouring->aspect;
    const char axis = "xyz"[(aspect + 2) % 3];
    legend->unit = g_strdup(aspect >= LENZ_ASPECT_PHASE_X ? "°" : colouring->field->unit);
    if (aspect >= LENZ_ASPECT_PHASE_X) {
        /* Translators: a field and its component, as in “Phase of Bz”. */
        legend->title = g_strdup_printf(_("Phase of %s%c"), symbol, axis);
        legend->reading = LENZ_READING_PHASE;
        legend->map = LENZ_MAP_CYCLIC;
        return;
    }
    const bool whole = aspect == LENZ_ASPECT_MAGNITUDE;
    legend->title = whole ? g_strdup_printf("|%s|", symbol)
                          : g_strdup_printf(symbol[1] ? "(%s)%c" : "%s%c", symbol, axis);
    legend->reading = whole ? LENZ_READING_MAGNITUDE : LENZ_READING_SIGNED;
    legend->map = whole ? LENZ_MAP_FIELD : LENZ_MAP_SIGNED;
    if (legend->is_phasor && colouring->project) {
        const bool rms = colouring->project->physics.amplitude == LENZ_AMPLITUDE_RMS;
        legend->remark = g_strdup(rms ? _("rms") : _("peak"));
    }
}

static void describe_values(LenzScene *scene, const LenzColouring *colouring,
                            const LenzDisplay *display)
{
    LenzLegend *legend = &scene->legend;
    const bool is_loss = colouring->kind == LENZ_COLOURS_LOSS;
    const bool is_field = lenz_colours_are_field(colouring->kind);
    legend->is_phasor = is_field && colouring->field->is_complex;
    if (is_field && !is_loss) {
        describe_field(legend, colouring);
    } else {
        const bool is_size = colouring->kind == LENZ_COLOURS_SIZE;
        legend->title = lenz_colouring_label(colouring->name);
        legend->unit = g_strdup(is_loss ? "W/m³" : is_size ? "m" : "");
        legend->reading = is_loss ? LENZ_READING_POWER : LENZ_READING_SIGNED;
        legend->map = is_size ? LENZ_MAP_FIELD : LENZ_MAP_ERROR;
        legend->remark = is_loss ? NULL : g_strdup(_("per cell"));
    }
    if (legend->reading == LENZ_READING_PHASE) {
        legend->scale = (LenzScale){-180, 180, false};
        return;
    }
    choose_scale(legend, colouring->array ? tally_cells(colouring, display) : tally_seen(scene),
                 display, is_field);
    if (display->keep_scale)
        legend->scale = display->scale;
}

static void list_regions(LenzScene *scene, const LenzColouring *colouring,
                         const LenzDisplay *display)
{
    const LenzSurvey *survey = colouring->survey;
    const int first = lenz_display_shows_air(display, survey) ? 0 : 1;
    for (int region = first; region < survey->step->n_regions; region++)
        lenz_scene_add_key(scene, lenz_region_colour(colouring->project, region),
                           lenz_region_label(survey, region));
    lenz_scene_limit_keys(scene);
}

void lenz_legend_fill(LenzScene *scene, const LenzColouring *colouring, const LenzDisplay *display)
{
    const LenzQuality *quality = &colouring->quality;
    switch (colouring->kind) {
    case LENZ_COLOURS_REGION:
        list_regions(scene, colouring, display);
        break;
    case LENZ_COLOURS_MARKED:
        lenz_scene_add_key(scene, lenz_colour_hex(LENZ_PAINT_MARKED), _("Marked for refinement"));
        break;
    case LENZ_COLOURS_WRONG:
        lenz_scene_add_key(scene, lenz_colour_hex(LENZ_PAINT_MISSED), _("Missed"));
        lenz_scene_add_key(scene, lenz_colour_hex(LENZ_PAINT_NEEDLESS), _("Marked without need"));
        if (isfinite(quality->mu1))
            scene->legend.remark = g_strdup_printf("µ₁ = %.3f\nµ₂ = %.3f\nµ₃ = %.3f", quality->mu1,
                                                   quality->mu2, quality->mu3);
        break;
    default:
        describe_values(scene, colouring, display);
    }
}
