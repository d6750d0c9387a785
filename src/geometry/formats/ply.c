/* Stanford PLY, in text or binary of either byte order, with any further elements and properties.
 */
#include "geometry/formats/readers.h"

typedef enum {
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_FACE,
    ROLE_STRIPS,
    ROLE_NONE,
} Role;

typedef struct {
    Role role;
    bool is_list;
    LenzNumberType length_type, type;
} Property;

typedef struct {
    LenzWord name;
    int count;
    guint first, end; /* its properties */
} Element;

bool lenz_is_ply(LenzScanner probe)
{
    return lenz_scan_accept(&probe, "ply");
}

static LenzNumberType read_type(LenzScanner *scanner)
{
    /* In the order of LenzNumberType. */
    static const char *const names[][2] = {
        {"char", "int8"},     {"uchar", "uint8"},    {"short", "int16"}, {"ushort", "uint16"},
        {"int", "int32"},     {"uint", "uint32"},    {"long", "int64"},  {"ulong", "uint64"},
        {"float", "float32"}, {"double", "float64"},
    };
    for (gsize type = 0; type < G_N_ELEMENTS(names); type++)
        if (lenz_scan_accept(scanner, names[type][0]) || lenz_scan_accept(scanner, names[type][1]))
            return (LenzNumberType)type;
    lenz_scan_expect(scanner, "float");
    return LENZ_NUMBER_F32;
}

static Property read_property(LenzScanner *scanner, const Element *element)
{
    static const char *const axes[] = {"x", "y", "z"};
    Property property = {.role = ROLE_NONE, .is_list = lenz_scan_accept(scanner, "list")};
    if (property.is_list)
        property.length_type = read_type(scanner);
    property.type = read_type(scanner);

    const LenzWord name = lenz_scan_word(scanner);
    for (int d = 0; d < 3; d++)
        if (!property.is_list && lenz_word_is(element->name, "vertex") &&
            lenz_word_is(name, axes[d]))
            property.role = (Role)d;
    if (property.is_list && lenz_word_begins(name, "vertex_ind")) {
        if (lenz_word_is(element->name, "face"))
            property.role = ROLE_FACE;
        else if (lenz_word_is(element->name, "tristrips"))
            property.role = ROLE_STRIPS;
    }
    return property;
}

static void read_header(LenzScanner *scanner, GArray *elements, GArray *properties)
{
    bool binary = false;
    for (; !lenz_scan_accept(scanner, "end_header"); lenz_scan_skip_line(scanner)) {
        if (!lenz_scan_more(scanner)) {
            lenz_scan_fail_short(scanner);
            return;
        }
        if (lenz_scan_accept(scanner, "format")) {
            const LenzWord format = lenz_scan_word(scanner);
            binary = lenz_word_begins(format, "binary");
            scanner->big_endian = lenz_word_is(format, "binary_big_endian");
        } else if (lenz_scan_accept(scanner, "element")) {
            Element element = {lenz_scan_word(scanner), 0, properties->len, properties->len};
            element.count = lenz_scan_count(scanner, LENZ_NUMBER_I32, 1);
            g_array_append_val(elements, element);
        } else if (elements->len > 0 && lenz_scan_accept(scanner, "property")) {
            Element *element = &g_array_index(elements, Element, elements->len - 1);
            const Property property = read_property(scanner, element);
            g_array_append_val(properties, property);
            element->end++;
        }
    }
    lenz_scan_skip_line(scanner);
    scanner->binary = binary;
}

/* Strips are separated by -1. */
static void read_strips(LenzDraft *draft, LenzNumberType type, int length)
{
    LenzIndex last[3] = {0};
    for (int i = 0, in_strip = 0; i < length; i++) {
        last[0] = last[1];
        last[1] = last[2];
        last[2] = lenz_scan_int_of(draft->scanner, type);
        in_strip = last[2] < 0 ? 0 : in_strip + 1;
        if (in_strip >= 3)
            lenz_draft_add_strip_triangle(draft, last, in_strip - 3);
    }
}

static void read_value(LenzDraft *draft, const Property *property, LenzVec3 *point)
{
    LenzScanner *scanner = draft->scanner;
    const int length = property->is_list ? lenz_scan_count(scanner, property->length_type, 1) : 1;
    if (property->role <= ROLE_Z) {
        point->at[property->role] = lenz_scan_coordinate(scanner, property->type);
    } else if (property->role == ROLE_STRIPS) {
        read_strips(draft, property->type, length);
    } else if (property->role == ROLE_FACE) {
        for (int k = 0; k < length; k++)
            lenz_draft_add_corner(draft, lenz_scan_int_of(scanner, property->type));
        lenz_draft_end_face(draft, 0);
    } else {
        for (int k = 0; k < length; k++)
            lenz_scan_real(scanner, property->type);
    }
}

void lenz_read_ply(LenzDraft *draft)
{
    LenzScanner *scanner = draft->scanner;
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, sizeof(Element));
    g_autoptr(GArray) properties = g_array_new(FALSE, FALSE, sizeof(Property));
    read_header(scanner, elements, properties);
    for (guint e = 0; e < elements->len; e++) {
        const Element *element = &g_array_index(elements, Element, e);
        const bool is_vertex = lenz_word_is(element->name, "vertex");
        for (int i = 0;
             i < element->count && element->first < element->end && lenz_scan_ok(scanner); i++) {
            LenzVec3 point = lenz_vec3(0, 0, 0);
            for (guint p = element->first; p < element->end; p++)
                read_value(draft, &g_array_index(properties, Property, p), &point);
            if (is_vertex)
                lenz_draft_add_node(draft, point);
        }
    }
}
