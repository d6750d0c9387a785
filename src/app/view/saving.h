/* Asks for a file, and writes a picture or a plot into it in a thread. */
#pragma once

#include "render/plot/plot.h"
#include "render/shot.h"

#include <adwaita.h>

/* Both keep a reference to what they save, and report a failure in a dialog. */
void lenz_saving_ask_plot(GtkWidget *parent, LenzPlot *plot, const char *extension);
void lenz_saving_ask_picture(GtkWidget *parent, LenzScene *scene, const LenzShot *shot);
