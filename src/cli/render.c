/* lenz-cli render */
#include "cli/cli.h"

#include "base/error.h"
#include "render/picture.h"

#include <glib/gi18n-lib.h>

static void add_picture_flags(GOptionContext *context, void *options)
{
    lenz_picture_options_add_flags(options, context);
}

int lenz_cli_render(int argc, char **argv)
{
    g_autofree char *png = NULL;
    g_auto(LenzPictureOptions) options = LENZ_PICTURE_OPTIONS_INIT;
    const GOptionEntry entries[] = {
        {"png", 0, 0, G_OPTION_ARG_FILENAME, &png, N_("The picture to write"), "FILE"},
        {0},
    };
    const LenzCliSyntax syntax = {"DIR", _("Draw a result, with no display"), entries,
                                  .add_more = add_picture_flags, .data = &options};
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) operands = lenz_cli_parse(argc, argv, &syntax, &error);
    if (operands && !png)
        lenz_refuse(&error, _("Name the picture to write with --png FILE."));
    if (error || !lenz_picture_write_result(operands[0], &options, png, &error))
        return lenz_cli_fail(error);
    return LENZ_EXIT_RESULT;
}
