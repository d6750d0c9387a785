/* From cells to regions of tetrahedra. */
#include "geometry/formats/draft.h"
#include "geometry/formats/split.h"
#include "geometry/formats/weld.h"
#include "mesh/shape.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static LenzDraftCell *cell_at(const LenzDraft *draft, guint index)
{
    return &g_array_index(draft->cells, LenzDraftCell, index);
}

/* A mesh may be far finer in places than its box suggests, so its shortest edge has a say too. */
static void weld_nodes(LenzDraft *draft)
{
    const LenzVec3 *points = (const LenzVec3 *)draft->nodes->data;
    LenzBox box = lenz_box_empty();
    double shortest2 = INFINITY;
    for (guint i = 0; i < draft->cells->len; i++) {
        const LenzDraftCell *cell = cell_at(draft, i);
        for (int a = 0; a < lenz_element_corners(cell->kind); a++) {
            const LenzVec3 point = points[cell->nodes[a]];
            box = lenz_box_include(box, point);
            for (int b = 0; b < a; b++) {
                const double length2 =
                    lenz_vec3_norm2(lenz_vec3_sub(point, points[cell->nodes[b]]));
                shortest2 = length2 > 0 && length2 < shortest2 ? length2 : shortest2;
            }
        }
    }
    const double distance =
        fmin(LENZ_WELD_TOLERANCE * lenz_box_diagonal(box), 1e-3 * sqrt(shortest2));
    LenzIndex joined;
    g_autofree LenzIndex *substitutes =
        lenz_weld(points, (LenzIndex)draft->nodes->len, distance, &joined);
    for (guint i = 0; joined > 0 && i < draft->cells->len; i++)
        for (int k = 0; k < LENZ_ELEMENT_MAX_NODES; k++)
            cell_at(draft, i)->nodes[k] = substitutes[cell_at(draft, i)->nodes[k]];
    lenz_weld_note(draft->import, joined);
}

static guint hash_cell(gconstpointer key)
{
    const LenzDraftCell *cell = key;
    guint hash = 0;
    for (int k = lenz_element_corners(cell->kind) - 1; k >= 0; k--) {
        const guint mixed = (guint)cell->nodes[k] * 2654435761u;
        hash += (mixed ^ mixed >> 15) * 2246822519u;
    }
    return hash;
}

static gboolean same_cell(gconstpointer first, gconstpointer second)
{
    LenzDraftCell a = *(const LenzDraftCell *)first, b = *(const LenzDraftCell *)second;
    const int corners = lenz_element_corners(a.kind);
    lenz_sort_indices(a.nodes, corners);
    lenz_sort_indices(b.nodes, corners);
    return a.kind == b.kind && memcmp(a.nodes, b.nodes, corners * sizeof(LenzIndex)) == 0;
}

static int lookup(GHashTable *table, int key)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(table, GINT_TO_POINTER(key)));
}

/* From each region's number to how many cells it has. */
static GHashTable *count_by_region(const LenzDraft *draft)
{
    GHashTable *sizes = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < draft->cells->len; i++) {
        const int region = cell_at(draft, i)->region;
        g_hash_table_insert(sizes, GINT_TO_POINTER(region),
                            GINT_TO_POINTER(lookup(sizes, region) + 1));
    }
    return sizes;
}

/* A cell in several groups is listed once for each. The smallest group says the most about it. */
static void merge_repeated_cells(LenzDraft *draft)
{
    g_autoptr(GHashTable) sizes = count_by_region(draft);
    g_autoptr(GHashTable) seen = g_hash_table_new(hash_cell, same_cell);
    guint kept = 0;
    for (guint i = 0; i < draft->cells->len; i++) {
        const LenzDraftCell *cell = cell_at(draft, i);
        LenzDraftCell *earlier = g_hash_table_lookup(seen, cell);
        if (!earlier) {
            *cell_at(draft, kept) = *cell;
            g_hash_table_add(seen, cell_at(draft, kept++));
        } else if (lookup(sizes, cell->region) < lookup(sizes, earlier->region)) {
            earlier->region = cell->region;
        }
    }
    if (kept < draft->cells->len)
        lenz_import_say(draft->import->notes,
                        _("Cells listed more than once, each kept in its smallest group: %u."),
                        draft->cells->len - kept);
    g_array_set_size(draft->cells, kept);
    draft->import->file_cell_count = (LenzIndex)kept;
}

static int compare_numbers(gconstpointer a, gconstpointer b)
{
    return (GPOINTER_TO_INT(a) > GPOINTER_TO_INT(b)) - (GPOINTER_TO_INT(a) < GPOINTER_TO_INT(b));
}

/* Makes the regions in the order of their numbers, and gives a table from number to index. */
static GHashTable *make_regions(LenzDraft *draft)
{
    LenzImport *import = draft->import;
    GHashTable *indices = count_by_region(draft);
    if (g_hash_table_size(indices) > LENZ_IMPORT_MAX_REGIONS) {
        lenz_draft_fail_regions(draft);
        return indices;
    }
    g_autoptr(GList) numbers = g_list_sort(g_hash_table_get_keys(indices), compare_numbers);
    import->regions = g_new(LenzImportRegion, g_hash_table_size(indices));
    for (const GList *item = numbers; item; item = item->next) {
        const char *name = g_hash_table_lookup(draft->region_names, item->data);
        const int number = GPOINTER_TO_INT(item->data);
        g_hash_table_insert(indices, item->data, GINT_TO_POINTER(import->region_count));
        import->regions[import->region_count++] = (LenzImportRegion){
            .name = name ? g_strdup(name) : g_strdup_printf("%d", number),
            .number = number,
            .box = lenz_box_empty(),
            .closed = true,
        };
    }
    return indices;
}

/* The Jacobian is cubic, so the five-point rule of degree 3 is exact. */
static double curved_volume(const LenzVec3 corners[4], const LenzVec3 midpoints[6])
{
    const LenzShape *shape = lenz_shape_get(LENZ_CELL_TET);
    double volume = 0;
    for (int point = 0; point < 5; point++) {
        /* x = sum of l_i x_i + 4 l_a l_b (the edge's bulge); these are its derivatives by each l.
         */
        double l[4];
        LenzVec3 slopes[4];
        for (int k = 0; k < 4; k++) {
            l[k] = point == 4 ? 0.25 : k == point ? 0.5 : 1.0 / 6;
            slopes[k] = corners[k];
        }
        for (int edge = 0; edge < 6; edge++) {
            const int a = shape->edges[edge][0], b = shape->edges[edge][1];
            const LenzVec3 bulge =
                lenz_vec3_sub(midpoints[edge], lenz_vec3_midpoint(corners[a], corners[b]));
            slopes[a] = lenz_vec3_add_scaled(slopes[a], 4 * l[b], bulge);
            slopes[b] = lenz_vec3_add_scaled(slopes[b], 4 * l[a], bulge);
        }
        for (int k = 1; k < 4; k++)
            slopes[k] = lenz_vec3_sub(slopes[k], slopes[0]);
        const double weight = point == 4 ? -0.8 : 0.45;
        volume += weight * lenz_vec3_dot(slopes[1], lenz_vec3_cross(slopes[2], slopes[3])) / 6;
    }
    return volume;
}

/* Stores a piece with positive volume, and adds it to its region. */
static void store(const LenzDraft *draft, const LenzPiece *piece, bool mirror, int region_index)
{
    static const int mirrored_corner[4] = {0, 1, 3, 2}, mirrored_edge[6] = {0, 2, 1, 4, 3, 5};
    LenzImport *import = draft->import;
    const LenzDraftCell *cell = cell_at(draft, piece->cell);
    const LenzVec3 *points = (const LenzVec3 *)draft->nodes->data;
    LenzImportRegion *region = &import->regions[region_index];
    const LenzIndex index = import->cell_count++;
    import->cell_region[index] = region_index;

    LenzVec3 corners[4];
    for (int k = 0; k < 4; k++) {
        import->tetrahedra[index][k] = piece->corners[mirror ? mirrored_corner[k] : k];
        corners[k] = points[import->tetrahedra[index][k]];
        region->box = lenz_box_include(region->box, corners[k]);
    }
    for (int edge = 0; import->midpoints && edge < 6; edge++) {
        const uint8_t *ends = lenz_shape_get(LENZ_CELL_TET)->edges[edge];
        const LenzVec3 midpoint =
            cell->has_midpoints ? points[cell->nodes[4 + (mirror ? mirrored_edge[edge] : edge)]]
                                : lenz_vec3_midpoint(corners[ends[0]], corners[ends[1]]);
        import->midpoints[index][edge] = midpoint;
        region->box = lenz_box_include(region->box, midpoint);
    }
    region->volume += cell->has_midpoints ? curved_volume(corners, import->midpoints[index])
                                          : lenz_piece_volume(draft, import->tetrahedra[index]);
}

static void fail_at_piece(LenzDraft *draft, const LenzPiece *piece)
{
    const LenzVec3 place = g_array_index(draft->nodes, LenzVec3, piece->corners[0]);
    lenz_scan_fail_file(
        draft->scanner,
        _("The cell at x = %g, y = %g, z = %g is flat or twisted. Make the mesh again."), place.x,
        place.y, place.z);
}

static void store_pieces(LenzDraft *draft, const GArray *pieces, GHashTable *region_indices)
{
    int inverted = 0;
    bool cell_is_inverted = false;
    for (guint i = 0; i < pieces->len && lenz_scan_ok(draft->scanner); i++) {
        const LenzPiece *piece = &g_array_index(pieces, LenzPiece, i);
        const double volume = lenz_piece_volume(draft, piece->corners);
        if (i == 0 || piece->cell != piece[-1].cell) {
            cell_is_inverted = volume < 0;
            inverted += cell_is_inverted;
        }
        if (volume == 0 || (volume < 0) != cell_is_inverted)
            fail_at_piece(draft, piece);
        store(draft, piece, cell_is_inverted,
              lookup(region_indices, cell_at(draft, piece->cell)->region));
    }
    /* Where all are inverted, that is only the format's convention. */
    if (inverted > 0 && inverted < (int)draft->cells->len)
        lenz_import_say(draft->import->notes, _("Inverted cells turned the right way out: %d."),
                        inverted);
}

/* Joining nodes may have collapsed a tetrahedron; its neighbours then meet without it. */
static void drop_collapsed_cells(LenzDraft *draft)
{
    guint kept = 0;
    for (guint i = 0; i < draft->cells->len; i++) {
        LenzDraftCell sorted = *cell_at(draft, i);
        int distinct = 1;
        lenz_sort_indices(sorted.nodes, lenz_element_corners(sorted.kind));
        for (int k = 1; k < lenz_element_corners(sorted.kind); k++)
            distinct += sorted.nodes[k] != sorted.nodes[k - 1];
        if (distinct >= 4)
            *cell_at(draft, kept++) = *cell_at(draft, i);
    }
    if (kept < draft->cells->len)
        lenz_import_say(draft->import->notes, _("Collapsed cells removed: %u."),
                        draft->cells->len - kept);
    g_array_set_size(draft->cells, kept);
}

void lenz_draft_finish_volume(LenzDraft *draft)
{
    LenzImport *import = draft->import;
    import->kind = LENZ_IMPORT_VOLUME;
    weld_nodes(draft);
    drop_collapsed_cells(draft);
    merge_repeated_cells(draft);
    g_autoptr(GHashTable) region_indices = make_regions(draft);
    g_autoptr(GArray) pieces = lenz_draft_split(draft);
    if (pieces->len == 0)
        lenz_draft_fail_flat(draft);
    if (!lenz_scan_ok(draft->scanner))
        return;

    guint split = 0;
    bool curved = false;
    for (guint i = 0; i < draft->cells->len; i++) {
        split += cell_at(draft, i)->kind != LENZ_ELEMENT_TETRAHEDRON;
        curved = curved || cell_at(draft, i)->has_midpoints;
    }
    if (split > 0)
        lenz_import_say(import->notes,
                        _("Hexahedra, prisms and pyramids split into tetrahedra: %u."), split);
    import->tetrahedra = g_malloc_n(pieces->len, sizeof *import->tetrahedra);
    import->cell_region = g_new(int, pieces->len);
    import->midpoints = curved ? g_malloc_n(pieces->len, sizeof *import->midpoints) : NULL;
    store_pieces(draft, pieces, region_indices);
    lenz_draft_keep_used_nodes(draft, (LenzIndex *)import->tetrahedra,
                               4 * (gsize)import->cell_count);
}
