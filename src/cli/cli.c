#include "cli/cli.h"

#include "base/error.h"
#include "model/edit.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>

GStrv lenz_cli_parse(int argc, char **argv, const LenzCliSyntax *syntax, GError **error)
{
    g_autofree char *program = g_strconcat("lenz-cli ", argv[0], NULL);
    g_set_prgname(program);
    g_auto(GStrv) operands = NULL;
    const GOptionEntry remaining[] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &operands, NULL, NULL}, {0}};
    g_autoptr(GOptionContext) context = g_option_context_new(syntax->operands);
    g_option_context_set_summary(context, syntax->summary);
    g_option_context_add_main_entries(context, syntax->entries, GETTEXT_PACKAGE);
    g_option_context_add_main_entries(context, remaining, NULL);
    if (syntax->add_more)
        syntax->add_more(context, syntax->data);

    g_autoptr(GError) cause = NULL;
    if (!g_option_context_parse(context, &argc, &argv, &cause)) {
        lenz_refuse(error, _("%s. “%s --help” lists the options."), cause->message, program);
        return NULL;
    }
    if (!operands || (operands[1] && !syntax->takes_many)) {
        lenz_refuse(error, _("Usage: %s [OPTION…] %s"), program, syntax->operands);
        return NULL;
    }
    return g_steal_pointer(&operands);
}

LenzProject *lenz_cli_load_project(const char *path, char *const *assignments, GError **error)
{
    g_autoptr(LenzProject) project = lenz_project_load(path, error);
    if (!project)
        return NULL;
    for (char *const *assignment = assignments; assignment && *assignment; assignment++)
        if (!lenz_project_assign(project, *assignment, error))
            return NULL;
    return lenz_project_validate(project, NULL, error) ? g_steal_pointer(&project) : NULL;
}

int lenz_cli_fail(const GError *error)
{
    fprintf(stderr, "lenz-cli: %s\n", error->message);
    const bool is_failure = error->domain == LENZ_ERROR && error->code != LENZ_ERROR_INPUT;
    return is_failure ? LENZ_EXIT_FAILED : LENZ_EXIT_BAD_INPUT;
}

void lenz_cli_write(const char *text)
{
    /* A reader that has seen enough, such as head, is no failure. */
    if ((fputs(text, stdout) == EOF || fflush(stdout) != 0) && errno == EPIPE)
        clearerr(stdout);
}
