#include "app/view/saving.h"

#include "app/dialogs.h"
#include "render/picture.h"

#include <glib/gi18n-lib.h>

#define PENDING "lenz-saving" /* the key under which a Saving waits for an answer */

/* A plot, or else a scene. */
typedef struct {
    LenzPlot *plot;
    LenzScene *scene;
    LenzShot shot;
    char *path;
} Saving;

static void free_saving(void *data)
{
    Saving *saving = data;
    lenz_plot_unref(saving->plot);
    lenz_scene_unref(saving->scene);
    g_free(saving->path);
    g_free(saving);
}

static void write_file(GTask *task, G_GNUC_UNUSED void *source, void *data,
                       G_GNUC_UNUSED GCancellable *cancellable)
{
    const Saving *saving = data;
    GError *error = NULL;
    if (saving->plot ? lenz_plot_save(saving->plot, saving->path, &error)
                     : lenz_picture_write_scene(saving->scene, &saving->shot, saving->path, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void confirm(GtkWidget *owner, const char *path)
{
    GtkWidget *toasts = gtk_widget_get_ancestor(owner, ADW_TYPE_TOAST_OVERLAY);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *markup = g_markup_printf_escaped(_("Saved “%s”"), name);
    if (toasts)
        adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(toasts), adw_toast_new(markup));
}

static void on_written(G_GNUC_UNUSED GObject *source, GAsyncResult *result, void *data)
{
    g_autoptr(GtkWidget) owner = data;
    g_autoptr(GError) error = NULL;
    if (g_task_propagate_boolean(G_TASK(result), &error))
        confirm(owner, ((const Saving *)g_task_get_task_data(G_TASK(result)))->path);
    else
        lenz_show_error(owner, _("The File Was Not Saved"), error->message);
}

static void on_file_chosen(GtkWidget *owner, const char *path, G_GNUC_UNUSED void *data)
{
    Saving *saving = g_object_steal_data(G_OBJECT(owner), PENDING);
    if (!saving)
        return;
    saving->path = g_strdup(path);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_written, g_object_ref(owner));
    g_task_set_task_data(task, saving, free_saving);
    g_task_run_in_thread(task, write_file);
}

static void ask_for_file(GtkWidget *owner, const char *title, const char *name, Saving *saving)
{
    g_object_set_data_full(G_OBJECT(owner), PENDING, saving, free_saving);
    lenz_ask_where_to_save(owner, title, name, NULL, on_file_chosen, NULL);
}

void lenz_saving_ask_plot(GtkWidget *parent, LenzPlot *plot, const char *extension)
{
    Saving *saving = g_new0(Saving, 1);
    saving->plot = lenz_plot_ref(plot);
    g_autofree char *name = g_strdelimit(g_strconcat(plot->id, ".", extension, NULL), "/", '-');
    ask_for_file(parent, _("Save the Plot"), name, saving);
}

static GtkSpinButton *get_spin(GtkBuilder *builder, const char *name)
{
    return GTK_SPIN_BUTTON(gtk_builder_get_object(builder, name));
}

static int read_side(GtkWindow *dialog, const char *name)
{
    GtkSpinButton *spin = g_object_get_data(G_OBJECT(dialog), name);
    gtk_spin_button_update(spin);
    return gtk_spin_button_get_value_as_int(spin);
}

static void on_size_chosen(GtkWindow *dialog, const char *response, GtkWidget *parent)
{
    if (!g_str_equal(response, "save"))
        return;
    Saving *saving = g_object_steal_data(G_OBJECT(dialog), PENDING);
    LenzShot *shot = &saving->shot;
    const int width = read_side(dialog, "width"), height = read_side(dialog, "height");
    /* The picture holds all that the view shows, and more where its shape differs. */
    const LenzScreen seen = shot->screen;
    shot->pixel_scale = fmin(width / seen.width, height / seen.height);
    shot->screen = (LenzScreen){width / shot->pixel_scale, height / shot->pixel_scale};
    shot->camera.distance *= shot->screen.height / seen.height;
    ask_for_file(parent, _("Save the Picture"), "picture.png", saving);
}

void lenz_saving_ask_picture(GtkWidget *parent, LenzScene *scene, const LenzShot *shot)
{
    Saving *saving = g_new0(Saving, 1);
    saving->scene = lenz_scene_ref(scene);
    saving->shot = *shot;
    saving->shot.selected_region = LENZ_NO_REGION;

    GtkBuilder *builder = gtk_builder_new_from_resource("/org/lenz/Lenz/view/picture-size.ui");
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(parent));
    GObject *dialog = gtk_builder_get_object(builder, "dialog");
    gtk_spin_button_set_value(get_spin(builder, "width"), 3 * shot->screen.width);
    gtk_spin_button_set_value(get_spin(builder, "height"), 3 * shot->screen.height);
    g_object_set_data_full(dialog, PENDING, saving, free_saving);
    g_object_set_data_full(dialog, "width", g_object_ref(get_spin(builder, "width")),
                           g_object_unref);
    g_object_set_data_full(dialog, "height", g_object_ref(get_spin(builder, "height")),
                           g_object_unref);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_size_chosen), parent, 0);
    gtk_window_set_transient_for(GTK_WINDOW(dialog), window);
    gtk_window_present(GTK_WINDOW(dialog));
    g_object_unref(builder);
}
