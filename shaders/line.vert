// Widens a segment into a strip of four vertices.

layout(location = 0) in vec3 from;
layout(location = 1) in vec3 to;
layout(location = 2) in vec4 colour;
layout(location = 3) in vec2 style; // width and region

uniform vec2 half_viewport;
uniform vec4 ink;

flat out vec4 paint;
flat out float half_width;
out vec2 offset; // from the middle, in pixels, times w; and w

vec4 project(vec3 point)
{
    vec4 eye = view * vec4(point, 1.0);
    vec4 clip = projection * eye;
    // A few pixels nearer in depth alone, so that a line on a surface is not swallowed by it.
    vec4 nearer = projection * (eye + vec4(0.0, 0.0, 4.0 * pixel * clip.w, 0.0));
    return vec4(clip.xy, nearer.z / nearer.w * clip.w, clip.w);
}

void main()
{
    const float least_w = 0.03;
    vec4 a = project(from), b = project(to);
    bool lit = is_selected(style.y);
    if ((only_selected && !lit) || max(a.w, b.w) < least_w) {
        gl_Position = off_screen;
        return;
    }
    if (a.w < least_w)
        a = mix(a, b, (least_w - a.w) / (b.w - a.w));
    if (b.w < least_w)
        b = mix(b, a, (least_w - b.w) / (a.w - b.w));

    paint = lit ? vec4(accent, only_selected ? 0.3 : 1.0) : colour.a == 0.0 ? ink : colour;
    half_width = 0.5 * pixel_scale * (lit ? 2.5 : style.x);
    vec2 along = normalize((b.xy / b.w - a.xy / a.w) * half_viewport + 1e-12);
    float reach = (half_width + 0.5) * ((gl_VertexID & 1) == 0 ? -1.0 : 1.0);
    gl_Position = gl_VertexID < 2 ? a : b;
    gl_Position.xy += vec2(-along.y, along.x) * reach / half_viewport * gl_Position.w;
    offset = vec2(reach, 1.0) * gl_Position.w;
}
