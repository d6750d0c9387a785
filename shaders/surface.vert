layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 colour;
layout(location = 3) in vec4 edge; // and the size of the cell
layout(location = 4) in vec3 re;
layout(location = 5) in vec3 im;
layout(location = 6) in float region;

uniform float edge_strength;

flat out vec4 paint;
out vec4 edge_at; // and the strength of the edges
out vec4 re_at;   // and the light
out vec4 im_at;   // and the highlight

void main()
{
    gl_Position = projection * (view * vec4(position, 1.0));
    if (only_selected && !is_selected(region))
        gl_Position = off_screen;
    vec3 eye_normal = rotation * normal;
    float cell_pixels = edge.w / (distance_to_target * pixel * abs(gl_Position.w));

    paint = colour;
    // Edges fade before they are close enough to shimmer.
    edge_at = vec4(edge.xyz, edge_strength * smoothstep(1.0, 14.0, cell_pixels * sqrt(pixel_scale)));
    re_at = vec4(re, light(eye_normal));
    im_at = vec4(im, is_selected(region) ? 1.0 - 0.6 * abs(eye_normal.z) : 0.0);
}
