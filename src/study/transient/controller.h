/* Chooses the length and the mesh of each time step: Algorithm 5.1 of Zheng, Chen and Wang. */
#pragma once

#include "geometry/geometry.h"
#include "study/memory.h"
#include "study/transient/checkpoint.h"
#include "study/transient/estimators.h"

typedef struct {
    /* Set by the owner, and lent. */
    const LenzProject *project;
    const LenzGeometry *geometry;
    const LenzSchedule *schedule;
    int order;
    LenzMemoryBudget memory;

    LenzStepper *stepper;
    LenzProgress progress;

    /* The step that lenz_controller_find_step() has settled on. */
    LenzTrial *trial;
    double end;
    LenzTransientWeights weights;
    double loss, time_estimate;
    LenzEstimate *space_estimate;
    LenzSeconds seconds; /* rejected trials included */

    /* The largest relative square that each cell has had since the mesh was made or reviewed. */
    double *envelope;
    int steps_in_envelope, steps_on_mesh;
    int steps_to_hold; /* counts down from a rejection */
    int64_t max_cells; /* what the limits allow, once they have refused a mesh; else 0 */
    double closure;
} LenzController;

void lenz_controller_clear(LenzController *controller);

/* The most cells that the memory allows. */
int64_t lenz_controller_cells_in_memory(const LenzController *controller);

/* For a run from rest, once `stepper` is set: finds the scale of the tolerances. */
bool lenz_controller_begin(LenzController *controller, GError **error);

bool lenz_controller_find_step(LenzController *controller, GError **error);

/* Moves on to the end of that step, and chooses the length of the next. */
void lenz_controller_accept(LenzController *controller);

/* What an estimate must stay below, for a tolerance of the project. */
double lenz_controller_allowed(const LenzController *controller, double tolerance);
