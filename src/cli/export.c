/* lenz-cli export */
#include "cli/cli.h"

#include "base/error.h"
#include "render/report.h"
#include "study/export.h"

#include <glib/gi18n-lib.h>

typedef struct {
    char *vtu, *pvd, *msh, *csv, *probes, *report;
    int step;
} Targets;

static void clear_targets(Targets *targets)
{
    g_free(targets->vtu);
    g_free(targets->pvd);
    g_free(targets->msh);
    g_free(targets->csv);
    g_free(targets->probes);
    g_free(targets->report);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Targets, clear_targets)

/* From the value of --step, which counts from 1 and is 0 when absent. */
static bool step_index(int step, guint n_steps, int *index, GError **error)
{
    if (n_steps == 0)
        return lenz_refuse(error,
                           _("This result holds no finished step. Solve the project again."));
    if (step < 0 || (guint)step > n_steps)
        return lenz_refuse(error, _("There is no step %d. The steps run from 1 to %u."), step,
                           n_steps);
    *index = (step > 0 ? step : (int)n_steps) - 1;
    return true;
}

static bool export_mesh(const char *folder, const LenzSummary *summary, int index,
                        const Targets *targets, GError **error)
{
    if (!targets->vtu && !targets->msh)
        return true;
    const int stored = lenz_result_nearest_stored(summary, index);
    if (targets->step > 0 && stored >= 0 && stored != index)
        return lenz_refuse(error,
                           _("The fields of step %d were not kept. The nearest stored step is %d."),
                           index + 1, stored + 1);
    g_autoptr(LenzStep) step = lenz_result_load_step(folder, summary, index, error);
    return step && (!targets->vtu || lenz_export_vtu(step, targets->vtu, error)) &&
           (!targets->msh || lenz_export_msh(step, targets->msh, error));
}

static bool export_all(const char *folder, const Targets *targets, GError **error)
{
    if (!targets->vtu && !targets->pvd && !targets->msh && !targets->csv && !targets->probes &&
        !targets->report)
        return lenz_refuse(error,
                           _("Name a file to write with --vtu, --pvd, --msh, --csv, --probes or "
                             "--report."));
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(folder, error);
    int index = 0;
    return summary && step_index(targets->step, summary->steps->len, &index, error) &&
           export_mesh(folder, summary, index, targets, error) &&
           (!targets->pvd || lenz_export_pvd(folder, summary, targets->pvd, error)) &&
           (!targets->csv || lenz_export_csv(summary, targets->csv, error)) &&
           (!targets->probes ||
            lenz_export_probes_csv(lenz_summary_step(summary, index), targets->probes, error)) &&
           (!targets->report || lenz_report_write(folder, targets->report, error));
}

int lenz_cli_export(int argc, char **argv)
{
    g_auto(Targets) targets = {0};
    const GOptionEntry entries[] = {
        {"vtu", 0, 0, G_OPTION_ARG_FILENAME, &targets.vtu,
         N_("The mesh and the fields of one step, for ParaView"), "FILE"},
        {"pvd", 0, 0, G_OPTION_ARG_FILENAME, &targets.pvd,
         N_("Every stored step, as a collection for ParaView"), "FILE"},
        {"msh", 0, 0, G_OPTION_ARG_FILENAME, &targets.msh,
         N_("The mesh and the fields of one step, for Gmsh"), "FILE"},
        {"csv", 0, 0, G_OPTION_ARG_FILENAME, &targets.csv,
         N_("A table of the steps and their outputs"), "FILE"},
        {"probes", 0, 0, G_OPTION_ARG_FILENAME, &targets.probes,
         N_("A table of the probe values of one step"), "FILE"},
        {"report", 0, 0, G_OPTION_ARG_FILENAME, &targets.report,
         N_("A report that stands alone, in HTML"), "FILE"},
        {"step", 0, 0, G_OPTION_ARG_INT, &targets.step,
         N_("The step, counted from 1, in place of the last"), "N"},
        {0},
    };
    const LenzCliSyntax syntax = {"DIR", _("Write a result for other programs, or as a report"),
                                  .entries = entries};
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) operands = lenz_cli_parse(argc, argv, &syntax, &error);
    return operands && export_all(operands[0], &targets, &error) ? LENZ_EXIT_RESULT
                                                                 : lenz_cli_fail(error);
}
