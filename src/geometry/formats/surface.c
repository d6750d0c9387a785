/* From polygons to regions. Vertices are joined only as far as it takes to close the surface. */
#include "geometry/formats/draft.h"
#include "geometry/formats/polygon.h"
#include "geometry/formats/shells.h"
#include "geometry/formats/weld.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    LenzDraft *draft;
    LenzTriangles mesh;
    int *parts;
    LenzIndex dropped;
} Surface;

static bool triangulate(Surface *surface)
{
    const LenzDraft *draft = surface->draft;
    LenzTriangles *mesh = &surface->mesh;
    if (draft->faces->len == 0 || draft->corners->len == 0)
        return false;
    mesh->triangles = g_malloc_n(draft->corners->len, sizeof *mesh->triangles);
    surface->parts = g_new(int, draft->corners->len);
    for (guint i = 0; i < draft->faces->len; i++) {
        const LenzDraftFace face = g_array_index(draft->faces, LenzDraftFace, i);
        const LenzIndex *corners = &g_array_index(draft->corners, LenzIndex, face.first);
        if (face.count == 3)
            memcpy(mesh->triangles[mesh->count], corners, sizeof *mesh->triangles);
        else if (face.count > 3)
            lenz_polygon_triangulate(mesh->points, corners, face.count,
                                     mesh->triangles + mesh->count);
        for (int k = 2; k < face.count; k++)
            surface->parts[mesh->count++] = face.part;
    }
    return mesh->count > 0;
}

static int lowest_corner(const LenzIndex t[3])
{
    return t[0] <= t[1] && t[0] <= t[2] ? 0 : t[1] <= t[2] ? 1 : 2;
}

static guint hash_triangle(gconstpointer key)
{
    const LenzIndex *t = key;
    const int k = lowest_corner(t);
    return ((guint)t[k] * 31337u + (guint)t[(k + 1) % 3]) * 2654435761u + (guint)t[(k + 2) % 3];
}

static gboolean same_triangle(gconstpointer first, gconstpointer second)
{
    const LenzIndex *a = first, *b = second;
    const int i = lowest_corner(a), j = lowest_corner(b);
    return a[i] == b[j] && a[(i + 1) % 3] == b[(j + 1) % 3] && a[(i + 2) % 3] == b[(j + 2) % 3];
}

/* Drops triangles that have collapsed, and those that repeat one facing the same way. */
static void drop_useless(Surface *surface)
{
    LenzTriangles *mesh = &surface->mesh;
    g_autoptr(GHashTable) seen = g_hash_table_new(hash_triangle, same_triangle);
    LenzIndex kept = 0;
    for (LenzIndex i = 0; i < mesh->count; i++) {
        const LenzIndex *t = mesh->triangles[i];
        if (t[0] == t[1] || t[1] == t[2] || t[2] == t[0] || g_hash_table_contains(seen, t))
            continue;
        memmove(mesh->triangles[kept], t, sizeof *mesh->triangles);
        surface->parts[kept] = surface->parts[i];
        g_hash_table_add(seen, mesh->triangles[kept++]);
    }
    surface->dropped += mesh->count - kept;
    mesh->count = kept;
}

static LenzBox used_box(const LenzTriangles *mesh)
{
    LenzBox box = lenz_box_empty();
    for (LenzIndex i = 0; i < mesh->count; i++)
        for (int k = 0; k < 3; k++)
            box = lenz_box_include(box, mesh->points[mesh->triangles[i][k]]);
    return box;
}

static LenzIndex weld(Surface *surface, double distance)
{
    LenzTriangles *mesh = &surface->mesh;
    LenzIndex joined;
    g_autofree LenzIndex *substitutes =
        lenz_weld(mesh->points, (LenzIndex)surface->draft->nodes->len, distance, &joined);
    for (LenzIndex i = 0; i < mesh->count; i++)
        for (int k = 0; k < 3; k++)
            mesh->triangles[i][k] = substitutes[mesh->triangles[i][k]];
    return joined;
}

/* Tries the vertices as they are, then with equal ones joined, then with near-equal ones. */
static LenzIndex *close_up(Surface *surface)
{
    const double distances[] = {-1, 0,
                                LENZ_WELD_TOLERANCE * lenz_box_diagonal(used_box(&surface->mesh))};
    const bool is_soup = surface->draft->is_soup;
    LenzIndex *partners = NULL, open_sides = 1, joined = 0, joined_by_design = 0;
    for (int attempt = is_soup; attempt < 3 && open_sides > 0; attempt++) {
        if (distances[attempt] >= 0)
            joined = weld(surface, distances[attempt]);
        if (is_soup && attempt == 1)
            joined_by_design = joined;
        drop_useless(surface);
        g_free(partners);
        partners = lenz_triangles_pair_sides(&surface->mesh, &open_sides);
    }
    lenz_weld_note(surface->draft->import, joined - joined_by_design);
    surface->draft->import->file_vertex_count -= joined;
    return partners;
}

static LenzShell *shell_at(const LenzShells *shells, int index)
{
    return &g_array_index(shells->list, LenzShell, index);
}

static bool faced_inwards(const LenzShell *shell)
{
    return 2 * shell->turned > shell->count;
}

/* For each shell, the smallest closed one around it, or -1. */
static int *find_containers(const Surface *surface, const LenzShells *shells, const GArray *closed)
{
    int *containers = g_new(int, shells->list->len);
    memset(containers, -1, shells->list->len * sizeof *containers);
    for (guint i = 0; i < closed->len; i++) {
        const int inner = g_array_index(closed, int, i);
        for (guint j = 0; j < closed->len; j++) {
            const int outer = g_array_index(closed, int, j), best = containers[inner];
            if ((best < 0 || shell_at(shells, outer)->volume < shell_at(shells, best)->volume) &&
                lenz_shell_encloses(&surface->mesh, shells, shell_at(shells, outer),
                                    shell_at(shells, inner)))
                containers[inner] = outer;
        }
    }
    return containers;
}

/* A cavity is a shell that the file turns the other way than the solid around it. */
static bool is_cavity(const LenzShells *shells, const int *containers, int shell)
{
    bool cavity = false;
    for (; containers[shell] >= 0; shell = containers[shell]) {
        if (faced_inwards(shell_at(shells, shell)) ==
            faced_inwards(shell_at(shells, containers[shell])))
            break;
        cavity = !cavity;
    }
    return cavity;
}

static int add_region(const Surface *surface, const LenzShells *shells, const LenzShell *shell,
                      GHashTable *names)
{
    LenzImport *import = surface->draft->import;
    const int number = import->region_count++;
    const int part = surface->parts[shells->order[shell->first]];
    const char *name = g_hash_table_lookup(surface->draft->part_names, GINT_TO_POINTER(part));
    LenzImportRegion *region = &import->regions[number];
    *region = (LenzImportRegion){.number = number,
                                 .box = lenz_box_empty(),
                                 .closed = shell->open_edges == 0,
                                 .opening = shell->opening};
    if (!name)
        region->name = g_strdup_printf("%d", number);
    else if (g_hash_table_contains(names, name))
        region->name = g_strdup_printf("%s %d", name, number);
    else
        region->name = g_strdup(name);
    g_hash_table_add(names, region->name);
    return number;
}

/* Gives each shell's region; -1 for a cavity. All open pieces share one region. */
static int *number_regions(const Surface *surface, const LenzShells *shells, const int *containers)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    int *regions = g_new(int, shells->list->len);
    int open_region = -1, nested = 0;
    for (int i = 0; i < (int)shells->list->len; i++) {
        const LenzShell *shell = shell_at(shells, i);
        if (is_cavity(shells, containers, i))
            regions[i] = -1;
        else if (shell->open_edges > 0 && open_region >= 0)
            regions[i] = open_region;
        else
            regions[i] = add_region(surface, shells, shell, names);
        if (shell->open_edges > 0)
            open_region = regions[i];
        nested +=
            regions[i] >= 0 && containers[i] >= 0 && !is_cavity(shells, containers, containers[i]);
    }
    if (nested > 0)
        lenz_import_say(
            surface->draft->import->warnings,
            _("Shells that lie inside another and face the same way are taken as solids, "
              "not as cavities: %d."),
            nested);
    return regions;
}

static void fill_regions(const Surface *surface, const LenzShells *shells, const GArray *closed)
{
    LenzImport *import = surface->draft->import;
    import->regions = g_new(LenzImportRegion, closed->len + 1);
    import->cell_region = g_new(int, surface->mesh.count);
    g_autofree int *containers = find_containers(surface, shells, closed);
    g_autofree int *regions = number_regions(surface, shells, containers);

    LenzIndex turned = 0;
    for (int i = 0; i < (int)shells->list->len; i++) {
        LenzShell *shell = shell_at(shells, i);
        const int index = regions[regions[i] >= 0 ? i : containers[i]];
        if (regions[i] < 0)
            lenz_shell_turn_over(&surface->mesh, shells, shell);
        LenzImportRegion *region = &import->regions[index];
        region->volume += region->closed ? shell->volume : 0;
        region->box = lenz_box_join(region->box, shell->box);
        region->open_edges += shell->open_edges;
        turned += shell->turned;
        for (LenzIndex k = 0; k < shell->count; k++)
            import->cell_region[shells->order[shell->first + k]] = index;
    }
    if (turned > 0)
        lenz_import_say(import->notes, _("Facets turned over to face outwards: %d."), turned);
}

static void make_regions(Surface *surface)
{
    LenzDraft *draft = surface->draft;
    g_autofree LenzIndex *partners = close_up(surface);
    const LenzVec3 size = lenz_box_size(used_box(&surface->mesh));
    if (!(fmin(size.x, fmin(size.y, size.z)) > 1e-12 * lenz_vec3_norm(size))) {
        lenz_draft_fail_flat(draft);
        return;
    }
    g_auto(LenzShells) shells = lenz_shells_find(&surface->mesh, partners);
    g_autoptr(GArray) closed = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < (int)shells.list->len; i++)
        if (shell_at(&shells, i)->open_edges == 0)
            g_array_append_val(closed, i);
    if (closed->len > LENZ_IMPORT_MAX_REGIONS)
        lenz_draft_fail_regions(draft);
    else
        fill_regions(surface, &shells, closed);
}

void lenz_draft_finish_surface(LenzDraft *draft)
{
    LenzImport *import = draft->import;
    Surface surface = {.draft = draft, .mesh.points = (const LenzVec3 *)draft->nodes->data};
    if (triangulate(&surface))
        make_regions(&surface);
    else
        lenz_draft_fail_empty(draft);
    g_free(surface.parts);

    import->kind = LENZ_IMPORT_SURFACE;
    import->cell_count = surface.mesh.count;
    import->triangles =
        g_realloc_n(surface.mesh.triangles, import->cell_count, sizeof *import->triangles);
    lenz_draft_keep_used_nodes(draft, (LenzIndex *)import->triangles,
                               3 * (gsize)import->cell_count);
    if (surface.dropped > 0)
        lenz_import_say(import->notes, _("Collapsed or repeated facets removed: %d."),
                        surface.dropped);
}
