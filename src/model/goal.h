/* The quantity that `solve.goal` names. */
#pragma once

#include "model/project.h"

typedef enum {
    LENZ_GOAL_NONE,
    LENZ_GOAL_ENERGY,     /* "energy" */
    LENZ_GOAL_LOSS,       /* "loss", or "loss.BODY" */
    LENZ_GOAL_INDUCTANCE, /* "inductance.COIL" */
    LENZ_GOAL_RESISTANCE, /* "resistance.COIL" */
    LENZ_GOAL_FLUX,       /* "flux.COIL": the flux linkage */
    LENZ_GOAL_FIELD,      /* "field": B along goal_direction, around goal_point */
    LENZ_GOAL_WEIGHT,     /* "weight": the integral of goal_weight . B */
} LenzGoalKind;

typedef struct {
    LenzGoalKind kind;
    int body; /* or -1. The name may be left out where the project has one coil */
} LenzGoal;

/* Cannot fail for a project that lenz_project_validate() accepts. */
bool lenz_project_goal(const LenzProject *project, LenzGoal *goal, GError **error);
