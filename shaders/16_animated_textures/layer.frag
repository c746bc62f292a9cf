#version 330 core

in vec2 st;
in float height;

uniform sampler2D image;
uniform bool skyOnly;

out vec4 FragColor;

void main() {
    FragColor = texture(image, st);
    // Clouds thin out towards the horizon.
    if (skyOnly) FragColor.a *= smoothstep(0.35, 0.7, height);
}
