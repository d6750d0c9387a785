#include "geometry/formats/import.h"

#include "base/error.h"
#include "base/files.h"
#include "base/text.h"
#include "geometry/formats/compression.h"
#include "geometry/formats/readers.h"

#include <glib/gi18n-lib.h>
#include <string.h>

const char *const lenz_import_extensions[] = {
    "step",  "stp",  "iges", "igs", "brep", "brp",   "stl", "obj", "off", "ply",    "poly",
    "smesh", "node", "ele",  "msh", "mesh", "meshb", "vol", "vtu", "unv", "vol.gz", NULL};

static bool head_contains(LenzScanner probe, const char *text)
{
    return memmem(probe.at, MIN(probe.end - probe.at, 1024), text, strlen(text)) != NULL;
}

static bool is_step(LenzScanner probe)
{
    const LenzWord first = lenz_scan_word(&probe);
    return lenz_word_begins(first, "ISO-10303-21") ||
           (lenz_word_begins(first, "/*") && head_contains(probe, "ISO-10303-21;"));
}

/* Each line has the letter of its section in column 73, and then its number. */
static bool is_iges(LenzScanner probe)
{
    if (probe.end - probe.at < 160)
        return false;
    const char *column = probe.at;
    for (int i = 0; i < 72; i++) {
        if (*column == '\n' || probe.end - column < 16)
            return false;
        column = g_utf8_next_char(column);
    }
    return *column == 'S' && strspn(column + 1, " 0") == 6 && column[7] == '1';
}

static bool is_brep(LenzScanner probe)
{
    return head_contains(probe, "CASCADE Topology V");
}

typedef struct {
    const char *name;
    bool (*matches)(LenzScanner probe);
    void (*read)(LenzDraft *draft); /* NULL for CAD */
    bool may_be_binary;
} Format;

static const Format binary_stl = {"STL", lenz_is_binary_stl, lenz_read_binary_stl, true};

/* Those with the vaguest signs come last. */
static const Format formats[] = {
    {"STEP", is_step, NULL, false},
    {"IGES", is_iges, NULL, false},
    {"Gmsh", lenz_is_gmsh, lenz_read_gmsh, true},
    {"PLY", lenz_is_ply, lenz_read_ply, true},
    {"VTU", lenz_is_vtu, lenz_read_vtu, true},
    {"STL", lenz_is_text_stl, lenz_read_text_stl, false},
    {"OFF", lenz_is_off, lenz_read_off, true},
    {"Medit", lenz_is_medit, lenz_read_medit, true},
    {"MFEM", lenz_is_mfem, lenz_read_mfem, false},
    {"Netgen", lenz_is_netgen, lenz_read_netgen, false},
    {"BREP", is_brep, NULL, false},
    {"UNV", lenz_is_unv, lenz_read_unv, false},
    {"OBJ", lenz_is_obj, lenz_read_obj, false},
    {"TetGen", lenz_is_tetgen, lenz_read_tetgen, false},
};

static const Format *find_format(LenzScanner probe, bool is_text, const char *path)
{
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
        if ((is_text || formats[i].may_be_binary) && formats[i].matches(probe))
            return &formats[i];
    /* A binary STL file of the wrong length has nothing to know it by, and deserves a message. */
    g_autofree char *lower = g_ascii_strdown(path, -1);
    return !is_text && (g_str_has_suffix(lower, ".stl") || lenz_is_text_stl(probe)) ? &binary_stl
                                                                                    : NULL;
}

static bool nodes_exist(const LenzDraft *draft)
{
    const guint count = draft->nodes->len;
    for (guint i = 0; i < draft->cells->len; i++) {
        const LenzDraftCell *cell = &g_array_index(draft->cells, LenzDraftCell, i);
        for (int k = 0; k < LENZ_ELEMENT_MAX_NODES; k++)
            if ((guint)cell->nodes[k] >= count)
                return false;
    }
    for (guint i = 0; i < draft->corners->len; i++)
        if (g_array_index(draft->corners, guint, i) >= count)
            return false;
    return true;
}

static void finish(LenzDraft *draft)
{
    LenzImport *import = draft->import;
    const bool is_volume = draft->cells->len > 0;
    if (import->kind == LENZ_IMPORT_PLC)
        return;
    import->file_vertex_count = (LenzIndex)draft->nodes->len;
    import->file_cell_count = (LenzIndex)(is_volume ? draft->cells->len : draft->faces->len);

    if (!nodes_exist(draft))
        lenz_draft_fail_node(draft);
    else if (is_volume)
        lenz_draft_finish_volume(draft);
    else
        lenz_draft_finish_surface(draft);
    draft->scanner->error_line = 0;

    if (is_volume ? draft->lost_curvature : draft->lost_face_curvature)
        lenz_import_say(import->warnings,
                        _("Only the corners of the curved cells are used, so the shape and its "
                          "volume are approximate. Second-order tetrahedra keep their curves."));
    import->closed = true;
    for (int i = 0; i < import->region_count; i++) {
        import->box = lenz_box_join(import->box, import->regions[i].box);
        import->closed = import->closed && import->regions[i].closed;
    }
}

static LenzImport *read_format(const Format *format, LenzScanner *scanner, const char *path,
                               GError **error)
{
    g_autoptr(LenzImport) import = g_new0(LenzImport, 1);
    import->format = format->name;
    import->box = lenz_box_empty();
    import->notes = g_ptr_array_new_with_free_func(g_free);
    import->warnings = g_ptr_array_new_with_free_func(g_free);
    if (!format->read)
        return g_steal_pointer(&import);

    g_auto(LenzDraft) draft = lenz_draft(scanner, path, import);
    format->read(&draft);
    if (lenz_scan_ok(scanner))
        finish(&draft);
    if (lenz_scan_ok(scanner))
        return g_steal_pointer(&import);
    g_propagate_error(error, g_steal_pointer(&scanner->error));
    return NULL;
}

static LenzImport *parse_plain(const char *data, gsize size, const char *path, int *line,
                               GError **error)
{
    g_auto(LenzScanner) scanner = lenz_scanner(size > 0 ? data : "", size);
    g_autofree char *text = NULL;
    const Format *format = &binary_stl;
    if (!format->matches(scanner)) {
        text = lenz_text_decode(data, size, &size, NULL);
        if (text)
            scanner = lenz_scanner(text, size);
        format = find_format(scanner, text != NULL, path);
    }
    if (!format) {
        lenz_refuse(error, "%s",
                    !lenz_scan_more(&scanner)
                        ? _("The file is empty.")
                        : _("The format of this file is not known. Lenz reads STEP, IGES, BREP, "
                            "STL, OBJ, OFF, PLY, TetGen, Gmsh (.msh), Medit, MFEM, Netgen, VTU "
                            "and UNV."));
        return NULL;
    }
    LenzImport *import = read_format(format, &scanner, path, error);
    *line = scanner.error_line;
    return import;
}

LenzImport *lenz_import_parse(const void *data, gsize size, const char *path, GError **error)
{
    g_autoptr(LenzImport) import = NULL;
    int line = 0;
    if (!lenz_is_gzip(data, size)) {
        import = parse_plain(data, size, path, &line, error);
    } else {
        g_autoptr(GByteArray) plain = lenz_gunzip(data, size, LENZ_IMPORT_MAX_FILE_SIZE);
        if (plain)
            import = parse_plain((const char *)plain->data, plain->len, path, &line, error);
        if (!plain || (import && import->kind == LENZ_IMPORT_CAD)) {
            lenz_refuse(error, _("This compressed file cannot be read. Unpack it first."));
            g_clear_pointer(&import, lenz_import_free);
        }
    }
    if (!import)
        lenz_file_prefix_error(error, path, line);
    return g_steal_pointer(&import);
}

LenzImport *lenz_import_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lenz_file_read(path, LENZ_IMPORT_MAX_FILE_SIZE, error);
    if (!bytes)
        return NULL;
    return lenz_import_parse(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), path, error);
}

void lenz_import_free(LenzImport *import)
{
    if (!import)
        return;
    for (int i = 0; i < import->region_count; i++)
        g_free(import->regions[i].name);
    g_free(import->regions);
    g_free(import->vertices);
    g_free(import->triangles);
    g_free(import->tetrahedra);
    g_free(import->cell_region);
    g_free(import->midpoints);
    g_free(import->plc.facet_start);
    g_free(import->plc.polygon_start);
    g_free(import->plc.facet_hole_start);
    g_free(import->plc.corners);
    g_free(import->plc.facet_holes);
    g_free(import->plc.holes);
    g_free(import->plc.seeds);
    g_ptr_array_unref(import->notes);
    g_ptr_array_unref(import->warnings);
    g_free(import);
}
