in vec3 shaded;

out vec4 fragment;

void main()
{
    fragment = vec4(min(shaded, 1.0), 1.0);
}
