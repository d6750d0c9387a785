#include "helpers/cad-solids.h"

#include "base/box.h"
#include "base/text.h"
#include "helpers/gmsh-calls.h"
#include "helpers/serve.h"

#include <gmshc.h>
#include <math.h>

#include <errno.h>
#include <unistd.h>

/* The widest gap between loose faces that is closed, over the diagonal of them all. */
#define SEWING_GAP 1e-5

enum {
    KIND,
    NUMBERS,
    DATA,
    SOLIDS,
    POSE
};

typedef struct {
    GHashTable *files; /* from path and scale to the solids as they were read */
    GHashTable *names;
    bool as_splines;
} Builder;

static GArray *one_solid(int tag, const int *status)
{
    lenz_gmsh_check(*status);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), ((int[]){3, tag}), 2);
}

/* Consumes both lists. */
static GArray *cut(GArray *object, GArray *tool)
{
    g_autoptr(GArray) solids = object;
    g_autoptr(GArray) tools = tool;
    if (solids->len == 0)
        return g_steal_pointer(&solids);
    int status, *out, **map;
    size_t n_out, *map_lengths, n_map;
    gmshModelOccCut(lenz_gmsh_list(solids), solids->len, lenz_gmsh_list(tools), tools->len, &out,
                    &n_out, &map, &map_lengths, &n_map, -1, FALSE, FALSE, &status);
    lenz_gmsh_check(status);
    return lenz_gmsh_take_entities(out, n_out, 3);
}

static GArray *add_box(double x, double y, double z)
{
    int status;
    return one_solid(gmshModelOccAddBox(-x / 2, -y / 2, -z / 2, x, y, z, -1, &status), &status);
}

static GArray *add_cylinder(double radius, double height)
{
    int status;
    return one_solid(
        gmshModelOccAddCylinder(0, 0, -height / 2, 0, 0, height, radius, -1, 2 * G_PI, &status),
        &status);
}

static GArray *add_sphere(double radius)
{
    int status;
    return one_solid(gmshModelOccAddSphere(0, 0, 0, radius, -1, -G_PI_2, G_PI_2, 2 * G_PI, &status),
                     &status);
}

/* The outline of a rounded rectangle, in which a side may be all corner. Returns its loop. */
static int add_outline(double x, double y, double radius, double z)
{
    int status = 0, points[8], centres[4], curves[8], n_curves = 0;
    const double core[2] = {x / 2 - radius, y / 2 - radius};
    for (int q = 0; q < 4 && status == 0; q++) {
        const double cx = (q == 0 || q == 3 ? 1 : -1) * core[0], cy = (q < 2 ? 1 : -1) * core[1];
        centres[q] = gmshModelOccAddPoint(cx, cy, z, 0, -1, &status);
        for (int end = 0; end < 2; end++)
            points[2 * q + end] = gmshModelOccAddPoint(cx + radius * round(cos((q + end) * G_PI_2)),
                                                       cy + radius * round(sin((q + end) * G_PI_2)),
                                                       z, 0, -1, &status);
    }
    lenz_gmsh_check(status);
    for (int q = 0; q < 4; q++) {
        const int next = points[(2 * q + 2) % 8];
        const bool has_side = core[q % 2] > 1e-9 * radius;
        curves[n_curves++] = gmshModelOccAddCircleArc(
            points[2 * q], centres[q], has_side ? points[2 * q + 1] : next, -1, &status);
        lenz_gmsh_check(status);
        if (has_side)
            curves[n_curves++] = gmshModelOccAddLine(points[2 * q + 1], next, -1, &status);
    }
    const int loop = gmshModelOccAddCurveLoop(curves, (size_t)n_curves, -1, &status);
    lenz_gmsh_check(status);
    return loop;
}

static GArray *add_rounded_prism(double x, double y, double radius, double height)
{
    if (radius <= 1e-9 * x)
        return add_box(x, y, height);
    if (fmax(x, y) <= 2 * radius * (1 + 1e-9))
        return add_cylinder(radius, height);

    int status, *out, loop = add_outline(x, y, radius, -height / 2);
    size_t n_out;
    int base[2] = {2, gmshModelOccAddPlaneSurface(&loop, 1, -1, &status)};
    lenz_gmsh_check(status);
    gmshModelOccExtrude(base, 2, 0, 0, height, &out, &n_out, NULL, 0, NULL, 0, FALSE, &status);
    lenz_gmsh_check(status);
    return lenz_gmsh_take_entities(out, n_out, 3);
}

static GArray *add_hollow_prism(double x, double y, double radius, double thickness, double height)
{
    GArray *outer = add_rounded_prism(x, y, radius, height);
    if (2 * thickness >= fmin(x, y))
        return outer;
    return cut(outer, add_rounded_prism(x - 2 * thickness, y - 2 * thickness, radius - thickness,
                                        2 * height));
}

static double diagonal_of(const GArray *faces)
{
    LenzBox all = lenz_box_empty();
    for (guint i = 0; i < faces->len; i += 2) {
        int status;
        LenzBox box;
        gmshModelOccGetBoundingBox(2, lenz_gmsh_list(faces)[i + 1], &box.min.x, &box.min.y,
                                   &box.min.z, &box.max.x, &box.max.y, &box.max.z, &status);
        lenz_gmsh_check(status);
        all = lenz_box_join(all, box);
    }
    return lenz_box_diagonal(all);
}

/* Makes solids of loose faces, which is all that most IGES files hold. Consumes the faces. */
static GArray *sew(GArray *loose)
{
    g_autoptr(GArray) faces = loose;
    int status, *out;
    size_t n_out;
    if (faces->len == 0)
        return g_steal_pointer(&faces);
    gmshModelOccHealShapes(&out, &n_out, lenz_gmsh_list(faces), faces->len,
                           SEWING_GAP * diagonal_of(faces), FALSE, FALSE, FALSE, TRUE, TRUE,
                           &status);
    lenz_gmsh_check(status);
    return lenz_gmsh_take_entities(out, n_out, 3);
}

static GArray *import_text(const char *text, const char *format, double scale)
{
    const int descriptor = lenz_memory_file_new(text, strlen(text));
    if (descriptor < 0)
        lenz_helper_fail(g_strerror(errno));
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", descriptor);
    int status, *out;
    size_t n_out;
    /* Unlike a later dilation, this keeps planes and cylinders what they are. */
    lenz_gmsh_set("Geometry.OCCScaling", scale);
    gmshModelOccImportShapes(path, &out, &n_out, TRUE, format, &status);
    if (status != 0)
        lenz_helper_fail("The file is damaged.");
    lenz_gmsh_set("Geometry.OCCScaling", 1);
    close(descriptor);
    if (n_out > 0 && out[0] == 3)
        return lenz_gmsh_take_entities(out, n_out, 3);
    return sew(lenz_gmsh_take_entities(out, n_out, 2));
}

/* OpenCASCADE knows neither byte-order marks nor UTF-16. */
static GArray *import_file(const char *path, const char *format, double scale)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = lenz_text_load(path, G_MAXINT, NULL, &error);
    if (!text)
        lenz_helper_fail(error->message);
    if (!g_str_equal(format, "iges"))
        return import_text(text, format, scale);
    /* IGES counts columns, so each character must stay one byte. */
    g_autofree char *narrow =
        g_convert_with_fallback(text, -1, "ISO-8859-1", "UTF-8", "?", NULL, NULL, NULL);
    return import_text(narrow ? narrow : text, format, scale);
}

static void copy_name(Builder *builder, int from, int to)
{
    int status;
    char *name;
    gmshModelGetEntityName(3, from, &name, &status);
    if (status == 0)
        g_hash_table_insert(builder->names, GINT_TO_POINTER(to),
                            lenz_text_decode_name(name, strlen(name)));
}

/* Many bodies may come from one file, so it is read once and its solids are copied. */
static GArray *copy_from_file(Builder *builder, const char *path, const char *format, double scale,
                              GVariant *operand)
{
    int status;
    g_autofree char *key = g_strdup_printf("%a %s", scale, path);
    GArray *originals = g_hash_table_lookup(builder->files, key);
    if (!originals) {
        originals = import_file(path, format, scale);
        g_hash_table_insert(builder->files, g_steal_pointer(&key), originals);
        gmshModelOccSynchronize(&status);
        lenz_gmsh_check(status);
    }

    GArray *solids = g_array_new(FALSE, FALSE, sizeof(int));
    size_t n_chosen;
    const int *chosen = lenz_variant_get_ints(operand, SOLIDS, &n_chosen);
    for (size_t i = 0; i < (n_chosen > 0 ? n_chosen : originals->len / 2); i++) {
        const size_t place = n_chosen > 0 ? (size_t)chosen[i] : i;
        if (2 * place >= originals->len)
            lenz_helper_fail("The file has changed since it was read.");
        int *out, *original = lenz_gmsh_list(originals) + 2 * place;
        size_t n_out;
        gmshModelOccCopy(original, 2, &out, &n_out, &status);
        lenz_gmsh_check(status);
        copy_name(builder, original[1], out[1]);
        g_array_append_vals(solids, out, 2);
        gmshFree(out);
    }
    return solids;
}

static GArray *finish_shape(const Builder *builder, GArray *solids)
{
    int status = 0;
    /* Any dilation turns the faces into splines. */
    if (builder->as_splines)
        gmshModelOccDilate(lenz_gmsh_list(solids), solids->len, 0, 0, 0, 1, 1, 1, &status);
    lenz_gmsh_check(status);
    return solids;
}

static GArray *add_upright(Builder *builder, GVariant *operand)
{
    const char *kind, *data;
    g_variant_get_child(operand, KIND, "&s", &kind);
    g_variant_get_child(operand, DATA, "^&ay", &data);
    const double *n = lenz_variant_get_doubles(operand, NUMBERS, NULL);
    if (g_str_equal(kind, "sphere"))
        return finish_shape(builder, add_sphere(n[0]));
    if (g_str_equal(kind, "prism"))
        return finish_shape(builder, add_hollow_prism(n[0], n[1], n[2], n[3], n[4]));
    if (g_str_equal(kind, "facets"))
        return import_text(data, "brep", 1);
    return copy_from_file(builder, data, kind, n[0], operand);
}

static GArray *add_operand(Builder *builder, GVariant *body, size_t index)
{
    g_autoptr(GVariant) operand = g_variant_get_child_value(body, index);
    GArray *solids = add_upright(builder, operand);

    const double *pose = lenz_variant_get_doubles(operand, POSE, NULL);
    int status = 0;
    for (int i = 0; i < 3 && status == 0; i++)
        if (pose[i] != 0)
            gmshModelOccRotate(lenz_gmsh_list(solids), solids->len, 0, 0, 0, 0, i == 1, i != 1,
                               pose[i], &status);
    if (status == 0 && (pose[3] != 0 || pose[4] != 0 || pose[5] != 0))
        gmshModelOccTranslate(lenz_gmsh_list(solids), solids->len, pose[3], pose[4], pose[5],
                              &status);
    lenz_gmsh_check(status);
    return solids;
}

GPtrArray *lenz_cad_build_bodies(GVariant *bodies, bool as_splines, GHashTable *names)
{
    g_autoptr(GHashTable) files =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    Builder builder = {files, names, as_splines};
    GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (size_t b = 0; b < g_variant_n_children(bodies); b++) {
        g_autoptr(GVariant) body = g_variant_get_child_value(bodies, b);
        GArray *solids = add_operand(&builder, body, 0);
        for (size_t i = 1; i < g_variant_n_children(body); i++)
            solids = cut(solids, add_operand(&builder, body, i));
        g_ptr_array_add(lists, solids);
    }
    return lists;
}
