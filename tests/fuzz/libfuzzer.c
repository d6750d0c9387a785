/* libFuzzer's entry points. $LENZ_FUZZ_TARGET names the parser, and $LENZ_FUZZ_SECONDS the CPU time
 * that it gets: libFuzzer's own limit is on the clock, which a busy machine would cut short. */
#include "fuzz/targets.h"

#include <signal.h>
#include <time.h>

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const guint8 *data, gsize size);

int LLVMFuzzerInitialize(G_GNUC_UNUSED const int *argc, G_GNUC_UNUSED char ***argv)
{
    const char *seconds = g_getenv("LENZ_FUZZ_SECONDS");
    if (!seconds)
        return 0;
    /* On this signal libFuzzer ends in good order. */
    struct sigevent stop = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1};
    const struct itimerspec limit = {.it_value.tv_sec = g_ascii_strtoll(seconds, NULL, 10)};
    timer_t timer;
    g_assert_no_errno(timer_create(CLOCK_PROCESS_CPUTIME_ID, &stop, &timer));
    g_assert_no_errno(timer_settime(timer, 0, &limit, NULL));
    return 0;
}

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
    fuzz_target_find(g_getenv("LENZ_FUZZ_TARGET"))(data, size);
    return 0;
}
