/* The model check: what would spoil a solve, found before it starts. */
#pragma once

#include "base/vec3.h"
#include "geometry/cache.h"
#include "model/project.h"

#include <gio/gio.h>

typedef enum {
    LENZ_SEVERITY_NOTE,    /* needs no action */
    LENZ_SEVERITY_WARNING, /* the result may not be the one that is meant */
    LENZ_SEVERITY_ERROR,   /* there will be no result */
} LenzSeverity;

typedef struct {
    LenzSeverity severity;
    const char *kind; /* a fixed word for scripts, such as "overlap" */
    int body;         /* its index in the project, or -1 */
    char *message;    /* translated; names the body and the remedy */
    bool has_place;
    LenzVec3 place; /* in metres */
} LenzFinding;

/* "note", "warning" or "error", for scripts. */
const char *lenz_severity_name(LenzSeverity severity);

/* Returns an array that owns its LenzFinding, the gravest first, or NULL when cancelled. Any
 * thread may call this. It meshes nothing. `cache` may be NULL. */
GPtrArray *lenz_check_model(const LenzProject *project, LenzGeometryCache *cache,
                            GCancellable *cancellable);
