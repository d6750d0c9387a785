/*
 * What a worker tells the program that started it, and what it can be told.
 *
 *     lenz-cli solve FILE --out DIR --worker [--pause]
 *
 * writes one event per line, as JSON, to standard output and reads commands from standard input.
 * When that input closes, or on SIGTERM or SIGINT, the worker sets the status "cancelled" and ends
 * at once; so it never outlives its window. Output that ends without LENZ_EVENT_FINISHED means
 * that the worker was killed.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    LENZ_PHASE_MESH, /* the first mesh */
    LENZ_PHASE_SOLVE,
    LENZ_PHASE_ESTIMATE,
    LENZ_PHASE_MARK,
    LENZ_PHASE_REFINE,
} LenzPhase;

typedef enum {
    LENZ_EVENT_PHASE, /* `phase` of `step` begins */
    LENZ_EVENT_STEP,  /* `step` is in the folder, new or replaced: load the summary again */
    /*
     * With --pause, the worker waits before each `phase` but the first mesh, until it is told to go
     * on. The folder then holds `step` as far as it has come: the bare mesh before SOLVE, the
     * fields too before ESTIMATE, and the estimator too before MARK and REFINE.
     */
    LENZ_EVENT_PAUSED,
    LENZ_EVENT_FINISHED, /* the last event; `message` is set if the run failed */
} LenzEventKind;

typedef struct {
    LenzEventKind kind;
    LenzPhase phase;
    int step;        /* index into the summary's steps */
    double fraction; /* a guess at the share of the whole run that is done, from 0 to 1 */
    char *message;   /* owned; a translated sentence for the user, or NULL */
} LenzEvent;

void lenz_event_clear(LenzEvent *event);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzEvent, lenz_event_clear)

/* One line, with its newline. */
char *lenz_event_to_line(const LenzEvent *event);

/* Returns false for a line that is no event, which the caller should skip. */
bool lenz_event_parse(const char *line, LenzEvent *event);

typedef enum {
    LENZ_COMMAND_NEXT,  /* carry out one phase and pause again */
    LENZ_COMMAND_RUN,   /* pause no more */
    LENZ_COMMAND_THETA, /* mark with `theta` from now on; counts until REFINE begins */
} LenzCommandKind;

typedef struct {
    LenzCommandKind kind;
    double theta;
} LenzCommand;

/* One line, with its newline: "next", "run" or "theta 0.5". */
char *lenz_command_to_line(LenzCommand command);

bool lenz_command_parse(const char *line, LenzCommand *command);
