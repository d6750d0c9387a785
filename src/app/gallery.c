#include "app/gallery.h"

#include "app/state/objects.h"
#include "app/state/settings.h"
#include "app/state/workspace.h"
#include "app/widgets.h"

#include <glib/gi18n-lib.h>

#define CARD_WIDTH 240
#define PICTURE_HEIGHT 156
#define MAX_RECENT_SHOWN 4

struct _LenzGallery {
    AdwBin parent_instance;
    GtkListBox *recoveries;
    GtkWidget *recent_group;
    GtkFlowBox *recent;
    GtkBox *groups;

    GPtrArray *examples;
    guint n_cards;
    GtkFlowBox *last_group;
    guint card_source;
};

G_DEFINE_FINAL_TYPE(LenzGallery, lenz_gallery, ADW_TYPE_BIN)

/* ---- Examples ---- */

const GPtrArray *lenz_gallery_get_examples(LenzGallery *self)
{
    g_autoptr(GError) error = NULL;
    if (!self->examples)
        self->examples = lenz_examples_load(&error);
    if (error) {
        self->examples = g_ptr_array_new();
        gtk_box_append(self->groups, lenz_message_new(LENZ_SEVERITY_ERROR, error->message));
    }
    return self->examples;
}

static void decode_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer path,
                             GCancellable *cancellable G_GNUC_UNUSED)
{
    GdkTexture *texture = gdk_texture_new_from_filename(path, NULL);
    g_task_return_pointer(task, texture, texture ? g_object_unref : NULL);
}

static void on_decoded(GObject *picture, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    g_autoptr(GdkTexture) texture = g_task_propagate_pointer(G_TASK(result), NULL);
    gtk_picture_set_paintable(GTK_PICTURE(picture), (GdkPaintable *)texture);
}

/* The overlay keeps the picture's own size from widening the card. */
static GtkWidget *picture_new(const char *path)
{
    GtkWidget *picture =
        g_object_new(GTK_TYPE_PICTURE, "content-fit", GTK_CONTENT_FIT_CONTAIN, NULL);
    GtkWidget *frame = gtk_overlay_new();
    gtk_widget_set_size_request(frame, CARD_WIDTH, PICTURE_HEIGHT);
    gtk_widget_add_css_class(frame, "example-picture");
    gtk_overlay_add_overlay(GTK_OVERLAY(frame), picture);
    if (path) {
        g_autoptr(GTask) task = g_task_new(picture, NULL, on_decoded, NULL);
        g_task_set_task_data(task, g_strdup(path), g_free);
        g_task_run_in_thread(task, decode_in_thread);
    }
    return frame;
}

/* A button in a flow box, which is one stop for the Tab key and not two. */
static void append_card(GtkFlowBox *cards, GtkWidget *content, const char *name, const char *action,
                        GVariant *target)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", content, "overflow",
                                     GTK_OVERFLOW_HIDDEN, "action-target", target, NULL);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    gtk_widget_add_css_class(button, "card");
    lenz_widget_name(button, name);
    gtk_flow_box_append(
        cards, g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", button, "focusable", FALSE, NULL));
}

static GtkWidget *caption_new(const char *title, const char *detail, bool is_one_line)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
    gtk_widget_add_css_class(box, "card-caption");
    GtkWidget *labels[] = {lenz_label_new(title, "heading"),
                           lenz_label_new(detail, "caption dim-label")};
    for (gsize i = 0; i < G_N_ELEMENTS(labels); i++) {
        g_object_set(labels[i], "max-width-chars", 20, "wrap", !is_one_line, "ellipsize",
                     is_one_line ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE, NULL);
        gtk_box_append(GTK_BOX(box), labels[i]);
    }
    return box;
}

static void begin_group(LenzGallery *self, const char *title)
{
    self->last_group =
        g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                     "max-children-per-line", 4, "min-children-per-line", 2, NULL);
    gtk_box_append(self->groups, lenz_label_new(title, "title-4 group-title"));
    gtk_box_append(self->groups, GTK_WIDGET(self->last_group));
}

static void add_next_card(LenzGallery *self)
{
    const LenzExample *example = self->examples->pdata[self->n_cards];
    const LenzExample *last = self->n_cards ? self->examples->pdata[self->n_cards - 1] : NULL;
    if (!last || !g_str_equal(last->group, example->group))
        begin_group(self, example->group);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(content), picture_new(example->picture));
    gtk_box_append(GTK_BOX(content), caption_new(example->title, example->description, false));
    append_card(self->last_group, content, example->title, "win.open-example",
                g_variant_new_string(example->id));
    self->n_cards++;
}

/* A screenful at a time, so that the window appears before all of them are laid out. */
static gboolean add_some_cards(gpointer data)
{
    LenzGallery *self = data;
    const guint total = lenz_gallery_get_examples(self)->len;
    for (int i = 0; i < 8 && self->n_cards < total; i++)
        add_next_card(self);
    self->card_source =
        self->n_cards < total ? g_idle_add_full(G_PRIORITY_LOW, add_some_cards, self, NULL) : 0;
    return G_SOURCE_REMOVE;
}

/* ---- The user's own files ---- */

static void show_recent(LenzGallery *self)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->recent)));)
        gtk_flow_box_remove(self->recent, child);
    g_autoptr(GSettings) settings = lenz_settings_new();
    g_auto(GStrv) paths = lenz_settings_dup_recent(settings);
    for (int i = 0; i < MAX_RECENT_SHOWN && paths[i]; i++) {
        g_autofree char *name = g_filename_display_basename(paths[i]);
        g_autofree char *folder = g_path_get_dirname(paths[i]);
        g_autofree char *place = g_filename_display_name(folder);
        append_card(self->recent, caption_new(name, place, true), name, "win.open-path",
                    g_variant_new_bytestring(paths[i]));
    }
    gtk_widget_set_visible(self->recent_group, paths[0] != NULL);
}

static void show_recoveries(LenzGallery *self);

static void on_discard(GtkButton *button, LenzGallery *self)
{
    g_autoptr(LenzRecovery) recovery =
        lenz_recovery_load(g_object_get_data(G_OBJECT(button), "folder"));
    if (recovery)
        lenz_recovery_discard(recovery);
    show_recoveries(self);
}

static GtkWidget *recovery_row_new(LenzGallery *self, const LenzRecovery *recovery)
{
    GtkWidget *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "icon-name", "document-revert-symbolic", "subtitle",
                     _("Lenz ended before these changes were saved."), NULL);
    g_autofree char *title = g_markup_escape_text(recovery->name, -1);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);

    GtkWidget *discard =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Discard"), "valign", GTK_ALIGN_CENTER, NULL);
    g_object_set_data_full(G_OBJECT(discard), "folder", g_strdup(recovery->folder), g_free);
    g_signal_connect(discard, "clicked", G_CALLBACK(on_discard), self);
    GtkWidget *recover =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Recover"), "valign", GTK_ALIGN_CENTER,
                     "action-target", g_variant_new_bytestring(recovery->folder), NULL);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(recover), "win.recover");
    gtk_widget_add_css_class(recover, "suggested-action");
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), discard);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), recover);
    return row;
}

static void show_recoveries(LenzGallery *self)
{
    g_autoptr(GPtrArray) recoveries = lenz_recoveries_find();
    lenz_list_box_clear(self->recoveries);
    for (guint i = 0; i < recoveries->len; i++)
        gtk_list_box_append(self->recoveries, recovery_row_new(self, recoveries->pdata[i]));
    gtk_widget_set_visible(GTK_WIDGET(self->recoveries), recoveries->len > 0);
}

static void lenz_gallery_map(GtkWidget *widget)
{
    LenzGallery *self = LENZ_GALLERY(widget);
    show_recoveries(self);
    show_recent(self);
    if (!self->card_source)
        add_some_cards(self);
    GTK_WIDGET_CLASS(lenz_gallery_parent_class)->map(widget);
}

static void lenz_gallery_dispose(GObject *object)
{
    LenzGallery *self = LENZ_GALLERY(object);
    g_clear_handle_id(&self->card_source, g_source_remove);
    g_clear_pointer(&self->examples, g_ptr_array_unref);
    G_OBJECT_CLASS(lenz_gallery_parent_class)->dispose(object);
}

static void lenz_gallery_class_init(LenzGalleryClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = lenz_gallery_dispose;
    widget_class->map = lenz_gallery_map;
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("gallery.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzGallery, recoveries);
    gtk_widget_class_bind_template_child(widget_class, LenzGallery, recent_group);
    gtk_widget_class_bind_template_child(widget_class, LenzGallery, recent);
    gtk_widget_class_bind_template_child(widget_class, LenzGallery, groups);
}

static void lenz_gallery_init(LenzGallery *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
