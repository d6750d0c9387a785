/* Index types. */
#pragma once

#include <stdint.h>

/* Numbers a vertex, an edge, a face, a cell or an unknown. */
typedef int32_t LenzIndex;

/* Numbers an entry of a sparse matrix, of which there may be more than 2^31. */
typedef int64_t LenzOffset;

#define LENZ_NONE ((LenzIndex)-1)
