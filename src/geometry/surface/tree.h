/* A hierarchy of bounding boxes, for finding items near a place. Any thread may search it. */
#pragma once

#include "base/box.h"
#include "base/index.h"

#include <glib.h>

typedef struct LenzTree LenzTree;

typedef struct {
    LenzBox box;
    double handicap; /* is added to the item's distance; usually 0 */
    LenzIndex id;
} LenzTreeItem;

/* Returns the reach for the rest of the search: the same, a smaller one, or a negative one to
 * stop. */
typedef double (*LenzTreeVisit)(LenzIndex id, double reach, void *data);

/* From an array of LenzTreeItem, which may be empty and is reordered. */
LenzTree *lenz_tree_new(GArray *items);
void lenz_tree_free(LenzTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzTree, lenz_tree_free)

static inline GArray *lenz_tree_items_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(LenzTreeItem));
}

/* Visits the items within `reach` of a box, roughly the nearest first. Returns the last reach. */
double lenz_tree_search(const LenzTree *tree, LenzBox around, double reach, LenzTreeVisit visit,
                        void *data);

/* Visits the items along a segment. Here the reach is the share of the way from `from` to `to`,
 * and starts at 1. */
double lenz_tree_search_along(const LenzTree *tree, LenzVec3 from, LenzVec3 to, LenzTreeVisit visit,
                              void *data);
