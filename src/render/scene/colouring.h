/* What the colours of a step stand for. */
#pragma once

#include "render/scene/display.h"

typedef enum {
    LENZ_COLOURS_REGION,
    LENZ_COLOURS_ARRAY,
    LENZ_COLOURS_SIZE,
    LENZ_COLOURS_MARKED,
    LENZ_COLOURS_WRONG,
    LENZ_COLOURS_FIELD,
    LENZ_COLOURS_LOSS,
} LenzColoursKind;

/* A field or its loss, as opposed to something that each cell has once. */
static inline bool lenz_colours_are_field(LenzColoursKind kind)
{
    return kind == LENZ_COLOURS_FIELD || kind == LENZ_COLOURS_LOSS;
}

/* A display's colouring, bound to a step. It borrows from the survey and the project. */
typedef struct {
    const LenzSurvey *survey;
    const LenzProject *project;
    const char *name;
    LenzColoursKind kind;
    LenzAspect aspect;
    const float *array;
    const LenzStepField *field; /* for arrows and lines too; NULL if the step has none */
    const double *squares;
    double threshold; /* the square from which a cell counts as marked, or as one of the worst */
    const uint8_t *decisions;
    LenzQuality quality;
} LenzColouring;

/* The interned names of the colourings that a step offers. The caller owns the array. */
GPtrArray *lenz_colouring_list(const LenzStep *step);

/* `wish` if the step offers it, else the next best. */
const char *lenz_colouring_resolve(const LenzStep *step, const char *wish);

LenzColoursKind lenz_colouring_kind(const LenzStep *step, const char *name);

/* The translated name, for a list or a legend. The caller frees it. */
char *lenz_colouring_label(const char *name);

/* "B", or "curl u". */
const char *lenz_field_symbol(const char *name);

/* The field that arrows and lines show under a colouring, or NULL. */
const LenzStepField *lenz_colouring_field(const LenzStep *step, const char *name);

LenzColouring lenz_colouring_make(const LenzSurvey *survey, const LenzProject *project,
                                  const LenzDisplay *display);

/* Whether the cells of a region are drawn. Under the loss density, a body that loses nothing would
 * only be in the way. */
bool lenz_colouring_shows_region(const LenzColouring *colouring, const LenzDisplay *display,
                                 int region);

/* Whether the cell stays when the display isolates. */
bool lenz_colouring_singles_out(const LenzColouring *colouring, LenzIndex cell);

/* Transparent where the colour comes from the value. */
LenzColour lenz_colouring_fixed(const LenzColouring *colouring, LenzIndex cell);

/* What a vertex carries, for the legend's reading. */
LenzPhasor3 lenz_colouring_value(const LenzColouring *colouring, LenzIndex cell,
                                 LenzVec3 reference);

/* The name to show for a region. */
const char *lenz_region_label(const LenzSurvey *survey, int region);
