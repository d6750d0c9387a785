/* Without OpenGL the window says so, and still solves and plots. */
#include "app/view/plot-list.h"
#include "window/driver.h"
#include "window/parts.h"

static void test_solves(LenzWindow *window)
{
    drive_open(window, part_example("l-shape", "solve.max_steps=3", NULL));
    g_assert_cmpuint(drive_solve(window)->steps->len, ==, 3);
    drive_assert_says(drive_find(window, LENZ_TYPE_VIEW), "OpenGL");
    g_autoptr(GdkTexture) plot = drive_picture(drive_find(window, LENZ_TYPE_PLOT_VIEW));
    g_assert_cmpfloat(drive_coloured_share(plot), >, 0.002);
    drive_screenshot(window, "no-opengl");
}

int main(int argc, char **argv)
{
    g_setenv("GDK_DEBUG", "gl-disable", TRUE);
    drive_init(&argc, &argv);
    drive_add("/no-opengl/solves", test_solves);
    return drive_run();
}
