/* Where the parts of a plot go on a canvas. */
#pragma once

#include "render/pen.h"
#include "render/plot/plot.h"
#include "render/scale.h"

/* In ems. */
#define LENZ_PLOT_TICK_TYPE 0.92
#define LENZ_PLOT_LINE_HEIGHT 1.4
#define LENZ_PLOT_SAMPLE_WIDTH 1.9

typedef struct {
    double x, y;
} LenzSpot;

typedef struct {
    const LenzSeries *series;
    char *text;
    LenzSpot spot; /* of the left end, half-way up */
} LenzLegendEntry;

typedef struct {
    LenzScale x, y;
    LenzTicks x_ticks, y_ticks;
    double left, right, top, bottom; /* of the area with the data */
    GArray *legend;                  /* of LenzLegendEntry */
} LenzPlotLayout;

LenzPlotLayout lenz_plot_layout_make(const LenzPlot *plot, const LenzPlotCanvas *canvas,
                                     LenzPen *pen);
void lenz_plot_layout_clear(LenzPlotLayout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzPlotLayout, lenz_plot_layout_clear)

LenzSpot lenz_plot_layout_spot(const LenzPlotLayout *layout, double x, double y);
