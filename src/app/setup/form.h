/* A part of the set-up that stands for a key of the project. Forms nest, and the key of each is
 * taken below that of the form around it, so one template serves every body. Rows, lists and folds
 * are forms too.
 *
 * Properties, for templates:
 *   key     as lenz_key_join() takes it
 *   when    conditions, all of which must hold for the form to be seen. "coil" needs that key to be
 *           there, "type=sine|step" needs one of those values, and "!" in front negates. Their keys
 *           are taken below the surrounding form's. The word "or" separates alternatives
 *   fields  the name of a file in ui/setup whose object "fields" is added when first needed */
#pragma once

#include "app/state/session.h"

#include <adwaita.h>

#define LENZ_TYPE_FORM (lenz_form_get_type())
G_DECLARE_DERIVABLE_TYPE(LenzForm, lenz_form, LENZ, FORM, GtkBox)

struct _LenzFormClass {
    GtkBoxClass parent_class;
    /* Brings the form's own widgets up to date. Returns whether the forms inside can be seen. */
    bool (*update)(LenzForm *self);
    /* Stores what has been typed. Returns false, with the fault marked, if that is refused. */
    bool (*flush)(LenzForm *self);
    /* Takes the object of the property "fields". */
    void (*add_fields)(LenzForm *self, GtkWidget *fields);
};

/* Shows the session's project in the form and all forms inside it. */
void lenz_form_refresh(LenzForm *self, LenzSession *session, const char *prefix);

/* The same again, for a form that has been refreshed before. */
void lenz_form_refresh_again(LenzForm *self);

/* Stores what has been typed anywhere inside. Returns the first form that refuses, or NULL. */
LenzForm *lenz_form_flush(LenzForm *self);

/* These hold from the first refresh on. */
LenzSession *lenz_form_get_session(LenzForm *self);
const char *lenz_form_get_key(LenzForm *self);

static inline LenzDocument *lenz_form_get_document(LenzForm *self)
{
    return lenz_session_get_document(lenz_form_get_session(self));
}

static inline const LenzProject *lenz_form_get_project(LenzForm *self)
{
    return lenz_session_get_project(lenz_form_get_session(self));
}

/* The forms directly inside, in order, whether they are visible or not. */
GPtrArray *lenz_form_list_children(LenzForm *self);
