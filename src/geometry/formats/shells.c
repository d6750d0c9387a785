#include "geometry/formats/shells.h"

#include <stdlib.h>

typedef struct {
    LenzIndex low, high; /* the ends */
    LenzIndex side;
    double angle; /* about the edge, where more than two triangles meet */
} Side;

static LenzIndex corner_of(const LenzTriangles *surface, LenzIndex side, int step)
{
    return surface->triangles[side / 3][(side % 3 + step) % 3];
}

static bool runs_up(const LenzTriangles *surface, LenzIndex side)
{
    return corner_of(surface, side, 0) < corner_of(surface, side, 1);
}

static int compare_sides(const void *first, const void *second)
{
    const Side *a = first, *b = second;
    if (a->low != b->low)
        return a->low - b->low;
    if (a->high != b->high)
        return a->high - b->high;
    if (a->angle != b->angle)
        return a->angle < b->angle ? -1 : 1;
    return a->side - b->side;
}

static void pair(LenzIndex *partners, LenzIndex a, LenzIndex b)
{
    partners[a] = b;
    partners[b] = a;
}

/* Going round the edge, a triangle whose side runs down opens a solid and one whose side runs up
 * closes it, so they pair like brackets. Of two that coincide, the closing one comes first. */
static void pair_around_edge(const LenzTriangles *surface, Side *sides, int count,
                             LenzIndex *partners)
{
    const double bias = 1e-4;
    const LenzVec3 origin = surface->points[sides->low];
    const LenzVec3 axis = lenz_vec3_unit(lenz_vec3_sub(surface->points[sides->high], origin));
    const LenzVec3 across = lenz_vec3_unit(
        lenz_vec3_cross(axis, fabs(axis.x) < 0.5 ? lenz_vec3(1, 0, 0) : lenz_vec3(0, 1, 0)));
    for (int i = 0; i < count; i++) {
        const LenzVec3 arm =
            lenz_vec3_sub(surface->points[corner_of(surface, sides[i].side, 2)], origin);
        const double angle =
            atan2(lenz_vec3_dot(arm, lenz_vec3_cross(axis, across)), lenz_vec3_dot(arm, across));
        sides[i].angle =
            remainder(angle + (runs_up(surface, sides[i].side) ? -bias : bias), 2 * G_PI);
    }
    qsort(sides, count, sizeof *sides, compare_sides);

    g_autofree LenzIndex *opened = g_new(LenzIndex, count);
    int depth = 0;
    for (int i = 0; i < 2 * count; i++) {
        const LenzIndex side = sides[i % count].side;
        if (!runs_up(surface, side) && i < count)
            opened[depth++] = side;
        else if (runs_up(surface, side) && partners[side] == LENZ_NONE && depth > 0)
            pair(partners, opened[--depth], side);
    }
}

LenzIndex *lenz_triangles_pair_sides(const LenzTriangles *surface, LenzIndex *open_sides)
{
    const LenzIndex count = 3 * surface->count;
    g_autofree Side *sides = g_new(Side, count + 1);
    LenzIndex *partners = g_new(LenzIndex, count + 1);
    for (LenzIndex side = 0; side < count; side++) {
        const LenzIndex a = corner_of(surface, side, 0), b = corner_of(surface, side, 1);
        sides[side] = (Side){MIN(a, b), MAX(a, b), side, 0};
        partners[side] = LENZ_NONE;
    }
    qsort(sides, count, sizeof *sides, compare_sides);

    for (LenzIndex first = 0, end = 0; first < count; first = end) {
        while (end < count && sides[end].low == sides[first].low &&
               sides[end].high == sides[first].high)
            end++;
        if (end - first == 2)
            pair(partners, sides[first].side, sides[first + 1].side);
        else if (end - first > 2)
            pair_around_edge(surface, sides + first, end - first, partners);
    }
    *open_sides = 0;
    for (LenzIndex side = 0; side < count; side++)
        *open_sides += partners[side] == LENZ_NONE;
    return partners;
}

static void turn_triangle(LenzIndex triangle[3])
{
    const LenzIndex second = triangle[1];
    triangle[1] = triangle[2];
    triangle[2] = second;
}

void lenz_shell_turn_over(const LenzTriangles *surface, const LenzShells *shells, LenzShell *shell)
{
    for (LenzIndex i = 0; i < shell->count; i++)
        turn_triangle(surface->triangles[shells->order[shell->first + i]]);
    shell->turned = shell->count - shell->turned;
    shell->volume = -shell->volume;
}

/* Gathers the shell of `seed` in `order`. `signs` tells which triangles disagree with the seed. */
static LenzShell grow_shell(const LenzTriangles *surface, const LenzIndex *partners, LenzIndex seed,
                            LenzIndex first, LenzIndex *order, int *signs)
{
    LenzShell shell = {.first = first, .count = 1, .box = lenz_box_empty()};
    order[first] = seed;
    signs[seed] = 1;
    for (LenzIndex i = 0; i < shell.count; i++) {
        const LenzIndex triangle = order[first + i];
        for (LenzIndex side = 3 * triangle; side < 3 * triangle + 3; side++) {
            const LenzIndex other = partners[side];
            const bool agrees =
                other == LENZ_NONE || runs_up(surface, side) != runs_up(surface, other);
            const int sign = agrees ? signs[triangle] : -signs[triangle];
            if (other != LENZ_NONE && signs[other / 3] == 0) {
                signs[other / 3] = sign;
                order[first + shell.count++] = other / 3;
            } else if ((other == LENZ_NONE || signs[other / 3] != sign) &&
                       shell.open_edges++ == 0) {
                shell.opening = lenz_vec3_midpoint(surface->points[corner_of(surface, side, 0)],
                                                   surface->points[corner_of(surface, side, 1)]);
            }
        }
    }
    return shell;
}

static void corners_from(const LenzTriangles *surface, LenzIndex triangle, LenzVec3 origin,
                         LenzVec3 arms[3])
{
    for (int k = 0; k < 3; k++)
        arms[k] = lenz_vec3_sub(surface->points[surface->triangles[triangle][k]], origin);
}

static void orient_shell(const LenzTriangles *surface, const LenzShells *shells, LenzShell *shell,
                         const int *signs)
{
    const LenzVec3 origin = surface->points[surface->triangles[shells->order[shell->first]][0]];
    for (LenzIndex i = 0; i < shell->count; i++) {
        const LenzIndex triangle = shells->order[shell->first + i];
        if (signs[triangle] < 0) {
            turn_triangle(surface->triangles[triangle]);
            shell->turned++;
        }
        LenzVec3 arms[3];
        corners_from(surface, triangle, origin, arms);
        shell->volume += lenz_vec3_dot(arms[0], lenz_vec3_cross(arms[1], arms[2])) / 6;
        for (int k = 0; k < 3; k++)
            shell->box =
                lenz_box_include(shell->box, surface->points[surface->triangles[triangle][k]]);
    }
    /* A sheet given from both sides has no open edge, and yet encloses nothing. */
    if (shell->open_edges == 0 &&
        fabs(shell->volume) <= 1e-14 * pow(lenz_box_diagonal(shell->box), 3)) {
        shell->open_edges = 1;
        shell->opening = origin;
    }
    if (shell->open_edges == 0 ? shell->volume < 0 : 2 * shell->turned > shell->count)
        lenz_shell_turn_over(surface, shells, shell);
}

LenzShells lenz_shells_find(const LenzTriangles *surface, const LenzIndex *partners)
{
    LenzShells shells = {g_array_new(FALSE, FALSE, sizeof(LenzShell)),
                         g_new(LenzIndex, surface->count)};
    g_autofree int *signs = g_new0(int, surface->count);
    LenzIndex placed = 0;
    for (LenzIndex seed = 0; seed < surface->count; seed++) {
        if (signs[seed] != 0)
            continue;
        LenzShell shell = grow_shell(surface, partners, seed, placed, shells.order, signs);
        orient_shell(surface, &shells, &shell, signs);
        g_array_append_val(shells.list, shell);
        placed += shell.count;
    }
    return shells;
}

void lenz_shells_clear(LenzShells *shells)
{
    g_array_unref(shells->list);
    g_free(shells->order);
}

/* 1 inside and 0 outside, by Van Oosterom and Strackee's solid angle. */
static double winding_number(const LenzTriangles *surface, const LenzShells *shells,
                             const LenzShell *shell, LenzVec3 point)
{
    double sum = 0;
    for (LenzIndex i = 0; i < shell->count; i++) {
        LenzVec3 r[3];
        corners_from(surface, shells->order[shell->first + i], point, r);
        for (int k = 0; k < 3; k++)
            r[k] = lenz_vec3_unit(r[k]);
        sum += atan2(lenz_vec3_dot(r[0], lenz_vec3_cross(r[1], r[2])),
                     1 + lenz_vec3_dot(r[0], r[1]) + lenz_vec3_dot(r[1], r[2]) +
                         lenz_vec3_dot(r[2], r[0]));
    }
    return sum / (2 * G_PI);
}

bool lenz_shell_encloses(const LenzTriangles *surface, const LenzShells *shells,
                         const LenzShell *outer, const LenzShell *inner)
{
    const int samples = 4;
    if (outer->volume <= inner->volume || !lenz_box_contains(outer->box, inner->box.min) ||
        !lenz_box_contains(outer->box, inner->box.max))
        return false;
    for (int i = 0; i < samples; i++) {
        /* Just under the middle of a triangle, in case the two shells touch there. */
        LenzVec3 p[3];
        corners_from(surface, shells->order[inner->first + i * (inner->count / samples)],
                     lenz_vec3(0, 0, 0), p);
        const LenzVec3 normal = lenz_vec3_unit(lenz_vec3_span(p[0], p[1], p[2]));
        const LenzVec3 middle =
            lenz_vec3_scale(1.0 / 3, lenz_vec3_add(p[0], lenz_vec3_add(p[1], p[2])));
        const double depth = 1e-5 * lenz_box_diagonal(inner->box);
        if (winding_number(surface, shells, outer, lenz_vec3_add_scaled(middle, -depth, normal)) <
            0.5)
            return false;
    }
    return true;
}
