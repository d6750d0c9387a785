/* Files for the window's tests. The paths last until the test ends. */
#pragma once

#include "support/support.h"

#include <stdbool.h>

/* An STL plate of 203.2 x 304.8 x 12.7 with a corner at the origin, or the same with no top. */
const char *part_plate_stl(bool is_closed);

/* A copy of an example in a folder, changed by NULL-terminated "KEY=JSON". */
const char *part_example_in(const char *folder, const char *id, ...);
#define part_example(...) part_example_in(lenz_test_folder(), __VA_ARGS__)
