/* Drives the real window as a user would: through its actions, entries, lists and dialogs.
 * Any GTK warning or critical fails the test. */
#pragma once

#include "app/setup/panel.h"
#include "app/view/view.h"
#include "app/window/window.h"
#include "support/support.h"

/* Sets up GTest and an application that touches none of the user's settings or files. */
void drive_init(int *argc, char ***argv);
int drive_run(void);

/* A window of 1280 x 720 on the screen. Closing discards its changes. */
LenzWindow *drive_open_window(void);
void drive_close_window(LenzWindow *window);

/* Registers a test that gets a window of its own. */
void drive_add(const char *path, void (*test)(LenzWindow *window));

/* Runs the main loop until the condition holds. The limit only turns a hang into a failure. */
#define drive_until(condition)                                                                     \
    for (const gint64 since_ = g_get_monotonic_time(); !(condition);)                              \
    drive_turn(since_, #condition)
void drive_turn(gint64 since, const char *waiting_for);

/* Waits until the worker, the model check and the view have finished, and all is drawn. */
void drive_settle(LenzWindow *window);

/* Waits for a frame that shows the present state. */
void drive_draw(gpointer widget);

/* The widgets of a type that are on the screen, in order; and the first of them, or NULL. */
GPtrArray *drive_find_all(gpointer root, GType type);
gpointer drive_find(gpointer root, GType type);

/* A label on the screen that contains the text, or NULL. */
GtkWidget *drive_find_text(gpointer root, const char *text);
#define drive_assert_says(root, text) drive_until(drive_find_text(root, text))

/* Clicks the button whose label is exactly this. */
void drive_click(gpointer root, const char *label);

/* Such as "add-coil::ring". The action must be enabled. */
void drive_act(LenzWindow *window, const char *detailed_action);

/* The row of the set-up for a key, brought into sight. */
LenzForm *drive_row(LenzWindow *window, const char *key);

/* Types into a row and presses Enter. "|" separates the components of a vector. */
void drive_type(LenzWindow *window, const char *key, const char *text);

/* Takes the entry of a row's list that has this label. */
void drive_choose(LenzWindow *window, const char *key, const char *label);

/* Waits for a dialog of a type. */
gpointer drive_dialog(GType type);

/* Waits for a message that holds both texts, and closes it. */
void drive_close_message(const char *first, const char *second);

/* Waits for the banner, which must hold the text. */
void drive_assert_banner(LenzWindow *window, const char *text);

/* Answer the file chooser that is open or about to open. */
void drive_pick_file(const char *path);
void drive_name_file(const char *path);

void drive_open(LenzWindow *window, const char *path);
void drive_drop(LenzWindow *window, const char *path);

/* Presses Solve and waits for the end. */
const LenzSummary *drive_solve(LenzWindow *window);

/* What the widget looks like now. */
GdkTexture *drive_picture(gpointer widget);

/* The share of a picture's pixels that are neither white, grey nor black. */
double drive_coloured_share(GdkTexture *picture);
double drive_brightness(GdkTexture *picture);
bool drive_pictures_differ(GdkTexture *a, GdkTexture *b);

/* Writes NAME.png into the folder $LENZ_SCREENSHOTS, if that is set. */
void drive_screenshot(gpointer widget, const char *name);

static inline LenzSession *drive_session(LenzWindow *window)
{
    return lenz_window_get_session(window);
}

static inline LenzDocument *drive_document(LenzWindow *window)
{
    return lenz_session_get_document(drive_session(window));
}

static inline const LenzProject *drive_project(LenzWindow *window)
{
    return lenz_session_get_project(drive_session(window));
}

static inline LenzCursor *drive_cursor(LenzWindow *window)
{
    return lenz_session_get_cursor(drive_session(window));
}

static inline int drive_count_steps(LenzWindow *window)
{
    const LenzRun *run = lenz_session_get_shown(drive_session(window));
    return run ? lenz_run_count_steps(run) : 0;
}
