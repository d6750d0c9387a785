/* Notices when another program, such as a CAD system, writes a file that a project names. */
#pragma once

#include "model/project.h"

typedef struct LenzInputWatch LenzInputWatch;

/* The main loop calls `changed` once the writing has ended; that may free the watch. The project
 * must outlive the watch, and stay as it is. */
LenzInputWatch *lenz_input_watch_new(const LenzProject *project, void (*changed)(gpointer data),
                                     gpointer data);
void lenz_input_watch_free(LenzInputWatch *watch);
