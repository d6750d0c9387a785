/* What the builders behind run-plots.h share. */
#pragma once

#include "render/output-text.h"
#include "render/plot/run-plots.h"

typedef struct {
    const LenzPlotRun *runs;
    int count;
    const LenzSummary *first;
    const LenzProject *project; /* may be NULL */
    LenzOutputStyle style;
    GPtrArray *plots;
} LenzRuns;

/* A number of a step, or NAN. */
typedef double LenzStepReader(const LenzStepSummary *step, const void *data);

/* The `data` is the offset of a double in LenzStepSummary. */
double lenz_read_member(const LenzStepSummary *step, const void *data);
#define LENZ_STEP_MEMBER(member)                                                                   \
    lenz_read_member, &(size_t)                                                                    \
    {                                                                                              \
        offsetof(LenzStepSummary, member)                                                          \
    }

/* The `data` is a LenzOutput of any step; gives lenz_output_size(). */
double lenz_read_output(const LenzStepSummary *step, const void *data);

/* The same output in another step, or NULL. */
const LenzOutput *lenz_step_match_output(const LenzStepSummary *step, const LenzOutput *like);

/* A plot with the unknowns, the time or the swept value as its x axis. */
LenzPlot *lenz_runs_plot_new(const LenzRuns *runs, const char *id, const char *title);

/* Takes over the plot, and keeps it unless it is empty and has no note. */
void lenz_runs_keep(const LenzRuns *runs, LenzPlot *plot);

/* An empty curve, the `index`-th of its run. Where runs are compared, the colour tells the run and
 * every second curve is dashed; otherwise the colour tells the curve. `name` may be NULL. */
LenzSeries *lenz_runs_add_series(const LenzRuns *runs, LenzPlot *plot, int run, const char *name,
                                 int index);

/* The same, with a point for each step. */
LenzSeries *lenz_runs_add_curve(const LenzRuns *runs, LenzPlot *plot, int run, const char *name,
                                int index, LenzStepReader *read, const void *data);

/* The guaranteed intervals of an output, in the colour of its curve. */
LenzSeries *lenz_runs_add_band(const LenzRuns *runs, LenzPlot *plot, const LenzSeries *curve,
                               const LenzOutput *like);

void lenz_runs_add_adaptive_plots(const LenzRuns *runs);
void lenz_runs_add_output_plots(const LenzRuns *runs);
void lenz_runs_add_time_step_plots(const LenzRuns *runs);
void lenz_runs_add_probe_plots(const LenzRuns *runs, int step);
