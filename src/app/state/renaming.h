/* Goals and sweeps name their body, and must tell its renaming from its removal. */
#pragma once

#include "model/edit.h"

/* `body` is an index into the bodies of `before`, or -1. */
static inline bool lenz_body_is_renamed(const LenzProject *before, const LenzProject *after,
                                        int body)
{
    return body >= 0 && before->body_count == after->body_count &&
           lenz_project_find_body(after, before->bodies[body].name) < 0;
}
