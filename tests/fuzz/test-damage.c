/* Every seed file, cut short at every point and with bytes changed at random. The same bytes
 * change in every run. */
#include "fuzz/targets.h"

#define DAMAGED_COPIES 300

/* The copy has its exact size, so that the address sanitizer sees a read past the end. */
static void run_copy(FuzzTarget target, const char *data, gsize size)
{
    g_autofree guint8 *copy = g_memdup2(data, size);
    target(copy, size);
}

static void damage(GRand *random, char *data, gsize size)
{
    static const char *const words[] = {
        "-1", "0", "9", " ", "\n", "1e308", "nan", "2147483647", "\xff\xff\xff\x7f"};
    const gsize place = g_rand_int_range(random, 0, (gint32)size);
    const char *word = words[g_rand_int_range(random, 0, G_N_ELEMENTS(words))];
    if (g_rand_boolean(random))
        data[place] = (char)g_rand_int(random);
    else
        for (gsize i = 0; word[i] && place + i < size; i++)
            data[place + i] = word[i];
}

static void test_folder(gconstpointer folder)
{
    g_autofree char *target_name = g_path_get_basename(folder);
    const FuzzTarget target = fuzz_target_find(target_name);
    g_autoptr(GDir) seeds = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(seeds));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *data = NULL;
        gsize size;
        g_assert_true(g_file_get_contents(path, &data, &size, NULL));
        for (gsize length = 0; length <= size; length++)
            run_copy(target, data, length);

        g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(name));
        for (int i = 0; i < DAMAGED_COPIES; i++) {
            g_autofree char *damaged = g_memdup2(data, size);
            for (int k = 0; k <= i % 3; k++)
                damage(random, damaged, size);
            target((const guint8 *)damaged, size);
        }
    }
}

static void add_tests(const char *parent)
{
    g_autoptr(GDir) folders = g_dir_open(parent, 0, NULL);
    for (const char *name; (name = g_dir_read_name(folders));) {
        g_autofree char *test = g_strconcat("/damage/", name, NULL);
        g_test_add_data_func_full(test, g_build_filename(parent, name, NULL), test_folder, g_free);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_tests(LENZ_SOURCE_ROOT "/tests/fuzz/seeds");
    add_tests(LENZ_SOURCE_ROOT "/tests/formats/files");
    return g_test_run();
}
