#include "physics/region.h"

uint8_t *lenz_region_new_mask(const LenzMesh *mesh, int region)
{
    uint8_t *mask = g_new(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        mask[cell] = mesh->regions[cell] == region;
    return mask;
}

LenzVec3 lenz_region_centroid(const LenzMesh *mesh, int region, double *volume)
{
    LenzVec3 moment = {0};
    *volume = 0;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        if (mesh->regions[cell] != region)
            continue;
        const double part = lenz_mesh_cell_volume(mesh, cell);
        moment = lenz_vec3_add_scaled(moment, part, lenz_mesh_cell_centroid(mesh, cell));
        *volume += part;
    }
    return *volume > 0 ? lenz_vec3_scale(1 / *volume, moment) : moment;
}
