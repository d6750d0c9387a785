#include "geometry/protocol.h"

#include <sys/mman.h>
#include <unistd.h>

int lenz_memory_file_new(const void *data, size_t size)
{
    const int descriptor = memfd_create("lenz", MFD_CLOEXEC);
    for (size_t done = 0; descriptor >= 0 && done < size;) {
        const ssize_t count =
            pwrite(descriptor, (const char *)data + done, size - done, (off_t)done);
        if (count < 0) {
            close(descriptor);
            return -1;
        }
        done += (size_t)count;
    }
    return descriptor;
}

GVariant *lenz_variant_new_doubles(const double *values, size_t count)
{
    return g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, values, count, sizeof(double));
}

GVariant *lenz_variant_new_ints(const int32_t *values, size_t count)
{
    return g_variant_new_fixed_array(G_VARIANT_TYPE_INT32, values, count, sizeof(int32_t));
}

/* A child of a serialised tuple points into the tuple's own bytes. */
static const void *get_array(GVariant *tuple, size_t child, size_t *count, size_t element_size)
{
    g_autoptr(GVariant) array = g_variant_get_child_value(tuple, child);
    gsize unused;
    return g_variant_get_fixed_array(array, count ? count : &unused, element_size);
}

const double *lenz_variant_get_doubles(GVariant *tuple, size_t child, size_t *count)
{
    return get_array(tuple, child, count, sizeof(double));
}

const int32_t *lenz_variant_get_ints(GVariant *tuple, size_t child, size_t *count)
{
    return get_array(tuple, child, count, sizeof(int32_t));
}
