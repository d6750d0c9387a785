#include "render/scene/body-surface.h"

#include "render/scene/creases.h"
#include "render/scene/section.h"

#define MAX_FAN 64 /* at a vertex with more triangles than this, each keeps its own normal */

typedef struct {
    LenzTriangle corners;
    LenzTriangle normals; /* at the corners, so that a round body looks smooth */
} Face;

struct LenzBodySurface {
    GArray *faces;   /* of Face */
    GArray *outline; /* of LenzStroke */
    bool is_closed;
};

/* The mean normal of the triangles at a vertex that join `own` without a crease. `next` chains
 * the corners (3 * triangle + k) at the vertex, from `first`. */
static LenzVec3 smooth_normal(const LenzVec3 *normals, const LenzIndex *next, LenzIndex first,
                              LenzVec3 own)
{
    LenzVec3 sum = {0};
    int count = 0;
    for (LenzIndex corner = first; corner != LENZ_NONE; corner = next[corner]) {
        const LenzVec3 normal = normals[corner / 3];
        if (++count > MAX_FAN)
            return own;
        if (lenz_vec3_dot(lenz_vec3_unit(normal), own) > LENZ_CREASE_COSINE)
            sum = lenz_vec3_add(sum, normal);
    }
    return lenz_vec3_unit(sum);
}

static void smooth_faces(Face *faces, const LenzPreviewBody *body)
{
    g_autofree LenzVec3 *normals = g_new(LenzVec3, body->n_triangles);
    g_autofree LenzIndex *firsts = g_new(LenzIndex, body->n_points);
    g_autofree LenzIndex *next = g_new(LenzIndex, 3 * (size_t)body->n_triangles);
    for (LenzIndex point = 0; point < body->n_points; point++)
        firsts[point] = LENZ_NONE;
    for (LenzIndex triangle = 0; triangle < body->n_triangles; triangle++) {
        normals[triangle] = lenz_triangle_normal(&faces[triangle].corners);
        for (int k = 0; k < 3; k++) {
            next[3 * triangle + k] = firsts[body->triangles[triangle][k]];
            firsts[body->triangles[triangle][k]] = 3 * triangle + k;
        }
    }
    for (LenzIndex triangle = 0; triangle < body->n_triangles; triangle++) {
        const LenzVec3 own = lenz_vec3_unit(normals[triangle]);
        for (int k = 0; k < 3; k++)
            faces[triangle].normals.at[k] =
                smooth_normal(normals, next, firsts[body->triangles[triangle][k]], own);
    }
}

LenzBodySurface *lenz_body_surface_new(const LenzPreviewBody *body)
{
    LenzBodySurface *surface = g_new(LenzBodySurface, 1);
    *surface = (LenzBodySurface){g_array_new(FALSE, FALSE, sizeof(Face)),
                                 g_array_new(FALSE, FALSE, sizeof(LenzStroke)), body->volume != 0};
    g_array_set_size(surface->faces, body->n_triangles);
    Face *faces = (Face *)(void *)surface->faces->data;
    for (LenzIndex triangle = 0; triangle < body->n_triangles; triangle++) {
        for (int k = 0; k < 3; k++)
            faces[triangle].corners.at[k] = body->points[body->triangles[triangle][k]];
    }
    smooth_faces(faces, body);
    for (LenzIndex i = 0; i < body->n_creases; i++) {
        const LenzStroke crease = {body->points[body->creases[i][0]],
                                   body->points[body->creases[i][1]]};
        g_array_append_val(surface->outline, crease);
    }
    return surface;
}

void lenz_body_surface_free(LenzBodySurface *surface)
{
    g_array_unref(surface->faces);
    g_array_unref(surface->outline);
    g_free(surface);
}

/* Whether the plane crosses the triangle. If so, `stroke` is the piece of the rim that it gives. */
static bool find_rim(LenzPlane plane, const LenzTriangle *triangle, LenzStroke *stroke)
{
    bool crossed = false;
    for (int k = 0; k < 3; k++) {
        const LenzVec3 from = triangle->at[k], to = triangle->at[(k + 1) % 3];
        crossed |= lenz_plane_crossing(
            plane, from, to, lenz_plane_removes(plane, from) ? &stroke->from : &stroke->to);
    }
    return crossed;
}

static void add_remains(GArray *faces, const Face *face, LenzPlane plane)
{
    const LenzPolygon rest = lenz_plane_clip(plane, face->corners.at, 3);
    for (int k = 1; k + 1 < rest.count; k++) {
        Face part = {.corners = {{rest.corners[0], rest.corners[k], rest.corners[k + 1]}}};
        for (int i = 0; i < 3; i++) {
            const LenzVec3 weights = lenz_triangle_nearest(&face->corners, part.corners.at[i]);
            part.normals.at[i] = lenz_vec3_unit(lenz_triangle_point(&face->normals, weights));
        }
        g_array_append_val(faces, part);
    }
}

/* Gives the rim of the section, as LenzStroke. */
static GArray *clip_faces(LenzBodySurface *surface, LenzPlane plane)
{
    g_autoptr(GArray) old = surface->faces;
    surface->faces = g_array_sized_new(FALSE, FALSE, sizeof(Face), old->len);
    GArray *rim = g_array_new(FALSE, FALSE, sizeof(LenzStroke));
    for (guint i = 0; i < old->len; i++) {
        const Face *face = &g_array_index(old, Face, i);
        LenzStroke stroke;
        if (find_rim(plane, &face->corners, &stroke)) {
            g_array_append_val(rim, stroke);
            add_remains(surface->faces, face, plane);
        } else if (!lenz_plane_removes(plane, face->corners.at[0])) {
            g_array_append_vals(surface->faces, face, 1);
        }
    }
    return rim;
}

static void clip_outline(GArray *outline, LenzPlane plane)
{
    for (guint i = outline->len; i-- > 0;) {
        LenzStroke *stroke = &g_array_index(outline, LenzStroke, i);
        const bool starts_above = lenz_plane_removes(plane, stroke->from);
        if (!lenz_plane_crossing(plane, stroke->from, stroke->to,
                                 starts_above ? &stroke->from : &stroke->to) &&
            starts_above)
            g_array_remove_index_fast(outline, i);
    }
}

void lenz_body_surface_clip(LenzBodySurface *surface, LenzPlane plane)
{
    g_autoptr(GArray) rim = clip_faces(surface, plane);
    clip_outline(surface->outline, plane);
    g_array_append_vals(surface->outline, rim->data, rim->len);
    if (!surface->is_closed)
        return;
    g_autoptr(GArray) section = lenz_section_fill(plane, rim);
    for (guint i = 0; i < section->len; i++) {
        const Face face = {g_array_index(section, LenzTriangle, i),
                           {{plane.normal, plane.normal, plane.normal}}};
        g_array_append_val(surface->faces, face);
    }
}

void lenz_body_surface_add_faces(const LenzBodySurface *surface, LenzScene *scene,
                                 LenzColour colour, int region)
{
    for (guint i = 0; i < surface->faces->len; i++) {
        const Face *face = &g_array_index(surface->faces, Face, i);
        if (colour.a < 1) {
            lenz_scene_add_glass(scene, &face->corners, colour, region);
            continue;
        }
        for (int k = 0; k < 3; k++) {
            const LenzVertex vertex =
                lenz_scene_vertex(scene, face->corners.at[k], face->normals.at[k], colour, region);
            g_array_append_val(scene->solid, vertex);
        }
    }
}

void lenz_body_surface_add_outline(const LenzBodySurface *surface, LenzScene *scene, int region)
{
    for (guint i = 0; i < surface->outline->len; i++) {
        const LenzStroke *stroke = &g_array_index(surface->outline, LenzStroke, i);
        lenz_scene_add_outline(scene, stroke->from, stroke->to, region);
    }
}
