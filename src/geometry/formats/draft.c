#include "geometry/formats/draft.h"

#include <glib/gi18n-lib.h>

const guint8 lenz_vtk_tetrahedron_order[] = {0, 1, 2, 3, 4, 6, 7, 5, 8, 9};

int lenz_element_corners(LenzElementKind kind)
{
    static const int corners[] = {0, 3, 4, 4, 5, 6, 8};
    return corners[kind];
}

LenzDraft lenz_draft(LenzScanner *scanner, const char *path, LenzImport *import)
{
    return (LenzDraft){
        .scanner = scanner,
        .path = path,
        .import = import,
        .nodes = g_array_new(FALSE, FALSE, sizeof(LenzVec3)),
        .cells = g_array_new(FALSE, FALSE, sizeof(LenzDraftCell)),
        .faces = g_array_new(FALSE, FALSE, sizeof(LenzDraftFace)),
        .corners = g_array_new(FALSE, FALSE, sizeof(LenzIndex)),
        .region_names = g_hash_table_new_full(NULL, NULL, NULL, g_free),
        .part_names = g_hash_table_new_full(NULL, NULL, NULL, g_free),
    };
}

void lenz_draft_clear(LenzDraft *draft)
{
    g_array_unref(draft->nodes);
    g_array_unref(draft->cells);
    g_array_unref(draft->faces);
    g_array_unref(draft->corners);
    g_hash_table_unref(draft->region_names);
    g_hash_table_unref(draft->part_names);
    g_clear_pointer(&draft->labels, g_hash_table_unref);
}

static void append(LenzDraft *draft, GArray *array, const void *item, guint limit)
{
    if (array->len < limit)
        g_array_append_vals(array, item, 1);
    else
        lenz_draft_fail_size(draft);
}

void lenz_draft_add_node(LenzDraft *draft, LenzVec3 point)
{
    append(draft, draft->nodes, &point, 3 * LENZ_IMPORT_MAX_CELLS);
}

static void remember_label(LenzDraft *draft, gint64 label, guint index)
{
    g_hash_table_insert(draft->labels, GSIZE_TO_POINTER(label), GUINT_TO_POINTER(index + 1));
}

void lenz_draft_add_labelled_node(LenzDraft *draft, gint64 label, LenzVec3 point)
{
    const guint index = draft->nodes->len;
    if (index == 0)
        draft->first_label = label;
    if (!draft->labels && label != draft->first_label + index) {
        draft->labels = g_hash_table_new(NULL, NULL);
        for (guint i = 0; i < index; i++)
            remember_label(draft, draft->first_label + i, i);
    }
    if (draft->labels)
        remember_label(draft, label, index);
    lenz_draft_add_node(draft, point);
}

LenzIndex lenz_draft_find_node(LenzDraft *draft, gint64 label)
{
    gint64 index = label - draft->first_label;
    if (draft->labels)
        index =
            (gint64)GPOINTER_TO_UINT(g_hash_table_lookup(draft->labels, GSIZE_TO_POINTER(label))) -
            1;
    if (index >= 0 && index < draft->nodes->len)
        return (LenzIndex)index;
    lenz_draft_fail_node(draft);
    return 0;
}

void lenz_scan_nodes(LenzScanner *scanner, LenzNumberType type, int count, int base,
                     LenzIndex nodes[LENZ_ELEMENT_MAX_NODES])
{
    for (int k = 0; k < count; k++) {
        const LenzIndex node = lenz_scan_int_of(scanner, type) - base;
        if (k < LENZ_ELEMENT_MAX_NODES)
            nodes[k] = node;
    }
}

void lenz_draft_add_element(LenzDraft *draft, LenzElementType type, const LenzIndex *nodes,
                            int region)
{
    if (type.kind == LENZ_ELEMENT_IGNORED || !lenz_scan_ok(draft->scanner))
        return;
    LenzDraftCell cell = {
        .kind = type.kind,
        .region = region,
        .has_midpoints = type.kind == LENZ_ELEMENT_TETRAHEDRON && type.node_count == 10,
    };
    const int kept = cell.has_midpoints ? 10 : lenz_element_corners(type.kind);
    for (int i = 0; i < kept; i++)
        cell.nodes[i] = nodes[type.order ? type.order[i] : i];

    if (type.kind >= LENZ_ELEMENT_TETRAHEDRON) {
        draft->lost_curvature |= type.node_count > kept;
        append(draft, draft->cells, &cell, LENZ_IMPORT_MAX_CELLS);
        return;
    }
    draft->lost_face_curvature |= type.node_count > kept;
    for (int i = 0; i < kept; i++)
        lenz_draft_add_corner(draft, cell.nodes[i]);
    lenz_draft_end_face(draft, 0);
}

void lenz_draft_add_corner(LenzDraft *draft, LenzIndex node)
{
    append(draft, draft->corners, &node, 3 * LENZ_IMPORT_MAX_CELLS);
}

void lenz_draft_end_face(LenzDraft *draft, int part)
{
    LenzDraftFace face = {.part = part};
    if (draft->faces->len > 0) {
        const LenzDraftFace last =
            g_array_index(draft->faces, LenzDraftFace, draft->faces->len - 1);
        face.first = last.first + last.count;
    }
    face.count = (int)(draft->corners->len - face.first);
    if (face.count > LENZ_IMPORT_MAX_CORNERS)
        lenz_scan_fail(draft->scanner, _("A face has more than the limit of %d corners."),
                       LENZ_IMPORT_MAX_CORNERS);
    append(draft, draft->faces, &face, LENZ_IMPORT_MAX_CELLS);
}

void lenz_draft_add_strip_triangle(LenzDraft *draft, const LenzIndex nodes[3], int index)
{
    for (int k = 0; k < 3; k++)
        lenz_draft_add_corner(draft, nodes[index % 2 ? 2 - k : k]);
    lenz_draft_end_face(draft, 0);
}

void lenz_draft_name(GHashTable *names, int number, char *name)
{
    if (*name)
        g_hash_table_insert(names, GINT_TO_POINTER(number), name);
    else
        g_free(name);
}

void lenz_draft_fail_empty(LenzDraft *draft)
{
    lenz_scan_fail_file(draft->scanner, _("The file has no faces and no cells, so no volume."));
}

void lenz_draft_fail_flat(LenzDraft *draft)
{
    lenz_scan_fail_file(draft->scanner,
                        _("This is a flat (2D) mesh, which has no volume. Lenz needs a 3D mesh or "
                          "a closed surface."));
}

void lenz_draft_fail_element(LenzDraft *draft, int type)
{
    lenz_scan_fail(draft->scanner,
                   _("Cells of type %d cannot be read. Export the mesh as tetrahedra."), type);
}

void lenz_draft_fail_node(LenzDraft *draft)
{
    lenz_scan_fail(draft->scanner, _("A cell uses a node that the file does not have."));
}

void lenz_draft_fail_regions(LenzDraft *draft)
{
    lenz_scan_fail_file(draft->scanner, _("The file has more than the limit of %d regions."),
                        LENZ_IMPORT_MAX_REGIONS);
}

void lenz_draft_fail_size(LenzDraft *draft)
{
    lenz_scan_fail_file(draft->scanner, _("The file has more than the limit of %d cells."),
                        LENZ_IMPORT_MAX_CELLS);
}

void lenz_import_say(GPtrArray *sentences, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(sentences, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void lenz_draft_keep_used_nodes(LenzDraft *draft, LenzIndex *corners, gsize count)
{
    LenzImport *import = draft->import;
    g_autofree LenzIndex *numbers = g_new0(LenzIndex, draft->nodes->len);
    for (gsize i = 0; i < count; i++)
        numbers[corners[i]] = 1;
    import->vertices = g_new(LenzVec3, draft->nodes->len);
    for (guint node = 0; node < draft->nodes->len; node++) {
        if (!numbers[node])
            continue;
        numbers[node] = import->vertex_count;
        import->vertices[import->vertex_count++] = g_array_index(draft->nodes, LenzVec3, node);
    }
    import->vertices = g_renew(LenzVec3, import->vertices, import->vertex_count);
    for (gsize i = 0; i < count; i++)
        corners[i] = numbers[corners[i]];
}
