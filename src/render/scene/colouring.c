#include "render/scene/colouring.h"

#include "estimate/marking.h"
#include "render/scene/palette.h"
#include "render/scene/region-colour.h"

#include <glib/gi18n-lib.h>

static void offer(GPtrArray *names, const char *name, bool available)
{
    if (available)
        g_ptr_array_add(names, (char *)g_intern_string(name));
}

static bool has_loss(const LenzStep *step)
{
    for (int region = 0; region < step->n_regions; region++) {
        if (step->regions[region].loss_factor > 0)
            return lenz_step_find_field(step, LENZ_STEP_FIELD_J) != NULL;
    }
    return false;
}

GPtrArray *lenz_colouring_list(const LenzStep *step)
{
    const bool estimated = lenz_step_find_array(step, LENZ_ARRAY_ESTIMATE);
    const bool known = lenz_step_find_array(step, LENZ_ARRAY_ERROR);
    GPtrArray *names = g_ptr_array_new();
    offer(names, LENZ_ARRAY_ESTIMATE, estimated);
    offer(names, LENZ_ARRAY_ERROR, known);
    for (int i = 0; i < step->n_fields; i++)
        offer(names, step->fields[i].name, true);
    offer(names, LENZ_COLOURING_LOSS, has_loss(step));
    offer(names, LENZ_COLOURING_REGION, true);
    offer(names, LENZ_COLOURING_SIZE, true);
    offer(names, LENZ_COLOURING_MARKED, estimated);
    offer(names, LENZ_COLOURING_WRONG, estimated && known);
    for (int i = 0; i < step->n_arrays; i++) {
        const char *name = step->arrays[i].name;
        offer(names, name, g_str_has_prefix(name, LENZ_ARRAY_PART_PREFIX));
    }
    return names;
}

const char *lenz_colouring_resolve(const LenzStep *step, const char *wish)
{
    g_autoptr(GPtrArray) names = lenz_colouring_list(step);
    const bool any_field = g_str_equal(wish, LENZ_COLOURING_FIELD) && step->n_fields > 0;
    const char *name = g_intern_string(any_field ? step->fields[0].name : wish);
    return g_ptr_array_find(names, name, NULL) ? name : names->pdata[0];
}

LenzColoursKind lenz_colouring_kind(const LenzStep *step, const char *name)
{
    static const char *const fixed[] = {
        [LENZ_COLOURS_SIZE] = LENZ_COLOURING_SIZE,
        [LENZ_COLOURS_MARKED] = LENZ_COLOURING_MARKED,
        [LENZ_COLOURS_WRONG] = LENZ_COLOURING_WRONG,
        [LENZ_COLOURS_LOSS] = LENZ_COLOURING_LOSS,
    };
    for (size_t kind = 0; kind < G_N_ELEMENTS(fixed); kind++) {
        if (g_strcmp0(name, fixed[kind]) == 0)
            return (LenzColoursKind)kind;
    }
    if (lenz_step_find_field(step, name))
        return LENZ_COLOURS_FIELD;
    return lenz_step_find_array(step, name) ? LENZ_COLOURS_ARRAY : LENZ_COLOURS_REGION;
}

char *lenz_colouring_label(const char *name)
{
    static const char *const labels[][2] = {
        {LENZ_ARRAY_ESTIMATE, N_("Estimated error")},
        {LENZ_ARRAY_ERROR, N_("True error")},
        {LENZ_STEP_FIELD_B, N_("Flux density B")},
        {LENZ_STEP_FIELD_H, N_("Magnetic field H")},
        {LENZ_STEP_FIELD_J, N_("Current density J")},
        {LENZ_STEP_FIELD_E, N_("Electric field E")},
        {LENZ_STEP_FIELD_U, N_("Solution u")},
        {LENZ_STEP_FIELD_CURL_U, N_("Curl of u")},
        {LENZ_COLOURING_LOSS, N_("Loss density")},
        {LENZ_COLOURING_REGION, N_("Bodies")},
        {LENZ_COLOURING_SIZE, N_("Cell size")},
        {LENZ_COLOURING_MARKED, N_("Marked cells")},
        {LENZ_COLOURING_WRONG, N_("Wrongly marked cells")},
        {LENZ_ARRAY_PART_PREFIX "magnetic", N_("Magnetic term")},
        {LENZ_ARRAY_PART_PREFIX "electric", N_("Electric term")},
        {LENZ_ARRAY_PART_PREFIX "cell", N_("Cell residual")},
        {LENZ_ARRAY_PART_PREFIX "tangential", N_("Tangential jumps")},
        {LENZ_ARRAY_PART_PREFIX "normal", N_("Normal jumps")},
        {LENZ_ARRAY_PART_PREFIX "curl", N_("Curl term")},
        {LENZ_ARRAY_PART_PREFIX "field", N_("Field term")},
        {LENZ_ARRAY_PART_PREFIX "adjoint", N_("Adjoint term")},
        {LENZ_ARRAY_PART_PREFIX "oscillation", N_("Oscillation term")},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++) {
        if (g_str_equal(name, labels[i][0]))
            return g_strdup(_(labels[i][1]));
    }
    if (!g_str_has_prefix(name, LENZ_ARRAY_PART_PREFIX))
        return g_strdup(name);
    return g_strdelimit(g_strdup_printf(_("Term “%s”"), name + strlen(LENZ_ARRAY_PART_PREFIX)), "_",
                        ' ');
}

const char *lenz_field_symbol(const char *name)
{
    return g_str_equal(name, LENZ_STEP_FIELD_CURL_U) ? "curl u" : name;
}

const LenzStepField *lenz_colouring_field(const LenzStep *step, const char *name)
{
    const bool loss = g_str_equal(name, LENZ_COLOURING_LOSS);
    const LenzStepField *field = lenz_step_find_field(step, loss ? LENZ_STEP_FIELD_J : name);
    return field || step->n_fields == 0 ? field : &step->fields[0];
}

static int largest_first(const void *a, const void *b)
{
    const double p = *(const double *)a, q = *(const double *)b;
    return (p < q) - (p > q);
}

/* The square that this share of the cells reaches, from a sample where there are many. */
static double worst_threshold(const double *squares, LenzIndex n_cells, double share)
{
    const LenzIndex stride = n_cells / 100000 | 1, count = (n_cells + stride - 1) / stride;
    g_autofree double *sample = g_new(double, count);
    for (LenzIndex i = 0; i < count; i++)
        sample[i] = squares[i * stride];
    qsort(sample, count, sizeof *sample, largest_first);
    return sample[CLAMP((LenzIndex)ceil(share * count) - 1, 0, count - 1)];
}

LenzColouring lenz_colouring_make(const LenzSurvey *survey, const LenzProject *project,
                                  const LenzDisplay *display)
{
    const LenzStep *step = survey->step;
    const char *name = lenz_colouring_resolve(step, display->colouring);
    LenzColouring colouring = {
        .survey = survey,
        .project = project,
        .name = name,
        .kind = lenz_colouring_kind(step, name),
        .array = lenz_step_find_array(step, name),
        .field = lenz_colouring_field(step, name),
    };
    if (colouring.kind == LENZ_COLOURS_FIELD) {
        const bool no_phase =
            display->aspect >= LENZ_ASPECT_PHASE_X && !colouring.field->is_complex;
        colouring.aspect = no_phase ? LENZ_ASPECT_MAGNITUDE : display->aspect;
    }
    if (colouring.kind == LENZ_COLOURS_WRONG) {
        colouring.decisions = lenz_survey_decisions(survey, &colouring.quality);
    } else if (colouring.kind == LENZ_COLOURS_MARKED) {
        colouring.squares = lenz_survey_squares(survey);
        colouring.threshold = lenz_marking_threshold(display->marking, display->theta,
                                                     colouring.squares, step->mesh->n_cells);
    } else if (display->isolate && (colouring.squares = lenz_survey_squares(survey))) {
        colouring.threshold =
            worst_threshold(colouring.squares, step->mesh->n_cells, display->worst_share);
    }
    return colouring;
}

bool lenz_colouring_shows_region(const LenzColouring *colouring, const LenzDisplay *display,
                                 int region)
{
    if (lenz_display_shows_air(display, colouring->survey))
        return true;
    return region > 0 && (colouring->kind != LENZ_COLOURS_LOSS ||
                          colouring->survey->step->regions[region].loss_factor > 0);
}

bool lenz_colouring_singles_out(const LenzColouring *colouring, LenzIndex cell)
{
    if (colouring->decisions)
        return colouring->decisions[cell] != LENZ_DECISION_RIGHT;
    return !colouring->squares || colouring->squares[cell] >= colouring->threshold;
}

/* Whether the quantity exists in a cell, as opposed to being zero by its nature. */
static bool has_value(const LenzColouring *colouring, LenzIndex cell)
{
    const LenzStep *step = colouring->survey->step;
    const int region = step->mesh->regions[cell];
    const LenzStepField *field = colouring->field;
    if (colouring->kind == LENZ_COLOURS_LOSS)
        return step->regions[region].loss_factor > 0;
    return (!field->slots || field->slots[cell] != LENZ_NONE) &&
           (!field->region_factors || field->region_factors[region] != 0);
}

LenzColour lenz_colouring_fixed(const LenzColouring *colouring, LenzIndex cell)
{
    const LenzColour by_value = {0};
    switch (colouring->kind) {
    case LENZ_COLOURS_REGION:
        return lenz_region_colour(colouring->project, colouring->survey->step->mesh->regions[cell]);
    case LENZ_COLOURS_MARKED:
        return lenz_colour_hex(lenz_colouring_singles_out(colouring, cell) ? LENZ_PAINT_MARKED
                                                                           : LENZ_PAINT_PLAIN);
    case LENZ_COLOURS_WRONG:
        if (colouring->decisions[cell] == LENZ_DECISION_RIGHT)
            return lenz_colour_hex(LENZ_PAINT_PLAIN);
        return lenz_colour_hex(colouring->decisions[cell] == LENZ_DECISION_MISSED
                                   ? LENZ_PAINT_MISSED
                                   : LENZ_PAINT_NEEDLESS);
    case LENZ_COLOURS_FIELD:
    case LENZ_COLOURS_LOSS:
        return has_value(colouring, cell) ? by_value : lenz_colour_hex(LENZ_PAINT_PLAIN);
    default:
        return by_value;
    }
}

static LenzPhasor3 scalar(double re, double im)
{
    return (LenzPhasor3){lenz_vec3(re, 0, 0), lenz_vec3(im, 0, 0)};
}

LenzPhasor3 lenz_colouring_value(const LenzColouring *colouring, LenzIndex cell, LenzVec3 reference)
{
    const LenzStep *step = colouring->survey->step;
    if (colouring->kind == LENZ_COLOURS_ARRAY)
        return scalar(colouring->array[cell], 0);
    if (colouring->kind == LENZ_COLOURS_SIZE)
        return scalar(lenz_mesh_cell_longest_edge(step->mesh, cell), 0);
    if (!lenz_colours_are_field(colouring->kind))
        return scalar(0, 0);

    const LenzPhasor3 value = lenz_step_evaluate(step, colouring->field, cell, reference);
    if (colouring->kind == LENZ_COLOURS_LOSS)
        return lenz_phasor3_scale(sqrt(step->regions[step->mesh->regions[cell]].loss_factor),
                                  value);
    if (colouring->aspect == LENZ_ASPECT_MAGNITUDE)
        return value;
    const int axis = (colouring->aspect - LENZ_ASPECT_X) % 3;
    return scalar(value.re.at[axis], value.im.at[axis]);
}

const char *lenz_region_label(const LenzSurvey *survey, int region)
{
    if (region > 0)
        return survey->step->regions[region].name;
    const bool is_model = lenz_step_find_field(survey->step, LENZ_STEP_FIELD_U);
    return survey->has_bodies && !is_model ? _("Air") : _("Domain");
}
