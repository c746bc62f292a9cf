#version 330 core
// A matte, textured surface: the crate, its reflection or the floor.

#include "daylight.glsl"

in vec3 normal;
in vec2 uv;

uniform sampler2D image;

out vec4 FragColor;

void main() {
    vec3 texel = texture(image, uv).rgb;
    FragColor = vec4(texel * daylight(normal), 1.0);
}
