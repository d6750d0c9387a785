/* The picture within the 3D view: draws a scene, and keeps the camera.
 *
 * Signals:
 *   "camera-changed" ()
 *   "clicked" (double x, double y), "hovered" (double x, double y)
 *
 * What its getters give is its own. */
#pragma once

#include "render/shot.h"

#include <adwaita.h>

#define LENZ_TYPE_VIEWPORT (lenz_viewport_get_type())
G_DECLARE_FINAL_TYPE(LenzViewport, lenz_viewport, LENZ, VIEWPORT, GtkWidget)

/* Keeps a reference. The scene is fitted unless the user has panned or zoomed. */
void lenz_viewport_set_scene(LenzViewport *self, LenzScene *scene);
LenzScene *lenz_viewport_get_scene(LenzViewport *self);

/* While a new scene is about to come, no time is spent on the full detail of the old one. */
void lenz_viewport_expect_scene(LenzViewport *self, bool expected);

const LenzShot *lenz_viewport_get_shot(LenzViewport *self);
void lenz_viewport_set_edges(LenzViewport *self, bool edges);
void lenz_viewport_set_selected_region(LenzViewport *self, int region);
void lenz_viewport_set_phase(LenzViewport *self, bool instant, double phase);

/* Lines drawn over everything, between pairs of LenzVec3. Takes over the array; NULL for none. */
void lenz_viewport_set_sketch(LenzViewport *self, GArray *ends);

/* Both stop the fitting of new scenes. The second gets there by a short flight. */
void lenz_viewport_move_to(LenzViewport *self, const LenzCamera *camera);
void lenz_viewport_fly_to(LenzViewport *self, const LenzCamera *camera);

/* Takes the camera's direction and fits the scene, now and whenever it or the size changes. */
void lenz_viewport_fit(LenzViewport *self, const LenzCamera *camera, bool fly);

/* Whether the camera is still where the last fit put it. */
bool lenz_viewport_is_fitted(LenzViewport *self);

/* Whether it still looks at the point that the last fit chose, from wherever. */
bool lenz_viewport_is_centred(LenzViewport *self);

/* Where the camera is, or where it is flying to. */
const LenzCamera *lenz_viewport_get_aim(LenzViewport *self);

/* What lies under a place. Where nothing does, this returns false and gives the point at the
 * depth of the camera's target. */
bool lenz_viewport_pick(LenzViewport *self, double x, double y, LenzSceneHit *hit);
