/* A seeded user who presses whatever is enabled, without waiting, and then closes the window. GTK
 * must have nothing to warn of, and no process or private folder may stay behind. */
#include "app/setup/fold.h"
#include "window/driver.h"
#include "window/parts.h"

#define N_ROUNDS 3
#define MOVES_PER_ROUND 50

/* Those that open a dialog are left out. */
static const char *const actions[] = {
    "solve",          "solve",
    "step",           "step",
    "stop",           "resume",
    "keep",           "compare::marking",
    "undo",           "undo",
    "redo",           "add-body::box",
    "add-coil::ring", "add-probe::line",
    "play",           "move-step(-1)",
    "move-step(1)",   "show-result",
    "side-by-side",   "show-setup",
    "show-results",   "presentation",
};

static const char *const typed[] = {"", "0", "-1", "2", "1,5", "3 mm", "x", "1e999", "<&>"};

static gpointer pick_widget(gpointer root, GType type, GRand *random)
{
    g_autoptr(GPtrArray) found = drive_find_all(root, type);
    return found->len ? found->pdata[g_rand_int_range(random, 0, (int)found->len)] : NULL;
}

static void press(LenzWindow *window, GRand *random)
{
    const char *action = actions[g_rand_int_range(random, 0, G_N_ELEMENTS(actions))];
    g_autofree char *name = g_strndup(action, strcspn(action, ":("));
    if (g_action_group_get_action_enabled(G_ACTION_GROUP(window), name))
        drive_act(window, action);
}

static void edit(GtkWidget *panel, GRand *random)
{
    LenzFold *fold = pick_widget(panel, LENZ_TYPE_FOLD, random);
    if (fold)
        lenz_fold_set_open(fold, !lenz_fold_get_open(fold));
    GtkDropDown *list = pick_widget(panel, GTK_TYPE_DROP_DOWN, random);
    GtkWidget *entry = pick_widget(panel, GTK_TYPE_ENTRY, random);
    if (list && g_rand_boolean(random)) {
        const guint count = g_list_model_get_n_items(gtk_drop_down_get_model(list));
        gtk_drop_down_set_selected(list, g_rand_int_range(random, 0, (int)count));
    } else if (entry) {
        g_autofree char *before = g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry)));
        gtk_widget_grab_focus(entry);
        gtk_editable_set_text(GTK_EDITABLE(entry),
                              typed[g_rand_int_range(random, 0, G_N_ELEMENTS(typed))]);
        if (!lenz_setup_panel_flush(LENZ_SETUP_PANEL(panel)))
            gtk_editable_set_text(GTK_EDITABLE(entry), before);
    }
}

static void move(LenzWindow *window, GRand *random)
{
    GtkWidget *panel = drive_find(window, LENZ_TYPE_SETUP_PANEL);
    const int kind = g_rand_int_range(random, 0, 10);
    if (kind < 2 && panel) {
        edit(panel, random);
    } else if (kind == 2) {
        GtkWidget *tabs = drive_find(window, GTK_TYPE_STACK_SWITCHER);
        if (tabs)
            g_signal_emit_by_name(pick_widget(tabs, GTK_TYPE_BUTTON, random), "clicked");
    } else {
        press(window, random);
    }
    const gint64 until = g_get_monotonic_time() + g_rand_int_range(random, 0, 120000);
    drive_until(g_get_monotonic_time() > until);
}

static bool has_private_folder(void)
{
    g_autofree char *parent = g_build_filename(g_get_user_state_dir(), "lenz", NULL);
    g_autoptr(GDir) listing = g_dir_open(parent, 0, NULL);
    return listing && g_dir_read_name(listing);
}

static void play_round(guint32 seed)
{
    static const char *const examples[] = {"l-shape", "sphere", "cube"};
    g_test_message("Seed %u", seed);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    LenzWindow *window = drive_open_window();
    drive_open(window, part_example(examples[seed % G_N_ELEMENTS(examples)], "solve.order=1",
                                    "solve.max_unknowns=3000", NULL));
    for (int i = 0; i < MOVES_PER_ROUND; i++)
        move(window, random);

    const LenzRun *active = lenz_session_get_active(drive_session(window));
    g_autoptr(LenzWorker) worker = active ? g_object_ref(lenz_run_get_worker(active)) : NULL;
    drive_close_window(window);
    drive_until(!worker || lenz_worker_get_pid(worker) == 0);
    /* A worker may write once more as it ends. The next window clears that away. */
    g_autoptr(GPtrArray) drafts = lenz_recoveries_find();
    g_assert_cmpuint(drafts->len, ==, 0);
    g_assert_false(has_private_folder());
}

static void test_random_user(void)
{
    const guint32 n_rounds = g_test_thorough() ? 10 * N_ROUNDS : N_ROUNDS;
    for (guint32 seed = 0; seed < n_rounds; seed++)
        play_round(seed);
}

int main(int argc, char **argv)
{
    drive_init(&argc, &argv);
    g_test_add_func("/random/user", test_random_user);
    return drive_run();
}
