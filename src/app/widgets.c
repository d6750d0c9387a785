#include "app/widgets.h"

void lenz_widget_name(GtkWidget *widget, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void lenz_widget_name_inner_buttons(GtkWidget *root)
{
    for (GtkWidget *child = gtk_widget_get_first_child(root); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (GTK_IS_DROP_DOWN(root) && GTK_IS_BUTTON(child))
            gtk_accessible_update_relation(GTK_ACCESSIBLE(child),
                                           GTK_ACCESSIBLE_RELATION_LABELLED_BY, root, NULL, -1);
        else if (ADW_IS_SPLIT_BUTTON(root) && GTK_IS_MENU_BUTTON(child))
            lenz_widget_name(child, adw_split_button_get_dropdown_tooltip(ADW_SPLIT_BUTTON(root)));
        else
            lenz_widget_name_inner_buttons(child);
    }
}

void lenz_widget_set_class(GtkWidget *widget, const char *css_class, bool present)
{
    if (present)
        gtk_widget_add_css_class(widget, css_class);
    else
        gtk_widget_remove_css_class(widget, css_class);
}

void lenz_widget_set_tooltip(GtkWidget *widget, const char *text)
{
    if (g_strcmp0(text, gtk_widget_get_tooltip_text(widget)) != 0)
        gtk_widget_set_tooltip_text(widget, text);
}

GtkWidget *lenz_label_new(const char *text, const char *css_classes)
{
    g_auto(GStrv) classes = g_strsplit(css_classes, " ", -1);
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "css-classes", classes, NULL);
}

void lenz_label_show(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text && *text);
}

GtkWidget *lenz_message_new(LenzSeverity severity, const char *text)
{
    static const struct {
        const char *icon, *css_class;
    } looks[] = {
        [LENZ_SEVERITY_NOTE] = {"dialog-information-symbolic", "dim-label"},
        [LENZ_SEVERITY_WARNING] = {"dialog-warning-symbolic", "warning"},
        [LENZ_SEVERITY_ERROR] = {"dialog-error-symbolic", "error"},
    };
    GtkWidget *icon = gtk_image_new_from_icon_name(looks[severity].icon);
    gtk_widget_add_css_class(icon, looks[severity].css_class);
    gtk_widget_set_valign(icon, GTK_ALIGN_START);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_widget_add_css_class(box, "finding");
    gtk_box_append(GTK_BOX(box), icon);
    /* A scrolled list is as high as its sentences are at their natural width. */
    GtkWidget *label = lenz_label_new(text, "");
    g_object_set(label, "max-width-chars", 36, "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(box), label);
    return box;
}

GtkWidget *lenz_icon_button_new(const char *icon, const char *name)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name,
                                     "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);
    gtk_widget_add_css_class(button, "circular");
    lenz_widget_name(button, name);
    return button;
}

static void set_up_choice(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item,
                          gpointer ellipsize)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", GPOINTER_TO_INT(ellipsize), NULL);
    gtk_list_item_set_child(item, label);
}

static void bind_choice(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkListItemFactory *choice_factory_new(PangoEllipsizeMode ellipsize)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_choice), GINT_TO_POINTER(ellipsize));
    g_signal_connect(factory, "bind", G_CALLBACK(bind_choice), NULL);
    return factory;
}

GtkWidget *lenz_drop_down_new(void)
{
    g_autoptr(GtkListItemFactory) in_button = choice_factory_new(PANGO_ELLIPSIZE_END);
    g_autoptr(GtkListItemFactory) in_list = choice_factory_new(PANGO_ELLIPSIZE_NONE);
    return g_object_new(GTK_TYPE_DROP_DOWN, "factory", in_button, "list-factory", in_list, "valign",
                        GTK_ALIGN_CENTER, NULL);
}

void lenz_drop_down_set_labels(GtkDropDown *drop_down, const char *const *labels)
{
    g_autoptr(GtkStringList) list = gtk_string_list_new(labels);
    gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
}

void lenz_box_clear(GtkBox *box)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
}

void lenz_list_box_clear(GtkListBox *list)
{
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}
