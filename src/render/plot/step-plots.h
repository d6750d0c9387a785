/* Plots of the cells of one step. Where a dot is a cell, its tag is that cell. Each takes linear
 * time, and any thread may call it. */
#pragma once

#include "render/plot/plot.h"
#include "render/scene/survey.h"

/* The estimate against the true error. Without both it is empty, with a note. */
LenzPlot *lenz_scatter_plot_new(const LenzSurvey *survey);

/* Cell size against the distance from the nearest re-entrant edge, or else empty with a note. */
LenzPlot *lenz_grading_plot_new(const LenzSurvey *survey);

/* The histogram of the estimate, in which the cells whose square reaches `threshold` stand out.
 * The note counts them. The step must have an estimate. */
LenzPlot *lenz_histogram_plot_new(const LenzSurvey *survey, double threshold);
