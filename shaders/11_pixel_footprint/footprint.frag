#version 330 core
#include "level_color.glsl"

in vec2 uv;

uniform sampler2D image;
uniform vec2 scale;
uniform int show;
const int TEXTURE = 0, FOOTPRINT = 1, FOOTPRINTS = 2, LAMBDA = 3, LEVEL_ZERO = 4;
const vec4 YELLOW = vec4(1.0, 0.85, 0.1, 1.0);

out vec4 FragColor;

float cross2(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

// How far a point is inside the parallelogram of dx and dy, which is centred on (0, 0).
float footprint(vec2 point, vec2 dx, vec2 dy) {
    float halfArea = abs(cross2(dx, dy)) / 2.0;
    return min((halfArea - abs(cross2(point, dy))) / length(dy), (halfArea - abs(cross2(point, dx))) / length(dx));
}

void main() {
    vec2 st = uv * scale;

    // Exercise: Find dx and dy: the steps, in texels, from this pixel to the next across and the next up.
    // Stand-in: vec2 dx = vec2(1.0, 0.0), dy = vec2(0.0, 1.0);
    vec2 dx = dFdx(st) * textureSize(image, 0);
    vec2 dy = dFdy(st) * textureSize(image, 0);
    // End of exercise.

    if (show == TEXTURE) {
        FragColor = texture(image, st);
    } else if (show == LEVEL_ZERO) {
        FragColor = textureLod(image, st, 0.0);
    } else if (show == LAMBDA) {
        FragColor = levelColor(clamp(log2(max(length(dx), length(dy))), 0.0, 8.0));
    } else if (show == FOOTPRINT) {
        // The pane is 4×4 texels of texture space, with one pixel's footprint on it.
        vec2 point = (uv - 0.5) * 4.0, line = abs(fract(point) - 0.5);
        vec4 grid = vec4(0.85 - 0.5 * smoothstep(0.45, 0.48, max(line.x, line.y)));
        float inside = footprint(point - (dx + dy) / 2.0 + 1.0, dx, dy);
        FragColor = mix(grid, YELLOW * grid * 1.17, smoothstep(-0.01, 0.01, inside));
    } else {
        // Every 50 pixels, the footprint there, with 5 pixels to a texel.
        vec2 point = (mod(gl_FragCoord.xy, 50.0) - 25.0) / 5.0;
        FragColor = mix(texture(image, st) * 0.7, YELLOW, smoothstep(-0.2, 0.2, footprint(point, dx, dy)));
    }
}
