/* Reads a geometry or mesh file, telling its format by content, and repairs what is unambiguous.
 * Coordinates stay the file's own numbers. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "base/box.h"
#include "base/index.h"

typedef enum {
    LENZ_IMPORT_CAD,     /* STEP, IGES or BREP: recognised only, so just `format` is set */
    LENZ_IMPORT_SURFACE, /* triangles; each closed shell, with its cavities, is a region */
    LENZ_IMPORT_VOLUME,  /* conforming tetrahedra in regions */
    LENZ_IMPORT_PLC,     /* TetGen's facets and seeds; only meshing tells its regions */
} LenzImportKind;

typedef struct {
    char *name;    /* the file's name for it, else its number as text; never NULL */
    int number;    /* the file's number for it; shells count from 0 */
    double volume; /* of the curved shape where there are `midpoints`; 0 if not closed */
    LenzBox box;
    bool closed;
    LenzVec3 opening; /* if not closed: the middle of an open edge */
    int open_edges;
} LenzImportRegion;

typedef struct {
    LenzVec3 point;
    int number;
} LenzPlcSeed;

/* Facet f has the polygons facet_start[f] .. facet_start[f + 1] - 1, and likewise its holes by
 * facet_hole_start. Polygon p has the corners polygon_start[p] .. polygon_start[p + 1] - 1; one or
 * two corners make a point or a segment. */
typedef struct {
    int facet_count;
    int *facet_start, *polygon_start, *facet_hole_start;
    LenzIndex *corners;
    LenzVec3 *facet_holes;
    LenzVec3 *holes;
    int hole_count;
    LenzPlcSeed *seeds;
    int seed_count;
} LenzPlc;

typedef struct {
    LenzImportKind kind;
    const char *format; /* "STEP", "IGES", "BREP", "STL", "Gmsh"...; static */
    double unit;        /* metres per number, or 0 where the file does not say */

    LenzVec3 *vertices; /* only corners, and (but for a PLC) only those in use */
    LenzIndex vertex_count;
    LenzBox box;

    /* Surface: triangles, counter-clockwise as seen from outside their region.
     * Volume: tetrahedra of positive volume. */
    LenzIndex (*triangles)[3];
    LenzIndex (*tetrahedra)[4];
    LenzIndex cell_count;
    int *cell_region; /* an index into `regions` */

    /* For second-order tetrahedra, else NULL: each cell's points on its edges 01 02 03 12 13 23. */
    LenzVec3 (*midpoints)[6];

    LenzImportRegion *regions;
    int region_count;
    bool closed; /* every region is */

    LenzPlc plc;

    /* Before splitting into triangles or tetrahedra, and with the nodes of curved cells. */
    LenzIndex file_vertex_count, file_cell_count;

    GPtrArray *notes;    /* sentences: what was repaired or split */
    GPtrArray *warnings; /* sentences: what was lost or looks wrong */
} LenzImport;

/* An open surface is read, with `closed` false. A mesh of lines or a flat one is an error. Errors
 * are LENZ_ERROR_INPUT and name the file and, in text, the line. */
LenzImport *lenz_import_load(const char *path, GError **error);

/* The same for contents in memory. `path` names it, and locates TetGen's companion files. */
LenzImport *lenz_import_parse(const void *data, gsize size, const char *path, GError **error);

void lenz_import_free(LenzImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzImport, lenz_import_free)

/* The usual endings, in lower case without the dot, NULL-terminated: for file choosers. */
extern const char *const lenz_import_extensions[];
