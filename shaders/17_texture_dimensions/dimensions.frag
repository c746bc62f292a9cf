#version 330 core
#include "daylight.glsl"

in vec3 position;
in vec3 normal;
in vec4 color;  // On the trapezoids, this carries (s, t, 0, q).

uniform sampler1D ramp;
uniform sampler3D block;
uniform sampler2DArray layers;
uniform sampler2D image;
uniform int show;
const int RAMP = 0, SOLID = 1, ARRAY = 2, TRAPEZOID = 3;

out vec4 FragColor;

void main() {
    float light = daylight(normal);
    if (show == RAMP) {
        FragColor = texture(ramp, light * 1.4 - 0.35);
    } else if (show == SOLID) {
        // The block fills the cube from -1 to 1.
        FragColor = texture(block, position * 0.5 + 0.5) * light;
    } else if (show == ARRAY) {
        // A layer is a whole number from 0, not a fraction of the stack.
        FragColor = texture(layers, vec3(position.xy * 1.3, 1.3 + 4.0 * position.y)) * light * 1.2;
    } else {
        FragColor = textureProj(image, color);
    }
}
