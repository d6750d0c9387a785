/*
 * One stored step of a run: its mesh, numbers per cell and fields, in SI units.
 *
 * A step knows nothing of the solver's bases. A field is a polynomial in each cell, kept as single
 * precision values at the cell's equally spaced lattice points, so drawing and export need no
 * spaces. A finished step never changes, and any number of threads may read it.
 */
#pragma once

#include "mesh/mesh.h"

#include <stdbool.h>

#define LENZ_STEP_MAX_DEGREE 8
#define LENZ_STEP_MAX_POINTS 165 /* in the lattice of that degree on a tetrahedron */

/* Arrays with one number per cell. Estimates and errors are norms, not squares. */
#define LENZ_ARRAY_ESTIMATE "estimate"
#define LENZ_ARRAY_ERROR "error"
#define LENZ_ARRAY_PART_PREFIX                                                                     \
    "estimate_" /* the estimator's terms, such as "estimate_magnetic"                              \
                 */

/* Fields. A model problem has the last two, every other problem some of the first four. */
#define LENZ_STEP_FIELD_B "B"
#define LENZ_STEP_FIELD_H "H"
#define LENZ_STEP_FIELD_J "J"
#define LENZ_STEP_FIELD_E "E"
#define LENZ_STEP_FIELD_U "u"
#define LENZ_STEP_FIELD_CURL_U "curl_u"

typedef struct {
    char *name;
    double loss_factor; /* the loss density in W/m^3 is loss_factor |J|^2; 0 where none is lost */
} LenzStepRegion;

typedef struct {
    char *name;
    const float *values; /* one per cell */
} LenzStepArray;

typedef struct {
    char *name;
    char *unit;      /* such as "T"; empty in a model problem */
    int degree;      /* 0 when the field is constant in each cell */
    bool is_complex; /* a phasor: the field at the phase w t is re cos(w t) - im sin(w t) */

    /* Storage, to be read through lenz_step_evaluate(). */
    LenzIndex n_slots;
    const LenzIndex *slots; /* per cell, LENZ_NONE where the field is zero; NULL: the cell itself */
    const float *values;    /* per slot and lattice point: re[3], then im[3] if complex */
    double *region_factors; /* lets H share the values of B, and E those of J; may be NULL */
} LenzStepField;

typedef struct {
    LenzMesh *mesh; /* without refinement history once it has been loaded */
    int n_regions;  /* region 0 is the air, or the whole domain of a model problem */
    LenzStepRegion *regions;
    int n_arrays;
    LenzStepArray *arrays;
    int n_fields;
    LenzStepField *fields;

    GPtrArray *storage; /* of GBytes: owns the memory behind the const pointers */
} LenzStep;

/* Reads and checks a step file. */
LenzStep *lenz_step_load(const char *path, GError **error);

/* Writes the file atomically: a reader sees all of it or nothing. */
bool lenz_step_save(const LenzStep *step, const char *path, GError **error);

LenzStep *lenz_step_ref(LenzStep *step);
void lenz_step_unref(LenzStep *step);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzStep, lenz_step_unref)

/* These two return NULL when the step has nothing of that name. */
const float *lenz_step_find_array(const LenzStep *step, const char *name);
const LenzStepField *lenz_step_find_field(const LenzStep *step, const char *name);

/* The field at a point of the reference cell. */
LenzPhasor3 lenz_step_evaluate(const LenzStep *step, const LenzStepField *field, LenzIndex cell,
                               LenzVec3 reference);

/* In W/m^3, and a time average in a harmonic problem. `current` is the field J. */
double lenz_step_loss_density(const LenzStep *step, const LenzStepField *current, LenzIndex cell,
                              LenzVec3 reference);

/* ---- Building a step ---- */

/* Keeps a reference to the mesh. The regions start without names. */
LenzStep *lenz_step_new(const LenzMesh *mesh, int n_regions);

void lenz_step_set_region(LenzStep *step, int region, const char *name, double loss_factor);

/* Copies one number per cell. */
void lenz_step_add_array(LenzStep *step, const char *name, const double *values);

/* Writes the field at the points that lenz_lagrange_points() gives for its degree. Several threads
 * call it at once. */
typedef void LenzStepSampler(const void *data, LenzIndex cell, LenzPhasor3 *values);

typedef struct {
    const char *name, *unit;
    int degree;
    bool is_complex;
    const bool *in_region; /* where the field may be non-zero; NULL for everywhere */
    LenzStepSampler *sample;
    const void *data;
} LenzStepFieldSource;

/* The array is lent: it must live in the step's `storage`. */
void lenz_step_append_array(LenzStep *step, const char *name, const float *values);

/* Takes over the field's strings and factors; its slots and values live in `storage`. */
void lenz_step_append_field(LenzStep *step, const LenzStepField *field);

/* The length of a field's `values`. */
size_t lenz_step_field_length(const LenzStep *step, const LenzStepField *field);

void lenz_step_add_field(LenzStep *step, const LenzStepFieldSource *source);

/* Adds the field `base` times a factor per region, which takes no room. */
void lenz_step_add_scaled_field(LenzStep *step, const char *name, const char *unit,
                                const char *base, const double *region_factors);
