#include "base/install.h"
#include "base/text.h"
#include "cli/cli.h"

#include <glib/gi18n-lib.h>
#include <signal.h>
#include <stdio.h>

static const struct {
    const char *name, *summary;
    int (*run)(int argc, char **argv);
} commands[] = {
    {"solve", N_("Solve a project"), lenz_cli_solve},
    {"merge", N_("Gather the points of a sweep that were solved one by one"), lenz_cli_merge},
    {"info", N_("Describe a geometry file, a mesh or a project"), lenz_cli_info},
    {"render", N_("Draw a result, with no display"), lenz_cli_render},
    {"export", N_("Write a result for other programs, or as a report"), lenz_cli_export},
};

static void print_usage(FILE *stream)
{
    fprintf(stream, "%s\n\n", _("Usage: lenz-cli COMMAND [OPTION…]"));
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        fprintf(stream, "  %-8s %s\n", commands[i].name, _(commands[i].summary));
    fprintf(stream, "\n%s\n", _("“lenz-cli COMMAND --help” lists the options of a command."));
}

static void refuse_command(const char *word)
{
    const char *names[G_N_ELEMENTS(commands) + 1] = {NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        names[i] = commands[i].name;
    const char *nearest = lenz_text_nearest(word, names);
    if (nearest)
        fprintf(stderr, _("There is no command “%s”. Did you mean “%s”?"), word, nearest);
    else
        fprintf(stderr, _("There is no command “%s”."), word);
    fputs("\n\n", stderr);
}

/* A summary that was cut short must not pass for a result. */
static int check_output(int status)
{
    if (status != LENZ_EXIT_RESULT || !ferror(stdout))
        return status;
    fprintf(stderr, "lenz-cli: %s\n",
            _("The output could not be written in full. Free some space, or send it elsewhere."));
    return LENZ_EXIT_FAILED;
}

int main(int argc, char **argv)
{
    lenz_install_init_locale();
    /* A closed pipe or a limit on file size is a failed write, and no reason to die. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    const char *word = argc > 1 ? argv[1] : "";
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(word, commands[i].name))
            return check_output(commands[i].run(argc - 1, argv + 1));
    if (g_str_equal(word, "--version")) {
        puts("lenz-cli " LENZ_VERSION);
        return LENZ_EXIT_RESULT;
    }
    if (g_str_equal(word, "--help") || g_str_equal(word, "-h") || g_str_equal(word, "help")) {
        print_usage(stdout);
        return LENZ_EXIT_RESULT;
    }
    if (*word)
        refuse_command(word);
    print_usage(stderr);
    return LENZ_EXIT_BAD_INPUT;
}
