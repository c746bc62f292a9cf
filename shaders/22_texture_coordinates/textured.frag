#version 330 core
#include "daylight.glsl"
// The coordinates come with the mesh, so this shader only reads and lights.

in vec3 normal;
in vec2 uv;

uniform sampler2D image;

out vec4 FragColor;

void main() {
    // An open surface shows its back too.
    FragColor = texture(image, uv) * (0.2 + daylight(gl_FrontFacing ? normal : -normal));
}
