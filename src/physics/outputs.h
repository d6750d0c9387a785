/* The numbers that a solution gives, as a flat list of plain data in SI units. In a model with
 * mirror planes they belong to the whole. docs/physics.md defines each. */
#pragma once

#include "physics/solution.h"

/* Without a name: */
#define LENZ_OUTPUT_ENERGY "energy"
#define LENZ_OUTPUT_TOTAL_LOSS "total_loss"
/* For a body: */
#define LENZ_OUTPUT_LOSS "loss"
#define LENZ_OUTPUT_FORCE "force"
#define LENZ_OUTPUT_TORQUE "torque"
#define LENZ_OUTPUT_MISSING_VOLUME "missing_volume" /* added by the study */
/* For a coil: */
#define LENZ_OUTPUT_INDUCTANCE "inductance"
#define LENZ_OUTPUT_RESISTANCE "resistance"
#define LENZ_OUTPUT_WINDING_RESISTANCE "winding_resistance"
#define LENZ_OUTPUT_WINDING_LOSS "winding_loss"
#define LENZ_OUTPUT_FLUX_LINKAGE "flux_linkage"
#define LENZ_OUTPUT_CURRENT "current"
#define LENZ_OUTPUT_VOLTAGE "voltage"
#define LENZ_OUTPUT_POWER "power"
/* For each ordered pair of coils, where there are several: */
#define LENZ_OUTPUT_INDUCTANCE_MATRIX "inductance_matrix"
#define LENZ_OUTPUT_RESISTANCE_MATRIX "resistance_matrix"
#define LENZ_OUTPUT_COUPLING "coupling"

/* In JSON: outputs[quantity][name][other] = {"value", "lower", "upper"}. The strings are interned
 * by GLib, so an output can be copied freely and outlives its project. */
typedef struct {
    const char *quantity;
    const char *name;  /* of the body, or NULL */
    const char *other; /* the second coil of a pair, or NULL */
    int n_values;      /* 1; 2 for the real and imaginary part of a phasor; 3 for a vector */
    double value[3];
    double lower, upper; /* NAN unless guaranteed */
} LenzOutput;

/* A GArray of LenzOutput. */
GArray *lenz_outputs_new(const LenzSolution *solution);

/* Appends a scalar with no bounds. The pointer holds until the array next grows. */
LenzOutput *lenz_outputs_add(GArray *outputs, const char *quantity, const char *name, double value);

/* NULL if there is none. */
LenzOutput *lenz_outputs_find(const GArray *outputs, const char *quantity, const char *name,
                              const char *other);

/* The symbol of a quantity's unit, such as "W"; "" if it has none or is unknown. */
const char *lenz_output_unit(const char *quantity);
