#include "geometry/cad/cad.h"

#include "geometry/protocol.h"
#include "geometry/surface/edges.h"

GVariant *lenz_cad_operand_new(const char *kind, const double *numbers, int count, const char *data,
                               const GArray *solids, const LenzSimilarity *map)
{
    /* Euler's angles: the last two turns aim the third axis, and the first spins about it. */
    const LenzVec3 axis = map->axes[2];
    const double tilt = atan2(hypot(axis.x, axis.y), axis.z);
    const double swing = axis.x != 0 || axis.y != 0 ? atan2(axis.y, axis.x) : 0;
    const LenzVec3 second = lenz_vec3(-sin(swing), cos(swing), 0);
    const double spin = atan2(lenz_vec3_dot(map->axes[0], second),
                              lenz_vec3_dot(map->axes[0], lenz_vec3_cross(second, axis)));
    const double pose[6] = {spin, tilt, swing, map->offset.x, map->offset.y, map->offset.z};
    return g_variant_new("(s@ad^ay@ai@ad)", kind, lenz_variant_new_doubles(numbers, (size_t)count),
                         data,
                         lenz_variant_new_ints(solids ? &g_array_index(solids, int, 0) : NULL,
                                               solids ? solids->len : 0),
                         lenz_variant_new_doubles(pose, G_N_ELEMENTS(pose)));
}

static void read_pieces(LenzCadModel *model, double scale)
{
    g_autoptr(GVariant) list = g_variant_get_child_value(model->reply, 0);
    model->n_pieces = (int)g_variant_n_children(list);
    model->pieces = g_new(LenzCadPiece, model->n_pieces);
    for (int p = 0; p < model->n_pieces; p++) {
        g_autoptr(GVariant) entry = g_variant_get_child_value(list, (size_t)p);
        LenzCadPiece *piece = &model->pieces[p];
        g_variant_get(entry, "(&sd@ai)", &piece->name, &piece->volume, NULL);
        piece->volume *= scale * scale * scale;
        piece->owners = lenz_variant_get_ints(entry, 2, &piece->n_owners);
    }
}

static void read_face(LenzSurface *surface, GVariant *entry, LenzIndex face)
{
    size_t n_sides, n_nodes;
    const int32_t *sides = lenz_variant_get_ints(entry, 0, &n_sides);
    const int32_t *nodes = lenz_variant_get_ints(entry, 1, &n_nodes);
    for (const int32_t *v = nodes; v < nodes + n_nodes; v += 6) {
        /* Poles and tips leave triangles without area. */
        if (v[0] == v[1] || v[1] == v[2] || v[2] == v[0])
            continue;
        LenzFacet *facet = lenz_surface_add_facet(surface, v[0], v[1], v[2]);
        facet->face = face;
        facet->regions[0] = sides[0];
        facet->regions[1] = n_sides > 1 ? sides[1] : LENZ_OUTSIDE;
        for (int k = 0; k < 3; k++)
            lenz_surface_bend_edge(surface, facet, k, lenz_surface_point(surface, v[3 + k]));
    }
}

LenzCadModel *lenz_cad_model_new(GVariant *reply, double scale)
{
    LenzCadModel *model = g_new0(LenzCadModel, 1);
    model->reply = g_variant_ref(reply);
    model->surface = lenz_surface_new();
    read_pieces(model, scale);

    size_t n_coordinates;
    const double *x = lenz_variant_get_doubles(reply, 1, &n_coordinates);
    for (size_t i = 0; i < n_coordinates; i += 3)
        lenz_surface_add_point(model->surface,
                               lenz_vec3_scale(scale, lenz_vec3(x[i], x[i + 1], x[i + 2])));
    g_autoptr(GVariant) faces = g_variant_get_child_value(reply, 2);
    for (size_t f = 0; f < g_variant_n_children(faces); f++) {
        g_autoptr(GVariant) entry = g_variant_get_child_value(faces, f);
        read_face(model->surface, entry, (LenzIndex)f);
    }
    lenz_surface_drop_unused_points(model->surface);
    return model;
}

void lenz_cad_model_free(LenzCadModel *model)
{
    if (!model)
        return;
    g_variant_unref(model->reply);
    lenz_surface_free(model->surface);
    g_free(model->pieces);
    g_free(model);
}

LenzSurface *lenz_cad_model_piece_surface(const LenzCadModel *model, int piece)
{
    LenzSurface *surface = lenz_surface_of_region(model->surface, piece);
    lenz_surface_orient(surface);
    return surface;
}
