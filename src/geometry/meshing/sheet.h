/* A triangulation of the true surfaces that can be edited. Each edit keeps the patches, curves and
 * corners, puts vertices on the true surface, and is refused if it would fold a triangle over or
 * lean it too far from that surface. */
#pragma once

#include "geometry/meshing/sizes.h"

typedef struct LenzSheet LenzSheet;

typedef struct {
    LenzIndex ends[2];
    double length; /* over the size wanted there */
} LenzSheetEdge;

/* Starts as the features' own triangulation. Both arguments must outlive the sheet. */
LenzSheet *lenz_sheet_new(const LenzFeatures *features, const LenzSizes *sizes);
void lenz_sheet_free(LenzSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzSheet, lenz_sheet_free)

/* The flat facets as they are now, with their regions, patches and curves. */
LenzSurface *lenz_sheet_to_surface(const LenzSheet *sheet);

/* To be called after the sizes changed. */
void lenz_sheet_update_sizes(LenzSheet *sheet);

/* An array of LenzSheetEdge, the shortest first. Edits may remove edges; they ignore such. */
GArray *lenz_sheet_list_edges(const LenzSheet *sheet);

/* The least quality of the triangles at an edge; 1 if it is gone. */
double lenz_sheet_quality_at(const LenzSheet *sheet, LenzIndex a, LenzIndex b);

/* Each returns whether it changed the sheet. */
bool lenz_sheet_split(LenzSheet *sheet, LenzIndex a, LenzIndex b);

/* Merges one end into the other, unless that makes an edge longer than `longest` sizes. */
bool lenz_sheet_collapse(LenzSheet *sheet, LenzIndex a, LenzIndex b, double longest);

/* Takes the other diagonal where that is nearer to the Delaunay triangulation. */
bool lenz_sheet_flip(LenzSheet *sheet, LenzIndex a, LenzIndex b);

/* Moves every vertex towards the middle of its neighbours. */
void lenz_sheet_smooth(LenzSheet *sheet);
