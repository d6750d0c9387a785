// Precedes every shader. Eye space is measured in distances from the eye to the target.

uniform mat4 view;
uniform mat4 projection;
uniform mat3 rotation;     // of the view
uniform float distance_to_target; // metres
uniform float pixel;       // the size of a pixel at the target, in eye space
uniform float pixel_scale; // pixels of the picture to a pixel of the layout
uniform vec2 phase;        // cos and -sin: the weights of a phasor's two parts
uniform float selected;    // a region
uniform bool only_selected; // nothing else is drawn
uniform vec3 accent;

const vec4 off_screen = vec4(2.0, 2.0, 2.0, 1.0);

// A lamp above the left shoulder, and much ambient light, so that colours still match the legend.
float light(vec3 eye_normal)
{
    return 0.69 + 0.36 * abs(dot(eye_normal, normalize(vec3(-0.22, 0.5, 0.84))));
}

bool is_selected(float region)
{
    return selected >= 0.0 && abs(region - selected) < 0.5;
}
