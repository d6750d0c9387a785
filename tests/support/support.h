/* What the tests share. Link with `support_dep`. */
#pragma once

#include <glib.h>
#include <math.h>

/* |actual - expected| <= tolerance |expected|, which NaN fails. */
#define lenz_assert_close(actual, expected, tolerance)                                             \
    lenz_test_check_close(actual, expected, tolerance, #actual, __FILE__, __LINE__)
void lenz_test_check_close(double actual, double expected, double tolerance, const char *expression,
                           const char *file, int line);

/* Asserts that `error` is set and that its message contains `part`. */
#define lenz_assert_error_says(error, part) lenz_test_check_error(error, part, __FILE__, __LINE__)
void lenz_test_check_error(const GError *error, const char *part, const char *file, int line);

/* The paths below are freed when the current test ends. */

/* A file of the source tree, such as "data/examples/team7.lenz". */
const char *lenz_test_source_path(const char *relative);

/* A file written by another tool, from ../shared/samples or $LENZ_SAMPLES. If it is absent, the
 * test is marked as skipped and this gives NULL. */
const char *lenz_test_sample_path(const char *name);

/* A new empty folder, removed with its contents when the test ends. */
const char *lenz_test_folder(void);

/* Writes a file into `folder` and gives its path. A negative `size` means a string. */
const char *lenz_test_write(const char *folder, const char *name, const void *data, gssize size);
