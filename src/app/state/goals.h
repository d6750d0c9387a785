/* The quantities on which a solve can stop. The empty word stands for the field as a whole. */
#pragma once

#include "app/state/options.h"
#include "model/project.h"

/* Those that suit the project, the one that an engineer most likely wants first. */
void lenz_goals_list(const LenzProject *project, LenzOptions *options);

/* The project's own goal, spelt as in the list. */
char *lenz_goals_current(const LenzProject *project);

bool lenz_goals_choose(LenzProject *project, const char *goal, GError **error);

/* Keeps the goal meaningful through an edit that did not set it. It follows a renamed body, and
 * becomes the first of the list if it was the first before or has dropped out. */
void lenz_goals_follow_edit(const LenzProject *before, LenzProject *after);
