#include "physics/coil/path.h"

#include "base/error.h"
#include "mesh/cohomology/sweep.h"
#include "mesh/disjoint-sets.h"
#include "physics/coil/direction.h"
#include "physics/region.h"
#include "physics/whitney.h"

#include <glib/gi18n-lib.h>

/* The turns of a ring or a racetrack enter a wall if their cosine with its normal exceeds this. */
#define CROSSING 0.3

static void list_cells(LenzCoilPath *path)
{
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(LenzIndex));
    for (LenzIndex cell = 0; cell < path->mesh->n_cells; cell++)
        if (path->mesh->regions[cell] == path->region)
            g_array_append_val(cells, cell);
    path->n_cells = (LenzIndex)cells->len;
    path->cells = (LenzIndex *)g_array_free(cells, FALSE);
}

static bool check_one_piece(const LenzCoilPath *path, GError **error)
{
    const LenzMesh *mesh = path->mesh;
    g_autofree LenzIndex *sets = lenz_sets_new(mesh->n_cells);
    LenzIndex n_pieces = path->n_cells;
    for (LenzIndex i = 0; i < path->n_cells; i++)
        for (int face = 0; face < 4; face++) {
            const LenzIndex other = lenz_mesh_neighbour(mesh, path->cells[i], face);
            if (other != LENZ_NONE && mesh->regions[other] == path->region)
                n_pieces -= lenz_sets_join(sets, path->cells[i], other);
        }
    if (n_pieces == 0)
        lenz_refuse(error,
                    _("The coil “%s” has no cells. It lies outside the air box, or other bodies "
                      "cover it."),
                    path->body->name);
    else if (n_pieces > 1)
        lenz_refuse(error,
                    _("The coil “%s” consists of separate pieces, so its current has no single "
                      "path. Make each piece a coil of its own."),
                    path->body->name);
    return n_pieces == 1;
}

/* A face by which current may enter or leave. */
typedef struct {
    LenzIndex face;
    LenzIndex vertices[4];
    LenzVec3 centre;
    LenzIndex patch; /* the same for all faces that hang together */
} Contact;

static bool runs_along_wall(const LenzCoilPath *path, LenzIndex cell, int face, LenzVec3 point)
{
    if (path->body->coil.type == LENZ_COIL_SOLID || !lenz_coil_has_tangent(path->body))
        return false;
    const LenzVec3 normal = lenz_vec3_unit(lenz_mesh_face_normal(path->mesh, cell, face));
    return fabs(lenz_vec3_dot(normal, lenz_coil_tangent(path->body, point))) < CROSSING;
}

static GArray *find_contacts(const LenzCoilPath *path, const LenzWalls *walls)
{
    const LenzMesh *mesh = path->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    GArray *contacts = g_array_new(FALSE, FALSE, sizeof(Contact));
    for (LenzIndex i = 0; i < path->n_cells; i++)
        for (int face = 0; face < 4; face++) {
            Contact contact = {.face = topology->cell_faces[4 * (size_t)path->cells[i] + face]};
            if (!walls->fixed_faces[contact.face])
                continue;
            lenz_mesh_face_vertices(mesh, contact.face, contact.vertices);
            contact.centre = lenz_mesh_face_centre(mesh, contact.face);
            if (!runs_along_wall(path, path->cells[i], face, contact.centre))
                g_array_append_val(contacts, contact);
        }
    return contacts;
}

/* Returns the patches, each named by one of its vertices. */
static GArray *group_contacts(const LenzMesh *mesh, GArray *contacts)
{
    g_autofree LenzIndex *sets = lenz_sets_new(mesh->n_vertices);
    Contact *all = (Contact *)contacts->data;
    for (guint i = 0; i < contacts->len; i++)
        for (int k = 1; k < 3; k++)
            lenz_sets_join(sets, all[i].vertices[0], all[i].vertices[k]);

    GArray *patches = g_array_new(FALSE, FALSE, sizeof(LenzIndex));
    g_autofree uint8_t *seen = g_new0(uint8_t, mesh->n_vertices);
    for (guint i = 0; i < contacts->len; i++) {
        all[i].patch = lenz_sets_find(sets, all[i].vertices[0]);
        if (!seen[all[i].patch])
            g_array_append_val(patches, all[i].patch);
        seen[all[i].patch] = true;
    }
    return patches;
}

static LenzIndex nearest_patch(const GArray *contacts, LenzVec3 point)
{
    const Contact *all = (const Contact *)contacts->data, *best = all;
    for (guint i = 1; i < contacts->len; i++)
        if (lenz_vec3_distance(all[i].centre, point) < lenz_vec3_distance(best->centre, point))
            best = &all[i];
    return best->patch;
}

static bool choose_terminals(const LenzBody *body, const GArray *contacts, const GArray *patches,
                             LenzIndex ends[2], GError **error)
{
    const LenzTerminals *given = &body->coil.terminals;
    if (given->present && patches->len > 0) {
        ends[0] = nearest_patch(contacts, given->from);
        ends[1] = nearest_patch(contacts, given->to);
    } else if (patches->len == 2) {
        ends[0] = g_array_index(patches, LenzIndex, 0);
        ends[1] = g_array_index(patches, LenzIndex, 1);
    }
    if (ends[0] != ends[1])
        return true;
    return lenz_refuse(
        error,
        given->present ? _("The terminals of the coil “%s” do not lie at two separate ends on a "
                           "flux-parallel wall. Move them, or let the coil reach the wall.")
                       : _("The coil “%s” meets the wall in more than two places. Say where the "
                           "current enters and leaves with coil.terminals."),
        body->name);
}

/* The cut is the gradient of the nodal function that is 1 on the outlet. */
static void open_path(LenzCoilPath *path, const GArray *contacts, const LenzIndex ends[2])
{
    const LenzTopology *topology = lenz_mesh_topology(path->mesh);
    g_autofree uint8_t *on_outlet = g_new0(uint8_t, path->mesh->n_vertices);
    path->terminals = g_new0(uint8_t, topology->n_faces);
    for (guint i = 0; i < contacts->len; i++) {
        const Contact *contact = &g_array_index(contacts, Contact, i);
        if (contact->patch == ends[0])
            path->terminals[contact->face] = LENZ_TERMINAL_IN;
        if (contact->patch != ends[1])
            continue;
        path->terminals[contact->face] = LENZ_TERMINAL_OUT;
        for (int k = 0; k < 3; k++)
            on_outlet[contact->vertices[k]] = 1;
    }
    path->cut = g_new(double, topology->n_edges);
    for (LenzIndex edge = 0; edge < topology->n_edges; edge++)
        path->cut[edge] = on_outlet[topology->edges[edge][1]] - on_outlet[topology->edges[edge][0]];
}

/* Among several loops, takes the one around the axis: the cut is the angle about it, over 2 pi.
 * Fails if the axis pierces the body or passes outside it. */
static bool wind_about_axis(LenzCoilPath *path, LenzVec3 axis)
{
    const LenzMesh *mesh = path->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    double volume;
    const LenzVec3 centre = lenz_region_centroid(mesh, path->region, &volume);
    path->cut = g_new(double, topology->n_edges);
    for (LenzIndex edge = 0; edge < topology->n_edges; edge++) {
        const LenzVec3 a =
            lenz_vec3_cross(axis, lenz_vec3_sub(mesh->points[topology->edges[edge][0]], centre));
        const LenzVec3 b =
            lenz_vec3_cross(axis, lenz_vec3_sub(mesh->points[topology->edges[edge][1]], centre));
        path->cut[edge] =
            atan2(lenz_vec3_dot(axis, lenz_vec3_cross(a, b)), lenz_vec3_dot(a, b)) / (2 * G_PI);
    }
    for (LenzIndex i = 0; i < path->n_cells; i++) {
        const LenzCellMap map = lenz_mesh_cell_map(mesh, path->cells[i]);
        const LenzVec3 curl = lenz_whitney_in_cell(mesh, path->cut, path->cells[i], &map).curl;
        if (lenz_vec3_norm(curl) * pow(lenz_mesh_cell_longest_edge(mesh, path->cells[i]), 2) > 0.1)
            return false;
    }
    return true;
}

static bool close_path(LenzCoilPath *path, GError **error)
{
    g_autofree uint8_t *cells = lenz_region_new_mask(path->mesh, path->region);
    g_autoptr(LenzCurlSweep) sweep = lenz_curl_sweep_new(path->mesh, cells, NULL);
    g_autoptr(LenzLoops) loops = lenz_curl_sweep_new_loops(sweep);
    if (loops->count == 1) {
        path->cut = g_memdup2(loops->fields[0],
                              sizeof(double) * (gsize)lenz_mesh_topology(path->mesh)->n_edges);
        return true;
    }
    const LenzVec3 axis = lenz_coil_axis(path->body);
    if (loops->count > 1 && lenz_vec3_norm2(axis) > 0 && wind_about_axis(path, axis))
        return true;
    return lenz_refuse(
        error,
        loops->count == 0
            ? _("The coil “%s” has no path for its current. Close it into a loop, or let "
                "both ends reach a flux-parallel wall.")
            : _("The coil “%s” has several holes, so its current has no single path. "
                "Give coil.axis, which must pass through its central hole."),
        path->body->name);
}

LenzCoilPath *lenz_coil_path_new(const LenzBody *body, int region, const LenzMesh *mesh,
                                 const LenzWalls *walls, GError **error)
{
    g_autoptr(LenzCoilPath) path = g_new(LenzCoilPath, 1);
    *path = (LenzCoilPath){.body = body, .mesh = mesh, .region = region};
    list_cells(path);
    if (!check_one_piece(path, error))
        return NULL;

    g_autoptr(GArray) contacts = find_contacts(path, walls);
    g_autoptr(GArray) patches = group_contacts(mesh, contacts);
    if (body->coil.type == LENZ_COIL_SOLID && patches->len != 0 && patches->len != 2) {
        lenz_refuse(error,
                    _("The solid coil “%s” must meet flux-parallel walls at two separate ends or "
                      "not at all, because such a wall conducts perfectly. Move the coil or the "
                      "wall, or make the wall flux-normal."),
                    body->name);
        return NULL;
    }
    if (patches->len < 2 && !body->coil.terminals.present)
        return close_path(path, error) ? g_steal_pointer(&path) : NULL;

    LenzIndex ends[2] = {LENZ_NONE, LENZ_NONE};
    if (!choose_terminals(body, contacts, patches, ends, error))
        return NULL;
    open_path(path, contacts, ends);
    return g_steal_pointer(&path);
}

void lenz_coil_path_free(LenzCoilPath *path)
{
    if (!path)
        return;
    g_free(path->cells);
    g_free(path->terminals);
    g_free(path->cut);
    g_free(path);
}
