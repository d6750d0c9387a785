/* The points of a project's sweep. */
#pragma once

#include "model/project.h"

/* 0 without a sweep. */
int lenz_sweep_count(const LenzSweepSpec *sweep);

/* As it would stand in the file. */
double lenz_sweep_value(const LenzSweepSpec *sweep, int index);

/* The project at one point, itself without a sweep. */
LenzProject *lenz_sweep_project(const LenzProject *project, int index, GError **error);
