#version 330 core
#include "daylight.glsl"
#include "stages.glsl"

in vec3 position;
in vec3 normal;

uniform sampler2D image;

out vec4 FragColor;

void main() {
    vec2 st = coordinate(reach(position, normal));
    // A jump of a whole repeat, as at the seam, is no step at all.
    vec2 dx = dFdx(st), dy = dFdy(st);
    FragColor = textureGrad(image, st, dx - round(dx), dy - round(dy)) * (0.2 + daylight(normal));
}
