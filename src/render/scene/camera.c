#include "render/scene/camera.h"

#define FIT_SHARE 0.78 /* of the screen */
#define FAR_BEHIND 1e4 /* where parallel rays start, in distances */

LenzCamera lenz_camera_default(void)
{
    return (LenzCamera){.distance = 1, .yaw = -1.05, .pitch = 0.5};
}

LenzCameraAxes lenz_camera_axes(const LenzCamera *camera)
{
    const double c = cos(camera->yaw), s = sin(camera->yaw), level = cos(camera->pitch);
    const LenzVec3 back = lenz_vec3(level * c, level * s, sin(camera->pitch));
    const LenzVec3 right = lenz_vec3(-s, c, 0);
    return (LenzCameraAxes){right, lenz_vec3_cross(back, right), back};
}

double lenz_camera_pixel(const LenzCamera *camera, LenzScreen screen)
{
    return 2 * LENZ_CAMERA_SLOPE * camera->distance / screen.height;
}

void lenz_camera_look_from(LenzCamera *camera, LenzVec3 direction)
{
    const double level = hypot(direction.x, direction.y);
    camera->yaw = level > 0 ? atan2(direction.y, direction.x) : -M_PI_2;
    camera->pitch = atan2(direction.z, level);
}

static void step_back_to_see(LenzCamera *camera, const LenzHull *hull, LenzScreen screen)
{
    const LenzCameraAxes axes = lenz_camera_axes(camera);
    const double up_slope = FIT_SHARE * LENZ_CAMERA_SLOPE;
    const double side_slope = up_slope * screen.width / screen.height;
    camera->distance = 0;
    for (int i = 0; i < LENZ_HULL_POINTS; i++) {
        const LenzVec3 offset = lenz_vec3_sub(hull->points[i], camera->target);
        const double needed = fmax(fabs(lenz_vec3_dot(offset, axes.right)) / side_slope,
                                   fabs(lenz_vec3_dot(offset, axes.up)) / up_slope);
        const double nearer = camera->parallel ? 0 : lenz_vec3_dot(offset, axes.back);
        camera->distance = fmax(camera->distance, needed + nearer);
    }
    if (!(camera->distance > 0))
        camera->distance = 1;
}

void lenz_camera_fit(LenzCamera *camera, const LenzHull *hull, LenzScreen screen)
{
    camera->target = lenz_hull_centre(hull);
    step_back_to_see(camera, hull, screen);

    /* The middle in space is not the middle of the picture. */
    LenzBox seen = lenz_box_empty();
    for (int i = 0; i < LENZ_HULL_POINTS; i++) {
        LenzVec3 spot = {0};
        lenz_camera_project(camera, screen, hull->points[i], &spot.x, &spot.y);
        seen = lenz_box_include(seen, spot);
    }
    const LenzVec3 middle = lenz_box_center(seen);
    lenz_camera_pan(camera, screen, screen.width / 2 - middle.x, screen.height / 2 - middle.y);
    step_back_to_see(camera, hull, screen);
}

void lenz_camera_orbit(LenzCamera *camera, double yaw, double pitch)
{
    camera->yaw = remainder(camera->yaw + yaw, 2 * M_PI);
    camera->pitch = fmin(fmax(camera->pitch + pitch, -M_PI_2), M_PI_2);
}

void lenz_camera_pan(LenzCamera *camera, LenzScreen screen, double dx, double dy)
{
    const LenzCameraAxes axes = lenz_camera_axes(camera);
    const double pixel = lenz_camera_pixel(camera, screen);
    camera->target = lenz_vec3_add_scaled(camera->target, -dx * pixel, axes.right);
    camera->target = lenz_vec3_add_scaled(camera->target, dy * pixel, axes.up);
}

void lenz_camera_zoom(LenzCamera *camera, double factor, LenzVec3 anchor)
{
    camera->target =
        lenz_vec3_add_scaled(anchor, 1 / factor, lenz_vec3_sub(camera->target, anchor));
    camera->distance /= factor;
}

LenzCamera lenz_camera_between(const LenzCamera *from, const LenzCamera *to, double share)
{
    return (LenzCamera){
        .target =
            lenz_vec3_add_scaled(from->target, share, lenz_vec3_sub(to->target, from->target)),
        .distance = from->distance * pow(to->distance / from->distance, share),
        .yaw = from->yaw + share * remainder(to->yaw - from->yaw, 2 * M_PI),
        .pitch = from->pitch + share * (to->pitch - from->pitch),
        .parallel = to->parallel,
    };
}

LenzRay lenz_camera_ray(const LenzCamera *camera, LenzScreen screen, double x, double y)
{
    LenzCamera shifted = *camera;
    lenz_camera_pan(&shifted, screen, screen.width / 2 - x, screen.height / 2 - y);
    const LenzVec3 through = shifted.target;
    const LenzVec3 back = lenz_camera_axes(camera).back;
    const LenzVec3 eye = camera->parallel
                             ? lenz_vec3_add_scaled(through, FAR_BEHIND * camera->distance, back)
                             : lenz_vec3_add_scaled(camera->target, camera->distance, back);
    return (LenzRay){eye, lenz_vec3_unit(lenz_vec3_sub(through, eye))};
}

LenzVec3 lenz_camera_point_at_target(const LenzCamera *camera, LenzRay ray)
{
    const LenzVec3 back = lenz_camera_axes(camera).back;
    const double depth = lenz_vec3_dot(lenz_vec3_sub(camera->target, ray.origin), back);
    return lenz_vec3_add_scaled(ray.origin, depth / lenz_vec3_dot(ray.direction, back),
                                ray.direction);
}

bool lenz_camera_project(const LenzCamera *camera, LenzScreen screen, LenzVec3 point, double *x,
                         double *y)
{
    const LenzCameraAxes axes = lenz_camera_axes(camera);
    const LenzVec3 offset = lenz_vec3_sub(point, camera->target);
    const double depth =
        camera->parallel ? 1 : 1 - lenz_vec3_dot(offset, axes.back) / camera->distance;
    const double pixel = depth * lenz_camera_pixel(camera, screen);
    *x = screen.width / 2 + lenz_vec3_dot(offset, axes.right) / pixel;
    *y = screen.height / 2 - lenz_vec3_dot(offset, axes.up) / pixel;
    return depth > 1e-3;
}
