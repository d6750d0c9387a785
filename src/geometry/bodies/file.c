#include "geometry/bodies/file.h"

#include "base/error.h"
#include "base/text.h"
#include "geometry/cad/brep.h"
#include "geometry/cad/cad.h"
#include "geometry/cad/names.h"
#include "geometry/helper.h"
#include "geometry/meshing/fill.h"
#include "geometry/surface/edges.h"
#include "geometry/surface/interfaces.h"
#include "geometry/surface/repair.h"
#include "geometry/surface/search.h"

#include <glib/gi18n-lib.h>

enum {
    MAX_LISTED_NAMES = 20,
    /* The time limit for reading a CAD file. */
    CAD_SECONDS = 15,
    CAD_BYTES_A_SECOND = 20000,
};

static void make_solids(LenzGeometryFile *file, int count)
{
    file->n_solids = count;
    file->solids = g_new0(LenzFileSolid, count);
}

static void copy_regions(LenzGeometryFile *file)
{
    const LenzImport *import = file->import;
    make_solids(file, import->region_count);
    for (int s = 0; s < file->n_solids; s++) {
        file->solids[s].facts = import->regions[s];
        file->solids[s].facts.name = g_strdup(import->regions[s].name);
    }
    for (LenzIndex c = 0; c < import->cell_count; c++)
        file->solids[import->cell_region[c]].n_cells++;
}

static void find_clash(LenzFileSolid *solid)
{
    g_autoptr(LenzTree) tree = lenz_surface_tree_new(solid->surface);
    g_autoptr(GArray) clashes = lenz_surface_find_clashes(solid->surface, tree);
    solid->crosses_itself = clashes->len > 0;
    if (solid->crosses_itself)
        solid->clash = g_array_index(clashes, LenzClash, 0).point;
}

static void read_shells(LenzGeometryFile *file)
{
    const LenzImport *import = file->import;
    g_autoptr(LenzSurface) all = lenz_surface_new();
    g_array_append_vals(all->points, import->vertices, (guint)import->vertex_count);
    for (LenzIndex c = 0; c < import->cell_count; c++) {
        const LenzIndex *v = import->triangles[c];
        LenzFacet *facet = lenz_surface_add_facet(all, v[0], v[1], v[2]);
        facet->regions[0] = import->cell_region[c];
        facet->regions[1] = LENZ_OUTSIDE;
    }
    copy_regions(file);
    for (int s = 0; s < file->n_solids; s++) {
        LenzFileSolid *solid = &file->solids[s];
        solid->surface = lenz_surface_of_region(all, s);
        lenz_surface_mend_caps(solid->surface, 1e-6 * lenz_box_diagonal(solid->facts.box));
        if (solid->facts.closed)
            find_clash(solid);
    }
}

static void find_interfaces(LenzGeometryFile *file)
{
    file->interfaces = lenz_mesh_interfaces(file->mesh, file->import);
    for (int s = 0; s < file->n_solids; s++)
        file->solids[s].surface = lenz_surface_of_region(file->interfaces, s);
}

static void read_cells(LenzGeometryFile *file)
{
    const LenzImport *import = file->import;
    file->mesh =
        lenz_mesh_new_in_order(LENZ_CELL_TET, import->vertex_count, import->vertices,
                               import->cell_count, import->tetrahedra[0], import->cell_region);
    copy_regions(file);
    find_interfaces(file);
}

static int compare_numbers(const void *first, const void *second)
{
    const int32_t a = *(const int32_t *)first, b = *(const int32_t *)second;
    return (a > b) - (a < b);
}

/* The distinct region numbers of a mesh, ascending. */
static GArray *list_regions(const LenzMesh *mesh)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        if (!g_array_binary_search(numbers, &mesh->regions[c], compare_numbers, NULL)) {
            g_array_append_val(numbers, mesh->regions[c]);
            g_array_sort(numbers, compare_numbers);
        }
    return numbers;
}

static bool read_plc(LenzGeometryFile *file, GCancellable *cancellable, GError **error)
{
    LenzMesh *mesh = file->mesh = lenz_fill_plc(file->import, cancellable, error);
    if (!mesh)
        return false;
    g_autoptr(GArray) numbers = list_regions(mesh);
    make_solids(file, (int)numbers->len);
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        guint place = 0;
        g_array_binary_search(numbers, &mesh->regions[c], compare_numbers, &place);
        mesh->regions[c] = (int32_t)place;
        file->solids[place].n_cells++;
        file->solids[place].facts.volume += lenz_mesh_cell_volume(mesh, c);
    }
    find_interfaces(file);
    for (int s = 0; s < file->n_solids; s++) {
        LenzImportRegion *facts = &file->solids[s].facts;
        facts->number = g_array_index(numbers, int32_t, s);
        facts->name = g_strdup_printf("%d", facts->number);
        facts->box = lenz_surface_bounds(file->solids[s].surface);
        facts->closed = true;
    }
    return true;
}

/* A CAD solid may lack a face, or have one that could not be covered in triangles. */
static void find_opening(LenzFileSolid *solid)
{
    g_autoptr(LenzEdges) edges = lenz_edges_new(solid->surface);
    for (const LenzEdge *edge = edges->at; edge < edges->at + edges->count; edge++)
        if (edge->n_facets % 2 == 1) {
            solid->facts.open_edges++;
            solid->facts.opening = lenz_surface_point(solid->surface, edge->ends[0]);
        }
    solid->facts.closed = solid->facts.open_edges == 0 && edges->count > 0;
}

/* Whether the text ends as a file of this format does. */
static bool is_complete(const char *format, const char *text, size_t size)
{
    const size_t length = MIN(size, 1 << 16);

    const char *ending = g_str_equal(format, "STEP")   ? "END-ISO-10303-21"
                         : g_str_equal(format, "IGES") ? "T *0*1\\W*$"
                                                       : "\\*\\s+[-+ie]\\d+ \\d+\\s*\\d*\\W*$";
    return g_regex_match_simple(ending, text + size - length, G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

static bool read_cad(LenzGeometryFile *file, GCancellable *cancellable, GError **error)
{
    gsize size;
    g_autofree char *text = lenz_text_load(file->path, G_MAXINT, &size, error);
    if (!text)
        return false;
    if (!is_complete(file->import->format, text, size))
        return lenz_refuse(error, _("Its end is missing. Copy or export it again."));
    /* OpenCASCADE can circle for ever in a damaged file. */
    const int seconds = (int)MIN(CAD_SECONDS + size / CAD_BYTES_A_SECOND, 1200);
    const LenzSimilarity identity = lenz_similarity_scaling(1);
    GVariant *operand = lenz_geometry_file_operand(file, NULL, &identity, 0);
    g_autoptr(GVariant) reply =
        lenz_helper_call("lenz-cad", g_variant_new_parsed("(false, false, 0.0, [[%*]])", operand),
                         LENZ_CAD_REPLY, seconds, cancellable, error);
    if (!reply)
        return false;
    g_autoptr(LenzCadModel) model = lenz_cad_model_new(reply, 1);
    if (model->n_pieces == 0)
        return lenz_refuse(error,
                           _("It has no volume, only open faces or curves. Export closed solids."));
    file->unit = g_str_equal(file->import->format, "BREP") ? 0 : 1e-3;
    make_solids(file, model->n_pieces);
    g_autofree char **names = lenz_cad_names(model, text);
    for (int s = 0; s < file->n_solids; s++) {
        LenzFileSolid *solid = &file->solids[s];
        solid->surface = lenz_cad_model_piece_surface(model, s);
        solid->n_cells = lenz_surface_n_facets(solid->surface);
        solid->facts = (LenzImportRegion){
            .name = names[s],
            .number = s,
            .volume = model->pieces[s].volume,
            .box = lenz_surface_bounds(solid->surface),
        };
        find_opening(solid);
    }
    return true;
}

static bool read_solids(LenzGeometryFile *file, GCancellable *cancellable, GError **error)
{
    switch (file->import->kind) {
    case LENZ_IMPORT_CAD:
        return read_cad(file, cancellable, error);
    case LENZ_IMPORT_PLC:
        return read_plc(file, cancellable, error);
    case LENZ_IMPORT_SURFACE:
        read_shells(file);
        break;
    case LENZ_IMPORT_VOLUME:
        read_cells(file);
        break;
    }
    return true;
}

LenzGeometryFile *lenz_geometry_file_read(const char *path, char *stamp, GCancellable *cancellable,
                                          GError **error)
{
    g_autoptr(LenzGeometryFile) file = g_atomic_rc_box_new0(LenzGeometryFile);
    file->path = g_strdup(path);
    file->stamp = stamp;
    file->import = lenz_import_load(path, error);
    if (!file->import)
        return NULL;
    file->unit = file->import->unit;

    g_autoptr(GError) failure = NULL;
    if (read_solids(file, cancellable, &failure))
        return g_steal_pointer(&file);
    /* A helper that fails on a file by itself has met a faulty file. */
    if (g_error_matches(failure, LENZ_ERROR, LENZ_ERROR_MESHING))
        failure->code = LENZ_ERROR_INPUT;
    g_autofree char *name = g_filename_display_name(path);
    g_propagate_prefixed_error(error, g_steal_pointer(&failure), _("%s cannot be read as %s. "),
                               name, file->import->format);
    return NULL;
}

static void clear_file(void *data)
{
    LenzGeometryFile *file = data;
    for (int s = 0; s < file->n_solids; s++) {
        g_free(file->solids[s].facts.name);
        lenz_surface_free(file->solids[s].surface);
    }
    g_free(file->solids);
    g_free(file->path);
    g_free(file->stamp);
    g_clear_pointer(&file->import, lenz_import_free);
    g_clear_pointer(&file->mesh, lenz_mesh_unref);
    lenz_surface_free(file->interfaces);
}

void lenz_geometry_file_unref(LenzGeometryFile *file)
{
    if (file)
        g_atomic_rc_box_release_full(file, clear_file);
}

static int number_of(const LenzGeometryFile *file, int solid, bool by_number)
{
    return by_number ? file->solids[solid].facts.number : solid;
}

static char *list_names(const LenzGeometryFile *file, bool by_number)
{
    GString *text = g_string_new("");
    for (int s = 0; s < MIN(file->n_solids, MAX_LISTED_NAMES); s++) {
        const LenzImportRegion *facts = &file->solids[s].facts;
        g_string_append_printf(text, "%s%d (“%s”)", s > 0 ? ", " : "",
                               number_of(file, s, by_number), facts->name);
    }
    return g_string_free(g_string_append(text, file->n_solids > MAX_LISTED_NAMES ? ", …" : ""),
                         FALSE);
}

GArray *lenz_geometry_file_choose(const LenzGeometryFile *file, const LenzPartChoice *choice,
                                  bool by_number, GError **error)
{
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(int));
    for (int s = 0; s < file->n_solids; s++) {
        const LenzImportRegion *facts = &file->solids[s].facts;
        if (!choice->present || (choice->name ? g_str_equal(facts->name, choice->name)
                                              : choice->number == number_of(file, s, by_number)))
            g_array_append_val(chosen, s);
    }
    /* What names nothing may be a number in quotes. */
    gint64 number;
    if (chosen->len == 0 && choice->name &&
        g_ascii_string_to_signed(choice->name, 10, G_MININT, G_MAXINT, &number, NULL))
        return lenz_geometry_file_choose(
            file, &(LenzPartChoice){.present = true, .number = (int)number}, by_number, error);
    if (chosen->len > 0)
        return g_steal_pointer(&chosen);

    g_autofree char *name = g_filename_display_basename(file->path);
    g_autofree char *wanted = choice->name ? g_strdup_printf("“%s”", choice->name)
                                           : g_strdup_printf("%d", choice->number);
    g_autofree char *names = list_names(file, by_number);
    lenz_refuse(error,
                by_number ? _("%s has no region %s. Choose one of %s.")
                          : _("%s has no solid %s. Choose one of %s."),
                name, wanted, names);
    return NULL;
}

GVariant *lenz_geometry_file_operand(const LenzGeometryFile *file, const GArray *chosen,
                                     const LenzSimilarity *map, double tolerance)
{
    if (file->import->kind == LENZ_IMPORT_CAD) {
        g_autofree char *kind = g_ascii_strdown(file->import->format, -1);
        return lenz_cad_operand_new(kind, &map->scale, 1, file->path, chosen, map);
    }
    g_autoptr(GPtrArray) surfaces = g_ptr_array_new();
    for (guint i = 0; i < chosen->len; i++)
        g_ptr_array_add(surfaces, file->solids[g_array_index(chosen, int, i)].surface);
    g_autofree char *text = lenz_brep_from_surfaces(surfaces, map, tolerance);
    const LenzSimilarity identity = lenz_similarity_scaling(1);
    return lenz_cad_operand_new("facets", NULL, 0, text, NULL, &identity);
}
