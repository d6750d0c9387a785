#include "formats/soundness.h"

#include <stdlib.h>
#include <string.h>

static LenzVec3 area_vector(const LenzImport *import, const LenzIndex corners[3])
{
    const LenzVec3 *p = import->vertices;
    return lenz_vec3_scale(0.5, lenz_vec3_span(p[corners[0]], p[corners[1]], p[corners[2]]));
}

void assert_import_is_sound(const LenzImport *import)
{
    for (LenzIndex i = 0; i < import->vertex_count; i++)
        g_assert_true(isfinite(lenz_vec3_norm2(import->vertices[i])));
    const int corner_count = import->kind == LENZ_IMPORT_VOLUME ? 4 : 3;
    for (LenzIndex i = 0; i < import->cell_count; i++) {
        const LenzIndex *cell = corner_count == 4 ? import->tetrahedra[i] : import->triangles[i];
        for (int k = 0; k < corner_count; k++)
            g_assert_true(cell[k] >= 0 && cell[k] < import->vertex_count);
        g_assert_true(import->cell_region[i] >= 0 && import->cell_region[i] < import->region_count);
    }
    for (int i = 0; i < import->region_count; i++)
        g_assert_true(g_utf8_validate(import->regions[i].name, -1, NULL));
    const LenzPlc *plc = &import->plc;
    for (int i = 0;
         plc->facet_count > 0 && i < plc->polygon_start[plc->facet_start[plc->facet_count]]; i++)
        g_assert_true(plc->corners[i] >= 0 && plc->corners[i] < import->vertex_count);
}

static int compare_indices(const void *a, const void *b)
{
    return *(const LenzIndex *)a - *(const LenzIndex *)b;
}

static int compare_faces(const void *a, const void *b)
{
    return memcmp(a, b, 3 * sizeof(LenzIndex));
}

double conforming_boundary_area(const LenzImport *import)
{
    const LenzIndex count = 4 * import->cell_count;
    g_autofree LenzIndex *faces = g_new(LenzIndex, 3 * count);
    for (LenzIndex i = 0; i < count; i++) {
        const LenzIndex *cell = import->tetrahedra[i / 4];
        const LenzVec3 rise = lenz_vec3_sub(import->vertices[cell[3]], import->vertices[cell[0]]);
        g_assert_cmpfloat(lenz_vec3_dot(area_vector(import, cell), rise), >, 0);
        for (int k = 0; k < 3; k++)
            faces[3 * i + k] = cell[(i + k) % 4];
        qsort(faces + 3 * i, 3, sizeof *faces, compare_indices);
    }
    qsort(faces, count, 3 * sizeof *faces, compare_faces);
    double area = 0;
    for (LenzIndex first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_faces(faces + 3 * first, faces + 3 * end) == 0)
            end++;
        g_assert_cmpint(end - first, <=, 2);
        if (end - first == 1)
            area += lenz_vec3_norm(area_vector(import, faces + 3 * first));
    }
    return area;
}

double total_volume(const LenzImport *import)
{
    double volume = 0;
    for (int i = 0; i < import->region_count; i++)
        volume += import->regions[i].volume;
    return volume;
}
