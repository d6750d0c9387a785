/* Steps, pulses, trapezoids and tables are all polylines, which may repeat; two points at the same
 * time make a jump. A formula is sampled densely once, to find where steps must land. */
#include "model/waveform.h"

#include "base/csv.h"
#include "base/error.h"
#include "base/files.h"

#include <float.h>
#include <glib/gi18n-lib.h>

#define FORMULA_SAMPLES 200000

/* A table's corners are the fewest points that keep it within this share of its peak, so that an
 * oscilloscope's noise does not force a step for every sample. */
#define TABLE_TOLERANCE 0.02

/* A peak of a formula counts if it stands out by this share of the highest. */
#define PEAK_PROMINENCE 1e-3

typedef struct {
    double time, value;
} Point;

typedef struct {
    double time;
    bool is_jump;
} Corner;

struct LenzWaveform {
    LenzWaveformKind kind;
    double frequency, phase; /* of a sine */
    LenzFormula *formula;
    GArray *points;  /* of Point, counted from `delay` */
    GArray *corners; /* of Corner, likewise, ascending */
    double delay, period;
    double peak;
};

static void add_point(LenzWaveform *waveform, double time, double value)
{
    const Point point = {time, value};
    g_array_append_val(waveform->points, point);
    waveform->peak = fmax(waveform->peak, fabs(value));
}

static void add_corner(LenzWaveform *waveform, double time, bool is_jump)
{
    GArray *corners = waveform->corners;
    const Corner corner = {time, is_jump};
    if (corners->len > 0 && g_array_index(corners, Corner, corners->len - 1).time >= time)
        g_array_index(corners, Corner, corners->len - 1).is_jump |= is_jump;
    else
        g_array_append_val(corners, corner);
}

/* Douglas and Peucker's rule, with distances measured along the value. */
static void mark_salient(const Point *points, int count, double tolerance, bool *salient)
{
    salient[0] = salient[count - 1] = true;
    for (int first = 0, last; first < count - 1;) {
        for (last = first + 1; !salient[last];)
            last++;
        const Point a = points[first], b = points[last];
        const double slope = b.time > a.time ? (b.value - a.value) / (b.time - a.time) : 0;
        int farthest = first;
        double largest = tolerance;
        for (int i = first + 1; i < last; i++) {
            const double distance =
                fabs(points[i].value - a.value - slope * (points[i].time - a.time));
            if (distance > largest) {
                largest = distance;
                farthest = i;
            }
        }
        salient[farthest] = true;
        first = farthest == first ? last : first;
    }
}

static void find_polyline_corners(LenzWaveform *waveform, double tolerance)
{
    const Point *points = &g_array_index(waveform->points, Point, 0);
    const int count = (int)waveform->points->len;
    g_autofree bool *salient = g_new0(bool, count);
    /* In pieces, because the rule is quadratic in the number of peaks. */
    const int piece = 20000;
    for (int first = 0; first < count; first += piece)
        mark_salient(points + first, MIN(piece + 1, count - first), tolerance, salient + first);
    for (int i = 0; i < count; i++) {
        const bool is_jump =
            i > 0 && points[i].time == points[i - 1].time && points[i].value != points[i - 1].value;
        if (salient[i] || is_jump)
            add_corner(waveform, points[i].time, is_jump);
    }
}

static void make_pulse(LenzWaveform *waveform, const LenzWaveformSpec *spec)
{
    const bool is_sharp = spec->type == LENZ_WAVEFORM_PULSE;
    const double rise = is_sharp ? 0 : spec->rise, fall = is_sharp ? 0 : spec->fall;
    waveform->delay = spec->delay;
    add_point(waveform, 0, 0);
    add_point(waveform, rise, 1);
    if (spec->type != LENZ_WAVEFORM_STEP) {
        waveform->period = spec->period;
        add_point(waveform, rise + spec->width, 1);
        add_point(waveform, rise + spec->width + fall, 0);
    }
    find_polyline_corners(waveform, -1);
}

/* The heading of the column that is named as the time or else is in a unit of time, or NULL. The
 * name comes first, because the "s" of a heading such as "I_s" need not be a unit. */
static const char *find_time_heading(const LenzCsv *csv)
{
    static const char *const names[] = {"t", "time", "Time", "TIME", "Zeit", "Temps", NULL};
    const LenzCsvColumn *end = csv->columns + csv->column_count;
    const char *by_unit = NULL;
    for (const LenzCsvColumn *column = csv->columns; column < end; column++) {
        const bool has_unit = *column->heading && lenz_csv_column_unit(column, "s") != 0;
        if (g_strv_contains(names, column->name) &&
            (has_unit || (!*column->unit && column == csv->columns && !isnan(column->values[0]))))
            return column->heading;
        if (has_unit && !by_unit)
            by_unit = column->heading;
    }
    return by_unit;
}

/* Only the units that a source can have scale the values: the "in" of "V_in" is no inch. */
static bool find_value_factor(const LenzCsv *csv, const LenzCsvColumn *values, double *factor,
                              GError **error)
{
    static const char *const symbols[] = {"A", "V", "T", "A/m", "A/m²", "V/m", ""};
    *factor = 1;
    for (gsize i = 0; i < G_N_ELEMENTS(symbols); i++)
        if (lenz_csv_column_unit(values, symbols[i]) != 0)
            return lenz_csv_column_factor(csv, values, symbols[i], 1, factor, error);
    return true;
}

static const LenzCsvColumn *find_values(const LenzCsv *csv, const char *name,
                                        const LenzCsvColumn *times, GError **error)
{
    const LenzCsvColumn *values = lenz_csv_column(csv, name, 0, error);
    return !name && values == times ? lenz_csv_column(csv, NULL, 1, error) : values;
}

static bool read_table(LenzWaveform *waveform, const LenzWaveformSpec *spec, GError **error)
{
    g_autoptr(LenzCsv) csv = lenz_csv_load(spec->file, error);
    if (!csv)
        return false;
    const char *heading = spec->time_column ? spec->time_column : find_time_heading(csv);
    const LenzCsvColumn *times = lenz_csv_column(csv, heading, 0, error);
    const LenzCsvColumn *values = times ? find_values(csv, spec->column, times, error) : NULL;
    double seconds, factor;
    if (!values || !lenz_csv_column_factor(csv, times, "s", 1, &seconds, error) ||
        !find_value_factor(csv, values, &factor, error))
        return false;

    /* A record that starts before its trigger is shifted to start at 0. */
    const double start = fmin(times->values[0], 0);
    add_point(waveform, (times->values[0] - start) * seconds, 0);
    for (int row = 0; row < csv->row_count; row++) {
        const double time = (times->values[row] - start) * seconds;
        const double value = values->values[row] * factor;
        if ((row > 0 && times->values[row] < times->values[row - 1]) || !isfinite(time + value)) {
            lenz_refuse(error, _("The time runs backwards here. Sort the table by time."));
            lenz_file_prefix_error(error, csv->path, csv->lines[row]);
            return false;
        }
        add_point(waveform, time, value);
    }
    waveform->delay = spec->delay;
    find_polyline_corners(waveform, TABLE_TOLERANCE * waveform->peak);
    return true;
}

static double formula_at(const LenzWaveform *waveform, double time)
{
    return time <= 0 ? 0 : lenz_formula_scalar(waveform->formula, lenz_vec3(0, 0, 0), time);
}

/* Narrows [low, high] to the last time before a jump, and says whether one is there. */
static bool locate_jump(const LenzWaveform *waveform, double *low, double high)
{
    double before = formula_at(waveform, *low), after = formula_at(waveform, high);
    const double height = fabs(after - before);
    for (int halving = 0; halving < 60; halving++) {
        const double middle = (*low + high) / 2, value = formula_at(waveform, middle);
        if (fabs(value - before) > fabs(after - value)) {
            high = middle;
            after = value;
        } else {
            *low = middle;
            before = value;
        }
        if (!(fabs(after - before) > height / 4))
            return false;
    }
    return true;
}

/* Whether the change over sample interval i differs sharply from that on both sides. */
static bool is_abrupt(const double *samples, int i, double threshold)
{
    const double change = fabs(samples[i + 1] - samples[i]);
    const double before = i > 0 ? fabs(samples[i] - samples[i - 1]) : 0;
    const double after = i + 2 <= FORMULA_SAMPLES ? fabs(samples[i + 2] - samples[i + 1]) : 0;
    return change > threshold && change > 4 * fmin(before, after);
}

/* Whether the slope at sample i changes far more than two samples away. */
static bool is_kink(const double *samples, int i, double threshold)
{
    if (i < 3 || i + 3 > FORMULA_SAMPLES)
        return false;
    double bend[5];
    for (int k = 0; k < 5; k++)
        bend[k] = fabs(samples[i + k - 3] - 2 * samples[i + k - 2] + samples[i + k - 1]);
    return bend[2] > threshold && bend[2] > bend[1] && bend[2] >= bend[3] &&
           bend[2] > 20 * fmax(bend[0], bend[4]);
}

static int compare_corners(const void *a, const void *b)
{
    const double first = ((const Corner *)a)->time, second = ((const Corner *)b)->time;
    return (first > second) - (first < second);
}

/* Marks each highest or lowest sample from which the curve then retreats by `prominence`. */
static void mark_peaks(const double *samples, double prominence, bool *marked)
{
    int extreme = 0, direction = 0;
    for (int i = 1; i <= FORMULA_SAMPLES; i++) {
        const double change = samples[i] - samples[extreme];
        if (direction * change > 0) {
            extreme = i;
        } else if (fabs(change) > prominence) {
            marked[extreme] = direction != 0;
            direction = change > 0 ? 1 : -1;
            extreme = i;
        }
    }
}

static void find_formula_corners(LenzWaveform *waveform, const double *samples, double spacing)
{
    const double prominence = PEAK_PROMINENCE * waveform->peak;
    g_autofree bool *lands = g_new0(bool, FORMULA_SAMPLES + 1);
    mark_peaks(samples, prominence, lands);
    for (int i = 0; i < FORMULA_SAMPLES; i++)
        lands[i] = lands[i] || is_kink(samples, i, prominence / FORMULA_SAMPLES);

    for (int i = 0; i < FORMULA_SAMPLES; i++) {
        double time = i * spacing;
        if (!is_abrupt(samples, i, prominence) || !locate_jump(waveform, &time, (i + 1) * spacing))
            continue;
        add_corner(waveform, time < 1e-9 * spacing ? 0 : time, true);
        lands[i] = lands[i + 1] = false;
    }
    for (int i = 1; i < FORMULA_SAMPLES; i++) {
        const Corner corner = {i * spacing, false};
        if (lands[i] && !lands[i - 1])
            g_array_append_val(waveform->corners, corner);
    }
    g_array_sort(waveform->corners, compare_corners);
}

static bool read_formula(LenzWaveform *waveform, const char *text, const LenzPhysics *physics,
                         GError **error)
{
    waveform->formula = lenz_formula_new(text, &physics->define, error);
    if (!waveform->formula)
        return false;
    const double spacing = physics->end_time / FORMULA_SAMPLES;
    g_autofree double *samples = g_new(double, FORMULA_SAMPLES + 1);
    for (int i = 0; i <= FORMULA_SAMPLES; i++) {
        samples[i] = formula_at(waveform, i * spacing);
        if (!isfinite(samples[i]))
            return lenz_refuse(error, _("The waveform “%s” has no finite value at t = %g s."), text,
                               i * spacing);
        waveform->peak = fmax(waveform->peak, fabs(samples[i]));
    }
    find_formula_corners(waveform, samples, spacing);
    return true;
}

static bool build(LenzWaveform *waveform, const LenzWaveformSpec *spec, const LenzPhysics *physics,
                  GError **error)
{
    waveform->kind = spec->type;
    switch (spec->type) {
    case LENZ_WAVEFORM_FORMULA:
        return read_formula(waveform, spec->formula ? spec->formula : "", physics, error);
    case LENZ_WAVEFORM_TABLE:
        if (!spec->file)
            return lenz_refuse(error, _("The name of a file is needed here."));
        return read_table(waveform, spec, error);
    case LENZ_WAVEFORM_SINE:
        waveform->frequency = spec->frequency;
        waveform->phase = spec->phase;
        waveform->delay = spec->delay;
        waveform->peak = 1;
        add_corner(waveform, 0, fabs(sin(spec->phase)) > 1e-12);
        return spec->frequency > 0 || lenz_refuse(error, _("A frequency above 0 is needed."));
    default:
        make_pulse(waveform, spec);
        return true;
    }
}

LenzWaveform *lenz_waveform_new(const LenzProject *project, int body, GError **error)
{
    static const LenzWaveformSpec step = {.present = true, .type = LENZ_WAVEFORM_STEP};
    const LenzWaveformSpec *spec = &project->physics.waveform;
    if (body >= 0 && project->bodies[body].coil.waveform.present)
        spec = &project->bodies[body].coil.waveform;

    g_autoptr(LenzWaveform) waveform = g_new0(LenzWaveform, 1);
    waveform->points = g_array_new(FALSE, FALSE, sizeof(Point));
    waveform->corners = g_array_new(FALSE, FALSE, sizeof(Corner));
    const bool ok = build(waveform, spec->present ? spec : &step, &project->physics, error);
    return ok ? g_steal_pointer(&waveform) : NULL;
}

void lenz_waveform_free(LenzWaveform *waveform)
{
    if (!waveform)
        return;
    lenz_formula_free(waveform->formula);
    g_array_unref(waveform->points);
    g_array_unref(waveform->corners);
    g_free(waveform);
}

/* Times this close are the same: adding a delay and periods rounds. */
static double slack(double time)
{
    return 16 * DBL_EPSILON * fabs(time);
}

/* The number of entries before `time` in an array of structs that begin with their time. */
static int count_before(GArray *array, double time)
{
    const guint size = g_array_get_element_size(array);
    int low = 0, high = (int)array->len;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (*(const double *)(array->data + (gsize)middle * size) < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The start of the repetition that `time` lies in. */
static double origin_at(const LenzWaveform *waveform, double time)
{
    if (waveform->period == 0 || time < waveform->delay)
        return waveform->delay;
    return waveform->delay + waveform->period * floor((time - waveform->delay) / waveform->period);
}

static double polyline_at(const LenzWaveform *waveform, double time)
{
    const double own = time - origin_at(waveform, time - slack(time));
    const Point *points = &g_array_index(waveform->points, Point, 0);
    const int next = count_before(waveform->points, own - slack(time));
    if (next == 0 || next == (int)waveform->points->len)
        return points[MAX(next - 1, 0)].value;
    const Point a = points[next - 1], b = points[next];
    return a.value + fmin((own - a.time) / (b.time - a.time), 1) * (b.value - a.value);
}

double lenz_waveform_value(const LenzWaveform *waveform, double time)
{
    if (time - slack(time) <= waveform->delay)
        return 0;
    if (waveform->kind == LENZ_WAVEFORM_FORMULA)
        return formula_at(waveform, time);
    if (waveform->kind == LENZ_WAVEFORM_SINE)
        return sin(2 * G_PI * waveform->frequency * (time - waveform->delay) + waveform->phase);
    return polyline_at(waveform, time);
}

double lenz_waveform_next_corner(const LenzWaveform *waveform, double time)
{
    const double later = nextafter(time + slack(time), INFINITY);
    if (waveform->kind == LENZ_WAVEFORM_SINE && later > waveform->delay) {
        const double omega = 2 * G_PI * waveform->frequency;
        const double angle = omega * (later - waveform->delay) + waveform->phase;
        const double peak = G_PI * (floor(angle / G_PI - 0.5 + 1e-9) + 1.5);
        return waveform->delay + (peak - waveform->phase) / omega;
    }
    const double origin = origin_at(waveform, later);
    const int next = count_before(waveform->corners, later - origin);
    if (next < (int)waveform->corners->len)
        return origin + g_array_index(waveform->corners, Corner, next).time;
    return waveform->period > 0 ? origin + waveform->period : INFINITY;
}

bool lenz_waveform_jumps_at(const LenzWaveform *waveform, double time)
{
    const double own = time - origin_at(waveform, time + slack(time));
    const double reach = slack(time);
    const int next = count_before(waveform->corners, own - reach);
    if (next == (int)waveform->corners->len)
        return false;
    const Corner corner = g_array_index(waveform->corners, Corner, next);
    return corner.is_jump && corner.time <= own + reach;
}

double lenz_waveform_peak(const LenzWaveform *waveform)
{
    return waveform->peak;
}
