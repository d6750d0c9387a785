#include "render/scene/probes.h"

#include "render/scene/palette.h"

void lenz_scene_add_probes(LenzScene *scene, const LenzProject *project)
{
    const LenzColour colour = lenz_colour_hex(LENZ_PAINT_PROBE);
    for (int i = 0; i < project->probe_count; i++) {
        const LenzProbe *probe = &project->probes[i];
        lenz_scene_add_pin(scene, probe->from, colour, probe->name, false);
        if (probe->points > 1)
            lenz_scene_add_segment(scene, probe->from, probe->to, colour, 2.5, LENZ_NO_REGION);
    }
}
