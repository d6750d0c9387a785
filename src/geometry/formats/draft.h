/* What a reader found in a file, before it is checked, repaired and split. */
#pragma once

#include "geometry/formats/import.h"
#include "geometry/formats/scanner.h"

#define LENZ_IMPORT_MAX_FILE_SIZE ((gsize)2 << 30)
#define LENZ_IMPORT_MAX_CELLS 50000000
#define LENZ_IMPORT_MAX_REGIONS 10000
#define LENZ_IMPORT_MAX_CORNERS 5000 /* of one polygon */

/* Corners are in Gmsh's order: around the base, then the apex or the same way around the top.
 * Either handedness will do. */
typedef enum {
    LENZ_ELEMENT_IGNORED, /* a point or a line */
    LENZ_ELEMENT_TRIANGLE,
    LENZ_ELEMENT_QUADRANGLE,
    LENZ_ELEMENT_TETRAHEDRON,
    LENZ_ELEMENT_PYRAMID,
    LENZ_ELEMENT_PRISM,
    LENZ_ELEMENT_HEXAHEDRON,
} LenzElementKind;

int lenz_element_corners(LenzElementKind kind);

#define LENZ_ELEMENT_MAX_NODES 10 /* that are kept */

typedef struct {
    LenzElementKind kind;
    int node_count;
    /* Where each kept node stands in the file's list, or NULL if they come first and in order. A
     * tetrahedron of ten nodes keeps those on the edges 01 02 03 12 13 23 too. */
    const guint8 *order;
} LenzElementType;

/* The order of ten-node tetrahedra in VTK and Medit. */
extern const guint8 lenz_vtk_tetrahedron_order[LENZ_ELEMENT_MAX_NODES];

typedef struct {
    LenzElementKind kind;
    int region;
    bool has_midpoints;
    LenzIndex nodes[LENZ_ELEMENT_MAX_NODES];
} LenzDraftCell;

typedef struct {
    guint first; /* in `corners` */
    int count;
    int part; /* a key of `part_names` */
} LenzDraftFace;

typedef struct {
    LenzScanner *scanner; /* reads the file and keeps the first failure */
    const char *path;
    LenzImport *import; /* receives the unit, the notes and a PLC directly */

    GArray *nodes; /* of LenzVec3 */
    GArray *cells; /* of LenzDraftCell; node numbers are checked afterwards */
    GArray *faces; /* of LenzDraftFace; they count only if there are no cells */
    GArray *corners;
    GHashTable *region_names, *part_names;
    bool lost_curvature, lost_face_curvature; /* nodes of curved cells, or faces, were dropped */
    bool is_soup; /* faces share no nodes by design, so joining them is no repair */

    gint64 first_label;
    GHashTable *labels; /* NULL as long as the labels of the nodes are consecutive */
} LenzDraft;

LenzDraft lenz_draft(LenzScanner *scanner, const char *path, LenzImport *import);
void lenz_draft_clear(LenzDraft *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzDraft, lenz_draft_clear)

void lenz_draft_add_node(LenzDraft *draft, LenzVec3 point);

/* For formats whose nodes carry arbitrary numbers. Finding fails for an unknown label. */
void lenz_draft_add_labelled_node(LenzDraft *draft, gint64 label, LenzVec3 point);
LenzIndex lenz_draft_find_node(LenzDraft *draft, gint64 label);

/* Reads `count` node numbers that start at `base`, and keeps the first few, counted from 0. */
void lenz_scan_nodes(LenzScanner *scanner, LenzNumberType type, int count, int base,
                     LenzIndex nodes[LENZ_ELEMENT_MAX_NODES]);

/* `nodes` is the element's list as the file has it. */
void lenz_draft_add_element(LenzDraft *draft, LenzElementType type, const LenzIndex *nodes,
                            int region);

/* A polygon is the corners added since the last one ended. */
void lenz_draft_add_corner(LenzDraft *draft, LenzIndex node);
void lenz_draft_end_face(LenzDraft *draft, int part);

/* Triangle `index` of a strip, in which every other one runs the other way. */
void lenz_draft_add_strip_triangle(LenzDraft *draft, const LenzIndex nodes[3], int index);

/* Takes `name` and keeps it unless it is empty. */
void lenz_draft_name(GHashTable *names, int number, char *name);

void lenz_draft_fail_empty(LenzDraft *draft);
void lenz_draft_fail_flat(LenzDraft *draft);
void lenz_draft_fail_element(LenzDraft *draft, int type);
void lenz_draft_fail_node(LenzDraft *draft);
void lenz_draft_fail_regions(LenzDraft *draft);
void lenz_draft_fail_size(LenzDraft *draft);

void lenz_import_say(GPtrArray *sentences, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* These fill the import from the cells, or from the faces. */
void lenz_draft_finish_volume(LenzDraft *draft);
void lenz_draft_finish_surface(LenzDraft *draft);

/* Moves the nodes that `corners` use into the import, and renumbers `corners` to match. */
void lenz_draft_keep_used_nodes(LenzDraft *draft, LenzIndex *corners, gsize count);
