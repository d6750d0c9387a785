/* Sweeps along a skew direction, on which the points of a regular pattern do not fall together. */
#include "geometry/formats/weld.h"

#include "geometry/formats/draft.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

typedef struct {
    double height;
    LenzIndex point;
} Entry;

static int compare_entries(const void *first, const void *second)
{
    const Entry *a = first, *b = second;
    if (a->height != b->height)
        return a->height < b->height ? -1 : 1;
    return a->point - b->point;
}

LenzIndex *lenz_weld(const LenzVec3 *points, LenzIndex count, double distance, LenzIndex *joined)
{
    const LenzVec3 direction = lenz_vec3_unit(lenz_vec3(1, G_SQRT2, G_PI / 4));
    g_autofree Entry *entries = g_new(Entry, count + 1);
    for (LenzIndex i = 0; i < count; i++)
        entries[i] = (Entry){lenz_vec3_dot(points[i], direction), i};
    qsort(entries, count, sizeof *entries, compare_entries);

    /* The survivors gather at the front of `entries`. */
    LenzIndex *substitutes = g_new(LenzIndex, count);
    LenzIndex survivors = 0;
    for (LenzIndex i = 0; i < count; i++) {
        const Entry entry = entries[i];
        LenzIndex substitute = entry.point;
        for (LenzIndex k = survivors - 1; k >= 0 && entry.height - entries[k].height <= distance;
             k--)
            if (lenz_vec3_distance(points[entry.point], points[entries[k].point]) <= distance) {
                substitute = entries[k].point;
                break;
            }
        substitutes[entry.point] = substitute;
        if (substitute == entry.point)
            entries[survivors++] = entry;
    }
    *joined = count - survivors;
    return substitutes;
}

void lenz_weld_note(LenzImport *import, LenzIndex joined)
{
    if (joined > 0)
        lenz_import_say(import->notes, _("Vertices joined to others in the same place: %d."),
                        joined);
}
