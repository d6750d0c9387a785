#include "render/plot/plot.h"

#include "render/scale.h"

#include <math.h>

#define FITTED_SPAN 30 /* a rate is fitted over the last factor of this size in x */

static void free_series(void *data)
{
    LenzSeries *series = data;
    g_free(series->name);
    g_free(series->remark);
    g_array_unref(series->points);
    g_free(series);
}

LenzPlot *lenz_plot_new(const char *id, const char *title)
{
    LenzPlot *plot = g_atomic_rc_box_new0(LenzPlot);
    plot->id = g_strdup(id);
    plot->title = g_strdup(title);
    plot->series = g_ptr_array_new_with_free_func(free_series);
    lenz_plot_axis_set(&plot->x, "", "", false);
    lenz_plot_axis_set(&plot->y, "", "", false);
    return plot;
}

LenzPlot *lenz_plot_ref(LenzPlot *plot)
{
    return g_atomic_rc_box_acquire(plot);
}

static void clear_plot(void *data)
{
    LenzPlot *plot = data;
    char *texts[] = {plot->id,     plot->title,   plot->note,  plot->x.label,
                     plot->x.unit, plot->y.label, plot->y.unit};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_ptr_array_unref(plot->series);
}

void lenz_plot_unref(LenzPlot *plot)
{
    if (plot)
        g_atomic_rc_box_release_full(plot, clear_plot);
}

void lenz_plot_axis_set(LenzPlotAxis *axis, const char *label, const char *unit, bool log)
{
    g_free(axis->label);
    g_free(axis->unit);
    axis->label = g_strdup(label);
    axis->unit = g_strdup(unit);
    axis->log = log;
}

LenzSeries *lenz_plot_add_series(LenzPlot *plot, LenzSeriesKind kind, const char *name, int colour)
{
    LenzSeries *series = g_new0(LenzSeries, 1);
    series->kind = kind;
    series->name = g_strdup(name);
    series->colour = colour;
    series->points = g_array_new(FALSE, FALSE, sizeof(LenzPlotPoint));
    g_ptr_array_add(plot->series, series);
    return series;
}

void lenz_series_add(LenzSeries *series, double x, double y, int tag)
{
    const LenzPlotPoint point = {x, y, NAN, tag};
    g_array_append_val(series->points, point);
}

void lenz_series_add_extent(LenzSeries *series, double x, double y, double extent)
{
    const LenzPlotPoint point = {x, y, extent, -1};
    g_array_append_val(series->points, point);
}

bool lenz_plot_can_show(const LenzPlot *plot, const LenzPlotPoint *point)
{
    return isfinite(point->x) && isfinite(point->y) && (!plot->x.log || point->x > 0) &&
           (!plot->y.log || point->y > 0);
}

bool lenz_plot_series_is_empty(const LenzPlot *plot, const LenzSeries *series)
{
    for (guint i = 0; i < series->points->len; i++) {
        if (lenz_plot_can_show(plot, lenz_series_point(series, i)))
            return false;
    }
    return true;
}

bool lenz_plot_is_empty(const LenzPlot *plot)
{
    for (guint i = 0; i < plot->series->len; i++) {
        const LenzSeries *series = plot->series->pdata[i];
        if (lenz_series_is_data(series) && !lenz_plot_series_is_empty(plot, series))
            return false;
    }
    return true;
}

double lenz_series_fit_rate(const LenzSeries *series)
{
    double n = 0, sum_x = 0, sum_y = 0, sum_xx = 0, sum_xy = 0, last_x = 0;
    for (guint i = series->points->len; i-- > 0;) {
        const LenzPlotPoint *point = lenz_series_point(series, i);
        if (!(point->x > 0 && point->y > 0 && isfinite(point->y)))
            continue;
        if (n == 0)
            last_x = point->x;
        if (n >= 3 && point->x * FITTED_SPAN < last_x)
            break;
        const double x = log(point->x / last_x), y = log(point->y);
        n++;
        sum_x += x;
        sum_y += y;
        sum_xx += x * x;
        sum_xy += x * y;
    }
    return n >= 3 && sum_xx > 0 ? (n * sum_xy - sum_x * sum_y) / (n * sum_xx - sum_x * sum_x) : NAN;
}

static char *format_value(const LenzPlotAxis *axis, double value)
{
    return axis->whole ? g_strdup_printf("%'.0f", value) : lenz_scale_format(value, axis->unit, 5);
}

char *lenz_plot_describe(const LenzPlot *plot, LenzPlotHit hit)
{
    g_autofree char *x = format_value(&plot->x, hit.point->x);
    g_autofree char *y = format_value(&plot->y, hit.point->y);
    /* The name of a cloud tells which dots it holds, and not what their height is. */
    const bool names_value = hit.series->name && hit.series->kind != LENZ_SERIES_CLOUD;
    return g_strdup_printf("%s: %s\n%s: %s", names_value ? hit.series->name : plot->y.label, y,
                           plot->x.label, x);
}
