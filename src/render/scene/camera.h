/* A camera that circles a target, with z up. Places on the screen are in pixels from the top left.
 */
#pragma once

#include "render/scene/hull.h"

typedef struct {
    LenzVec3 target;
    double distance;
    double yaw, pitch; /* of the eye as seen from the target: from x towards y, and upwards */
    bool parallel;     /* no perspective */
} LenzCamera;

/* Unit vectors; `back` points from the target to the eye. */
typedef struct {
    LenzVec3 right, up, back;
} LenzCameraAxes;

typedef struct {
    double width, height;
} LenzScreen;

typedef struct {
    LenzVec3 origin, direction;
} LenzRay;

/* The tangent of half of the vertical angle of view. */
#define LENZ_CAMERA_SLOPE 0.21

/* From the front right, and a little above. */
LenzCamera lenz_camera_default(void);

LenzCameraAxes lenz_camera_axes(const LenzCamera *camera);

/* The length in metres of a pixel at the target. */
double lenz_camera_pixel(const LenzCamera *camera, LenzScreen screen);

/* Looks from this direction, which need not be a unit vector. */
void lenz_camera_look_from(LenzCamera *camera, LenzVec3 direction);

/* Keeps the direction, and comes as near as shows the whole hull with a margin. */
void lenz_camera_fit(LenzCamera *camera, const LenzHull *hull, LenzScreen screen);

void lenz_camera_orbit(LenzCamera *camera, double yaw, double pitch);

/* The scene follows a pointer that moves by these pixels. */
void lenz_camera_pan(LenzCamera *camera, LenzScreen screen, double dx, double dy);

/* Magnifies by `factor`, while `anchor` keeps its place on the screen. */
void lenz_camera_zoom(LenzCamera *camera, double factor, LenzVec3 anchor);

/* The camera at `share` of the way, turning by the shorter arc. */
LenzCamera lenz_camera_between(const LenzCamera *from, const LenzCamera *to, double share);

LenzRay lenz_camera_ray(const LenzCamera *camera, LenzScreen screen, double x, double y);

/* Where a ray meets the plane through the target that faces the camera. */
LenzVec3 lenz_camera_point_at_target(const LenzCamera *camera, LenzRay ray);

/* False for a point behind the eye. */
bool lenz_camera_project(const LenzCamera *camera, LenzScreen screen, LenzVec3 point, double *x,
                         double *y);
