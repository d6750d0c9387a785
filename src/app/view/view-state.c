#include "app/view/view-state.h"

G_DEFINE_FINAL_TYPE(LenzViewState, lenz_view_state, G_TYPE_OBJECT)

LenzViewState *lenz_view_state_new(void)
{
    return g_object_new(LENZ_TYPE_VIEW_STATE, NULL);
}

void lenz_view_state_changed(LenzViewState *self, LenzViewChange changes)
{
    g_signal_emit_by_name(self, "changed", changes);
}

void lenz_view_state_reset(LenzViewState *self)
{
    self->display = lenz_display_default();
    self->home = lenz_camera_default();
    self->cut_is_chosen = false;
    self->edges = true;
    self->instant = false;
    self->phase = 0;
}

void lenz_view_state_set_colouring(LenzViewState *self, const char *name, LenzAspect aspect)
{
    self->display.colouring = g_intern_string(name);
    self->display.aspect = aspect;
    self->display.keep_scale = false;
    self->display.least_top = 0;
    lenz_view_state_changed(self, LENZ_CHANGED_DISPLAY);
}

const char *lenz_view_state_get_colouring(const LenzViewState *self)
{
    return self->survey ? lenz_colouring_resolve(self->survey->step, self->display.colouring)
                        : LENZ_COLOURING_REGION;
}

LenzColoursKind lenz_view_state_get_kind(const LenzViewState *self)
{
    return self->survey
               ? lenz_colouring_kind(self->survey->step, lenz_view_state_get_colouring(self))
               : LENZ_COLOURS_REGION;
}

bool lenz_view_state_shows_field(const LenzViewState *self)
{
    return lenz_colours_are_field(lenz_view_state_get_kind(self));
}

bool lenz_view_state_has_phase(const LenzViewState *self)
{
    const LenzStepField *field =
        self->survey ? lenz_colouring_field(self->survey->step, lenz_view_state_get_colouring(self))
                     : NULL;
    return field && field->is_complex &&
           (lenz_view_state_shows_field(self) || self->display.arrows);
}

static void finalize(GObject *object)
{
    LenzViewState *self = LENZ_VIEW_STATE(object);
    lenz_survey_unref(self->survey);
    lenz_plot_unref(self->histogram);
    G_OBJECT_CLASS(lenz_view_state_parent_class)->finalize(object);
}

static void lenz_view_state_class_init(LenzViewStateClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", LENZ_TYPE_VIEW_STATE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void lenz_view_state_init(LenzViewState *self)
{
    self->camera = lenz_camera_default();
    self->model_range.max = lenz_vec3(1, 1, 1);
    lenz_view_state_reset(self);
}
