/* Writes results for other programs, in SI units. Each file is written atomically. */
#pragma once

#include "study/result.h"

/* The mesh with its regions, cell arrays and fields. Each field is given at the centres of the
 * cells and, smoothed, at the vertices. */
bool lenz_export_vtu(const LenzStep *step, const char *path, GError **error);

/* A collection of every stored step, as NAME.pvd with NAME-0001.vtu and so on beside it. */
bool lenz_export_pvd(const char *folder, const LenzSummary *summary, const char *path,
                     GError **error);

/* Gmsh's format 2.2: regions as physical volumes, arrays and fields as element data. */
bool lenz_export_msh(const LenzStep *step, const char *path, GError **error);

/* One row for each step, with its outputs. */
bool lenz_export_csv(const LenzSummary *summary, const char *path, GError **error);

/* One row for each point of each probe of a step. */
bool lenz_export_probes_csv(const LenzStepSummary *step, const char *path, GError **error);
