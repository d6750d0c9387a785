#include "geometry/bodies/join.h"

#include "base/error.h"
#include "geometry/bodies/contact.h"
#include "geometry/bodies/shapes.h"
#include "geometry/cad/cad.h"
#include "geometry/helper.h"
#include "geometry/report.h"
#include "geometry/surface/repair.h"

#include <glib/gi18n-lib.h>

/* The share by which LENZ_JOIN_ENLARGED may enlarge a body. */
#define LARGEST_GROWTH 2e-3
/* A body that passes a wall by less than this share of its diagonal is not reported as cut. */
#define UNNOTICED_CUT 1e-4
/* The share of a body's volume by which its pieces may miss it. */
#define VOLUME_SLACK 0.01

/* In place of a body. */
enum {
    WALLS = -1
};

void lenz_report_overlap(const LenzLayout *layout, int earlier, int later, const LenzVec3 *place)
{
    const LenzBody *bodies = layout->project->bodies;
    lenz_report_add(layout->report, LENZ_SEVERITY_WARNING, "overlap", later, place,
                    _("“%s” and “%s” overlap. The shared space goes to “%s”, which is later in the "
                      "list."),
                    bodies[earlier].name, bodies[later].name, bodies[later].name);
}

void lenz_report_cut(const LenzLayout *layout, int body)
{
    const LenzPlacedBody *placed = &layout->bodies[body];
    const LenzBox walls = layout->walls, box = placed->box;
    const LenzVec3 middle = lenz_box_center(lenz_box_overlap(box, walls));
    if (lenz_box_distance(walls, box) > 0) {
        const LenzVec3 centre = lenz_box_center(box);
        lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "outside", body, &centre,
                        _("“%s” lies outside the air box. Check its unit and its place, or enlarge "
                          "the box."),
                        placed->body->name);
        return;
    }
    const double margin = fmax(layout->tolerance, UNNOTICED_CUT * lenz_box_diagonal(box));
    for (int w = 0; w < LENZ_WALL_COUNT; w++) {
        const int d = w / 2;
        LenzVec3 place = middle;
        place.at[d] = lenz_box_side(walls, w);
        const double beyond = w % 2 ? box.max.at[d] - place.at[d] : place.at[d] - box.min.at[d];
        if (beyond > margin && !layout->project->walls[w].mirror)
            lenz_report_add(layout->report, LENZ_SEVERITY_WARNING, "cut", body, &place,
                            _("“%s” reaches beyond the air box, which cuts it off."),
                            placed->body->name);
    }
}

static bool meets_walls(const LenzLayout *layout, const LenzPlacedBody *body)
{
    for (guint p = 0; p < body->parts->len; p++) {
        const LenzPart *part = body->parts->pdata[p];
        if (lenz_wall_clearance(layout->walls, part->box) < 2 * layout->tolerance + part->sag)
            return true;
    }
    return false;
}

/* The bodies that must be joined, ascending, and then WALLS if one of them meets those. */
static GArray *find_members(const LenzLayout *layout, bool *is_member)
{
    bool has_walls = false;
    for (int a = 0; a < layout->n_bodies; a++) {
        if (meets_walls(layout, &layout->bodies[a]))
            is_member[a] = has_walls = true;
        for (int b = 0; b <= a; b++)
            if (!(is_member[a] && is_member[b]) &&
                lenz_bodies_may_meet(&layout->bodies[a], &layout->bodies[b], layout->tolerance))
                is_member[a] = is_member[b] = true;
    }
    GArray *members = g_array_new(FALSE, FALSE, sizeof(int));
    for (int b = 0; b < layout->n_bodies; b++)
        if (is_member[b])
            g_array_append_val(members, b);
    if (has_walls)
        g_array_append_vals(members, &(int){WALLS}, 1);
    return members;
}

static bool includes_walls(const GArray *members)
{
    return members->len > 0 && g_array_index(members, int, members->len - 1) == WALLS;
}

static LenzSolid wall_solid(const LenzLayout *layout)
{
    return (LenzSolid){.kind = LENZ_SOLID_BOX, .box = layout->walls};
}

static GVariant *wall_recipe(const LenzLayout *layout, double scale)
{
    const LenzSolid box = wall_solid(layout);
    const LenzSimilarity scaling = lenz_similarity_scaling(scale), pose = lenz_shape_pose(&box);
    const LenzSimilarity map = lenz_similarity_compose(&scaling, &pose);
    return g_variant_new_parsed("[%*]", lenz_shape_operand(&box, &map, 0));
}

static GVariant *body_recipe(const LenzLayout *layout, int index, LenzJoinWay way, double scale)
{
    const LenzPlacedBody *body = &layout->bodies[index];
    /* Shares that differ from body to body and follow no pattern of a drawing. */
    const double share = 0.3 + 0.7 * fmod(0.618034 * (index + 1), 1);
    const double growth = way == LENZ_JOIN_ENLARGED ? LARGEST_GROWTH * share : 0;
    LenzSimilarity map = lenz_similarity_scaling(scale * (1 + growth));
    map.offset = lenz_vec3_scale(-scale * growth, lenz_box_center(body->box));
    if (growth > 0)
        lenz_report_add(
            layout->report, LENZ_SEVERITY_WARNING, "enlarged", index, NULL,
            _("Some surfaces graze each other. To join them, “%s” was made %.2f %% larger."),
            body->body->name, 100 * growth);
    return lenz_placed_body_recipe(body, &map, way == LENZ_JOIN_AS_SPLINES ? 0 : way * share,
                                   scale * layout->tolerance);
}

static LenzCadModel *call_join(const LenzLayout *layout, const GArray *members, LenzJoinWay way,
                               GError **error)
{
    const double scale = lenz_cad_scale_for(layout->bounds);
    g_autofree GVariant **recipes = g_new(GVariant *, members->len);
    for (guint m = 0; m < members->len; m++) {
        const int body = g_array_index(members, int, m);
        recipes[m] =
            body == WALLS ? wall_recipe(layout, scale) : body_recipe(layout, body, way, scale);
    }
    GVariant *request =
        g_variant_new("(bbd@*)", TRUE, way == LENZ_JOIN_AS_SPLINES, scale * layout->tolerance,
                      g_variant_new_array(NULL, recipes, members->len));
    g_autoptr(GVariant) reply = lenz_helper_call(
        "lenz-cad", request, LENZ_CAD_REPLY, LENZ_HELPER_CPU_SECONDS, layout->cancellable, error);
    return reply ? lenz_cad_model_new(reply, 1 / scale) : NULL;
}

static int owner_of(const GArray *members, const LenzCadPiece *piece, size_t i)
{
    return g_array_index(members, int, piece->owners[i]);
}

/* The last body that holds the piece wins it. */
static int32_t region_of(const LenzLayout *layout, const GArray *members, const LenzCadPiece *piece)
{
    int winner = WALLS;
    bool is_inside = !includes_walls(members);
    for (size_t i = 0; i < piece->n_owners; i++) {
        winner = MAX(winner, owner_of(members, piece, i));
        is_inside |= owner_of(members, piece, i) == WALLS;
    }
    for (size_t i = 0; is_inside && i < piece->n_owners; i++) {
        const int loser = owner_of(members, piece, i);
        if (loser != WALLS && loser != winner)
            lenz_report_overlap(layout, loser, winner, NULL);
    }
    if (!is_inside)
        return LENZ_OUTSIDE;
    return winner == WALLS ? 0 : layout->bodies[winner].region;
}

static bool is_faceted(const LenzLayout *layout, const GArray *members, const LenzCadPiece *piece)
{
    for (size_t i = 0; i < piece->n_owners; i++)
        if (owner_of(members, piece, i) != WALLS &&
            layout->bodies[owner_of(members, piece, i)].is_faceted)
            return true;
    return false;
}

/* Facets were sent as faces, but must not count as such when sharp edges are sought. */
static void forget_facet_faces(const LenzLayout *layout, const GArray *members, LenzCadModel *model)
{
    for (LenzIndex f = 0; f < lenz_surface_n_facets(model->surface); f++) {
        LenzFacet *facet = lenz_surface_facet(model->surface, f);
        for (int side = 0; side < 2; side++)
            if (facet->regions[side] != LENZ_OUTSIDE &&
                is_faceted(layout, members, &model->pieces[facet->regions[side]]))
                facet->face = LENZ_NONE;
    }
}

/* Joining moves what nearly touches a wall by up to the tolerance, and walls must be plane. */
static void flatten_walls(const LenzLayout *layout, LenzSurface *surface)
{
    for (LenzIndex v = 0; v < lenz_surface_n_points(surface); v++) {
        LenzVec3 *point = &g_array_index(surface->points, LenzVec3, v);
        for (int w = 0; w < LENZ_WALL_COUNT; w++)
            if (fabs(point->at[w / 2] - lenz_box_side(layout->walls, w)) <= layout->tolerance)
                point->at[w / 2] = lenz_box_side(layout->walls, w);
    }
}

/* OpenCASCADE integrates over the splines of round shapes only to about 1 %. */
static void measure_pieces(LenzCadModel *model)
{
    for (int p = 0; p < model->n_pieces; p++) {
        g_autoptr(LenzSurface) surface = lenz_cad_model_piece_surface(model, p);
        model->pieces[p].volume = lenz_surface_volume(surface);
    }
}

/* The pieces of each body must add up to it, since OpenCASCADE may lose one without a word. */
static bool check_pieces(const LenzLayout *layout, const GArray *members, const LenzCadModel *model,
                         GError **error)
{
    g_autofree double *sums = g_new0(double, members->len);
    for (const LenzCadPiece *piece = model->pieces; piece < model->pieces + model->n_pieces;
         piece++)
        for (size_t i = 0; i < piece->n_owners; i++)
            sums[piece->owners[i]] += piece->volume;
    for (guint m = 0; m < members->len - includes_walls(members); m++) {
        const LenzPlacedBody *body = &layout->bodies[g_array_index(members, int, m)];
        if (fabs(sums[m] - body->volume) > VOLUME_SLACK * body->volume) {
            g_set_error(error, LENZ_ERROR, LENZ_ERROR_MESHING,
                        _("Joining changed the volume of “%s”."), body->body->name);
            return false;
        }
    }
    return true;
}

static LenzSurface *join_members(const LenzLayout *layout, const GArray *members, LenzJoinWay way,
                                 double *volumes, GError **error)
{
    g_autoptr(LenzCadModel) model = call_join(layout, members, way, error);
    if (model && way == LENZ_JOIN_AS_SPLINES)
        measure_pieces(model);
    if (!model || !check_pieces(layout, members, model, error))
        return NULL;
    g_autofree int32_t *regions = g_new(int32_t, model->n_pieces);
    for (int p = 0; p < model->n_pieces; p++) {
        regions[p] = region_of(layout, members, &model->pieces[p]);
        if (regions[p] > 0)
            volumes[regions[p]] += model->pieces[p].volume;
    }
    forget_facet_faces(layout, members, model);
    lenz_surface_merge_twins(model->surface);
    lenz_surface_merge_regions(model->surface, regions, includes_walls(members) ? LENZ_OUTSIDE : 0);
    flatten_walls(layout, model->surface);
    return g_steal_pointer(&model->surface);
}

static void add_between(LenzSurface *all, const LenzSurface *surface, const LenzSimilarity *map,
                        int32_t inside, int32_t outside)
{
    const LenzIndex first = lenz_surface_n_facets(all);
    lenz_surface_append(all, surface, map);
    for (LenzIndex f = first; f < lenz_surface_n_facets(all); f++) {
        lenz_surface_facet(all, f)->regions[0] = inside;
        lenz_surface_facet(all, f)->regions[1] = outside;
    }
}

static void add_walls(const LenzLayout *layout, LenzSurface *all)
{
    const LenzSolid box = wall_solid(layout);
    const LenzSimilarity pose = lenz_shape_pose(&box);
    g_autoptr(LenzSurface) walls = lenz_shape_surface(&box);
    add_between(all, walls, &pose, 0, LENZ_OUTSIDE);
    flatten_walls(layout, all);
}

LenzSurface *lenz_join_bodies(const LenzLayout *layout, LenzJoinWay way, double *volumes,
                              GError **error)
{
    memset(volumes, 0, (size_t)(layout->n_bodies + 1) * sizeof(double));
    g_autofree bool *is_member = g_new0(bool, layout->n_bodies);
    g_autoptr(GArray) members = find_members(layout, is_member);
    LenzSurface *all =
        members->len > 0 ? join_members(layout, members, way, volumes, error) : lenz_surface_new();
    if (!all)
        return NULL;

    const LenzSimilarity identity = lenz_similarity_scaling(1);
    const LenzVec3 size = lenz_box_size(layout->walls);
    volumes[0] = size.x * size.y * size.z;
    for (int b = 0; b < layout->n_bodies; b++) {
        const LenzPlacedBody *body = &layout->bodies[b];
        for (guint p = 0; !is_member[b] && p < body->parts->len; p++) {
            const LenzPart *part = body->parts->pdata[p];
            add_between(all, part->surface, &identity, body->region, 0);
            volumes[body->region] += part->volume;
        }
    }
    for (int b = 0; b < layout->n_bodies; b++)
        volumes[0] -= volumes[b + 1];
    if (!includes_walls(members))
        add_walls(layout, all);
    return all;
}
