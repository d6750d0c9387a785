#include "render/report/html.h"

void lenz_html_append(GString *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    g_string_append(page, text);
}

void lenz_html_append_row(GString *page, const char *tag, ...)
{
    va_list texts;
    va_start(texts, tag);
    g_string_append(page, "<tr>");
    for (const char *text = va_arg(texts, const char *); text; text = va_arg(texts, const char *))
        lenz_html_append(page, "<%s>%s</%s>", tag, text, tag);
    g_string_append(page, "</tr>\n");
    va_end(texts);
}

void lenz_html_append_image(GString *page, const char *media_type, GBytes *data,
                            const char *description)
{
    g_autofree char *code = g_base64_encode(g_bytes_get_data(data, NULL), g_bytes_get_size(data));
    lenz_html_append(page, "<img alt=\"%s\" src=\"data:%s;base64,%s\"/>", description, media_type,
                     code);
}
