/* libFuzzer's entry point. $LENZ_FUZZ_TARGET names the parser. */
#include "fuzz/targets.h"

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size);

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
    fuzz_target_find(g_getenv("LENZ_FUZZ_TARGET"))(data, size);
    return 0;
}
