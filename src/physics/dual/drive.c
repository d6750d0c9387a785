#include "physics/dual/drive.h"

#include "physics/dual/formula-current.h"
#include "physics/dual/system.h"

typedef struct {
    const LenzProblem *problem;
    int index;
    LenzFormulaCurrent *current; /* NULL unless formulas give a current outside conductors */
} Excitation;

static void free_excitation(void *data)
{
    Excitation *excitation = data;
    lenz_formula_current_free(excitation->current);
    g_free(excitation);
}

static void evaluate_coil(const LenzCellPoints *at, LenzDriveValue *values, void *data)
{
    const Excitation *excitation = data;
    const LenzProblem *problem = excitation->problem;
    const LenzExcitation *coil = &problem->excitations[excitation->index];
    if (problem->mesh->regions[at->cell] != coil->coil->body + 1)
        return;

    g_autofree LenzVec3 *f = g_new(LenzVec3, at->n_points);
    lenz_problem_unit_source(problem, excitation->index, at, f, NULL);
    const double sigma = lenz_problem_medium(problem, at->cell).sigma;
    for (int i = 0; i < at->n_points; i++) {
        if (coil->kind == LENZ_EXCITATION_CURRENT)
            values[i].winding.re = f[i];
        else
            values[i].shift.im = lenz_vec3_scale(1 / (problem->omega * sigma), f[i]);
    }
}

static void evaluate_field(const LenzCellPoints *at, LenzDriveValue *values, void *data)
{
    const Excitation *excitation = data;
    g_autofree LenzVec3 *f = g_new(LenzVec3, at->n_points);
    g_autofree LenzVec3 *g = g_new(LenzVec3, at->n_points);
    lenz_problem_unit_source(excitation->problem, excitation->index, at, f, g);
    for (int i = 0; i < at->n_points; i++)
        values[i] = (LenzDriveValue){.q.re = g[i], .s.re = f[i]};
    if (excitation->current)
        lenz_formula_current_move_to_field(excitation->current, at, values);
}

static bool all_cells_conduct(const LenzProblem *problem)
{
    for (LenzIndex cell = 0; cell < problem->mesh->n_cells; cell++)
        if (!lenz_dual_cell_conducts(problem, cell))
            return false;
    return true;
}

LenzDrive *lenz_drive_new(LenzDriveFunc evaluate, void *data, GDestroyNotify free_data)
{
    LenzDrive *drive = g_new(LenzDrive, 1);
    *drive = (LenzDrive){.evaluate = evaluate, .data = data, .free_data = free_data};
    return drive;
}

LenzDrive *lenz_drive_new_excitation(const LenzProblem *problem, int excitation, int order,
                                     const LenzRule *rule, GError **error)
{
    const LenzExcitationKind kind = problem->excitations[excitation].kind;
    Excitation *data = g_new(Excitation, 1);
    *data = (Excitation){problem, excitation, NULL};
    g_autoptr(LenzDrive) drive = lenz_drive_new(
        excitation < problem->n_coils ? evaluate_coil : evaluate_field, data, free_excitation);

    if (kind == LENZ_EXCITATION_CURRENT)
        drive->source_field = problem->excitations[excitation].coil->source_field;
    else if (kind != LENZ_EXCITATION_FORMULAS)
        drive->lifted = true;
    else
        drive->lifted = lenz_formulas_has(problem->formulas, LENZ_TERM_EXACT) ||
                        lenz_formulas_has(problem->formulas, LENZ_TERM_EXACT_POTENTIAL);

    if (kind == LENZ_EXCITATION_FORMULAS &&
        lenz_formulas_has(problem->formulas, LENZ_TERM_SOURCE) && !all_cells_conduct(problem)) {
        data->current = lenz_formula_current_new(problem, order, rule, error);
        if (!data->current)
            return NULL;
        lenz_formula_current_bound_defect(data->current, drive);
    }
    return g_steal_pointer(&drive);
}

void lenz_drive_free(LenzDrive *drive)
{
    if (!drive)
        return;
    if (drive->free_data)
        drive->free_data(drive->data);
    g_free(drive->oscillation_squares);
    g_free(drive);
}

LenzDriveValue *lenz_drive_evaluate(const LenzDrive *drive, const LenzCellPoints *at)
{
    LenzDriveValue *values = g_new0(LenzDriveValue, at->n_points);
    drive->evaluate(at, values, drive->data);
    return values;
}
