/* lenz-cli solve, and lenz-cli merge, which is a sweep that solves nothing. */
#include "cli/cli.h"

#include "base/error.h"
#include "base/threads.h"
#include "cli/control.h"
#include "cli/table.h"
#include "model/sweep.h"
#include "study/sweep.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

enum {
    MAX_THREADS = 1024,
    NOT_GIVEN = G_MININT,
};

typedef struct {
    char *out;
    GStrv assignments;
    gboolean json, worker, pause, fresh, quiet;
    int threads, point;

    GStrv operands;
    LenzProject *project, *point_project;
    LenzRecorder *recorder;
    LenzControl *control;
} Job;

static void clear_job(Job *job)
{
    g_clear_pointer(&job->control, lenz_control_free);
    g_clear_pointer(&job->recorder, lenz_recorder_free);
    g_clear_pointer(&job->point_project, lenz_project_free);
    g_clear_pointer(&job->project, lenz_project_free);
    g_strfreev(job->operands);
    g_strfreev(job->assignments);
    g_free(job->out);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, clear_job)

static void send_event(const LenzEvent *event)
{
    g_autofree char *line = lenz_event_to_line(event);
    lenz_cli_write(line);
}

static void on_event(const LenzEvent *event, const LenzSummary *summary, void *data)
{
    const Job *job = data;
    if (job->worker) {
        send_event(event);
    } else if (event->kind == LENZ_EVENT_STEP && !job->quiet) {
        g_autofree char *line = lenz_table_progress_line(summary, event->step);
        fprintf(stderr, "%s\n", line);
    } else if (event->phase == LENZ_PHASE_MESH && !job->quiet) {
        fprintf(stderr, "%s\n", event->message);
    }
}

static LenzCommand wait_for_command(void *data)
{
    return lenz_control_wait(((Job *)data)->control);
}

static void report(const Job *job, const LenzSummary *summary)
{
    if (job->worker) {
        const LenzEvent event = {.kind = LENZ_EVENT_FINISHED,
                                 .step = (int)summary->steps->len - 1,
                                 .fraction = 1,
                                 .message = summary->status == LENZ_STATUS_FAILED ? summary->message
                                                                                  : NULL};
        send_event(&event);
        return;
    }
    g_autofree char *text =
        job->json ? lenz_summary_to_json(summary) : lenz_table_from_summary(summary, job->project);
    lenz_cli_write(text);
    if (!job->json && summary->steps->len > 0) {
        printf(_("The result is in %s"), lenz_recorder_get_folder(job->recorder)->path);
        lenz_cli_write("\n");
    }
}

static bool cancel(void *data)
{
    const Job *job = data;
    const LenzSummary *summary = lenz_recorder_cancel(job->recorder);
    if (summary)
        report(job, summary);
    return summary != NULL;
}

static bool open_point(Job *job, const LenzRunObserver *observer, GError **error)
{
    const int n_points = lenz_sweep_count(&job->project->sweep);
    if (job->point < 1 || job->point > n_points)
        return lenz_refuse(error,
                           _("There is no point %d. The points of this sweep run from 1 to %d."),
                           job->point, n_points);
    job->point_project = lenz_sweep_project(job->project, job->point - 1, error);
    if (job->point_project && lenz_project_validate(job->point_project, NULL, error))
        job->recorder = lenz_sweep_new_point_recorder(job->out, job->project, job->point_project,
                                                      job->point - 1, observer, error);
    return job->recorder != NULL;
}

static bool open_recorder(Job *job, bool merges, GError **error)
{
    if (job->threads != NOT_GIVEN && (job->threads < 1 || job->threads > MAX_THREADS))
        return lenz_refuse(error, _("--threads takes a number from 1 to 1024."));
    if (job->pause && !job->worker)
        return lenz_refuse(error, _("--pause needs --worker."));
    if (job->threads != NOT_GIVEN)
        lenz_threads_set_count(job->threads);

    job->project = lenz_cli_load_project(job->operands[0], job->assignments, error);
    if (!job->project)
        return false;
    if ((merges || job->point != NOT_GIVEN) && !job->project->sweep.present)
        return lenz_refuse(error, _("This project has no sweep, and so no points."));
    if (!job->out)
        job->out = lenz_result_default_folder(job->operands[0]);

    const LenzRunObserver observer = {on_event, job->pause ? wait_for_command : NULL, job};
    if (job->point != NOT_GIVEN)
        return open_point(job, &observer, error);
    job->recorder = lenz_recorder_new(job->out, job->project, NULL, &observer, error);
    return job->recorder != NULL;
}

static int run_job(Job *job, bool merges)
{
    g_autoptr(GError) error = NULL;
    if (!open_recorder(job, merges, &error)) {
        g_autoptr(LenzSummary) summary = lenz_summary_new(LENZ_RUN_ADAPTIVE);
        lenz_summary_set_status(summary, LENZ_STATUS_FAILED, error->message);
        report(job, summary);
        return lenz_cli_fail(error);
    }
    job->control = lenz_control_new(job->worker, cancel, job);
    const LenzStudyOptions options = {job->fresh,
                                      merges ? (const char *const *)job->operands + 1 : NULL};
    const bool solved = lenz_study_run(job->recorder, &options, &error);
    report(job, lenz_recorder_get_summary(job->recorder));
    return solved ? LENZ_EXIT_RESULT : lenz_cli_fail(error);
}

static int run_command(int argc, char **argv, bool merges)
{
    g_auto(Job) job = {.threads = NOT_GIVEN, .point = NOT_GIVEN};
    /* --set is read as a file name is, so that no locale converts or refuses its UTF-8. */
    GOptionEntry entries[] = {
        {"out", 'o', 0, G_OPTION_ARG_FILENAME, &job.out,
         N_("The result folder, in place of NAME.lenz-results"), "DIR"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &job.json, N_("Print only the summary, as JSON"), NULL},
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &job.assignments,
         N_("Change a key of the project, such as solve.order=2"), "KEY=JSON"},
        {"quiet", 'q', 0, G_OPTION_ARG_NONE, &job.quiet, N_("Print no progress"), NULL},
        {"threads", 0, 0, G_OPTION_ARG_INT, &job.threads, N_("The number of threads"), "N"},
        {"fresh", 0, 0, G_OPTION_ARG_NONE, &job.fresh,
         N_("Start a transient or a sweep again instead of resuming it"), NULL},
        {"resume", 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &job.fresh,
         N_("Resume an unfinished transient or sweep of the same project (the default)"), NULL},
        {"point", 0, 0, G_OPTION_ARG_INT, &job.point,
         N_("Solve only this point of a sweep, counted from 1"), "N"},
        {"worker", 0, 0, G_OPTION_ARG_NONE, &job.worker,
         N_("Print events as JSON lines, and stop when standard input closes"), NULL},
        {"pause", 0, 0, G_OPTION_ARG_NONE, &job.pause,
         N_("As a worker, wait for a command before each phase"), NULL},
        {0},
    };
    LenzCliSyntax syntax = {"FILE", _("Solve a project"), .entries = entries};
    if (merges) {
        const int n_common_entries = 4;
        entries[n_common_entries] = (GOptionEntry){0};
        syntax = (LenzCliSyntax){"FILE [DIR…]",
                                 _("Gather the points of a sweep that were solved one by one"),
                                 entries, .takes_many = true};
    }
    g_autoptr(GError) error = NULL;
    job.operands = lenz_cli_parse(argc, argv, &syntax, &error);
    return job.operands ? run_job(&job, merges) : lenz_cli_fail(error);
}

int lenz_cli_solve(int argc, char **argv)
{
    return run_command(argc, argv, false);
}

int lenz_cli_merge(int argc, char **argv)
{
    return run_command(argc, argv, true);
}
