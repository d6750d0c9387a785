// Places one arrow of length 1 along z at each instance.

layout(location = 0) in vec4 centre; // and the length
layout(location = 1) in vec3 re;
layout(location = 2) in vec3 im;
layout(location = 3) in vec4 colour;
layout(location = 4) in vec3 position;
layout(location = 5) in vec3 normal;

out vec3 shaded;

void main()
{
    vec3 field = phase.x * re + phase.y * im;
    float strength = length(field);
    vec3 z = strength > 0.0 ? field / strength : vec3(0.0, 0.0, 1.0);
    vec3 x = normalize(cross(abs(z.x) < 0.7 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0), z));
    mat3 frame = mat3(x, cross(z, x), z);

    vec3 point = centre.xyz + centre.w * sqrt(strength) * (frame * position);
    gl_Position = projection * (view * vec4(point, 1.0));
    // A dark rim keeps a white arrow clear of any colour behind it.
    vec3 eye_normal = rotation * (frame * normal);
    shaded = colour.rgb * light(eye_normal) * (0.45 + 0.6 * sqrt(abs(eye_normal.z)));
}
