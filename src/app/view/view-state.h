/* What a 3D view and its controls share. Whoever changes a member says so with
 * lenz_view_state_changed(), which emits "changed" (LenzViewChange changes). */
#pragma once

#include "render/plot/plot.h"
#include "render/scene/colouring.h"

#include <adwaita.h>

typedef enum {
    LENZ_CHANGED_DISPLAY = 1, /* calls for a new scene */
    LENZ_CHANGED_CUT = 2,     /* the cut or the air, which two views share */
    LENZ_CHANGED_MARKING = 4, /* comes with LENZ_CHANGED_DISPLAY, when the user did it */
    LENZ_CHANGED_SHOT = 8,    /* `edges`, `instant` or `phase` */
    LENZ_CHANGED_SCENE = 16,  /* a new scene is shown */
    LENZ_CHANGED_WAITING = 32,
    LENZ_CHANGED_ROLE = 64,
} LenzViewChange;

/* Of two views that share a camera and a cut, only the leader lets its scenes choose them. */
typedef enum {
    LENZ_VIEW_ALONE,
    LENZ_VIEW_LEADS,
    LENZ_VIEW_FOLLOWS,
} LenzViewRole;

#define LENZ_TYPE_VIEW_STATE (lenz_view_state_get_type())
G_DECLARE_FINAL_TYPE(LenzViewState, lenz_view_state, LENZ, VIEW_STATE, GObject)

struct _LenzViewState {
    GObject parent;
    LenzViewRole role;
    LenzDisplay display;
    bool edges;
    bool instant; /* a harmonic field is shown at `phase`, and not as its amplitude */
    double phase;
    LenzCamera camera;  /* a copy, to tell which way a new cut should open */
    LenzCamera home;    /* its direction is that of the first view */
    bool cut_is_chosen; /* by the user, so no step may suggest another */

    bool waiting; /* a scene is slow to come */

    /* Of the scene that is shown. The state holds a reference to each. */
    LenzSurvey *survey;  /* NULL for a model */
    LenzPlot *histogram; /* NULL unless the marked cells are shown */
    LenzBox model_range; /* in which a model can be cut */
    LenzUnit unit;
    bool has_probes;
};

LenzViewState *lenz_view_state_new(void);
void lenz_view_state_changed(LenzViewState *self, LenzViewChange changes);

/* Back to the first choices. Emits nothing. */
void lenz_view_state_reset(LenzViewState *self);

/* Also lets go of the scale, which belonged to the old quantity. */
void lenz_view_state_set_colouring(LenzViewState *self, const char *name, LenzAspect aspect);

/* The colouring that is in effect, and its kind; "region" for a model. */
const char *lenz_view_state_get_colouring(const LenzViewState *self);
LenzColoursKind lenz_view_state_get_kind(const LenzViewState *self);

/* Whether the colours stand for a field or for its loss. */
bool lenz_view_state_shows_field(const LenzViewState *self);

/* Whether something that is shown changes with the phase. */
bool lenz_view_state_has_phase(const LenzViewState *self);
