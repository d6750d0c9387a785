/* What the view works out once for a step: its bounds, interfaces and sharp edges. Any number of
 * threads may share a survey. */
#pragma once

#include "estimate/quality.h"
#include "mesh/locate.h"
#include "render/scene/hull.h"
#include "study/step.h"

typedef struct {
    LenzIndex cell;
    int face; /* local to the cell */
} LenzCellFace;

/* In the order of the shape's `faces`. */
static inline LenzIndex lenz_cell_face_vertex(const LenzMesh *mesh, LenzCellFace side, int corner)
{
    return lenz_mesh_cell(mesh, side.cell)[mesh->shape->faces[side.face][corner]];
}

/* A sharp edge of the surface of a region. */
typedef struct {
    LenzVec3 from, to;
    LenzVec3 outward; /* between the normals on its two sides */
    int region;
} LenzCrease;

typedef struct LenzSurveyCache LenzSurveyCache;

typedef struct {
    LenzStep *step;
    LenzBox domain;
    LenzBox bodies; /* the same as `domain` if there is no body */
    LenzHull hull;  /* of what `bodies` is around */
    bool has_bodies;
    LenzBox *region_boxes;
    GArray *interfaces; /* of LenzCellFace: the surface of every region, seen from within */
    GArray *creases;    /* of LenzCrease: straight, and as long as they can be */
    /* Of LenzCrease, the longest first: the re-entrant edges of the outer wall or, if it has none,
     * those of the bodies or else of the air. */
    GArray *reentrant;
    LenzSurveyCache *cache;
} LenzSurvey;

/* Keeps a reference to the step. Takes linear time. */
LenzSurvey *lenz_survey_new(LenzStep *step);
LenzSurvey *lenz_survey_ref(LenzSurvey *survey);
void lenz_survey_unref(LenzSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSurvey, lenz_survey_unref)

/* The re-entrant edge nearest to a point, which the survey owns. If there is none, this gives NULL
 * and an infinite distance. */
const LenzCrease *lenz_survey_nearest_edge(const LenzSurvey *survey, LenzVec3 point,
                                           double *distance);

/* These are made on first use, in linear time, and the survey owns them. */

const LenzLocator *lenz_survey_locator(const LenzSurvey *survey);

/* The square of each cell's estimate, or NULL if the step has none. */
const double *lenz_survey_squares(const LenzSurvey *survey);

/* A LenzDecision for each cell, or NULL if the step lacks the estimate or the true error. */
const uint8_t *lenz_survey_decisions(const LenzSurvey *survey, LenzQuality *quality);
