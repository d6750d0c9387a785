#include "study/transient/frames.h"

#include <glib/gstdio.h>

typedef struct {
    int index;
    int64_t size;
} Frame;

static GArray *list_frames(const LenzRecorder *recorder, int64_t *total)
{
    const LenzSummary *summary = lenz_recorder_get_summary(recorder);
    GArray *frames = g_array_new(FALSE, FALSE, sizeof(Frame));
    for (int index = 0; index < (int)summary->steps->len; index++) {
        const char *file = lenz_summary_step(summary, index)->file;
        if (!file)
            continue;
        g_autofree char *path = lenz_folder_file(lenz_recorder_get_folder(recorder), file);
        GStatBuf status;
        const Frame frame = {index, g_stat(path, &status) == 0 ? status.st_size : 0};
        g_array_append_val(frames, frame);
        *total += frame.size;
    }
    return frames;
}

/* The frame, short of the last, whose neighbours are the fewest steps apart. */
static guint most_dispensable(const GArray *frames)
{
    const Frame *all = (const Frame *)frames->data;
    guint best = 0;
    int least_gap = all[1].index + 1;
    for (guint i = 1; i + 1 < frames->len; i++)
        if (all[i + 1].index - all[i - 1].index < least_gap) {
            least_gap = all[i + 1].index - all[i - 1].index;
            best = i;
        }
    return best;
}

bool lenz_frames_publish(LenzRecorder *recorder, int64_t budget, GError **error)
{
    int64_t total = 0;
    g_autoptr(GArray) frames = list_frames(recorder, &total);
    g_autoptr(GPtrArray) dropped = g_ptr_array_new_with_free_func(g_free);
    LenzSummary *summary = lenz_recorder_lock(recorder);
    while (total > budget && frames->len > 1) {
        const guint place = most_dispensable(frames);
        const Frame frame = g_array_index(frames, Frame, place);
        g_ptr_array_add(dropped, g_steal_pointer(&lenz_summary_step(summary, frame.index)->file));
        total -= frame.size;
        g_array_remove_index(frames, place);
    }
    lenz_recorder_unlock(recorder);
    if (!lenz_recorder_publish(recorder, (int)summary->steps->len - 1, error))
        return false;
    for (guint i = 0; i < dropped->len; i++)
        lenz_folder_remove_file(lenz_recorder_get_folder(recorder), dropped->pdata[i]);
    return true;
}
