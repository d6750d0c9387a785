/* Each parser as a function of arbitrary bytes, for libFuzzer and for the seeded damage test. */
#pragma once

#include <glib.h>

/* Aborts unless the parser gives either a sound result or a message. */
typedef void (*FuzzTarget)(const guint8 *data, gsize size);

/* By the name of a folder of seeds. The folder of a mesh format leads to the importer. */
FuzzTarget fuzz_target_find(const char *name);
