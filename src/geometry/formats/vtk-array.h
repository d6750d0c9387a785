/* The data arrays of VTK's XML files: text, base64 or raw, inline or appended, packed or not. */
#pragma once

#include "geometry/formats/compression.h"
#include "geometry/formats/scanner.h"

/* What holds for all arrays of a file. */
typedef struct {
    bool big_endian;
    LenzNumberType header_type;
    LenzCodec codec;
    LenzWord appended; /* the data after the underscore */
    bool appended_is_base64;
} LenzVtkEncoding;

typedef enum {
    LENZ_VTK_ASCII,
    LENZ_VTK_INLINE,
    LENZ_VTK_APPENDED,
} LenzVtkStorage;

typedef struct {
    char *name;
    LenzNumberType type;
    LenzVtkStorage storage;
    guint64 offset;
    GString *text;
    GByteArray *bytes; /* once opened */
} LenzVtkArray;

void lenz_vtk_array_free(LenzVtkArray *array);

/* A scanner over the array's numbers, which has failed already if they cannot be decoded. Call it
 * once. */
LenzScanner lenz_vtk_array_open(LenzVtkArray *array, const LenzVtkEncoding *encoding);
