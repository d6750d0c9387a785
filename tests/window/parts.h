/* Files for the window's tests. The paths last until the test ends. */
#pragma once

#include <stdbool.h>

/* An STL plate of 203.2 x 304.8 x 12.7 with a corner at the origin, or the same with no top. */
const char *part_plate_stl(bool is_closed);

/* A copy of an example in a new folder, changed by NULL-terminated "KEY=JSON". */
const char *part_example(const char *id, ...);
