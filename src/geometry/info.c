#include "geometry/info.h"

#include "geometry/bodies/file.h"
#include "geometry/geometry.h"

static GStrvBuilder *copy_messages(const GPtrArray *messages)
{
    GStrvBuilder *copy = g_strv_builder_new();
    for (guint i = 0; messages && i < messages->len; i++)
        g_strv_builder_add(copy, messages->pdata[i]);
    return copy;
}

/* Adds the regions up. */
static void summarise(LenzGeometryInfo *info)
{
    LenzBox box = lenz_box_empty();
    for (const LenzRegionInfo *r = info->regions; r < info->regions + info->n_regions; r++) {
        info->n_cells += r->n_cells;
        info->volume += r->volume;
        box = lenz_box_join(box, (LenzBox){r->min, r->max});
    }
    info->min = box.min;
    info->max = box.max;
}

static void count_file(LenzGeometryInfo *info, const LenzGeometryFile *file)
{
    const LenzImport *import = file->import;
    if (import->kind == LENZ_IMPORT_PLC) {
        info->n_vertices = file->mesh->n_vertices;
    } else if (import->kind == LENZ_IMPORT_CAD) {
        for (int s = 0; s < file->n_solids; s++)
            info->n_vertices += lenz_surface_n_points(file->solids[s].surface);
    } else {
        info->n_vertices =
            import->kind == LENZ_IMPORT_VOLUME ? import->file_vertex_count : import->vertex_count;
        info->n_cells = import->file_cell_count;
        info->min = import->box.min;
        info->max = import->box.max;
    }
}

LenzGeometryInfo *lenz_geometry_info_for_file(const char *path, LenzGeometryCache *cache,
                                              GCancellable *cancellable, GError **error)
{
    g_autoptr(LenzGeometryCache) used =
        cache ? lenz_geometry_cache_ref(cache) : lenz_geometry_cache_new();
    g_autoptr(LenzGeometryFile) file = lenz_geometry_cache_load(used, path, cancellable, error);
    if (!file)
        return NULL;

    LenzGeometryInfo *info = g_new(LenzGeometryInfo, 1);
    *info = (LenzGeometryInfo){.format = file->import->format,
                               .is_volume_mesh = file->mesh != NULL,
                               .unit = file->unit,
                               .closed = true,
                               .n_regions = (guint)file->n_solids,
                               .regions = g_new(LenzRegionInfo, file->n_solids)};
    for (int s = 0; s < file->n_solids; s++) {
        const LenzImportRegion *facts = &file->solids[s].facts;
        info->regions[s] =
            (LenzRegionInfo){g_strdup(facts->name), facts->volume, file->solids[s].n_cells,
                             facts->box.min, facts->box.max};
        info->closed &= facts->closed;
    }
    summarise(info);
    count_file(info, file);

    g_autoptr(GStrvBuilder) warnings = copy_messages(file->import->warnings);
    g_autoptr(GStrvBuilder) notes = copy_messages(file->import->notes);
    info->warnings = g_strv_builder_end(warnings);
    info->notes = g_strv_builder_end(notes);
    return info;
}

/* Bodies come first, then the air if there is any. */
static void describe_regions(LenzGeometryInfo *info, const LenzProject *project,
                             const LenzMesh *mesh)
{
    const int n_bodies = project->body_count;
    info->regions = g_new0(LenzRegionInfo, n_bodies + 1);
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        LenzRegionInfo *region =
            &info->regions[mesh->regions[c] > 0 ? mesh->regions[c] - 1 : n_bodies];
        region->volume += lenz_mesh_cell_volume(mesh, c) / pow(info->unit, 3);
        for (int k = 0; k < mesh->shape->n_vertices; k++) {
            const LenzVec3 point =
                lenz_vec3_scale(1 / info->unit, mesh->points[lenz_mesh_cell(mesh, c)[k]]);
            const bool is_first = region->n_cells == 0 && k == 0;
            region->min = is_first ? point : lenz_vec3_min(region->min, point);
            region->max = is_first ? point : lenz_vec3_max(region->max, point);
        }
        region->n_cells++;
    }
    info->n_regions = (guint)n_bodies + (info->regions[n_bodies].n_cells > 0);
    for (int r = 0; r < (int)info->n_regions; r++)
        info->regions[r].name = g_strdup(r < n_bodies ? project->bodies[r].name : "air");
}

LenzGeometryInfo *lenz_geometry_info_for_project(const LenzProject *project,
                                                 GCancellable *cancellable, GError **error)
{
    g_autoptr(LenzGeometry) geometry = lenz_geometry_new(project, cancellable, error);
    if (!geometry)
        return NULL;
    const LenzMesh *mesh = lenz_geometry_get_mesh(geometry);
    LenzGeometryInfo *info = g_new(LenzGeometryInfo, 1);
    *info = (LenzGeometryInfo){.format = "Lenz",
                               .unit = lenz_unit_metres(project->unit),
                               .n_vertices = mesh->n_vertices,
                               .closed = true,
                               .warnings = g_strdupv((GStrv)lenz_geometry_get_warnings(geometry)),
                               .notes = g_strdupv((GStrv)lenz_geometry_get_notes(geometry))};
    describe_regions(info, project, mesh);
    summarise(info);
    return info;
}

void lenz_geometry_info_free(LenzGeometryInfo *info)
{
    if (!info)
        return;
    for (guint r = 0; r < info->n_regions; r++)
        g_free(info->regions[r].name);
    g_free(info->regions);
    g_strfreev(info->warnings);
    g_strfreev(info->notes);
    g_free(info);
}
