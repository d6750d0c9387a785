/* The 3D view with all of its controls. It shows a project's model, or a step of a result. All
 * slow work runs in threads, and a newer request replaces an older one, so call freely.
 *
 * It follows the dark style, and like the plots it takes the size of its type from CSS: a larger
 * font-size on the window is all that a presentation needs.
 *
 * Signals:
 *   "body-picked" (int body)              a click on a body, or on nothing (-1)
 *   "probe-placed" (LenzVec3 *from, *to)  in metres, as pointers; equal for a point probe
 *   "marking-changed" (double theta)      the user moved the marking slider
 *   "scene-shown" ()                      a new scene has reached the screen */
#pragma once

#include "geometry/check.h"
#include "render/scene/survey.h"

#include <adwaita.h>

#define LENZ_TYPE_VIEW (lenz_view_get_type())
G_DECLARE_FINAL_TYPE(LenzView, lenz_view, LENZ, VIEW, AdwBin)

GtkWidget *lenz_view_new(void);

/* Forgets the camera and the choices that suited the last project: call it on opening another. */
void lenz_view_reset(LenzView *self);

/* Shows the bodies, coil currents, walls and probes. Copies the project. `cache` may be NULL. */
void lenz_view_show_model(LenzView *self, const LenzProject *project, LenzGeometryCache *cache);

/* Marks the places of findings on the model. Copies what it needs; NULL for none. */
void lenz_view_set_findings(LenzView *self, const GPtrArray *findings);

/* Shows a step, keeping a reference. `project` is the one solved; it is copied, and may be NULL. */
void lenz_view_show_step(LenzView *self, LenzStep *step, const LenzProject *project);

/* Highlights a body, or with -1 none. Emits nothing. */
void lenz_view_select_body(LenzView *self, int body);

/* Colours by "estimate", "estimate_PART", "error", "region", "marked", "wrong" (the wrongly marked
 * cells), "size", "B", "H", "J", "E", "loss", "u" or "curl_u"; "field" is B or u, whichever there
 * is. While the step lacks the choice, the view shows the next best. "marked" brings up the marking
 * slider over a histogram. */
void lenz_view_set_colouring(LenzView *self, const char *name);

/* Sets the marking slider. A theta of 0 is the default. Emits nothing. */
void lenz_view_set_marking(LenzView *self, LenzMarkingChoice marking, double theta);

/* Flies to a place in metres, such as a finding's. */
void lenz_view_fly_to(LenzView *self, LenzVec3 place);

/* Of the step that is shown, or NULL while the model is. */
LenzSurvey *lenz_view_get_survey(LenzView *self);

/* Outlines a cell of that step, flies to it, and shows its numbers. */
void lenz_view_show_cell(LenzView *self, LenzIndex cell);

/* Lets the user click one point, or two for a line, and then emits "probe-placed". Escape cancels.
 */
void lenz_view_place_probe(LenzView *self, bool line);

/* From now on the two share their camera and their cut, starting from those of `leader`. NULL
 * parts them again. */
void lenz_view_follow(LenzView *self, LenzView *leader);

/* Asks for a size and a file, and saves the picture. The view's own menu offers this too. */
void lenz_view_save_picture(LenzView *self);

/* Whether something asked for has yet to be shown. */
bool lenz_view_is_busy(LenzView *self);
