/* Choices that are more than one key: their options depend on the project, or taking one sets
 * several keys so that the project stays ready to solve. Templates name them. */
#pragma once

#include "app/state/checker.h"
#include "app/state/key-path.h"
#include "app/state/options.h"

typedef struct {
    const char *name;
    /* NULL where the template lists the options. */
    void (*list)(const LenzProject *project, LenzOptions *options);
    /* NULL where the value is that of the key. */
    char *(*get)(const LenzProject *project, const char *key);
    /* `checker` tells where the bodies lie. */
    bool (*set)(LenzProject *draft, const char *key, const char *value, const LenzChecker *checker,
                GError **error);
} LenzChooser;

/* A NULL `name` gives the chooser of a plain key, for which the empty word removes it. */
const LenzChooser *lenz_chooser_find(const char *name);

/* The option that is taken now; the empty word for an absent key. */
char *lenz_chooser_get(const LenzChooser *chooser, const LenzProject *project, const char *key);
