#include "render/gl/offscreen.h"

#include "base/error.h"
#include "render/gl/target.h"
#include "render/overlay.h"

#include <epoxy/egl.h>
#include <glib/gi18n-lib.h>

#define TILE_SIDE 2048 /* which every driver allows */

struct LenzOffscreen {
    EGLDisplay display;
    EGLContext context;
    LenzPainter *painter;
    LenzTarget target;
};

/* Mesa's display without a surface, or else the first device, as other drivers offer it. */
static EGLDisplay open_display(void)
{
    if (!epoxy_has_egl())
        return EGL_NO_DISPLAY;
    if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless")) {
        EGLDisplay display =
            eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
        if (eglInitialize(display, NULL, NULL))
            return display;
    }
    EGLDeviceEXT device = NULL;
    EGLint n_devices = 0;
    if (!epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_device_enumeration") ||
        !eglQueryDevicesEXT(1, &device, &n_devices) || n_devices == 0)
        return EGL_NO_DISPLAY;
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, NULL);
    return eglInitialize(display, NULL, NULL) ? display : EGL_NO_DISPLAY;
}

static bool make_context(LenzOffscreen *offscreen)
{
    static const EGLint attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION,
        3,
        EGL_CONTEXT_MINOR_VERSION,
        3,
        EGL_CONTEXT_OPENGL_PROFILE_MASK,
        EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE,
    };
    offscreen->display = open_display();
    if (!offscreen->display || !eglBindAPI(EGL_OPENGL_API))
        return false;
    offscreen->context =
        eglCreateContext(offscreen->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    return offscreen->context &&
           eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, offscreen->context);
}

LenzOffscreen *lenz_offscreen_new(GError **error)
{
    g_autoptr(LenzOffscreen) offscreen = g_new0(LenzOffscreen, 1);
    if (!make_context(offscreen)) {
        g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SYSTEM,
                            _("OpenGL is not available, so no picture can be drawn. Install the "
                              "packages libegl-mesa0 and libgl1-mesa-dri."));
        return NULL;
    }
    offscreen->painter = lenz_painter_new(error);
    return offscreen->painter ? g_steal_pointer(&offscreen) : NULL;
}

/* The display is shared by the whole process, and so stays open. */
void lenz_offscreen_free(LenzOffscreen *offscreen)
{
    if (offscreen->painter) {
        lenz_painter_free(offscreen->painter);
        lenz_target_clear(&offscreen->target);
    }
    if (offscreen->context) {
        eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(offscreen->display, offscreen->context);
    }
    g_free(offscreen);
}

static void read_tile(cairo_surface_t *image, LenzTile tile)
{
    g_autofree guint32 *pixels = g_new(guint32, (size_t)tile.width * tile.height);
    glReadPixels(0, 0, tile.width, tile.height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, pixels);
    const size_t stride = cairo_image_surface_get_stride(image);
    guint8 *corner =
        cairo_image_surface_get_data(image) + tile.y * stride + tile.x * sizeof *pixels;
    for (int row = 0; row < tile.height; row++)
        memcpy(corner + row * stride, pixels + (size_t)(tile.height - 1 - row) * tile.width,
               tile.width * sizeof *pixels);
}

cairo_surface_t *lenz_offscreen_draw(LenzOffscreen *offscreen, LenzScene *scene,
                                     const LenzShot *shot, LenzDetail detail, GError **error)
{
    const int width = (int)round(shot->screen.width * shot->pixel_scale);
    const int height = (int)round(shot->screen.height * shot->pixel_scale);
    g_autoptr(cairo_surface_t) image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_MEMORY,
                    _("A picture of %d by %d pixels does not fit into memory."), width, height);
        return NULL;
    }
    for (int y = 0; y < height; y += TILE_SIDE) {
        for (int x = 0; x < width; x += TILE_SIDE) {
            const LenzTile tile = {x, y, MIN(TILE_SIDE, width - x), MIN(TILE_SIDE, height - y)};
            lenz_target_bind(&offscreen->target, tile.width, tile.height, 0);
            if (!lenz_painter_draw(offscreen->painter, scene, shot, tile, detail, error))
                return NULL;
            read_tile(image, tile);
        }
    }
    cairo_surface_mark_dirty(image);
    if (!shot->bare) {
        cairo_t *cr = cairo_create(image);
        cairo_scale(cr, shot->pixel_scale, shot->pixel_scale);
        lenz_overlay_draw(cr, scene, shot);
        cairo_destroy(cr);
    }
    return g_steal_pointer(&image);
}
