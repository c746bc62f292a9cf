#version 330 core
#include "daylight.glsl"
#include "normal_map.glsl"
#include "tangent_space.glsl"

in vec3 position;
in vec3 normal;
in vec2 uv;
in vec4 tangent;

uniform sampler2D colors;
uniform sampler2D normals;
uniform sampler2DArray table;
uniform vec3 eye;
uniform float relief;
uniform vec4 flatColor;
uniform int method;
const int BUMP = 0, DISPLACED = 1, VIEW_DEPENDENT = 2;

// The table has a layer for each of 12 turns round the normal, at each of 6 slopes from 0 to 3.
const float TURNS = 12.0, LAST_SLOPE = 5.0, STEEPEST = 3.0;

out vec4 FragColor;

// How deep a ray goes that moves `slope` sideways for each unit down: a blend of the four nearest layers.
float depthFor(vec2 slope) {
    vec2 place = vec2(atan(slope.y, slope.x) / radians(360.0) * TURNS, min(length(slope) / STEEPEST, 1.0) * LAST_SLOPE);
    float depth = 0.0;
    for (int n = 0; n < 4; n++) {
        vec2 entry = floor(place) + vec2(n & 1, n >> 1), weight = 1.0 - abs(entry - place);
        float layer = mod(entry.x + 0.5, TURNS) - 0.5 + TURNS * min(entry.y, LAST_SLOPE);
        depth += weight.x * weight.y * textureLod(table, vec3(uv, layer), 0.0).r;
    }
    return depth;
}

void main() {
    if (flatColor.a > 0.0) {
        FragColor = flatColor;
        return;
    }
    vec2 st = uv, dx = dFdx(uv), dy = dFdy(uv);
    if (method == VIEW_DEPENDENT) {
        vec3 ray = toTangentSpace(position - eye, normal, tangent);
        vec2 slope = ray.xy / max(abs(ray.z), length(ray.xy) / STEEPEST);
        st += slope * relief * depthFor(slope);
    }
    vec3 n = method == DISPLACED ? normal : mappedNormal(textureGrad(normals, st, dx, dy).xyz, normal, tangent);
    FragColor = textureGrad(colors, st, dx, dy) * 1.35 * daylight(n);
}
