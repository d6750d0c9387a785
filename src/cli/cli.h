/* The commands of lenz-cli, and what they share. Each returns the exit status. */
#pragma once

#include "model/project.h"

enum {
    LENZ_EXIT_RESULT = 0,
    LENZ_EXIT_FAILED = 1,
    LENZ_EXIT_BAD_INPUT = 2,
};

/* The arguments begin with the command's name. */
int lenz_cli_solve(int argc, char **argv);
int lenz_cli_merge(int argc, char **argv);
int lenz_cli_info(int argc, char **argv);
int lenz_cli_render(int argc, char **argv);
int lenz_cli_export(int argc, char **argv);

typedef struct {
    const char *operands; /* for the help, such as "FILE" */
    const char *summary;  /* translated */
    const GOptionEntry *entries;
    bool takes_many;                                       /* more than one operand is allowed */
    void (*add_more)(GOptionContext *context, void *data); /* further options; may be NULL */
    void *data;
} LenzCliSyntax;

/* Returns the operands, of which there is at least one. --help prints and exits. */
GStrv lenz_cli_parse(int argc, char **argv, const LenzCliSyntax *syntax, GError **error);

/* Loads a project, applies the NULL-terminated `assignments`, which may be NULL, and validates. */
LenzProject *lenz_cli_load_project(const char *path, char *const *assignments, GError **error);

/* Prints the message and returns the exit status that goes with it. */
int lenz_cli_fail(const GError *error);

/* Writes UTF-8 to standard output as it is, whatever the locale. */
void lenz_cli_write(const char *text);
