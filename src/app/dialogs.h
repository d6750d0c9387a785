/* Questions about files, and messages that need an answer. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

typedef enum {
    LENZ_FILE_ANY, /* a project or geometry */
    LENZ_FILE_GEOMETRY,
    LENZ_FILE_TABLE,
    LENZ_FILE_FOLDER,
} LenzFileKind;

/* Not called if the user cancels or `owner` has left its window. */
typedef void (*LenzFileChosen)(GtkWidget *owner, const char *path, gpointer data);

void lenz_ask_for_file(GtkWidget *owner, const char *title, LenzFileKind kind,
                       LenzFileChosen chosen, gpointer data);

/* Suggests `name`, in the folder of the file `beside` if that is given. */
void lenz_ask_where_to_save(GtkWidget *owner, const char *title, const char *name,
                            const char *beside, LenzFileChosen chosen, gpointer data);

/* Both texts are plain. */
void lenz_show_error(GtkWidget *owner, const char *heading, const char *message);

typedef struct {
    const char *heading, *body, *discard_label;
    const char *remedy, *remedy_label; /* an optional third response, which loses nothing */
} LenzQuestion;

/* Presents a dialog with the responses "cancel" and "discard", and lends it. */
AdwMessageDialog *lenz_ask_before_loss(GtkWidget *owner, const LenzQuestion *question);
