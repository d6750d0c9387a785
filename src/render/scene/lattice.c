#include "render/scene/lattice.h"

void lenz_lattice_pierce(LenzBox box, double spacing, const LenzTriangle *triangle, GArray *points)
{
    const LenzVec3 *corners = triangle->at;
    const LenzVec3 normal = lenz_vec3_scale(2, lenz_triangle_normal(triangle));
    int w = 0;
    for (int d = 1; d < 3; d++)
        w = fabs(normal.at[d]) > fabs(normal.at[w]) ? d : w;
    const int u = (w + 1) % 3, v = (w + 2) % 3;

    /* The slight offsets keep the lines off the edges of regular meshes. */
    const LenzVec3 centre =
        lenz_vec3_add_scaled(lenz_box_center(box), spacing, lenz_vec3(1.1e-3, 2.3e-3, 3.7e-3));
    LenzBox around = lenz_box_empty();
    for (int k = 0; k < 3; k++)
        around = lenz_box_include(around, corners[k]);
    around = lenz_box_overlap(around, box);
    const LenzVec3 first = lenz_vec3_sub(around.min, centre),
                   last = lenz_vec3_sub(around.max, centre);
    if (first.at[w] > last.at[w] + spacing)
        return;
    const LenzVec3 side_b = lenz_vec3_sub(corners[1], corners[0]);
    const LenzVec3 side_c = lenz_vec3_sub(corners[2], corners[0]);
    for (int i = (int)ceil(first.at[u] / spacing); i * spacing <= last.at[u]; i++) {
        for (int j = (int)ceil(first.at[v] / spacing); j * spacing <= last.at[v]; j++) {
            const double du = centre.at[u] + i * spacing - corners[0].at[u];
            const double dv = centre.at[v] + j * spacing - corners[0].at[v];
            const double b = (du * side_c.at[v] - dv * side_c.at[u]) / normal.at[w];
            const double c = (dv * side_b.at[u] - du * side_b.at[v]) / normal.at[w];
            if (!(b >= 0 && c >= 0 && b + c <= 1))
                continue;
            const LenzVec3 point =
                lenz_vec3_add_scaled(lenz_vec3_add_scaled(corners[0], b, side_b), c, side_c);
            g_array_append_val(points, point);
        }
    }
}
