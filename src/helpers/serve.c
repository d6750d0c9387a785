#include "helpers/serve.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

/* The time that may pass, over the CPU time that may be used. */
enum {
    WAITING_FACTOR = 6
};

void lenz_helper_fail(const char *cause)
{
    fprintf(stderr, "\n%s\n", cause);
    _exit(1);
}

static void limit_life(const char *parent, const char *seconds)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != g_ascii_strtoll(parent, NULL, 10))
        lenz_helper_fail("The program that started this helper has ended.");
    const unsigned limit = (unsigned)g_ascii_strtoull(seconds, NULL, 10);
    setrlimit(RLIMIT_CPU, &(struct rlimit){limit, limit + 1});
    alarm(WAITING_FACTOR * limit);
    /* Crashes on bad input are expected, and should not fill the user's disk. */
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

static GVariant *read_request(const char *type)
{
    GByteArray *data = g_byte_array_new();
    guint8 block[1 << 16];
    for (size_t count; (count = fread(block, 1, sizeof block, stdin)) > 0;)
        g_byte_array_append(data, block, (guint)count);
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(data);
    return g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(type), bytes, FALSE));
}

int lenz_helper_serve(int argc, char **argv, const char *request_type,
                      GVariant *(*answer)(GVariant *request))
{
    if (argc != 3)
        lenz_helper_fail("Lenz starts this helper itself. Use lenz or lenz-cli.");
    limit_life(argv[1], argv[2]);

    /* The libraries print to standard output, so the reply needs a descriptor of its own. */
    FILE *channel = fdopen(dup(STDOUT_FILENO), "wb");
    if (!channel || dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO) < 0)
        lenz_helper_fail(g_strerror(errno));

    g_autoptr(GVariant) request = read_request(request_type);
    g_autoptr(GVariant) reply = g_variant_ref_sink(answer(request));
    const size_t size = g_variant_get_size(reply);
    if (fwrite(g_variant_get_data(reply), 1, size, channel) != size || fclose(channel) != 0)
        lenz_helper_fail(g_strerror(errno));
    /* Taking the libraries' models apart would only cost time. */
    _exit(0);
}
