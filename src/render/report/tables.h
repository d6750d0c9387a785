/* The sections of the report that are words and numbers. */
#pragma once

#include "model/project.h"
#include "study/summary.h"

/* `project` may be NULL here. */
void lenz_report_add_results(GString *page, const LenzProject *project, const LenzSummary *summary);
void lenz_report_add_setup(GString *page, const LenzProject *project, const LenzSummary *summary);
void lenz_report_add_steps(GString *page, const LenzSummary *summary);
