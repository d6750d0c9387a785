/* The helper programs end when they should, and their failures become errors. */
#include "base/error.h"
#include "base/install.h"
#include "geometry/bodies/shapes.h"
#include "geometry/meshing/fill.h"
#include "models.h"

#include <signal.h>
#include <unistd.h>

/* Its request never comes, since the pipe stays open. */
static GSubprocess *start_waiting_helper(int parent, const char *seconds)
{
    g_autofree char *path = lenz_install_find_program("lenz-tetgen", NULL);
    g_autofree char *parent_text = g_strdup_printf("%d", parent);
    return g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL,
                            path, parent_text, seconds, NULL);
}

static void test_time_limit(void)
{
    g_autoptr(GSubprocess) helper = start_waiting_helper(getpid(), "1");
    g_assert_true(g_subprocess_wait(helper, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(helper), ==, SIGALRM);
}

static void test_parent_already_gone(void)
{
    g_autoptr(GSubprocess) helper = start_waiting_helper(-1, "60");
    g_assert_true(g_subprocess_wait(helper, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_exit_status(helper), ==, 1);
}

/* Starts a helper and ends once that is reading: the write outgrows the pipe's buffer. */
static void *start_and_leave(G_GNUC_UNUSED void *data)
{
    enum {
        SIZE = 4 << 20
    };
    GSubprocess *helper = start_waiting_helper(getpid(), "60");
    g_autofree char *zeros = g_malloc0(SIZE);
    g_assert_true(g_output_stream_write_all(g_subprocess_get_stdin_pipe(helper), zeros, SIZE, NULL,
                                            NULL, NULL));
    return helper;
}

/* To the kernel, the parent is the thread that started the helper. */
static void test_ends_with_parent(void)
{
    g_autoptr(GSubprocess) helper = g_thread_join(g_thread_new("parent", start_and_leave, NULL));
    g_assert_true(g_subprocess_wait(helper, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(helper), ==, SIGKILL);
}

static void test_crossing_facets(void)
{
    const LenzSolid cube = {.kind = LENZ_SOLID_BOX, .box.max.at = {1, 1, 1}};
    g_autoptr(LenzSurface) both = lenz_shape_surface(&cube);
    g_autoptr(LenzSurface) other = lenz_shape_surface(&cube);
    LenzSimilarity shift = lenz_similarity_scaling(1);
    shift.offset = lenz_vec3(0.3, 0.4, 0.6);
    lenz_surface_append(both, other, &shift);
    g_autoptr(GError) error = NULL;
    g_assert_null(lenz_fill_surface(both, NULL, &error));
    g_assert_error(error, LENZ_ERROR, LENZ_ERROR_MESHING);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/helpers/time-limit", test_time_limit);
    g_test_add_func("/helpers/parent-already-gone", test_parent_already_gone);
    g_test_add_func("/helpers/ends-with-parent", test_ends_with_parent);
    g_test_add_func("/helpers/crossing-facets", test_crossing_facets);
    return g_test_run();
}
