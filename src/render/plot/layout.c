#include "render/plot/layout.h"

#include <math.h>

#define PICK_RADIUS 2.5 /* ems */

typedef struct {
    double min, max;
} Span;

static void include(Span *span, const LenzPlotAxis *axis, double value)
{
    if (isfinite(value) && (!axis->log || value > 0))
        *span = (Span){fmin(span->min, value), fmax(span->max, value)};
}

static LenzScale pad(Span span, const LenzPlotAxis *axis, double share)
{
    const bool from_zero = axis->from_zero && !axis->log;
    if (axis->least < axis->greatest)
        span = (Span){fmax(span.min, axis->least), fmin(span.max, axis->greatest)};
    if (from_zero)
        include(&span, axis, 0);
    const LenzScale tight = lenz_scale_over(span.min, span.max, axis->log);
    return (LenzScale){from_zero && tight.min == 0 ? 0 : lenz_scale_value(&tight, -share),
                       lenz_scale_value(&tight, 1 + share), axis->log};
}

static void choose_scales(LenzPlotLayout *layout, const LenzPlot *plot)
{
    Span x = {INFINITY, -INFINITY}, y = x;
    for (guint i = 0; i < plot->series->len; i++) {
        const LenzSeries *series = plot->series->pdata[i];
        for (guint k = 0; k < series->points->len; k++) {
            const LenzPlotPoint *point = lenz_series_point(series, k);
            if (!lenz_series_is_data(series)) {
                include(&y, &plot->y, point->y);
            } else if (lenz_plot_can_show(plot, point)) {
                include(&x, &plot->x, point->x);
                include(&y, &plot->y, point->y);
                if (series->kind == LENZ_SERIES_BARS)
                    include(&x, &plot->x, point->extent);
                else
                    include(&y, &plot->y, point->extent);
            } else if (series->kind == LENZ_SERIES_CURVE) {
                /* So that the plots of one run line up. */
                include(&x, &plot->x, point->x);
            }
        }
    }
    layout->x = pad(x, &plot->x, 0.04);
    layout->y = pad(y, &plot->y, 0.08);
}

static void clear_entry(void *entry)
{
    g_free(((LenzLegendEntry *)entry)->text);
}

/* Flows the entries into rows, and gives their height. */
static double flow_legend(LenzPlotLayout *layout, const LenzPlot *plot, double width, LenzPen *pen)
{
    const double row = LENZ_PLOT_LINE_HEIGHT * pen->em, sample = LENZ_PLOT_SAMPLE_WIDTH * pen->em;
    layout->legend = g_array_new(FALSE, FALSE, sizeof(LenzLegendEntry));
    g_array_set_clear_func(layout->legend, clear_entry);
    lenz_pen_set_type(pen, LENZ_PLOT_TICK_TYPE, false, width - sample);
    LenzSpot next = {0, row / 2};
    for (guint i = 0; i < plot->series->len; i++) {
        const LenzSeries *series = plot->series->pdata[i];
        if (!series->name || !lenz_series_is_data(series) ||
            lenz_plot_series_is_empty(plot, series))
            continue;
        char *text = series->remark ? g_strdup_printf("%s (%s)", series->name, series->remark)
                                    : g_strdup(series->name);
        const double needed = sample + lenz_pen_measure(pen, text).width;
        if (next.x > 0 && next.x + needed > width)
            next = (LenzSpot){0, next.y + row};
        const LenzLegendEntry entry = {series, text, next};
        g_array_append_val(layout->legend, entry);
        next.x += needed + 1.1 * pen->em;
    }
    return layout->legend->len ? next.y + row / 2 : 0;
}

LenzPlotLayout lenz_plot_layout_make(const LenzPlot *plot, const LenzPlotCanvas *canvas,
                                     LenzPen *pen)
{
    const double em = pen->em;
    LenzPlotLayout layout = {0};
    choose_scales(&layout, plot);
    layout.top = flow_legend(&layout, plot, canvas->width, pen) + 0.55 * em;
    layout.bottom = fmax(round(canvas->height - 2.9 * em), layout.top + em);
    layout.right = round(canvas->width - 0.6 * em);

    lenz_pen_set_type(pen, LENZ_PLOT_TICK_TYPE, false, 0);
    if (!plot->y.hidden) {
        const int rows = (int)((layout.bottom - layout.top) / (1.7 * em));
        layout.y_ticks = lenz_scale_ticks(&layout.y, plot->y.unit, MIN(rows, 8), plot->y.whole);
        layout.left = round(2 * em + fmax(lenz_pen_widest_tick(pen, &layout.y_ticks), 1.7 * em));
    }
    layout.x_ticks =
        lenz_pen_fit_ticks(pen, &layout.x, plot->x.unit, plot->x.whole, layout.right - layout.left);
    return layout;
}

void lenz_plot_layout_clear(LenzPlotLayout *layout)
{
    g_clear_pointer(&layout->legend, g_array_unref);
}

LenzSpot lenz_plot_layout_spot(const LenzPlotLayout *layout, double x, double y)
{
    return (LenzSpot){
        layout->left + lenz_scale_place(&layout->x, x) * (layout->right - layout->left),
        layout->bottom + lenz_scale_place(&layout->y, y) * (layout->top - layout->bottom)};
}

LenzPlotHit lenz_plot_find(const LenzPlot *plot, const LenzPlotCanvas *canvas, double x, double y)
{
    g_auto(LenzPen) pen = lenz_pen_make(NULL, &canvas->look);
    g_auto(LenzPlotLayout) layout = lenz_plot_layout_make(plot, canvas, &pen);
    LenzPlotHit hit = {0};
    double nearest = PICK_RADIUS * pen.em;
    for (guint i = 0; i < plot->series->len; i++) {
        const LenzSeries *series = plot->series->pdata[i];
        for (guint k = 0; k < series->points->len && series->kind <= LENZ_SERIES_CLOUD; k++) {
            const LenzPlotPoint *point = lenz_series_point(series, k);
            const LenzSpot spot = lenz_plot_layout_spot(&layout, point->x, point->y);
            /* Being above or below a point counts for less than being beside it. */
            const double distance = hypot(spot.x - x, 0.4 * (spot.y - y));
            if (distance < nearest) {
                nearest = distance;
                hit = (LenzPlotHit){series, point};
            }
        }
    }
    return hit;
}
