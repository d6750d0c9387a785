/* Whether the cells of a mesh fit together. */
#include "base/error.h"
#include "mesh/topology.h"

#include <glib/gi18n-lib.h>

/* Below this, the element matrix of a cell is all rounding error. */
#define LEAST_QUALITY 1e-12

static bool fail_at(const LenzMesh *mesh, LenzIndex cell, const char *fault, GError **error)
{
    const LenzVec3 at = lenz_mesh_cell_centroid(mesh, cell);
    return lenz_refuse(
        error,
        /* Translators: %s is a sentence that names the fault. */
        _("%s The place is near (%g, %g, %g) m. Mend the geometry there and mesh it again."), fault,
        at.x, at.y, at.z);
}

static LenzVec3 normal_seen_from(const LenzMesh *mesh, LenzIndex cell, LenzIndex face)
{
    return lenz_mesh_face_normal(mesh, cell, lenz_mesh_local_face(mesh, cell, face));
}

bool lenz_mesh_check(const LenzMesh *mesh, GError **error)
{
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        if (!(lenz_mesh_cell_quality(mesh, c) > LEAST_QUALITY))
            return fail_at(mesh, c, _("A cell of the mesh is flat."), error);

    const LenzTopology *topology = lenz_mesh_topology(mesh);
    if (topology->crowded_cell != LENZ_NONE)
        return fail_at(mesh, topology->crowded_cell,
                       _("More than two cells of the mesh share a face."), error);

    for (LenzIndex f = 0; f < topology->n_faces; f++) {
        const LenzIndex *cells = topology->face_cells[f];
        if (cells[1] != LENZ_NONE && lenz_vec3_dot(normal_seen_from(mesh, cells[0], f),
                                                   normal_seen_from(mesh, cells[1], f)) > 0)
            return fail_at(mesh, cells[0], _("Two cells of the mesh overlap."), error);
    }
    return true;
}
