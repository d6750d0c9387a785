#include "physics/walls.h"

#include "base/error.h"
#include "fem/space.h"

#include <glib/gi18n-lib.h>

/* Of the mesh's diagonal. Files of single precision put a flat side this far out of true. */
#define SIDE_TOLERANCE 1e-6

static bool face_is_on(const LenzWalls *walls, const LenzMirror *plane, const LenzMesh *mesh,
                       LenzIndex face)
{
    LenzIndex vertices[4];
    lenz_mesh_face_vertices(mesh, face, vertices);
    for (int i = 0; i < mesh->shape->face_size; i++)
        if (fabs(mesh->points[vertices[i]].at[plane->axis] - plane->position) > walls->tolerance)
            return false;
    return true;
}

/* Frees the faces of a side if it is flux-normal. Returns whether the side has any. */
static bool apply_side(LenzWalls *walls, const LenzMesh *mesh, LenzMirror side)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    bool found = false;
    for (LenzIndex face = 0; face < topology->n_faces; face++) {
        if (topology->face_cells[face][1] != LENZ_NONE || !face_is_on(walls, &side, mesh, face))
            continue;
        walls->fixed_faces[face] = !side.flux_normal;
        found = true;
    }
    return found;
}

static bool add_mirror(LenzWalls *walls, LenzMirror side, GError **error)
{
    if (walls->n_mirrors > 0 && walls->mirrors[walls->n_mirrors - 1].axis == side.axis) {
        return lenz_refuse(error,
                           _("Both walls across %c are mirror planes, which would repeat the model "
                             "without end. Keep one of them as a mirror."),
                           'x' + side.axis);
    }
    walls->mirrors[walls->n_mirrors++] = side;
    walls->copies *= 2;
    walls->centre.at[side.axis] = side.position;
    return true;
}

LenzWalls *lenz_walls_new(const LenzProject *project, const LenzMesh *mesh, GError **error)
{
    const LenzBox box = lenz_mesh_bounds(mesh);
    g_autoptr(LenzWalls) walls = g_new0(LenzWalls, 1);
    walls->fixed_faces = lenz_space_boundary_faces(mesh);
    walls->copies = 1;
    walls->centre = lenz_box_center(box);
    walls->tolerance = SIDE_TOLERANCE * lenz_box_diagonal(box);

    for (int i = 0; i < LENZ_WALL_COUNT; i++) {
        const LenzWall *wall = &project->walls[i];
        const LenzMirror side = {i / 2, lenz_box_side(box, i), wall->flux == LENZ_FLUX_NORMAL};
        if (!side.flux_normal && !wall->mirror)
            continue;
        if (!apply_side(walls, mesh, side)) {
            lenz_refuse(error,
                        _("The mesh has no flat side at the wall %c_%s, so that wall can be "
                          "neither flux-normal nor a mirror plane."),
                        'x' + side.axis, i % 2 ? "max" : "min");
            return NULL;
        }
        if (wall->mirror && !add_mirror(walls, side, error))
            return NULL;
    }
    return g_steal_pointer(&walls);
}

void lenz_walls_free(LenzWalls *walls)
{
    if (!walls)
        return;
    g_free(walls->fixed_faces);
    g_free(walls);
}

uint8_t *lenz_walls_new_flux_normal(const LenzWalls *walls, const LenzMesh *mesh)
{
    uint8_t *faces = lenz_space_boundary_faces(mesh);
    const LenzIndex n_faces = lenz_mesh_topology(mesh)->n_faces;
    for (LenzIndex face = 0; face < n_faces; face++)
        faces[face] = faces[face] && !walls->fixed_faces[face];
    return faces;
}

unsigned lenz_walls_mirrors_of_face(const LenzWalls *walls, const LenzMesh *mesh, LenzIndex face)
{
    unsigned mirrors = 0;
    for (int m = 0; m < walls->n_mirrors; m++)
        if (face_is_on(walls, &walls->mirrors[m], mesh, face))
            mirrors |= 1U << m;
    return mirrors;
}

unsigned lenz_walls_mirrors_touched(const LenzWalls *walls, const LenzMesh *mesh, int region)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    unsigned touched = 0;
    for (LenzIndex face = 0; walls->n_mirrors > 0 && face < topology->n_faces; face++) {
        const LenzIndex *cells = topology->face_cells[face];
        if (cells[1] == LENZ_NONE && mesh->regions[cells[0]] == region)
            touched |= lenz_walls_mirrors_of_face(walls, mesh, face);
    }
    return touched;
}
