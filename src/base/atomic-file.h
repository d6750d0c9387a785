/* Writes a file under a hidden name and renames it, so that readers see all of it or nothing.
 * A symbolic link and the permissions are kept, and a read-only file is not replaced. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

/* How the hidden name ends. Such a file remains only when its writer was killed. */
#define LENZ_PART_SUFFIX ".lenz-part"

typedef struct {
    FILE *stream; /* errors need no checking before the commit */
    char *path;
    char *part;   /* NULL for a device or a pipe, which is written directly */
    bool durable; /* set it to wait for the disk, so that the file survives a power cut too */
} LenzAtomicFile;

LenzAtomicFile *lenz_atomic_file_open(const char *path, GError **error);

/* Fails with LENZ_ERROR_SYSTEM if any write did, and then leaves the old file as it was. */
bool lenz_atomic_file_commit(LenzAtomicFile *file, GError **error);

/* Discards what was not committed. */
void lenz_atomic_file_free(LenzAtomicFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzAtomicFile, lenz_atomic_file_free)

bool lenz_atomic_file_write(const char *path, const void *data, size_t size, GError **error);
