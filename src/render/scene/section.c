/* The ends of the strokes divide the plane into upright strips. Within one strip no stroke ends, so
 * the inside is a stack of trapezoids, and no loop ever has to be traced. */
#include "render/scene/section.h"

#define THINNEST 1e-9 /* strip, as a share of the section's width */

typedef struct {
    double u, v;
} Spot;

/* A stroke in the axes of the plane. */
typedef struct {
    Spot left, right;
    int sense; /* 1 if it ran from left to right, else -1 */
} Side;

/* Where a side passes through a strip. */
typedef struct {
    double left, right;
    int sense;
} Passage;

typedef struct {
    LenzVec3 origin, axes[2];
    GArray *triangles;
} Sheet;

static int leftmost_first(const void *a, const void *b)
{
    const Side *p = a, *q = b;
    return (p->left.u > q->left.u) - (p->left.u < q->left.u);
}

static int lowest_first(const void *a, const void *b)
{
    const Passage *p = a, *q = b;
    const double excess = p->left + p->right - (q->left + q->right);
    return (excess > 0) - (excess < 0);
}

static Spot spot_of(const Sheet *sheet, LenzVec3 point)
{
    const LenzVec3 offset = lenz_vec3_sub(point, sheet->origin);
    return (Spot){lenz_vec3_dot(offset, sheet->axes[0]), lenz_vec3_dot(offset, sheet->axes[1])};
}

static LenzVec3 point_at(const Sheet *sheet, double u, double v)
{
    return lenz_vec3_add_scaled(lenz_vec3_add_scaled(sheet->origin, u, sheet->axes[0]), v,
                                sheet->axes[1]);
}

static GArray *list_sides(const Sheet *sheet, const GArray *rim)
{
    GArray *sides = g_array_sized_new(FALSE, FALSE, sizeof(Side), rim->len);
    for (guint i = 0; i < rim->len; i++) {
        const LenzStroke *stroke = &g_array_index(rim, LenzStroke, i);
        const Spot from = spot_of(sheet, stroke->from), to = spot_of(sheet, stroke->to);
        const Side side = from.u < to.u ? (Side){from, to, 1} : (Side){to, from, -1};
        g_array_append_val(sides, side);
    }
    g_array_sort(sides, leftmost_first);
    return sides;
}

static double side_height(const Side *side, double u)
{
    const double share = (u - side->left.u) / (side->right.u - side->left.u);
    return side->left.v + CLAMP(share, 0, 1) * (side->right.v - side->left.v);
}

static void add_trapezoid(const Sheet *sheet, double left, double right, const Passage *below,
                          const Passage *above)
{
    const LenzVec3 a = point_at(sheet, left, below->left), b = point_at(sheet, right, below->right),
                   c = point_at(sheet, right, above->right), d = point_at(sheet, left, above->left);
    if (above->right > below->right)
        g_array_append_vals(sheet->triangles, &(LenzTriangle){{a, b, c}}, 1);
    if (above->left > below->left)
        g_array_append_vals(sheet->triangles, &(LenzTriangle){{a, c, d}}, 1);
}

/* The inside is where the loops wind around a point. All of `sides` pass through the strip. */
static void fill_strip(const Sheet *sheet, const GArray *sides, double left, double right)
{
    if (sides->len == 0)
        return;
    g_autofree Passage *passages = g_new(Passage, sides->len);
    for (guint i = 0; i < sides->len; i++) {
        const Side *side = &g_array_index(sides, Side, i);
        passages[i] = (Passage){side_height(side, left), side_height(side, right), side->sense};
    }
    qsort(passages, sides->len, sizeof *passages, lowest_first);
    int winding = 0;
    for (guint i = 0; i + 1 < sides->len; i++) {
        winding += passages[i].sense;
        if (winding != 0)
            add_trapezoid(sheet, left, right, &passages[i], &passages[i + 1]);
    }
}

/* Drops the sides that end by `u`, and gives the nearest end of the others. */
static double drop_ended(GArray *sides, double u)
{
    double nearest = INFINITY;
    for (guint i = sides->len; i-- > 0;) {
        const double end = g_array_index(sides, Side, i).right.u;
        if (end <= u)
            g_array_remove_index_fast(sides, i);
        else
            nearest = fmin(nearest, end);
    }
    return nearest;
}

GArray *lenz_section_fill(LenzPlane plane, const GArray *rim)
{
    Sheet sheet = {.triangles = g_array_new(FALSE, FALSE, sizeof(LenzTriangle))};
    if (rim->len == 0)
        return sheet.triangles;
    sheet.origin = lenz_plane_foot(plane, g_array_index(rim, LenzStroke, 0).from);
    lenz_plane_axes(plane, sheet.axes);
    g_autoptr(GArray) sides = list_sides(&sheet, rim);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(Side));
    const Side *next = &g_array_index(sides, Side, 0), *const end = next + sides->len;

    /* Ends that differ only by rounding count as one. */
    const double slack = THINNEST * (end[-1].right.u - next->left.u);
    double left = next->left.u;
    while (isfinite(left)) {
        for (; next < end && next->left.u <= left + slack; next++)
            g_array_append_vals(open, next, 1);
        const double right =
            fmin(drop_ended(open, left + slack), next < end ? next->left.u : INFINITY);
        fill_strip(&sheet, open, left, right);
        left = right;
    }
    return sheet.triangles;
}
