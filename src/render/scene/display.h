/* The choices that make a picture of a step. */
#pragma once

#include "model/project.h"
#include "render/scene/cut.h"
#include "render/scene/scene.h"
#include "render/scene/survey.h"

/* Colourings, besides the names of a step's arrays and fields. */
#define LENZ_COLOURING_REGION "region"
#define LENZ_COLOURING_SIZE "size"
#define LENZ_COLOURING_MARKED "marked"
#define LENZ_COLOURING_WRONG "wrong"
#define LENZ_COLOURING_LOSS "loss"
#define LENZ_COLOURING_FIELD "field" /* stands for the step's first field */

typedef enum {
    LENZ_ASPECT_MAGNITUDE,
    LENZ_ASPECT_X,
    LENZ_ASPECT_Y,
    LENZ_ASPECT_Z,
    LENZ_ASPECT_PHASE_X,
    LENZ_ASPECT_PHASE_Y,
    LENZ_ASPECT_PHASE_Z,
} LenzAspect;

typedef struct {
    const char *colouring; /* static or interned */
    LenzAspect aspect;     /* of a field */
    bool log_cells;        /* a logarithmic scale for numbers per cell */
    bool log_fields;       /* and for the magnitude of fields */
    bool keep_scale;       /* use `scale`, whatever the values are */
    LenzScale scale;
    double least_top; /* otherwise the scale reaches at least this far */

    LenzCut cut;
    bool air;
    /* Shows only the cells that a marking colours, or else the `worst_share` of all cells. */
    bool isolate;
    double worst_share;
    LenzMarkingChoice marking;
    double theta;

    bool arrows, field_lines, outlines, reentrant, probes;
    double phase; /* of the field lines, in radians */
} LenzDisplay;

LenzDisplay lenz_display_default(void);

/* Chooses the air, the cut and the direction of view that show a step's refinement best. `project`
 * may be NULL. */
void lenz_display_suggest(LenzDisplay *display, LenzCamera *camera, const LenzSurvey *survey,
                          const LenzProject *project);

/* The direction from which to look at a project's model, and later at its steps. */
void lenz_display_suggest_camera(LenzCamera *camera, const LenzProject *project);

/* Moves the camera to look into the hollow of one of the survey's re-entrant edges. */
void lenz_display_face_edge(const LenzDisplay *display, LenzCamera *camera,
                            const LenzSurvey *survey, const LenzCrease *edge);

bool lenz_display_shows_air(const LenzDisplay *display, const LenzSurvey *survey);

/* The box in which the cut has something to show. */
LenzBox lenz_display_cut_range(const LenzDisplay *display, const LenzSurvey *survey);
