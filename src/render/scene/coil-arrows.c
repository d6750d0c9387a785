#include "render/scene/coil-arrows.h"

#include "geometry/bodies/shapes.h"
#include "geometry/geometry.h"
#include "model/inputs.h"
#include "model/placement.h"
#include "physics/coil-source.h"
#include "physics/whitney.h"
#include "render/scene/lattice.h"
#include "render/scene/palette.h"

#define ARROWS_AROUND 8
#define ARROWS_ON_SURFACE 70
#define MAX_PATHS 32

typedef struct {
    LenzVec3 place, direction;
    double length;
} Arrow;

struct LenzCoilPaths {
    GMutex mutex;
    GHashTable *arrows; /* from the text of a coil's own project to a GArray of Arrow */
};

LenzCoilPaths *lenz_coil_paths_new(void)
{
    LenzCoilPaths *paths = g_atomic_rc_box_new0(LenzCoilPaths);
    g_mutex_init(&paths->mutex);
    paths->arrows =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    return paths;
}

LenzCoilPaths *lenz_coil_paths_ref(LenzCoilPaths *paths)
{
    return g_atomic_rc_box_acquire(paths);
}

static void clear_paths(void *data)
{
    LenzCoilPaths *paths = data;
    g_mutex_clear(&paths->mutex);
    g_hash_table_unref(paths->arrows);
}

void lenz_coil_paths_unref(LenzCoilPaths *paths)
{
    g_atomic_rc_box_release_full(paths, clear_paths);
}

/* ---- Built-in shapes, in the coordinates of their frame ---- */

static bool has_simple_path(const LenzBody *body)
{
    const LenzSolidKind kind = body->shape.kind;
    return !body->coil.terminals.present &&
           (kind == LENZ_SOLID_RING || kind == LENZ_SOLID_RACETRACK || kind == LENZ_SOLID_CYLINDER);
}

static void add_arrow(GArray *arrows, LenzVec3 place, LenzVec3 direction, double length)
{
    const Arrow arrow = {place, direction, length};
    g_array_append_val(arrows, arrow);
}

/* A ring is a racetrack with no straight part. */
static void add_loop_arrows(GArray *arrows, const LenzSolid *solid)
{
    const bool ring = solid->kind == LENZ_SOLID_RING;
    const double radius = ring ? solid->outer_radius : solid->corner_radius;
    const double thickness = ring ? radius - solid->inner_radius : solid->thickness;
    const double half[] = {ring ? radius : solid->size[0] / 2, ring ? radius : solid->size[1] / 2};
    const double length = 0.36 * fmin(half[0], half[1]);
    for (int k = 0; k < ARROWS_AROUND; k++) {
        const double c = cos(2 * G_PI * k / ARROWS_AROUND), s = sin(2 * G_PI * k / ARROWS_AROUND);
        if (k % 2 && radius < length)
            continue;
        const LenzVec3 outward = lenz_vec3(c, s, 0), along = lenz_vec3(-s, c, 0);
        const LenzVec3 corner =
            lenz_vec3(round(c) * (half[0] - radius), round(s) * (half[1] - radius), 0);
        add_arrow(arrows, lenz_vec3_add_scaled(corner, radius, outward), along, length);
        LenzVec3 middle = lenz_vec3_add_scaled(corner, radius - thickness / 2, outward);
        for (int side = -1; side <= 1; side += 2) {
            middle.z = side * solid->height / 2;
            add_arrow(arrows, middle, along, length);
        }
    }
}

static void add_bar_arrows(GArray *arrows, const LenzSolid *solid)
{
    const double length = fmin(2 * solid->radius, 0.6 * solid->height);
    const int rows = CLAMP((int)(solid->height / (2 * length)), 1, 6);
    for (int row = 0; row < rows; row++) {
        for (int k = 0; k < 4; k++) {
            const LenzVec3 place =
                lenz_vec3(solid->radius * cos(G_PI_2 * k), solid->radius * sin(G_PI_2 * k),
                          solid->height * ((row + 0.5) / rows - 0.5));
            add_arrow(arrows, place, lenz_vec3(0, 0, 1), length);
        }
    }
}

static GArray *simple_arrows_new(const LenzBody *body)
{
    GArray *arrows = g_array_new(FALSE, FALSE, sizeof(Arrow));
    if (body->shape.kind == LENZ_SOLID_CYLINDER)
        add_bar_arrows(arrows, &body->shape);
    else
        add_loop_arrows(arrows, &body->shape);
    const LenzSimilarity pose = lenz_shape_pose(&body->shape);
    for (guint i = 0; i < arrows->len; i++) {
        Arrow *arrow = &g_array_index(arrows, Arrow, i);
        const LenzVec3 direction =
            lenz_vec3_sub(lenz_similarity_apply(&pose, arrow->direction), pose.offset);
        arrow->place =
            lenz_placement_apply(&body->placement, lenz_similarity_apply(&pose, arrow->place));
        arrow->direction = lenz_placement_turn(&body->placement, direction);
        arrow->length *= body->placement.scale;
    }
    return arrows;
}

/* ---- Any other shape ---- */

/* The coil first, and then its leads, as shallow copies with only what decides the path. */
static GArray *list_parts(const LenzProject *project, const LenzPreview *preview, int coil)
{
    GArray *parts = g_array_new(FALSE, FALSE, sizeof(LenzBody));
    for (int body = 0; body < project->body_count; body++) {
        LenzBody part = project->bodies[body];
        part.material = (LenzMaterial){.sigma = 1, .mu_r = 1};
        if (body == coil) {
            part.coil = (LenzCoil){.present = true,
                                   .turns = 1,
                                   .current = 1,
                                   .voltage = NAN,
                                   .fill_factor = 1,
                                   .resistance = NAN,
                                   .axis = part.coil.axis,
                                   .terminals = part.coil.terminals};
            g_array_prepend_val(parts, part);
        } else if (preview->bodies[body].region == coil + 1) {
            g_array_append_val(parts, part);
        }
    }
    return parts;
}

/* A shallow copy of the project with no other bodies and no physics, so that other edits keep the
 * path of a coil valid. */
static LenzProject isolate_coil(const LenzProject *project, const GArray *parts)
{
    LenzProject alone = *project;
    alone.title = alone.description = NULL;
    alone.bodies = &g_array_index(parts, LenzBody, 0);
    alone.body_count = (int)parts->len;
    alone.probe_count = 0;
    alone.sweep.present = false;
    alone.solve = (LenzSolveSettings){0};
    alone.physics = (LenzPhysics){.type = LENZ_PHYSICS_STATIC,
                                  .mu0 = project->physics.mu0,
                                  .chi = project->physics.chi,
                                  .beta = project->physics.beta};
    return alone;
}

static void add_surface_arrows(GArray *arrows, const LenzMesh *mesh, const double *source_field,
                               const LenzPreviewBody *surface)
{
    double area = 0;
    for (LenzIndex i = 0; i < surface->n_triangles; i++) {
        const LenzIndex *v = surface->triangles[i];
        const LenzTriangle triangle = {
            {surface->points[v[0]], surface->points[v[1]], surface->points[v[2]]}};
        area += lenz_vec3_norm(lenz_triangle_normal(&triangle));
    }
    const double spacing = sqrt(area / ARROWS_ON_SURFACE);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LenzVec3));
    for (LenzIndex i = 0; i < 4 * mesh->n_cells; i++) {
        const LenzIndex cell = i / 4, neighbour = lenz_mesh_neighbour(mesh, cell, i % 4);
        if (mesh->regions[cell] == 0 || (neighbour != LENZ_NONE && mesh->regions[neighbour] > 0))
            continue;
        LenzTriangle face;
        for (int k = 0; k < 3; k++)
            face.at[k] = mesh->points[lenz_mesh_cell(mesh, cell)[mesh->shape->faces[i % 4][k]]];
        g_array_set_size(points, 0);
        lenz_lattice_pierce((LenzBox){surface->min, surface->max}, spacing, &face, points);
        const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
        const LenzVec3 current = lenz_whitney_in_cell(mesh, source_field, cell, &map).curl;
        for (guint k = 0; k < points->len; k++)
            add_arrow(arrows, g_array_index(points, LenzVec3, k), lenz_vec3_unit(current),
                      0.7 * spacing);
    }
}

static GArray *traced_arrows_new(const LenzProject *alone, const LenzPreviewBody *surface,
                                 GCancellable *cancellable)
{
    GArray *arrows = g_array_new(FALSE, FALSE, sizeof(Arrow));
    g_autoptr(LenzGeometry) geometry = lenz_geometry_new(alone, cancellable, NULL);
    const LenzMesh *mesh = geometry ? lenz_geometry_get_mesh(geometry) : NULL;
    if (!mesh || mesh->shape->type != LENZ_CELL_TET)
        return arrows;
    g_autoptr(LenzWalls) walls = lenz_walls_new(alone, mesh, NULL);
    g_autoptr(LenzCoilSource) source =
        walls ? lenz_coil_source_new(alone, 0, mesh, walls, NULL) : NULL;
    if (source)
        add_surface_arrows(arrows, mesh, source->source_field, surface);
    return arrows;
}

static char *key_of(const LenzProject *alone)
{
    g_autofree char *text = lenz_project_to_text(alone, NULL);
    g_autofree char *stamp = lenz_project_stamp_inputs(alone);
    return g_strconcat(text, stamp, NULL);
}

/* The arrows of a coil that runs forwards, or NULL if they are not known. */
static GArray *dup_arrows(LenzCoilPaths *paths, const LenzProject *project,
                          const LenzPreview *preview, int body)
{
    if (has_simple_path(&project->bodies[body]))
        return simple_arrows_new(&project->bodies[body]);
    g_autoptr(GArray) parts = list_parts(project, preview, body);
    const LenzProject alone = isolate_coil(project, parts);
    g_autofree char *key = key_of(&alone);
    g_mutex_lock(&paths->mutex);
    GArray *arrows = g_hash_table_lookup(paths->arrows, key);
    if (arrows)
        g_array_ref(arrows);
    g_mutex_unlock(&paths->mutex);
    return arrows;
}

static bool is_drawn_coil(const LenzProject *project, const LenzPreview *preview, int body)
{
    return project->bodies[body].coil.present && preview->bodies[body].n_triangles > 0;
}

void lenz_coil_paths_find(LenzCoilPaths *paths, const LenzProject *project,
                          const LenzPreview *preview, GCancellable *cancellable)
{
    for (int body = 0; body < project->body_count; body++) {
        if (!is_drawn_coil(project, preview, body))
            continue;
        g_autoptr(GArray) known = dup_arrows(paths, project, preview, body);
        if (known)
            continue;
        g_autoptr(GArray) parts = list_parts(project, preview, body);
        const LenzProject alone = isolate_coil(project, parts);
        g_autoptr(GArray) arrows = traced_arrows_new(&alone, &preview->bodies[body], cancellable);
        if (g_cancellable_is_cancelled(cancellable))
            return;
        g_mutex_lock(&paths->mutex);
        if ((int)g_hash_table_size(paths->arrows) > MAX_PATHS + project->body_count)
            g_hash_table_remove_all(paths->arrows);
        g_hash_table_insert(paths->arrows, key_of(&alone), g_array_ref(arrows));
        g_mutex_unlock(&paths->mutex);
    }
}

/* Whether the coil is drawn solid where the arrow stands. */
static bool is_on_solid(const Arrow *arrow, const LenzPreview *preview, const LenzCut *cut)
{
    const LenzBox air = {preview->air_min, preview->air_max};
    return lenz_box_contains(lenz_box_widen(air, 1e-3 * arrow->length), arrow->place) &&
           !(cut->active && lenz_plane_removes(lenz_cut_plane(cut), arrow->place));
}

bool lenz_coil_arrows_add(LenzScene *scene, const LenzProject *project, const LenzPreview *preview,
                          const LenzCut *cut, LenzCoilPaths *paths)
{
    bool complete = true;
    for (int body = 0; body < project->body_count; body++) {
        if (!is_drawn_coil(project, preview, body))
            continue;
        const LenzCoil *coil = &project->bodies[body].coil;
        const double drive = lenz_coil_is_voltage_driven(coil) ? coil->voltage : coil->current;
        const double sense = coil->reverse != (drive < 0) ? -1 : 1;
        g_autoptr(GArray) arrows = dup_arrows(paths, project, preview, body);
        complete &= arrows != NULL;
        for (guint i = 0; arrows && i < arrows->len; i++) {
            const Arrow *arrow = &g_array_index(arrows, Arrow, i);
            if (is_on_solid(arrow, preview, cut))
                lenz_scene_add_arrow(scene, arrow->place,
                                     lenz_phasor3_real(lenz_vec3_scale(sense, arrow->direction)),
                                     arrow->length, lenz_colour_hex(LENZ_PAINT_ARROW));
        }
    }
    return complete;
}
