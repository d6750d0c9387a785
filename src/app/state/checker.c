#include "app/state/checker.h"

#include "app/state/objects.h"
#include "estimate/source-check.h"
#include "geometry/preview.h"

typedef struct {
    LenzProject *project;
    LenzGeometryCache *cache;
    GPtrArray *findings;
    GArray *bounds; /* of LenzBox, for each body */
    LenzBox air;
} Check;

struct _LenzChecker {
    GObject parent_instance;
    LenzDocument *document;
    LenzGeometryCache *cache;
    GCancellable *running; /* cancelled once a newer edit waits for its turn */
    Check *latest;
};

G_DEFINE_FINAL_TYPE(LenzChecker, lenz_checker, G_TYPE_OBJECT)

static guint checked_signal;

static void start(LenzChecker *self);

static Check *check_new(const LenzChecker *self)
{
    Check *check = g_new(Check, 1);
    *check =
        (Check){lenz_document_draft(self->document), lenz_geometry_cache_ref(self->cache),
                g_ptr_array_new(), g_array_new(FALSE, FALSE, sizeof(LenzBox)), lenz_box_empty()};
    return check;
}

static void check_free(Check *check)
{
    lenz_project_free(check->project);
    lenz_geometry_cache_unref(check->cache);
    g_clear_pointer(&check->findings, g_ptr_array_unref);
    g_array_unref(check->bounds);
    g_free(check);
}

static void measure(Check *check, const LenzPreview *preview)
{
    for (guint i = 0; i < preview->n_bodies; i++) {
        const LenzPreviewBody *body = &preview->bodies[i];
        const LenzBox box = body->n_triangles ? (LenzBox){body->min, body->max} : lenz_box_empty();
        g_array_append_val(check->bounds, box);
    }
    check->air = (LenzBox){preview->air_min, preview->air_max};
}

static void check_formulas(Check *check)
{
    g_autofree char *message = NULL;
    if (lenz_source_check(check->project, &message) == LENZ_MISFIT_NONE)
        return;
    LenzFinding *finding = g_new(LenzFinding, 1);
    *finding = (LenzFinding){.severity = LENZ_SEVERITY_WARNING,
                             .kind = "formulas",
                             .body = -1,
                             .message = g_steal_pointer(&message)};
    g_ptr_array_insert(check->findings, 0, finding);
}

static void check_in_thread(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                            GCancellable *cancellable)
{
    Check *check = data;
    g_autoptr(LenzPreview) preview = lenz_preview_new(check->project, check->cache, cancellable);
    if (preview)
        measure(check, preview);
    g_ptr_array_unref(check->findings);
    check->findings = lenz_check_model(check->project, check->cache, cancellable);
    if (check->findings)
        check_formulas(check);
    g_task_return_boolean(task, TRUE);
}

static void publish(LenzChecker *self, Check *check)
{
    check_free(self->latest);
    self->latest = check;
    g_signal_emit(self, checked_signal, 0);
}

static void on_checked(GObject *source, GAsyncResult *result, gpointer check)
{
    LenzChecker *self = LENZ_CHECKER(source);
    g_clear_object(&self->running);
    if (g_task_propagate_boolean(G_TASK(result), NULL)) {
        publish(self, check);
    } else {
        check_free(check);
        start(self);
    }
}

static void start(LenzChecker *self)
{
    if (self->running) {
        g_cancellable_cancel(self->running);
        return;
    }
    Check *check = check_new(self);
    self->running = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(self, self->running, on_checked, check);
    g_task_set_task_data(task, check, NULL);
    g_task_run_in_thread(task, check_in_thread);
}

static void forget(LenzChecker *self)
{
    publish(self, check_new(self));
}

LenzChecker *lenz_checker_new(LenzDocument *document)
{
    LenzChecker *self = g_object_new(LENZ_TYPE_CHECKER, NULL);
    self->document = g_object_ref(document);
    self->latest = check_new(self);
    lenz_connect(document, "replaced", forget, self);
    lenz_connect(document, "changed", start, self);
    return self;
}

LenzGeometryCache *lenz_checker_get_cache(const LenzChecker *self)
{
    return self->cache;
}

const GPtrArray *lenz_checker_get_findings(const LenzChecker *self)
{
    return self->latest->findings;
}

LenzBox lenz_checker_get_bounds(const LenzChecker *self, int body)
{
    const GArray *bounds = self->latest->bounds;
    LenzBox box = lenz_box_empty();
    for (guint i = 0; i < bounds->len; i++)
        if (body < 0 || (guint)body == i)
            box = lenz_box_join(box, g_array_index(bounds, LenzBox, i));
    return box;
}

LenzBox lenz_checker_get_air(const LenzChecker *self)
{
    return self->latest->air;
}

bool lenz_checker_is_busy(const LenzChecker *self)
{
    return self->running != NULL;
}

static void lenz_checker_finalize(GObject *object)
{
    LenzChecker *self = LENZ_CHECKER(object);
    check_free(self->latest);
    lenz_geometry_cache_unref(self->cache);
    g_object_unref(self->document);
    G_OBJECT_CLASS(lenz_checker_parent_class)->finalize(object);
}

static void lenz_checker_class_init(LenzCheckerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lenz_checker_finalize;
    checked_signal = lenz_signal_new(class, "checked");
}

static void lenz_checker_init(LenzChecker *self)
{
    self->cache = lenz_geometry_cache_new();
}
