/* A plot as plain data, and how it is drawn. Values are in SI; the axes choose their prefixes. */
#pragma once

#include "render/look.h"

#include <cairo.h>

typedef struct {
    char *label;
    char *unit; /* such as "W"; "" for a pure number; "%" shows 0.01 as 1 % */
    bool log;
    bool whole;             /* the values are counts */
    bool from_zero;         /* a linear axis includes zero */
    double least, greatest; /* unless they are equal, data beyond these do not widen the axis */
    bool hidden;            /* no ticks and no label */
} LenzPlotAxis;

typedef enum {
    LENZ_SERIES_CURVE,  /* joined points */
    LENZ_SERIES_POINTS, /* open circles, as for measurements */
    LENZ_SERIES_CLOUD,  /* many small dots */
    LENZ_SERIES_BAND,   /* from y to extent */
    LENZ_SERIES_BARS,   /* of height y, from x to extent */
    LENZ_SERIES_GUIDE,  /* a grey line that carries its name */
    LENZ_SERIES_LEVEL,  /* a line across the plot at the y of its one point */
} LenzSeriesKind;

typedef struct {
    double x, y, extent; /* a point that the axes cannot show, such as NAN, leaves a gap */
    int tag;             /* what choosing the point means: a step, or a cell; -1 for nothing */
} LenzPlotPoint;

typedef struct {
    LenzSeriesKind kind;
    char *name;   /* NULL keeps it out of the legend */
    char *remark; /* follows the name in the legend, such as a fitted rate; may be NULL */
    int colour;   /* for lenz_look_series(); negative for grey */
    bool dashed;
    int run; /* which of several compared runs it shows */
    GArray *points;
} LenzSeries;

/* Built by one thread, and not changed once it is shared. */
typedef struct {
    char *id; /* a fixed word such as "convergence", "effectivity" or "probe.NAME" */
    char *title;
    char *note; /* a sentence to show below, or NULL */
    LenzPlotAxis x, y;
    GPtrArray *series;
} LenzPlot;

/* A point of a plot; `series` is NULL for none. */
typedef struct {
    const LenzSeries *series;
    const LenzPlotPoint *point;
} LenzPlotHit;

LenzPlot *lenz_plot_new(const char *id, const char *title);
LenzPlot *lenz_plot_ref(LenzPlot *plot);
void lenz_plot_unref(LenzPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzPlot, lenz_plot_unref)

void lenz_plot_axis_set(LenzPlotAxis *axis, const char *label, const char *unit, bool log);

/* The plot owns the series. */
LenzSeries *lenz_plot_add_series(LenzPlot *plot, LenzSeriesKind kind, const char *name, int colour);
void lenz_series_add(LenzSeries *series, double x, double y, int tag);
void lenz_series_add_extent(LenzSeries *series, double x, double y, double extent);

static inline const LenzPlotPoint *lenz_series_point(const LenzSeries *series, guint index)
{
    return &g_array_index(series->points, LenzPlotPoint, index);
}

/* Whether the axes can show the point. */
bool lenz_plot_can_show(const LenzPlot *plot, const LenzPlotPoint *point);

/* As opposed to a guide or a level. */
static inline bool lenz_series_is_data(const LenzSeries *series)
{
    return series->kind != LENZ_SERIES_GUIDE && series->kind != LENZ_SERIES_LEVEL;
}

/* Whether there is no point, or in the second case no data, that the axes can show. */
bool lenz_plot_series_is_empty(const LenzPlot *plot, const LenzSeries *series);
bool lenz_plot_is_empty(const LenzPlot *plot);

/* The exponent of the power law through the later points of a series; NAN with too few. */
double lenz_series_fit_rate(const LenzSeries *series);

/* Where and how to draw. */
typedef struct {
    LenzLook look;
    double width, height;
    int chosen_tag;    /* points of the first run with this tag are ringed; -1 for none */
    LenzPlotHit hover; /* gets a box with its values */
} LenzPlotCanvas;

/* Draws on whatever background is there. */
void lenz_plot_draw(const LenzPlot *plot, const LenzPlotCanvas *canvas, cairo_t *cr);

/* The point near a place on the canvas. */
LenzPlotHit lenz_plot_find(const LenzPlot *plot, const LenzPlotCanvas *canvas, double x, double y);

/* The values of a point, on two lines. */
char *lenz_plot_describe(const LenzPlot *plot, LenzPlotHit hit);

/* Writes SVG, PDF or PNG, as the name ends, on white. */
bool lenz_plot_save(const LenzPlot *plot, const char *path, GError **error);

GBytes *lenz_plot_to_svg(const LenzPlot *plot, double width, double height);
