/* The project as plain data. docs/project-file.md describes each key; members have the keys' names.
 *
 * Everything here is in SI: lengths are metres whatever `unit` says, angles are radians, and paths
 * are absolute. Absent keys hold their defaults. An optional part has `present`; an absent string
 * is NULL. The project owns all that it points to. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/box.h"
#include "base/formula.h"
#include "base/units.h"

#define LENZ_PROJECT_FORMAT 1

/* Shapes */

typedef enum {
    LENZ_SOLID_BOX,       /* min, max */
    LENZ_SOLID_SPHERE,    /* center, radius */
    LENZ_SOLID_CYLINDER,  /* center, axis, radius, height */
    LENZ_SOLID_RING,      /* center, axis, inner_radius, outer_radius, height */
    LENZ_SOLID_RACETRACK, /* center, axis, size, corner_radius, thickness, height */
    LENZ_SOLID_FILE,      /* file, part, unit */
    LENZ_SOLID_REGION,    /* part: a region of the project's `mesh` */
} LenzSolidKind;

/* A solid or a region of a file: by `name` if that is set, else by `number`. */
typedef struct {
    bool present;
    char *name;
    int number; /* a solid's place in its file, from 0; a region's number as its file has it */
} LenzPartChoice;

typedef struct {
    LenzSolidKind kind;
    LenzBox box;
    LenzVec3 center; /* of the whole solid, so half-way up its height */
    LenzVec3 axis;   /* not zero, and not normalised: see lenz_solid_frame() */
    double radius, inner_radius, outer_radius, height;
    double size[2]; /* outer size along the first two vectors of the frame */
    double corner_radius, thickness;
    char *file;
    LenzPartChoice part; /* the key `solid` or `region`; absent means all of the file */
    LenzUnit unit;       /* LENZ_UNIT_UNSET: the file's own if it has one, else the project's */
} LenzSolid;

/* Applies to a body after subtraction: scale about `pivot`, turn about the x, then the y, then the
 * z direction through `pivot`, then move. See model/placement.h. */
typedef struct {
    LenzVec3 move, turn, pivot;
    double scale;
} LenzPlacement;

/* Sources */

typedef enum {
    LENZ_WAVEFORM_FORMULA,   /* formula */
    LENZ_WAVEFORM_SINE,      /* frequency, phase, delay */
    LENZ_WAVEFORM_STEP,      /* delay, rise */
    LENZ_WAVEFORM_PULSE,     /* delay, width, period */
    LENZ_WAVEFORM_TRAPEZOID, /* delay, rise, width, fall, period */
    LENZ_WAVEFORM_TABLE,     /* file, time_column, column */
} LenzWaveformKind;

/* A factor in time on a source. model/waveform.h evaluates it. */
typedef struct {
    bool present;
    LenzWaveformKind type;
    char *formula;
    double frequency, phase;
    double delay, rise, width, fall;
    double period; /* 0: once */
    char *file, *time_column, *column;
} LenzWaveformSpec;

typedef enum {
    LENZ_COIL_STRANDED,
    LENZ_COIL_SOLID,
} LenzCoilType;

/* The current enters by the patch of the outer wall nearest `from` and leaves nearest `to`. */
typedef struct {
    bool present;
    LenzVec3 from, to;
} LenzTerminals;

typedef struct {
    bool present;
    LenzCoilType type;
    double turns;
    double current;     /* of one turn; peak or rms as physics.amplitude says */
    double voltage;     /* NaN unless the coil is driven by voltage */
    double phase;       /* of the current or the voltage */
    double fill_factor; /* the share of the cross-section that is wire */
    double resistance;  /* of the winding, in place of the one from fill_factor; else NaN */
    bool reverse;
    LenzVec3 axis; /* for a file or a region: the current runs counter-clockwise about it, or along
                      it in an open coil; zero leaves the choice to Lenz */
    LenzTerminals terminals;
    LenzWaveformSpec waveform; /* absent: physics.waveform */
} LenzCoil;

/* Bodies */

typedef struct {
    char *name;   /* an entry of model/materials.h, which gives the defaults of the other two */
    double sigma; /* of a stranded coil: of its wire. See lenz_body_eddy_sigma() */
    double mu_r;
} LenzMaterial;

typedef struct {
    char *name;
    LenzSolid shape;
    LenzSolid *subtract;
    int subtract_count;
    LenzPlacement placement;
    double mesh_size; /* the largest cell of the first mesh here; 0: automatic */
    LenzMaterial material;
    LenzCoil coil;
} LenzBody;

/* The domain */

typedef struct {
    bool present;
    LenzBox box;
} LenzAir;

typedef enum {
    LENZ_FLUX_PARALLEL, /* n x A = 0 */
    LENZ_FLUX_NORMAL,   /* n x H = 0 */
} LenzWallFlux;

/* A side of the air box, which cuts off whatever lies beyond it. */
typedef struct {
    LenzWallFlux flux;
    bool mirror; /* a plane of symmetry: results are those of the model and its image together */
} LenzWall;

#define LENZ_WALL_COUNT 6 /* x_min, x_max, y_min, y_max, z_min, z_max: 2 * axis + upper */

typedef enum {
    LENZ_GRID_CELL_TET,  /* Kuhn's six tetrahedra to a box */
    LENZ_GRID_CELL_HEX,  /* the boxes themselves */
    LENZ_GRID_CELL_BECK, /* the six tetrahedra of Beck et al., for one box */
} LenzGridCell;

/* On a grid, a cell belongs to the last body that holds its centre. */
typedef struct {
    bool present;
    LenzBox box;
    int cells[3];
    LenzGridCell cell;
    LenzBox *remove;
    int remove_count;
} LenzProjectGrid;

/* Physics */

typedef enum {
    LENZ_PHYSICS_STATIC,
    LENZ_PHYSICS_HARMONIC,
    LENZ_PHYSICS_TRANSIENT,
    LENZ_PHYSICS_MODEL,
} LenzPhysicsType;

typedef enum {
    LENZ_AMPLITUDE_PEAK,
    LENZ_AMPLITUDE_RMS,
} LenzAmplitude;

/* A vector formula is absent when its first component is NULL. Compile each with `define`. */
typedef struct {
    LenzPhysicsType type;
    double frequency;
    double end_time;
    LenzWaveformSpec waveform; /* absent: a step at t = 0 */
    LenzAmplitude amplitude;
    LenzVec3 applied_field;
    double mu0; /* LENZ_MU0; a dimensionless test problem sets 1. Always mu = mu0 * mu_r */

    LenzDefinitions define;
    char *chi, *beta;      /* model; never NULL */
    char *source[3];       /* model: f. Otherwise a source current density Js */
    char *source_field[3]; /* not for model: a source field Hs, with Js = curl Hs */
    char *exact[3];        /* model: u. Static and harmonic: A. Transient: H, in t too */
    char *exact_curl[3];
    char *exact_potential;
} LenzPhysics;

/* Accuracy */

typedef enum {
    LENZ_ESTIMATOR_AUTO,
    LENZ_ESTIMATOR_RESIDUAL,
    LENZ_ESTIMATOR_EQUILIBRATED,
    LENZ_ESTIMATOR_DUAL,
    LENZ_ESTIMATOR_GOAL,
    LENZ_ESTIMATOR_IMPLICIT,
} LenzEstimatorChoice;

typedef enum {
    LENZ_RESIDUAL_CAPPED,
    LENZ_RESIDUAL_PUBLISHED,
    LENZ_RESIDUAL_UNCAPPED,
    LENZ_RESIDUAL_IZSAK,
} LenzResidualVariant;

typedef enum {
    LENZ_REFINE_ADAPTIVE,
    LENZ_REFINE_UNIFORM,
} LenzRefineChoice;

typedef enum {
    LENZ_MARKING_BULK,
    LENZ_MARKING_AVERAGE,
    LENZ_MARKING_MAXIMUM,
} LenzMarkingChoice;

typedef enum {
    LENZ_ADJOINT_AUTO,
    LENZ_ADJOINT_SAME,
    LENZ_ADJOINT_HIGHER,
} LenzAdjointOrder;

typedef enum {
    LENZ_SCHEME_AUTO,
    LENZ_SCHEME_EULER,
    LENZ_SCHEME_SDIRK,
} LenzTimeScheme;

typedef enum {
    LENZ_TIME_WEIGHTS_SCALED,
    LENZ_TIME_WEIGHTS_PUBLISHED,
} LenzTimeWeights;

/* A zero marked "automatic" leaves the choice to the code that uses the setting. */
typedef struct {
    int order; /* 0: automatic */
    LenzEstimatorChoice estimator;
    LenzResidualVariant residual_variant;
    int equilibration_order; /* 0: that of the solution */

    char *goal; /* model/goal.h takes it apart */
    LenzVec3 goal_point, goal_direction;
    double goal_radius; /* 0: automatic */
    char *goal_weight[3];
    LenzAdjointOrder adjoint_order;

    LenzRefineChoice refine;
    LenzMarkingChoice marking;
    double theta;            /* 0: automatic */
    double linear_tolerance; /* 0: tied to the estimate */
    double mesh_size;        /* the largest cell of the first mesh; 0: automatic */

    double tolerance;     /* relative to the goal if there is one, else to the norm; 0: none */
    int max_steps;        /* 0: automatic */
    int64_t max_unknowns; /* 0: automatic */
    int64_t max_memory;   /* 0: a safe share of what is free */

    LenzTimeScheme time_scheme;
    LenzTimeWeights time_weights;
    double time_tolerance; /* 0: steps of the fixed length time_step */
    double time_step;      /* the first step; 0: automatic */
    double max_time_step;  /* 0: automatic */
    int64_t frame_budget;  /* bytes of stored frames; 0: automatic */
} LenzSolveSettings;

/* Probes and sweeps */

typedef enum {
    LENZ_PROBE_B,
    LENZ_PROBE_H,
    LENZ_PROBE_J,
    LENZ_PROBE_E,
} LenzProbeField;

typedef enum {
    LENZ_COMPONENT_X,
    LENZ_COMPONENT_Y,
    LENZ_COMPONENT_Z,
    LENZ_COMPONENT_MAGNITUDE,
} LenzComponent;

/* A CSV file to lay over a probe's plot. model/measured.h reads it. */
typedef struct {
    bool present;
    char *file;
    LenzComponent component;
    char *position_column, *column, *imaginary_column;
    double scale, imaginary_scale;
} LenzMeasuredSpec;

/* A point probe (the key `at`) has points == 1 and from == to. */
typedef struct {
    char *name;
    LenzProbeField field;
    LenzVec3 from, to;
    int points;
    LenzMeasuredSpec measured;
} LenzProbe;

typedef enum {
    LENZ_SPACING_LINEAR,
    LENZ_SPACING_LOG,
} LenzSpacing;

/* Values are as they would stand in the file, so lengths are in `unit`. See model/sweep.h. */
typedef struct {
    bool present;
    char *key;
    double *values; /* or, if there are none, the range below */
    int value_count;
    double from, to;
    int points;
    LenzSpacing spacing;
} LenzSweepSpec;

typedef struct {
    int format;
    char *schema; /* "$schema", kept for text editors */
    char *title, *description;
    LenzUnit unit; /* assigning it changes how lengths are saved and shown, not their size */
    LenzBody *bodies;
    int body_count;
    LenzAir air;
    LenzWall walls[LENZ_WALL_COUNT];
    char *mesh;
    LenzUnit mesh_unit; /* as LenzSolid.unit */
    LenzProjectGrid grid;
    LenzPhysics physics;
    LenzSolveSettings solve;
    LenzProbe *probes;
    int probe_count;
    LenzSweepSpec sweep;

    char *folder;      /* relative paths start here */
    char *path;        /* the file that it was read from, or NULL */
    GHashTable *lines; /* private: where each key stood in that file */
} LenzProject;

/* An empty project in metres, whose folder is the current one. */
LenzProject *lenz_project_new(void);
LenzProject *lenz_project_copy(const LenzProject *project);
void lenz_project_free(LenzProject *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzProject, lenz_project_free)

/* Reading checks each key and value by itself, so that unfinished work can be opened. Errors give
 * the file, the line and the key. A NULL `folder` is the current one. */
LenzProject *lenz_project_load(const char *path, GError **error);
LenzProject *lenz_project_parse(const char *text, const char *folder, GError **error);

/* Checks that the keys fit together and that every formula compiles. Call it before solving. On
 * failure `key` (optional) receives the key path at fault. */
bool lenz_project_validate(const LenzProject *project, char **key, GError **error);

/* The text of the file, without defaults, with paths relative to `folder` (NULL: absolute). Equal
 * projects give equal text. */
char *lenz_project_to_text(const LenzProject *project, const char *folder);

/* Writes atomically, with paths relative to the new place. The project is not changed. */
bool lenz_project_save(const LenzProject *project, const char *path, GError **error);

/* The index of the body, or -1. */
int lenz_project_find_body(const LenzProject *project, const char *name);

/* Metres per number in a geometry file: by the unit `chosen` for it, else by the file's own
 * `declared` (metres, 0 if it has none), else by the project's. */
double lenz_project_file_scale(const LenzProject *project, LenzUnit chosen, double declared);

/* The conductivity that carries eddy currents, which is 0 in a stranded coil. */
double lenz_body_eddy_sigma(const LenzBody *body);

/* The conductivity of a stranded coil's wire: its material's, or that of copper. */
double lenz_body_wire_sigma(const LenzBody *body);

static inline bool lenz_coil_is_voltage_driven(const LenzCoil *coil)
{
    return !isnan(coil->voltage);
}

LenzVec3 lenz_probe_point(const LenzProbe *probe, int index);
