// READING is a LenzReading: 0 none, 1 signed, 2 magnitude, 3 power, 4 phase.

uniform sampler2D colour_map;
uniform vec2 scale; // place = scale.x * value + scale.y, of the logarithm if is_log
uniform bool is_log;
uniform bool is_instant;

flat in vec4 paint;
in vec4 edge_at;
in vec4 re_at;
in vec4 im_at;

out vec4 fragment;

float read_value()
{
    vec3 now = phase.x * re_at.xyz + phase.y * im_at.xyz;
    float amplitude2 = dot(re_at.xyz, re_at.xyz) + dot(im_at.xyz, im_at.xyz);
#if READING == 2
    return sqrt(is_instant ? dot(now, now) : amplitude2);
#elif READING == 3
    return is_instant ? 2.0 * dot(now, now) : amplitude2;
#elif READING == 4
    return degrees(atan(im_at.x, re_at.x));
#else
    return now.x;
#endif
}

void main()
{
#if READING == 0
    // A selected body is lighter, with a rim for want of an outline where it is round.
    vec3 selected_paint = mix(mix(paint.rgb, vec3(1.0), 0.14), accent, smoothstep(0.86, 0.98, im_at.w));
    vec4 colour = vec4(im_at.w > 0.0 ? selected_paint : paint.rgb, paint.a);
#else
    float value = read_value();
    float place = scale.x * (is_log ? log2(max(value, 1e-37)) : value) + scale.y;
    vec3 mapped = textureLod(colour_map, vec2(place, 0.5), 0.0).rgb;
    vec4 colour = vec4(mix(mapped, paint.rgb, paint.a), 1.0);
#endif
    colour.rgb = min(colour.rgb * re_at.w, 1.0);

    vec3 across = dFdx(edge_at.xyz), down = dFdy(edge_at.xyz);
    vec3 pixels = edge_at.xyz * inversesqrt(across * across + down * down + 1e-20);
    float nearest = min(pixels.x, min(pixels.y, pixels.z));
    float cover = clamp(0.5 + 0.42 * sqrt(pixel_scale) - nearest, 0.0, 1.0) * edge_at.w;
    // Dark lines, except on colours so dark that only a lighter line can be seen. The change is
    // sudden, since half-way between the two a line has the colour of its face.
    float darkness = 1.0 - smoothstep(0.195, 0.205, dot(colour.rgb, vec3(0.3, 0.55, 0.15)));
    colour.rgb = mix(colour.rgb, mix(0.22 * colour.rgb, colour.rgb + 0.3, darkness), cover);
    fragment = vec4(colour.rgb * colour.a, colour.a);
}
