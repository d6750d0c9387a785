#include "app/view/cutting.h"

#define FROM_THE_SIDE 0.5 /* the cosine between the cut's direction and that of the view */

static LenzBox get_range(const LenzViewState *state)
{
    return state->survey ? lenz_display_cut_range(&state->display, state->survey)
                         : state->model_range;
}

static LenzBox get_bodies(const LenzViewState *state)
{
    return state->survey ? state->survey->bodies : state->model_range;
}

static void place_in_middle(LenzViewState *state, LenzVec3 across)
{
    lenz_cut_place(&state->display.cut, across, lenz_box_center(get_bodies(state)), &state->camera);
}

static LenzVec3 nearest_axis(LenzVec3 direction)
{
    int nearest = 0;
    for (int axis = 1; axis < 3; axis++)
        nearest = fabs(direction.at[axis]) > fabs(direction.at[nearest]) ? axis : nearest;
    return lenz_axis_direction(nearest);
}

LenzScale lenz_cutting_get_span(const LenzViewState *state)
{
    const LenzScale span = lenz_cut_span(&state->display.cut, get_range(state));
    return lenz_scale_over(span.min, span.max, false);
}

void lenz_cutting_reopen(LenzViewState *state)
{
    LenzCut *cut = &state->display.cut;
    const LenzVec3 back = lenz_camera_axes(&state->camera).back;
    if (!state->cut_is_chosen) {
        const bool is_hidden = fabs(lenz_vec3_dot(back, cut->across)) < FROM_THE_SIDE;
        place_in_middle(state, is_hidden ? nearest_axis(back) : cut->across);
    }
    lenz_cutting_recover(state);
    lenz_cut_open_towards(cut, &state->camera);
}

bool lenz_cutting_recover(LenzViewState *state)
{
    if (lenz_cut_divides(&state->display.cut, get_range(state)))
        return false;
    place_in_middle(state, state->display.cut.across);
    return true;
}

void lenz_cutting_turn(LenzViewState *state, LenzVec3 across, const LenzVec3 *through)
{
    state->display.cut.active = true;
    if (through)
        lenz_cut_place(&state->display.cut, across, *through, &state->camera);
    else
        place_in_middle(state, across);
    lenz_cutting_recover(state);
    lenz_cutting_announce(state);
}

void lenz_cutting_move(LenzViewState *state, double position)
{
    const LenzScale limits = lenz_cut_span(
        &state->display.cut, state->survey ? state->survey->domain : state->model_range);
    state->display.cut.position = CLAMP(position, limits.min, limits.max);
    lenz_cutting_announce(state);
}

void lenz_cutting_announce(LenzViewState *state)
{
    state->cut_is_chosen = true;
    lenz_view_state_changed(state, LENZ_CHANGED_DISPLAY | LENZ_CHANGED_CUT);
}
