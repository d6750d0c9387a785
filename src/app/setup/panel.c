#include "app/setup/panel.h"

#include "app/setup/fold.h"
#include "app/setup/item-list.h"
#include "app/setup/rows.h"
#include "app/state/objects.h"
#include "app/widgets.h"

#include <glib/gi18n-lib.h>

#define MAX_FINDINGS 30
#define FRAMES_TO_LAY_OUT 2

struct _LenzSetupPanel {
    GtkBox parent_instance;
    GtkScrolledWindow *scroller;
    AdwBin *holder;
    GtkExpander *check;
    GtkLabel *tally;
    GtkListBox *findings;

    LenzSession *session;
    LenzForm *form;
    GtkWidget *target; /* to scroll to once it has been laid out; a weak pointer */
    int frames_left;
    bool has_trouble; /* the model check has more than notes */
};

G_DEFINE_FINAL_TYPE(LenzSetupPanel, lenz_setup_panel, GTK_TYPE_BOX)

static guint finding_chosen_signal;

/* ---- Scrolling ---- */

static gboolean scroll_when_ready(GtkWidget *widget, GdkFrameClock *clock G_GNUC_UNUSED,
                                  gpointer data G_GNUC_UNUSED)
{
    LenzSetupPanel *self = LENZ_SETUP_PANEL(widget);
    if (--self->frames_left > 0)
        return G_SOURCE_CONTINUE;
    graphene_rect_t box;
    if (self->target && gtk_widget_compute_bounds(self->target, GTK_WIDGET(self->holder), &box))
        gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                                  box.origin.y - 48, box.origin.y + box.size.height + 12);
    return G_SOURCE_REMOVE;
}

static void scroll_to(LenzSetupPanel *self, LenzForm *form)
{
    g_set_weak_pointer(&self->target, GTK_WIDGET(form));
    if (self->frames_left == 0)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_when_ready, NULL, NULL);
    self->frames_left = FRAMES_TO_LAY_OUT;
}

/* GTK's own order of focus goes by position, which new widgets do not have yet. */
static bool focus_first_control(GtkWidget *widget)
{
    if (!gtk_widget_get_visible(widget))
        return false;
    bool has_focus = gtk_widget_grab_focus(widget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !has_focus;
         child = gtk_widget_get_next_sibling(child))
        has_focus = focus_first_control(child);
    return has_focus;
}

static void focus_on(LenzSetupPanel *self, LenzForm *form)
{
    if (!gtk_widget_get_focus_child(GTK_WIDGET(form)))
        focus_first_control(GTK_WIDGET(form));
    scroll_to(self, form);
}

LenzForm *lenz_setup_panel_reveal(LenzSetupPanel *self, const char *key)
{
    g_autofree char *kept_key = g_strdup(key);
    LenzForm *form = lenz_form_reveal(self->form, kept_key);
    if (form)
        focus_on(self, form);
    return form;
}

bool lenz_setup_panel_flush(LenzSetupPanel *self)
{
    LenzForm *refusing = self->form ? lenz_form_flush(self->form) : NULL;
    if (refusing)
        lenz_setup_panel_reveal(self, lenz_form_get_key(refusing));
    return !refusing;
}

/* ---- The model check ---- */

/* An empty project is not yet at fault: the list of bodies says what to do. */
static const char *shown_fault(const LenzSetupPanel *self, const char **key)
{
    const char *fault = lenz_document_get_fault(lenz_session_get_document(self->session), key);
    return fault && !g_str_equal(*key, "bodies") ? fault : NULL;
}

static const GPtrArray *findings_of(const LenzSetupPanel *self)
{
    return lenz_checker_get_findings(lenz_session_get_checker(self->session));
}

/* The list opens by itself when trouble appears, and closes when only notes are left. */
static void show_tally(LenzSetupPanel *self, guint n_troubles, guint n_notes)
{
    g_autofree char *text =
        n_troubles ? g_strdup_printf(ngettext("%u problem", "%u problems", n_troubles), n_troubles)
                   : g_strdup_printf(ngettext("%u note", "%u notes", n_notes), n_notes);
    gtk_label_set_text(self->tally, text);
    gtk_widget_set_visible(GTK_WIDGET(self->check), n_troubles + n_notes > 0);
    if (self->has_trouble != (n_troubles > 0))
        gtk_expander_set_expanded(self->check, n_troubles > 0);
    self->has_trouble = n_troubles > 0;
}

static void show_findings(LenzSetupPanel *self)
{
    const GPtrArray *findings = findings_of(self);
    const char *key, *fault = shown_fault(self, &key);
    const guint count = key ? 0 : findings->len;
    guint n_notes = 0;
    lenz_list_box_clear(self->findings);
    if (fault)
        gtk_list_box_append(self->findings, lenz_message_new(LENZ_SEVERITY_ERROR, fault));
    for (guint i = 0; i < count; i++) {
        const LenzFinding *finding = findings->pdata[i];
        n_notes += finding->severity == LENZ_SEVERITY_NOTE;
        if (i < MAX_FINDINGS)
            gtk_list_box_append(self->findings,
                                lenz_message_new(finding->severity, finding->message));
    }
    show_tally(self, fault ? 1 : count - n_notes, n_notes);
}

static void on_finding_activated(LenzSetupPanel *self, GtkListBoxRow *row)
{
    const char *key;
    if (shown_fault(self, &key)) {
        lenz_setup_panel_reveal(self, key);
        return;
    }
    const LenzFinding *finding = findings_of(self)->pdata[gtk_list_box_row_get_index(row)];
    if (finding->body >= 0)
        lenz_document_select(lenz_session_get_document(self->session), finding->body);
    g_signal_emit(self, finding_chosen_signal, 0, finding);
}

/* ---- Following the document ---- */

static void on_changed(LenzSetupPanel *self)
{
    if (self->form)
        lenz_form_refresh(self->form, self->session, "");
    show_findings(self);
}

/* New widgets forget what was typed and opened for the last project. */
static void on_replaced(LenzSetupPanel *self)
{
    if (self->form)
        gtk_widget_set_child_visible(GTK_WIDGET(self->form), FALSE);
    self->form = g_object_new(LENZ_TYPE_FORM, "fields", "project", NULL);
    adw_bin_set_child(self->holder, GTK_WIDGET(self->form));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void on_selected(LenzSetupPanel *self, LenzDocument *document)
{
    on_changed(self);
    if (lenz_document_get_selected(document) < 0)
        return;
    g_autofree char *key = g_strdup_printf("bodies[%d]", lenz_document_get_selected(document));
    scroll_to(self, lenz_form_reveal(self->form, key));
}

void lenz_setup_panel_attach(LenzSetupPanel *self, LenzSession *session)
{
    self->session = g_object_ref(session);
    LenzDocument *document = lenz_session_get_document(session);
    lenz_connect(document, "replaced", on_replaced, self);
    lenz_connect(document, "changed", on_changed, self);
    lenz_connect(document, "selected", on_selected, self);
    lenz_connect(lenz_session_get_checker(session), "checked", show_findings, self);
}

static void lenz_setup_panel_finalize(GObject *object)
{
    LenzSetupPanel *self = LENZ_SETUP_PANEL(object);
    g_clear_weak_pointer(&self->target);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(lenz_setup_panel_parent_class)->finalize(object);
}

static void lenz_setup_panel_class_init(LenzSetupPanelClass *class)
{
    const GType forms[] = {LENZ_TYPE_ENTRY_ROW,    LENZ_TYPE_CHOICE_ROW,      LENZ_TYPE_SWITCH_ROW,
                           LENZ_TYPE_FILE_ROW,     LENZ_TYPE_DEFINITIONS_ROW, LENZ_TYPE_FOLD,
                           LENZ_TYPE_WAVEFORM_ROW, LENZ_TYPE_ITEM_LIST};
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++)
        g_type_ensure(forms[i]);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = lenz_setup_panel_finalize;
    finding_chosen_signal = lenz_signal_new_with(class, "finding-chosen", G_TYPE_POINTER);
    gtk_widget_class_set_template_from_resource(widget_class, LENZ_UI("setup/panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, LenzSetupPanel, scroller);
    gtk_widget_class_bind_template_child(widget_class, LenzSetupPanel, holder);
    gtk_widget_class_bind_template_child(widget_class, LenzSetupPanel, check);
    gtk_widget_class_bind_template_child(widget_class, LenzSetupPanel, tally);
    gtk_widget_class_bind_template_child(widget_class, LenzSetupPanel, findings);
}

static void lenz_setup_panel_init(LenzSetupPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lenz_connect(self->findings, "row-activated", on_finding_activated, self);
}
