/* What the files of the window share. Each file but window.c holds one family of actions. */
#pragma once

#include "app/gallery.h"
#include "app/results/panel.h"
#include "app/results/stage.h"
#include "app/setup/panel.h"
#include "app/window/window.h"

typedef void (*LenzWindowTask)(LenzWindow *self, const char *argument);

struct _LenzWindow {
    AdwApplicationWindow parent_instance;
    AdwWindowTitle *title;
    GtkWidget *work_start, *work_end; /* the header's buttons that need a project */
    GtkStack *solve_stack;
    GMenu *recent_menu;
    GtkInfoBar *banner;
    GtkLabel *banner_text;
    GtkSpinner *spinner;
    AdwToastOverlay *toasts;
    GtkStack *pages;
    LenzGallery *gallery;
    LenzSetupPanel *setup;
    LenzStage *stage;
    LenzResultsPanel *results;

    LenzSession *session;
    GSettings *settings;
    bool has_project;
    bool is_closed;
    int n_jobs; /* imports and exports that run in threads */

    /* What to do once the unsaved work is dealt with. */
    LenzWindowTask next_task;
    char *next_argument;
    bool waits_for_copy;
};

/* Defines the handler of an action, whose body sees `self` and `parameter`. */
#define LENZ_WINDOW_ACTION(name)                                                                   \
    static void name##_body(LenzWindow *self, GVariant *parameter);                                \
    static void name(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter, gpointer self)      \
    {                                                                                              \
        name##_body(self, parameter);                                                              \
    }                                                                                              \
    static void name##_body(LenzWindow *self, GVariant *parameter G_GNUC_UNUSED)

static inline LenzDocument *lenz_window_get_document(const LenzWindow *self)
{
    return lenz_session_get_document(self->session);
}

/* window.c */
void lenz_window_show_work(LenzWindow *self, bool work);
void lenz_window_toast(LenzWindow *self, const char *text);
/* A failure that stays in sight until it is closed; NULL takes it away. */
void lenz_window_set_banner(LenzWindow *self, const char *text);
/* Counts a job in (1) or out (-1). The application waits for its jobs before it ends. */
void lenz_window_count_job(LenzWindow *self, int change);

/* files.c */
void lenz_window_init_files(LenzWindow *self);

/* saving.c */
void lenz_window_init_saving(LenzWindow *self);
/* Asks for a place if `asks` is set or the document has none. */
void lenz_window_save(LenzWindow *self, bool asks);

/* leaving.c */
void lenz_window_init_leaving(LenzWindow *self);
/* Carries out a task that drops the document, unless the user would rather keep it. */
void lenz_window_confirm_leaving(LenzWindow *self, LenzWindowTask task, const char *argument);
/* Asks the next question that stands before that task, or carries it out. */
void lenz_window_go_on_leaving(LenzWindow *self);

/* importing.c: adds the bodies of a file to the project, or starts a new project with them. */
void lenz_window_import(LenzWindow *self, const char *path, bool starts_project);

/* editing.c, solving.c, exporting.c, layout.c */
void lenz_window_init_editing(LenzWindow *self);
void lenz_window_init_solving(LenzWindow *self);
void lenz_window_init_exporting(LenzWindow *self);
void lenz_window_init_layout(LenzWindow *self);
