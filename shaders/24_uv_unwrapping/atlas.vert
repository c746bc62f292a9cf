#version 330 core
// Draws a mesh where it lies in the texture. Its positions are not even read.

layout (location = 2) in vec2 aTexCoord;
layout (location = 4) in vec4 aColor;

out vec3 normal;
out vec2 uv;
out vec4 color;

void main() {
    // Coordinates run from 0 to 1, and clip space from −1 to 1.
    gl_Position = vec4(2.0 * aTexCoord - 1.0, 0.0, 1.0);
    normal = vec3(0.36, 0.8, 0.48); // towards the sun
    uv = aTexCoord;
    color = aColor;
}
