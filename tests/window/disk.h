/* A small file system that only this process and its children see, to be filled or write-protected.
 * Permissions would not do, since they do not bind root. */
#pragma once

#include <stdbool.h>

/* Must come before any thread starts. */
void disk_init(char **argv);

/* Mounts an empty disk until the test ends, and gives its folder. Where the system allows no
 * mounts of one's own, it skips the test and gives NULL. */
const char *disk_new(void);

/* Fills the disk but for about so many bytes. */
void disk_fill(const char *disk, long spare);
void disk_clear(const char *disk);

void disk_protect(const char *disk);
