/* Steps on grids, whose arrays and fields are given by formulas. */
#pragma once

#include "render/scene/survey.h"
#include "support/support.h"

typedef LenzPhasor3 TestField(LenzVec3 point);

typedef struct {
    LenzCellType type;
    int boxes;        /* along each edge of the unit cube */
    bool notched;     /* the part with x and y above 1/2 is left out */
    int graded_cells; /* tetrahedra are bisected towards x = y = 1/2 until there are as many */
    bool has_body;    /* the cells between 1/4 and 3/4 are region 1, named "core" */
    TestField *field; /* B; NULL for none */
    int degree;
    bool is_complex;
} TestStep;

/* The estimate of a cell is 1 + the x of its centroid, and its true error 1 + the y. */
LenzStep *test_step_new(TestStep spec);
LenzSurvey *test_survey_new(TestStep spec);
