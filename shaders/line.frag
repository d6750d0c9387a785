flat in vec4 paint;
flat in float half_width;
in vec2 offset;

out vec4 fragment;

void main()
{
    float alpha = paint.a * clamp(half_width + 0.5 - abs(offset.x / offset.y), 0.0, 1.0);
    fragment = vec4(paint.rgb * alpha, alpha);
}
